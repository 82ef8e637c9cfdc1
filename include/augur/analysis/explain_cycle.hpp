#pragma once

// The report's entries for left recursion, for a rule that never ends, and for a repetition of nothing.

#include <augur/analysis/example.hpp>
#include <augur/analysis/explain_precedence.hpp>

namespace augur::detail {

/// A shortest way for `rule` to start with itself, from `rule` round to the item that is `rule` again.
template <class = on_demand>
constexpr buffer<entrance> find_left_cycle(const grammar_sets& sets, rule_id rule) {
    const flat_grammar& flat = sets.flat;
    buffer<entrance> entered_by(flat.rules.size, {no_production, 0});
    buffer<u32> queue(1, rule);
    for (u32 next = 0; entered_by[rule].production == no_production; ++next)
        for (u32 id = flat.rules[queue[next]].first; id < flat.end_of(queue[next]); ++id)
            for (u32 i = 0; i < flat.body(id).size; ++i) {
                const item step = flat.body(id)[i];
                if (step.kind == item_kind::rule && entered_by[step.number].production == no_production) {
                    entered_by[step.number] = {production_id{id}, i};
                    queue.push(step.number);
                }
                if (!is_nullable(step, sets.derives)) break;
            }
    buffer<entrance> cycle;
    for (u32 at = rule; cycle.size == 0 || at != rule; at = flat.productions[cycle.back().production].rule)
        cycle.push(entered_by[at]);
    cycle.reverse();
    return cycle;
}

constexpr void write_left_recursion_mend(text& out, const written_grammar& written, obstacle hindrance) {
    switch (hindrance) {
    case obstacle::hidden:
        out << "rewriting cannot move it from behind what can be empty; spell out the alternative with and "
               "without that\n";
        break;
    case obstacle::unit_cycle:
        out << "the rule derives itself and nothing else, so it is ambiguous and no rewriting helps; take "
               "one step out of the cycle\n";
        break;
    case obstacle::action:
        out << "rewriting cannot move it from behind an <action> or a container; start the alternative with "
               "the rule itself\n";
        break;
    case obstacle::guard:
        out << "rewriting cannot move it from behind a guard; guard an alternative that does not start with "
               "the "
               "rule itself\n";
        break;
    case obstacle::growth:
        out << "rewriting gave up, as the grammar would grow too large; make the cycle smaller\n";
        break;
    default:
        out << "write it as a first part followed by a repetition"
            << (written.settings.from_text ? "\n" : ", or with operators(...)\n");
    }
}

template <class = on_demand>
constexpr void explain_left_recursion(text& out, const analysed_grammar& grammar, rule_id rule,
                                      bool rewrite_helps) {
    const flat_grammar& flat = grammar.sets.flat;
    const obstacle hindrance = flat.rules[rule].left_because;
    buffer<origin> steps;
    bool hidden = false;
    for (const entrance step : find_left_cycle(grammar.sets, rule)) {
        const production& current = flat.productions[step.production];
        if (flat.rules[current.rule].kind == rule_kind::named) steps.push(current.from);
        for (const item before : flat.body(step.production).part(0, step.position))
            hidden = hidden || is_symbol(before);
    }
    out << "rule " << grammar.written.name(rule) << " is not LL(1): left recursion, in the cycle ";
    for (u32 i = 0; i < steps.size; ++i)
        if (i < 12 || i + 1 == steps.size)
            out << grammar.written.name(steps[i].rule)
                << (i == 11 && steps.size > 13 ? " -> ... -> " : " -> ");
    out << grammar.written.name(rule) << '\n';
    for (u32 i = 0; i < steps.size && i < 4; ++i) {
        write_alternative(out << "  ", grammar.written, steps[i], hindrance == obstacle::action);
        out << '\n';
    }
    if (hidden) out << "  what comes before the recursion can be empty\n";
    const precedence_advice precedence(grammar.written, rule);
    if (rewrite_helps)
        write_rewrite_advice(out << "  ", grammar.written);
    else if (steps.size == 1 && precedence.applies_to(steps[0]))
        precedence.write(out, steps[0]);
    else
        write_left_recursion_mend(out << "  ", grammar.written, hindrance);
}

constexpr void explain_guard_cycle(text& out, const analysed_grammar& grammar, rule_id guard) {
    const flat_grammar& flat = grammar.sets.flat;
    out << "rule " << abridged(grammar.owner_name(guard)) << " has left recursion through the guard ";
    write_part(out, grammar.written, flat.rules[guard].part, 60);
    write_alternative(out << "\n  in ", grammar.written, flat.productions[flat.rules[guard].first].from);
    out << "\n  it could be tried again before it has taken a token; look for something that does not start "
           "with "
           "the guarded choice\n";
}

constexpr void explain_endless_rule(text& out, const analysed_grammar& grammar, rule_id rule) {
    const written_grammar& written = grammar.written;
    const rule_id owner = grammar.sets.flat.rules[rule].owner;
    out << "rule " << written.name(owner) << " never ends: every alternative leads back to it\n";
    for (u32 number = 0; number < 4 && written.child(written.rules[owner].body, number) != no_node;
         ++number) {
        write_alternative(out << "  ", written, {owner, number});
        out << '\n';
    }
    out << "  give it an alternative that does not, or make the recursion optional\n";
}

constexpr void explain_empty_repetition(text& out, const analysed_grammar& grammar, rule_id id) {
    const flat_rule& rule = grammar.sets.flat.rules[id];
    out << "rule " << grammar.owner_name(id) << " repeats something that can be empty, in "
        << construct_name(grammar.written, rule.part) << "\n  in ";
    write_alternative(out, grammar.written, grammar.sets.flat.productions[rule.first].from);
    out << "\n  it could go round for ever without taking a token; make what is repeated match at least "
           "one\n";
}

} // namespace augur::detail
