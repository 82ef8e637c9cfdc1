#pragma once

#include <augur/analysis/follow.hpp>

namespace augur::detail {

/// The predictive table, stored by production: the set of columns where each stands in its rule's row.
template <template <class> class Array>
struct basic_predictive_table {
    u32 words;
    bool has_preferences; ///< whether any cell was disputed
    Array<u64> cells;
    Array<bool> disputed;     ///< whether a rule's SELECT sets overlap, before `prefer` has its say
    Array<rule_id> unsettled; ///< the rules with a cell that still has two productions

    using self = basic_predictive_table;
    using fields =
        field_list<&self::words, &self::has_preferences, &self::cells, &self::disputed, &self::unsettled>;

    constexpr const u64* operator[](u32 production) const { return cells.data + production * words; }

    /// The first production in a cell, or `no_production`.
    constexpr production_id predict(const flat_rule& rule, u32 terminal) const {
        for (u32 id = rule.first; id < rule.first + rule.count; ++id)
            if (has_bit(cells.data + id * words, terminal)) return production_id{id};
        return no_production;
    }
};

using predictive_table = basic_predictive_table<slice>;

/// Sets `shared` to the terminals that two productions of `rule` claim, and says whether there are any.
constexpr bool find_shared_cells(u64* shared, const u64* cells, const flat_rule& rule, u32 words) {
    u64 any = 0;
    for (u32 word = 0; word < words; ++word) {
        u64 seen = 0;
        u64 twice = 0;
        for (u32 id = rule.first; id < rule.first + rule.count; ++id) {
            twice |= seen & cells[id * words + word];
            seen |= cells[id * words + word];
        }
        any |= shared[word] = twice;
    }
    return any != 0;
}

/// Takes each disputed cell from the productions that are outranked there.
constexpr void apply_preferences(u64* cells, const flat_grammar& grammar, const flat_rule& rule, u32 words) {
    buffer<u64> taken(words, 0);
    u32 rank = 0;
    for (u32 id = rule.first; id < rule.first + rule.count; ++id)
        if (grammar.productions.data[id].rank > rank) rank = grammar.productions.data[id].rank;
    for (; rank > 0; --rank) {
        for (u32 id = rule.first; id < rule.first + rule.count; ++id)
            if (grammar.productions.data[id].rank == rank) unite(taken.data, cells + id * words, words);
        for (u32 id = rule.first; id < rule.first + rule.count; ++id)
            if (grammar.productions.data[id].rank == rank - 1)
                subtract(cells + id * words, taken.data, words);
    }
}

constexpr basic_predictive_table<buffer> build_table(const grammar_sets& sets) {
    const flat_grammar& grammar = sets.flat;
    const u32 words = sets.first.words;
    basic_predictive_table<buffer> table{words,
                                         false,
                                         buffer<u64>(grammar.productions.size * words, 0),
                                         buffer<bool>(grammar.rules.size, false),
                                         {}};
    for (u32 id = 0; id < grammar.productions.size; ++id) sets.add_select(table.cells.data + id * words, id);

    buffer<u64> shared(words, 0);
    for (u32 id = 0; id < grammar.rules.size; ++id) {
        const flat_rule& rule = grammar.rules.data[id];
        if (rule.count < 2 || !find_shared_cells(shared.data, table.cells.data, rule, words)) continue;
        table.has_preferences = table.disputed[id] = true;
        apply_preferences(table.cells.data, grammar, rule, words);
        if (find_shared_cells(shared.data, table.cells.data, rule, words)) table.unsettled.push(rule_id{id});
    }
    return table;
}

} // namespace augur::detail
