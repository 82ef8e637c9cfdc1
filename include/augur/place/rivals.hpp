#pragma once

// The proof that no two patterns compete: if they share a text and a priority, they never can both come next.
//
// Two terminals can both come next exactly if some rule can start with either, or can be empty and start with
// one while the other follows it. That is the LL(1) test, as if the two were one.

#include <augur/analysis/example.hpp>
#include <augur/lexer/token_mistakes.hpp>

namespace augur::detail {

template <class = on_demand>
class rival_finder {
public:
    constexpr rival_finder(const written_grammar& written, const grammar_sets& sets, const automaton& scanner,
                           token_mistakes& mistakes)
        : written_(written), sets_(sets), scanner_(scanner), mistakes_(mistakes),
          words_(scanner.header.words), rivals_(written.terminals.size * words_, 0), tied_(words_, 0) {}

    constexpr void run() {
        for (u32 state = 0; state < scanner_.states.size; ++state) note_ties(state);
        for (u32 rule = 0; rule < sets_.flat.rules.size && reported_ < most_reported; ++rule)
            if (sets_.flat.rules.data[rule].count > 0 && overlap(sets_.first[rule], tied_.data, words_))
                examine(rule_id{rule});
    }

private:
    /// Each takes a search of the grammar and one of the automaton.
    static constexpr u32 most_reported = 4;

    constexpr u64* rivals_of(u32 id) const { return rivals_.data + id * words_; }

    /// Ties among the others are mistakes wherever they come, and the automaton has reported them.
    constexpr bool is_sought_by_place(u32 id) const {
        const terminal& token = written_.terminals.data[id];
        return token.kind != terminal_kind::literal &&
               (token.glued || (written_.settings.contextual && !is_always_sought(token)));
    }

    /// The opening of a scanned token beats any plain pattern.
    constexpr bool are_evenly_matched(u32 one, u32 other) const {
        const terminal& first = written_.terminals[one];
        const terminal& second = written_.terminals[other];
        return one != other && is_sought_by_place(other) && first.kind == second.kind &&
               first.priority == second.priority;
    }

    constexpr void note_ties(u32 state) {
        const u64* const accepted = scanner_.accepted(state);
        if (count_bits(accepted, words_) < 2) return;
        for (u32 id = next_bit(accepted, words_); id != none; id = next_bit(accepted, words_, id + 1)) {
            if (!is_sought_by_place(id)) continue;
            set_bit(tied_.data, id);
            unite(rivals_of(id), accepted, words_);
        }
    }

    constexpr void examine(rule_id rule) {
        const u64* const first = sets_.first[rule];
        buffer<u64> met(words_, 0);
        for (u32 one = next_bit(first, words_); one != none; one = next_bit(first, words_, one + 1)) {
            if (!has_bit(tied_.data, one)) continue;
            for (u32 i = 0; i < words_; ++i)
                met.data[i] = rivals_of(one)[i] &
                              (first[i] | (sets_.derives.nullable[rule] ? sets_.follow[rule][i] : 0));
            for (u32 other = next_bit(met.data, words_); other != none;
                 other = next_bit(met.data, words_, other + 1)) {
                rivals_of(one)[other / 64] &= ~(u64{1} << (other % 64));
                rivals_of(other)[one / 64] &= ~(u64{1} << (one % 64));
                if (reported_ < most_reported && are_evenly_matched(one, other)) report(rule, one, other);
            }
        }
    }

    constexpr void report(rule_id rule, u32 one, u32 other) {
        ++reported_;
        buffer<u64> wanted(words_, 0);
        set_bit(wanted.data, other);
        const example way =
            example_finder<>(sets_).find(rule, wanted.data, !has_bit(sets_.first[rule], other), 12);
        text place(way.before.size == 0 ? "at the start of the input" : way.cut ? "after ..." : "after");
        for (const terminal_id id : way.before) write_escaped(place << ' ', written_.spelling(id));
        place << ", in rule " << written_.name(sets_.flat.rules[rule].owner);
        mistakes_.overlap(one < other ? one : other, one < other ? other : one, shared_text(one, other),
                          place);
    }

    /// States are numbered breadth first, so the first edge into one is on a shortest path.
    constexpr text shared_text(u32 one, u32 other) const {
        u32 goal = 0;
        while (!has_bit(scanner_.accepted(goal), one) || !has_bit(scanner_.accepted(goal), other)) ++goal;
        buffer<u32> parents(scanner_.states.size, none);
        for (u32 state = 0; state < goal; ++state)
            for (const byte_edge edge : scanner_.edges_of(state))
                if (parents.data[edge.to] == none) parents.data[edge.to] = state;
        return sample_text(scanner_, find_wide_classes(written_), goal,
                           [&](u32 state) { return parents[state]; });
    }

    const written_grammar& written_;
    const grammar_sets& sets_;
    const automaton& scanner_;
    token_mistakes& mistakes_;
    u32 words_;
    buffer<u64> rivals_; // by terminal: those that share a text with it, and are not looked into yet
    buffer<u64> tied_;
    u32 reported_ = 0;
};

} // namespace augur::detail
