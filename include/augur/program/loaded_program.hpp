#pragma once

// The program of a loaded grammar, made at run time for each kind of sink that is used.

#include <augur/program/build_program.hpp>
#include <augur/program/parser_tables.hpp>

namespace augur::detail {

/// What the table engine reads, as data.
struct loaded_table {
    static constexpr bool has_keywords = true;
    static constexpr bool may_look_further = true;

    const instruction* code;
    const u64* sets;
    const table_cell* cells;
    u32 words;
    u32 same_frame;
    bool has_slots;

    AUGUR_DETAIL_INLINE const table_cell* column(u32 look) const { return cells + look; }
    AUGUR_DETAIL_INLINE static table_cell cell(const instruction& step, const table_cell* column) {
        return column[step.row];
    }
};

template <class = on_demand>
class loaded_program {
public:
    loaded_program(const parser_tables& tables, sink_kind kind)
        : store_(program_builder(tables.grammar.sets, tables.grammar.table, tables.judged,
                                 view_of(join_finder(tables.grammar.sets.flat, kind).run()), kind)
                     .run()),
          whole_(view_of(store_)), cells_(whole_.header.cell_count, 0) {
        fill_cells(cells_.data, 0, cells_.size, whole_, tables.grammar.sets.flat, tables.grammar.table,
                   tables.judged);
    }

    const program& whole() const { return whole_; }

    loaded_table table() const {
        return {whole_.code.data,    whole_.sets.data,         cells_.data,
                whole_.header.words, whole_.header.same_frame, whole_.header.has_slots};
    }

private:
    basic_program<buffer> store_;
    program whole_;
    buffer<table_cell> cells_;
};

} // namespace augur::detail
