#pragma once

// What can be wrong with a grammar whose tokens depend on the place, beyond its conflicts and its automaton.

#include <augur/analysis/analysed.hpp>
#include <augur/place/rivals.hpp>

namespace augur::detail {

/// For each rule, whether the input can end wherever that rule is next.
constexpr buffer<bool> find_last_rules(const grammar_sets& sets) {
    const flat_grammar& flat = sets.flat;
    buffer<bool> is_followed(flat.rules.size, false);
    graph ends_with(flat.rules.size);
    for (u32 id = 0; id < flat.productions.size; ++id) {
        const slice<item> body = flat.body(id);
        bool rest_is_nullable = true;
        for (u32 i = body.size; i-- > 0;
             rest_is_nullable = rest_is_nullable && is_nullable(body[i], sets.derives)) {
            if (body[i].kind != item_kind::rule) continue;
            ends_with.add(flat.productions[id].rule, body[i].number);
            if (!rest_is_nullable) is_followed[body[i].number] = true;
        }
    }
    spread(ends_with, is_followed);
    buffer<bool> is_last;
    for (u32 rule = 0; rule < flat.rules.size; ++rule)
        is_last.push(sets.derives.nullable[rule] && !is_followed[rule]);
    return is_last;
}

/// A rule that could go round for ever at the end of the text, matching only `text_end`; or `none`. The
/// scanner gives that terminal only where the input cannot end, so a loop through such a place is safe.
template <class = on_demand>
constexpr u32 find_loop_at_end(const analysed_grammar& grammar, u32 text_end) {
    const flat_grammar& flat = grammar.sets.flat;
    // The grammar as a parser sees it there: the productions in its cells, with `text_end` left out.
    flat_store seen{flat.header, buffer<flat_rule>(flat.rules), {}, {}};
    for (u32 id = 0; id < flat.productions.size; ++id) {
        if (!has_bit(grammar.table[id], text_end)) continue;
        buffer<item> body;
        for (const item step : flat.body(id))
            if (step != item{item_kind::terminal, text_end}) body.push(step);
        add_production(seen, flat.productions[id].rule, body, 0, {});
    }
    const basic_derivations<buffer> passes = find_derivations(view_of(seen));
    const buffer<bool> is_last = find_last_rules(grammar.sets);
    graph enters(flat.rules.size);
    for (u32 id = 0; id < seen.productions.size; ++id)
        for (const item step : seen.body(id)) {
            const rule_id host = seen.productions[id].rule;
            if (step.kind == item_kind::rule && !is_last[host]) enters.add(host, step.number);
            if (!is_nullable(step, view_of(passes))) break;
        }
    const components cycles = find_components(enters);
    for (u32 rule = 0; rule < flat.rules.size; ++rule)
        if (cycles.cyclic[rule]) return rule;
    return none;
}

/// The mistakes, in an automaton that has nothing else. `scanner` must have none of its own, and the grammar
/// no conflict.
template <class = on_demand>
constexpr basic_automaton<buffer> find_place_mistakes(const analysed_grammar& grammar,
                                                      const automaton& scanner) {
    basic_automaton<buffer> out{};
    if (scanner.outcomes.size == 0) return out;
    token_mistakes mistakes(grammar.written, out);
    rival_finder<>(grammar.written, grammar.sets, scanner, mistakes).run();
    for (u32 id = 0; id < grammar.written.terminals.size; ++id)
        if (grammar.written.terminals[id].kind == terminal_kind::text_end)
            if (const u32 rule = find_loop_at_end(grammar, id); rule != none)
                mistakes.loops_at_end(id, grammar.owner_name(rule));
    return out;
}

} // namespace augur::detail
