#pragma once

// A parser expands a rule that matches nothing like any other. So with `A1 -> A2 A2`, `A2 -> A3 A3` and so
// on, and the last one empty, forty rules take 2^40 steps for no input at all.

#include <augur/analysis/follow.hpp>

namespace augur::detail {

/// More than the longest grammar text can need if it expands each mention once.
inline constexpr u32 max_empty_steps = 250'000;

/// A rule that may take more than `max_empty_steps` expansions for one token or none; or `none`. The grammar
/// must have no left recursion, so that each rule has a height of its own.
template <class = on_demand>
constexpr u32 find_rule_with_too_many_empty_steps(const grammar_sets& sets) {
    const flat_grammar& grammar = sets.flat;
    const bool* const nullable = sets.derives.nullable.data;
    buffer<u32> by_height(grammar.rules.size, 0);
    for (u32 rule = 0; rule < grammar.rules.size; ++rule) by_height.data[sets.first.height.data[rule]] = rule;

    // First the steps to match nothing. Then those of all the empty parts, and of the part with the token.
    buffer<u32> for_nothing(grammar.rules.size, 0);
    buffer<u32> for_token = for_nothing;
    for (const bool takes_token : {false, true})
        for (const u32 rule : by_height) {
            if (!takes_token && !nullable[rule]) continue;
            u32& most = (takes_token ? for_token : for_nothing).data[rule];
            for (u32 id = grammar.rules.data[rule].first, end = grammar.end_of(rule); id < end; ++id) {
                const production& way = grammar.productions.data[id];
                u64 steps = 1;
                u32 extra = 0; // for the part that takes the token
                bool is_empty = true;
                for (u32 i = way.begin; i < way.begin + way.size; ++i) {
                    const item step = grammar.items.data[i];
                    if (step.kind == item_kind::terminal) is_empty = false;
                    if (step.kind != item_kind::rule) continue;
                    const u32 own = for_nothing.data[step.number];
                    steps += own;
                    if (is_empty && for_token.data[step.number] > own + extra)
                        extra = for_token.data[step.number] - own;
                    is_empty = is_empty && nullable[step.number];
                }
                if (!takes_token && !is_empty) continue;
                if (steps + extra > max_empty_steps) return rule;
                if (steps + extra > most) most = static_cast<u32>(steps + extra);
            }
        }
    return none;
}

} // namespace augur::detail
