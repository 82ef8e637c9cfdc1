#pragma once

// Which tokens the descent engine can choose on by their first byte, and scan only once it matches them.

#include <augur/lexer/layout.hpp>

namespace augur::detail {

struct first_byte_plan {
    /// By byte: a terminal, `invalid()`, or one of the two after that, for a blank and for "scan to
    /// see".
    u16 meaning[256];
    u64 known[16]; ///< the terminals that are told by their first byte
    byte_set blanks;
    bool any_known;
    bool any_unknown;
};

/// With `must_not_fail`, a token counts only if its first byte is sure to become one.
constexpr first_byte_plan plan_first_bytes(const automaton& tables, const basic_layout<slice>& layout,
                                           bool must_not_fail) {
    const u32 blank = tables.invalid() + 1;
    first_byte_plan plan{};
    const auto outcome_of = [&](const branch& way) {
        const u32 outcome = tables.states[way.to].leads_to;
        if (is_run_of_blanks(way, tables, layout)) return blank;
        if (outcome >= tables.invalid() ||
            (layout.states[way.to].can_fail && (must_not_fail || layout.header.can_overshoot)))
            return none;
        return tables.terminals[outcome].is_opening || tables.terminals[outcome].hosts_keywords ? none
                                                                                                : outcome;
    };

    // A terminal that can also come from a full scan always does.
    graph edges(tables.states.size);
    for (u32 state = 1; state < tables.states.size; ++state)
        for (const branch& way :
             layout.branches.part(layout.states[state].first_branch, layout.states[state].branch_count))
            edges.add(state, way.to);
    buffer<bool> needs_scan(tables.states.size, false);
    const slice<branch> ways = layout.branches.part(0, layout.states[0].branch_count);
    for (const branch& way : ways) needs_scan[way.to] = outcome_of(way) == none;
    spread(edges, needs_scan);
    buffer<bool> is_scanned(blank + 1, false);
    for (u32 state = 0; state < tables.states.size; ++state)
        if (needs_scan[state] && tables.states[state].accepts != none)
            is_scanned[tables.states[state].accepts] = true;

    for (u16& meaning : plan.meaning) meaning = static_cast<u16>(tables.invalid());
    for (u32 index = 0; index < ways.size; ++index) {
        const u32 outcome = outcome_of(ways[index]);
        const bool is_known = outcome != none && !is_scanned[outcome];
        if (is_known && outcome != blank) set_bit(plan.known, outcome);
        if (is_known && outcome == blank) unite(plan.blanks.words, ways[index].bytes.words, 4);
        (is_known ? plan.any_known : plan.any_unknown) = true;
        for (const byte_edge edge : tables.edges_of(0))
            for (u32 byte = edge.low; edge.to == ways[index].to && byte <= edge.high; ++byte)
                plan.meaning[byte] = static_cast<u16>(is_known ? outcome : blank + 1);
    }
    return plan;
}

} // namespace augur::detail
