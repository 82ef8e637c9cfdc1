#pragma once

// Which rules left factoring works on, and how its results go back into the grammar. Each rule is factored on
// its own, against the same grammar, so that at compile time each has a constant evaluation to itself.

#include <augur/analysis/analysed.hpp>
#include <augur/grammar/tidy.hpp>

namespace augur::detail {

template <template <class> class Array>
struct basic_factor_plan {
    Array<rule_id> rules;     ///< those that stand alone and have a dispute somewhere inside
    Array<bool> troubled;     ///< by helper, whether it has one
    Array<bool> runs_actions; ///< whether parsing a rule can run an action

    Array<u32> levels; ///< how long a chain of rules can lead each one

    using self = basic_factor_plan;
    using fields = field_list<&self::rules, &self::troubled, &self::runs_actions, &self::levels>;
};

using factor_plan = basic_factor_plan<slice>;

/// Whether a mention of a rule is factored as part of the rule that it is in. A choice among guards must stay
/// where it is, so a helper that has one stands alone, as a called rule does.
constexpr bool can_unfold(const flat_grammar& grammar, item step) {
    return grammar.is_inner(step) && !grammar.rules.data[step.number].has_guards;
}

/// The grammar must have no left recursion, so that each rule has a height of its own.
template <class = on_demand>
constexpr buffer<u32> find_levels(const grammar_sets& sets) {
    buffer<u32> levels(sets.flat.rules.size, 0);
    buffer<u32> by_height = levels;
    for (u32 rule = 0; rule < levels.size; ++rule) by_height.data[sets.first.height.data[rule]] = rule;
    for (const u32 rule : by_height)
        for (u32 id = sets.flat.rules.data[rule].first, end = sets.flat.end_of(rule); id < end; ++id)
            for (const item step : sets.flat.body(id)) {
                if (step.kind == item_kind::rule && levels.data[step.number] >= levels.data[rule])
                    levels.data[rule] = levels.data[step.number] + 1;
                if (!is_nullable(step, sets.derives)) break;
            }
    return levels;
}

template <class = on_demand>
constexpr basic_factor_plan<buffer> plan_factoring(const grammar_sets& sets, const predictive_table& table) {
    const flat_grammar& grammar = sets.flat;
    basic_factor_plan<buffer> plan{
        {}, buffer<bool>(table.disputed), buffer<bool>(grammar.rules.size, false), {}};
    // Unfolding a rule that starts with itself, or never ends, would not end either.
    if (!can_be_walked(sets)) return plan;
    for (u32 rule = 0; rule < grammar.rules.size; ++rule)
        if (grammar.rules.data[rule].kind == rule_kind::operator_loop) plan.troubled[rule] = false;
    if (!plan.troubled.contains(true)) return plan;

    graph is_inside(grammar.rules.size);
    graph is_used_by(grammar.rules.size);
    for (const production& current : grammar.productions)
        for (u32 i = current.begin; i < current.begin + current.size; ++i) {
            const item step = grammar.items.data[i];
            if (step.kind == item_kind::action) plan.runs_actions[current.rule] = true;
            if (step.kind != item_kind::rule) continue;
            is_used_by.add(step.number, current.rule);
            if (can_unfold(grammar, step)) is_inside.add(step.number, current.rule);
        }
    spread(is_inside, plan.troubled);
    spread(is_used_by, plan.runs_actions);
    plan.levels = find_levels(sets);
    for (u32 rule = 0; rule < grammar.rules.size; ++rule)
        if (plan.troubled.data[rule] && !can_unfold(grammar, {item_kind::rule, rule}))
            plan.rules.push(rule_id{rule});
    return plan;
}

/// Replaces rules by their factored forms. A patch is a little grammar: its start is the rule that it
/// replaces, its first rule is that rule's record, and the others are new, numbered from the end of
/// `grammar`. One with no productions only says why. The result still needs `tidy`.
template <class = on_demand>
constexpr flat_store apply_patches(const flat_grammar& grammar, slice<flat_grammar> patches) {
    flat_store out{grammar.header, buffer<flat_rule>(grammar.rules), {}, buffer<item>(grammar.items)};
    buffer<bool> replaced(grammar.rules.size, false);
    for (const flat_grammar& patch : patches) {
        const u32 shift = out.rules.size - grammar.rules.size;
        const auto renumbered = [&](u32 rule) {
            return rule_id{rule < grammar.rules.size ? rule : rule + shift};
        };
        out.rules[patch.header.start] = patch.rules[0];
        out.rules.append(patch.rules.from(1));
        replaced[patch.header.start] = patch.productions.size > 0;
        for (u32 id = 0; id < patch.productions.size; ++id) {
            buffer<item> body(patch.body(id));
            for (item& step : body)
                if (step.kind == item_kind::rule) step.number = renumbered(step.number);
            const production& source = patch.productions[id];
            add_production(out, renumbered(source.rule), body, source.rank, source.from, source.guard);
        }
    }
    for (const production& current : grammar.productions)
        if (!replaced.data[current.rule]) out.productions.push(current);
    return out;
}

} // namespace augur::detail
