#pragma once

#include <augur/analysis/follow.hpp>

namespace augur::detail {

/// The predictive table, stored by production: the set of columns where each stands in its rule's row.
template <template <class> class Array>
struct basic_predictive_table {
    u32 words;
    bool has_preferences; ///< whether any cell was disputed
    Array<u64> cells;
    Array<bool>
        disputed; ///< whether a rule's SELECT sets overlap, guarded ones aside, before `prefer` has its say
    Array<rule_id> unsettled; ///< the rules with a cell that still has two unguarded productions
    Array<u64> proved; ///< by rule, the disputed cells that `look_ahead` settles; empty if there are none

    using self = basic_predictive_table;
    using fields = field_list<&self::words, &self::has_preferences, &self::cells, &self::disputed,
                              &self::unsettled, &self::proved>;

    constexpr const u64* operator[](u32 production) const { return cells.data + production * words; }

    constexpr bool is_proved(u32 rule, u32 terminal) const {
        return proved.size > 0 && has_bit(proved.data + rule * words, terminal);
    }

    /// Whether any cell needs more than its one token.
    constexpr bool looks_further(const flat_grammar& grammar) const {
        return proved.size > 0 || grammar.header.has_guards;
    }

    /// One word of the set of a rule's cells that do.
    constexpr u64 undecided(const flat_grammar& grammar, u32 rule, u32 word) const {
        u64 set = proved.size > 0 ? proved.data[rule * words + word] : 0;
        if (grammar.rules.data[rule].has_guards)
            for (u32 id = grammar.rules.data[rule].first; id < grammar.end_of(rule); ++id)
                if (grammar.is_guarded(id)) set |= cells.data[id * words + word];
        return set;
    }

    constexpr bool is_undecided(const flat_grammar& grammar, u32 rule, u32 terminal) const {
        return ((undecided(grammar, rule, terminal / 64) >> (terminal % 64)) & 1U) != 0;
    }

    /// The first production in a cell, or `no_production`.
    constexpr production_id predict(const flat_rule& rule, u32 terminal) const {
        for (u32 id = rule.first; id < rule.first + rule.count; ++id)
            if (has_bit(cells.data + id * words, terminal)) return production_id{id};
        return no_production;
    }
};

using predictive_table = basic_predictive_table<slice>;

/// Whether a parser could follow the table for a token and be done: no rule starts with itself or never ends.
constexpr bool can_be_walked(const grammar_sets& sets) {
    for (u32 rule = 0; rule < sets.flat.rules.size; ++rule)
        if (sets.first.left_recursive.data[rule] ||
            (sets.flat.rules.data[rule].count > 0 && sets.derives.way_out.data[rule] == no_production))
            return false;
    return true;
}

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

/// The same among the productions that have no guard.
constexpr bool find_disputed_cells(u64* shared, const u64* cells, const flat_grammar& grammar, flat_rule rule,
                                   u32 words) {
    if (!rule.has_guards) return find_shared_cells(shared, cells, rule, words);
    buffer<u64> unguarded;
    for (u32 id = rule.first; id < rule.first + rule.count; ++id)
        if (!grammar.is_guarded(id)) unguarded.append({cells + id * words, words});
    rule.first = production_id{0};
    rule.count = unguarded.size / words;
    return find_shared_cells(shared, unguarded.data, rule, words);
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
            if (grammar.productions.data[id].rank == rank - 1 && !grammar.is_guarded(id))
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
                                         {},
                                         {}};
    for (u32 id = 0; id < grammar.productions.size; ++id) sets.add_select(table.cells.data + id * words, id);

    buffer<u64> shared(words, 0);
    for (u32 id = 0; id < grammar.rules.size; ++id) {
        const flat_rule& rule = grammar.rules.data[id];
        if (rule.count < 2 || !find_disputed_cells(shared.data, table.cells.data, grammar, rule, words))
            continue;
        table.has_preferences = table.disputed[id] = true;
        apply_preferences(table.cells.data, grammar, rule, words);
        if (find_disputed_cells(shared.data, table.cells.data, grammar, rule, words))
            table.unsettled.push(rule_id{id});
    }
    return table;
}

} // namespace augur::detail
