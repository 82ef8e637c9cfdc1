#pragma once

#include <augur/analysis/first.hpp>

namespace augur::detail {

template <template <class> class Array>
struct basic_follow_sets {
    u32 words;
    Array<u64> sets;

    using fields = field_list<&basic_follow_sets::words, &basic_follow_sets::sets>;

    constexpr const u64* operator[](u32 rule) const { return sets.data + rule * words; }
};

using follow_sets = basic_follow_sets<slice>;

constexpr basic_follow_sets<buffer> find_follow(const flat_grammar& grammar, const derivations& derives,
                                                const first_sets& first) {
    set_equations follow(grammar.rules.size, first.words);

    // 1. The end of input follows the start rule. What a guard looks for is checked as a start rule is.
    if (grammar.rules.size > 0) follow.add_terminal(grammar.header.start, end_of_input);
    for (u32 rule = 0; grammar.header.has_guards && rule < grammar.rules.size; ++rule)
        if (is_guard(grammar.rules[rule].kind)) follow.add_terminal(rule, end_of_input);

    // Going from right to left, each β is the one before with a symbol in front.
    buffer<u64> first_of_beta(first.words, 0);
    for (const production& current : grammar.productions) {
        bool beta_is_empty = true;
        bool beta_is_nullable = true;
        for (u32 i = current.begin + current.size; i-- > current.begin;) {
            const item step = grammar.items.data[i];
            if (step.kind > item_kind::rule) continue;
            if (step.kind == item_kind::rule) {
                // 2. For A -> α B β, FOLLOW(B) includes FIRST(β).
                if (!beta_is_empty) follow.add_terminals(step.number, first_of_beta.data);

                // 3. If β is nullable, FOLLOW(B) includes FOLLOW(A).
                if (beta_is_nullable && step.number != current.rule)
                    follow.include(step.number, current.rule);
            }
            if (i == current.begin) break;
            if (beta_is_empty || !is_nullable(step, derives)) clear(first_of_beta.data, first.words);
            beta_is_nullable = add_first(first_of_beta.data, {&step, 1}, derives, first) && beta_is_nullable;
            beta_is_empty = false;
        }
    }
    follow.solve();
    return {first.words, static_cast<buffer<u64>&&>(follow.sets)};
}

/// A flat grammar with its sets.
struct grammar_sets {
    flat_grammar flat;
    derivations derives;
    first_sets first;
    follow_sets follow;

    /// Adds SELECT of a production: its FIRST, and if it is nullable, its rule's FOLLOW.
    constexpr void add_select(u64* set, u32 id) const {
        if (add_first(set, flat.body(id), derives, first))
            unite(set, follow[flat.productions.data[id].rule], first.words);
    }

    /// Whether one of `tokens` can come next at an item, given whether one can right after it.
    constexpr bool can_come_at(item step, const u64* tokens, bool can_follow) const {
        if (step.kind == item_kind::terminal) return has_bit(tokens, step.number);
        return (can_follow && is_nullable(step, derives)) ||
               (step.kind == item_kind::rule && overlap(first[step.number], tokens, first.words));
    }
};

} // namespace augur::detail
