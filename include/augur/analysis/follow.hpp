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

    // 1. The end of input follows the start rule.
    if (grammar.rules.size > 0) follow.add_terminal(grammar.header.start, end_of_input);

    for (const production& current : grammar.productions)
        for (u32 i = current.begin, end = current.begin + current.size; i < end; ++i) {
            if (grammar.items.data[i].kind != item_kind::rule) continue;
            const u32 rule = grammar.items.data[i].number;

            // 2. For A -> α B β, FOLLOW(B) includes FIRST(β).
            const slice<item> beta{grammar.items.data + i + 1, end - i - 1};
            const bool beta_is_nullable =
                add_first(follow.sets.data + rule * first.words, beta, derives, first);

            // 3. If β is nullable, FOLLOW(B) includes FOLLOW(A).
            if (beta_is_nullable && rule != current.rule) follow.include(rule, current.rule);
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
};

} // namespace augur::detail
