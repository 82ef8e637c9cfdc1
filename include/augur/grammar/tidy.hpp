#pragma once

#include <augur/grammar/flat.hpp>
#include <augur/support/graph.hpp>

namespace augur::detail {

/// Finishes a grammar: drops what the start rule cannot reach, groups the productions by rule, and works out
/// `in_tail`, `has_spans` and `has_guards`. Rules keep their numbers, and productions their order within a
/// rule.
constexpr flat_store tidy(const flat_grammar& grammar) {
    buffer<flat_rule> rules(grammar.rules);
    graph productions_of(rules.size);
    for (u32 id = grammar.productions.size; id-- > 0;)
        productions_of.add(grammar.productions.data[id].rule, id);

    buffer<production> kept;
    kept.reserve(grammar.productions.size);
    graph ends_with(rules.size);
    graph is_inside(rules.size);
    buffer<bool> reached(rules.size, false);
    buffer<bool> is_followed = reached;
    buffer<bool> has_spans = reached;
    buffer<u32> queue;
    if (rules.size > 0) reached[queue[queue.push(grammar.header.start)]] = true;
    flat_header header{grammar.header.start, grammar.header.terminal_count};
    for (u32 next = 0; next < queue.size; ++next) {
        const u32 rule = queue.data[next];
        rules.data[rule].first = production_id{kept.size};
        for (u32 at = productions_of.heads.data[rule]; at != none; at = productions_of.edges.data[at].next) {
            const production current = grammar.productions.data[productions_of.edges.data[at].to];
            kept.push(current);
            for (u32 guard = current.guard; guard != none; guard = rules.data[guard].next_guard) {
                header.has_guards = rules.data[rule].has_guards = true;
                if (!reached.data[guard]) reached.data[queue[queue.push(guard)]] = true;
            }
            bool is_last = true;
            for (u32 i = current.begin + current.size; i-- > current.begin;) {
                const item step = grammar.items.data[i];
                if (step.kind == item_kind::rule) {
                    if (!reached.data[step.number]) reached.data[queue[queue.push(step.number)]] = true;
                    if (rules.data[step.number].kind > rule_kind::operand) {
                        is_inside.add(step.number, rule);
                        if (is_last)
                            ends_with.add(rule, step.number);
                        else
                            is_followed.data[step.number] = true;
                    }
                } else if (step.kind != item_kind::terminal) {
                    if (keeps_place(step) && is_span_slot(step.number)) has_spans.data[rule] = true;
                    continue;
                }
                is_last = false;
            }
        }
        rules.data[rule].count = kept.size - rules.data[rule].first;
    }
    spread(ends_with, is_followed);
    spread(is_inside, has_spans);
    for (u32 rule = 0; rule < rules.size; ++rule) {
        rules.data[rule].in_tail = !is_followed.data[rule];
        rules.data[rule].has_spans = has_spans.data[rule];
        if (!reached.data[rule]) rules.data[rule].count = 0;
    }
    return {header, static_cast<buffer<flat_rule>&&>(rules), static_cast<buffer<production>&&>(kept),
            buffer<item>(grammar.items)};
}

} // namespace augur::detail
