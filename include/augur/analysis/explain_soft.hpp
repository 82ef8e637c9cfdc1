#pragma once

// A soft keyword is a keyword wherever one can come, so it hides the name that another alternative starts
// with. That is no conflict, but seldom what was meant.

#include <augur/analysis/report_words.hpp>

namespace augur::detail {

inline constexpr u32 max_soft_notes = 10;

/// A soft keyword, and the token that it is otherwise.
struct softening {
    u32 keyword;
    u32 host;
};

/// From a scanner's table of terminals.
template <class Terminals>
constexpr buffer<softening> list_soft_keywords(const Terminals& terminals) {
    buffer<softening> found;
    for (u32 id = 0; id < terminals.size; ++id)
        if (terminals.data[id].softens_to != none) found.push({id, terminals.data[id].softens_to});
    return found;
}

template <class = on_demand>
constexpr void write_soft_notes(text& out, const analysed_grammar& grammar, slice<softening> keywords) {
    const flat_grammar& flat = grammar.sets.flat;
    const written_grammar& written = grammar.written;
    u32 notes = 0;
    for (u32 rule = 0; rule < flat.rules.size && keywords.size > 0; ++rule) {
        const flat_rule& row = flat.rules.data[rule];
        for (u32 i = 0; i < keywords.size && row.count > 1 && notes < max_soft_notes; ++i) {
            const auto [keyword, host] = keywords.data[i];
            if (!has_bit(grammar.sets.first[rule], keyword) || !has_bit(grammar.sets.first[rule], host))
                continue;
            const production_id loser = grammar.table.predict(row, host);
            if (loser == no_production || has_bit(grammar.table[loser], keyword)) continue;
            u32 winner = row.first;
            while (winner < flat.end_of(rule) &&
                   (flat.is_guarded(winner) || !has_bit(grammar.table[winner], keyword)))
                ++winner;
            if (winner == flat.end_of(rule)) continue;
            const origin from = flat.productions[loser].from;
            if (from.alternative == none) continue;
            out << "note: the soft keyword " << abridged(written.spelling(keyword)) << " can never start ";
            if (row.kind == rule_kind::named)
                (out << "alternative ").number(from.alternative) << " of ";
            else
                out << "another alternative of " << construct_name(written, row.part) << " in ";
            out << abridged(written.name(from.rule)) << " as " << abridged(written.spelling(host))
                << "; to allow that, guard the alternative that has the keyword\n";
            ++notes;
        }
    }
}

} // namespace augur::detail
