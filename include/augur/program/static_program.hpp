#pragma once

// The program of a grammar type, made by the compiler for each kind of sink that is used.

#include <augur/program/build_program.hpp>

#include <type_traits>

namespace augur::detail {

template <class Compiled>
struct verdicts_stage {
    static constexpr auto compute() {
        return find_verdicts(Compiled::sets, computed<typename Compiled::table>);
    }
};

template <class Compiled, sink_kind Kind>
struct program_stage {
    static constexpr auto compute() {
        return program_builder(Compiled::sets, computed<typename Compiled::table>, Compiled::tables.judged,
                               Kind)
            .run();
    }
};

/// What the table engine reads, as constants.
template <class Compiled, sink_kind Kind>
struct static_table {
    static constexpr const program& whole = computed<program_stage<Compiled, Kind>>;
    static constexpr const instruction* code = whole.code.data;
    static constexpr const u64* sets = whole.sets.data;
    static constexpr u32 words = whole.header.words;
    static constexpr bool has_slots = whole.header.has_slots;
    static constexpr bool has_keywords = Compiled::tables.scanner.keywords.size > 1;
    static constexpr bool may_look_further = Compiled::looks_further;

    using cell_type = std::conditional_t<(whole.code.size < 0x8000), u16, u32>;

    static constexpr auto cells = [] {
        fitted<cell_type, whole.header.cell_count> made{};
        fill_cells(made.data, whole, Compiled::sets.flat, computed<typename Compiled::table>,
                   Compiled::tables.judged);
        return made;
    }();

    AUGUR_DETAIL_INLINE static constexpr u32 cell(const instruction& step, u32 look) {
        return cells.data[std::size_t{step.row} + look];
    }
};

} // namespace augur::detail
