#pragma once

// The program of a grammar type, made by the compiler for each kind of sink that is used.

#include <augur/program/build_program.hpp>
#include <augur/support/type_list.hpp>

#include <type_traits>

namespace augur::detail {

template <class Compiled>
struct verdicts_stage {
    static constexpr auto compute() {
        return find_verdicts(Compiled::sets, computed<typename Compiled::table>);
    }
};

template <class Compiled, sink_kind Kind>
struct joins_stage {
    static constexpr auto compute() { return join_finder(Compiled::sets.flat, Kind).run(); }
};

template <class Compiled, sink_kind Kind>
struct program_stage {
    static constexpr auto compute() {
        return program_builder(Compiled::sets, computed<typename Compiled::table>, Compiled::tables.judged,
                               computed<joins_stage<Compiled, Kind>>, Kind)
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
    static constexpr u32 same_frame = whole.header.same_frame;
    static constexpr bool has_slots = whole.header.has_slots;
    static constexpr bool has_keywords = Compiled::tables.scanner.keywords.size > 1;
    static constexpr bool may_look_further = Compiled::looks_further;

    using cell_type = std::conditional_t<(whole.code.size < 0x8000), std::int16_t, table_cell>;

    /// The compilers limit the size of an array and the work of filling it, so a large table has pages.
    static constexpr u32 row = row_length(Compiled::sets.flat);
    static constexpr u32 page_size =
        whole.header.cell_count <= 250'000 ? whole.header.cell_count : 250'000 / row * row;
    static constexpr u32 page_count = (whole.header.cell_count + page_size - 1) / page_size;

    template <u32 Number>
    static constexpr auto page = [] {
        fitted<cell_type, page_size> made{};
        fill_cells(made.data, Number * page_size, page_size, whole, Compiled::sets.flat,
                   computed<typename Compiled::table>, Compiled::tables.judged);
        return made;
    }();

    template <u32... Numbers>
    static constexpr fitted<const cell_type*, page_count> list_pages(indices<Numbers...>) {
        return {{page<Numbers>.data...}};
    }
    static constexpr auto pages = list_pages(indices_below<page_count>{});

    /// A terminal's cells, which is less to work out for each rule than a cell is.
    AUGUR_DETAIL_INLINE static constexpr auto column(u32 look) {
        if constexpr (page_count > 1)
            return look;
        else
            return AUGUR_DETAIL_IS_CONSTANT() ? page<0>.data + look : opaque(page<0>.data + look);
    }

    AUGUR_DETAIL_INLINE static constexpr table_cell cell(const instruction& step, auto column) {
        if constexpr (page_count > 1)
            return pages.data[step.row / page_size][step.row % page_size + column];
        else
            return column[step.row];
    }
};

} // namespace augur::detail
