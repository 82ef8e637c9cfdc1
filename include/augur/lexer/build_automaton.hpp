#pragma once

// From a grammar's terminals to its automaton. The patterns go first, alone: that shows where they overlap,
// and which literals are keywords. The other literals then join them, which builds only the states that
// differ.

#include <augur/lexer/token_mistakes.hpp>

namespace augur::detail {

class automaton_builder {
public:
    constexpr explicit automaton_builder(const written_grammar& grammar)
        : grammar_(grammar), terminals_(grammar.terminals.data), subsets_(nfa_, grammar),
          mistakes_(grammar, out_) {}

    constexpr basic_automaton<buffer> run() {
        out_.header = {none, grammar_.settings.bytes, {}};
        out_.keywords.push({});
        for (const terminal& current : grammar_.terminals)
            out_.terminals.push(
                {current.skipped != skipping::never, current.kind == terminal_kind::scanned, false, none});
        if (grammar_.mistakes.size == 0) build();
        out_.header.hash = place_keywords(out_.keywords, out_.keyword_slots);
        return static_cast<basic_automaton<buffer>&&>(out_);
    }

private:
    constexpr bool is_pattern(u32 id) const {
        return terminals_[id].kind == terminal_kind::pattern || terminals_[id].kind == terminal_kind::scanned;
    }

    constexpr void build() {
        buffer<u32> starts;
        buffer<u32> prelude_starts;
        for (u32 id = 0; id < grammar_.terminals.size && !nfa_.is_too_large(); ++id)
            if (is_pattern(id))
                add_pattern(terminal_id{id},
                            terminals_[id].skipped == skipping::at_start ? prelude_starts : starts);
        if (mistakes_.any()) return;
        const u32 patterns = explore(starts);
        const u32 prelude = prelude_starts.size > 0 ? explore(prelude_starts) : none;
        if (mistakes_.any()) return;
        find_overlaps();

        for (u32 id = 0; id < grammar_.terminals.size; ++id)
            if (terminals_[id].kind == terminal_kind::literal && !add_keyword(terminal_id{id}, patterns))
                starts.push(nfa_.add_literal(terminal_id{id}, grammar_.text_of(terminals_[id].pattern),
                                             terminals_[id].any_case));
        if (mistakes_.any()) return;
        const u32 start = explore(starts);
        if (mistakes_.any()) return;
        keep_reachable(start, prelude);
        find_losers();
    }

    constexpr void add_pattern(terminal_id id, buffer<u32>& starts) {
        const regex read = read_regex(grammar_.text_of(terminals_[id].pattern), grammar_.settings.bytes);
        if (read.fault != nullptr) return mistakes_.bad_regex(id, read);
        if (terminals_[id].skipped != skipping::at_start && matches_empty(read, read.root))
            return mistakes_.matches_empty(id);
        starts.push(nfa_.add_pattern(id, read, grammar_.settings.bytes));
        if (nfa_.is_too_large()) mistakes_.too_large(id);
    }

    static constexpr bool matches_empty(const regex& pattern, u32 id) {
        const regex_node node = pattern.nodes[id];
        if (node.kind == regex_kind::set) return false;
        if (node.kind == regex_kind::repeat && node.low == 0) return true;
        const bool any_will_do = node.kind == regex_kind::choice;
        for (u32 child = node.last_child; child != none; child = pattern.nodes[child].previous)
            if (matches_empty(pattern, child) == any_will_do) return any_will_do;
        return !any_will_do;
    }

    constexpr u32 explore(slice<u32> starts) {
        const u32 start = subsets_.explore(starts);
        if (!subsets_.is_too_large() || mistakes_.any()) return start;
        // The token with the most NFA states in the last few sets is the one that multiplies them.
        buffer<u32> share(grammar_.terminals.size, 0);
        u32 culprit = 0;
        for (u32 id = subsets_.states.size > 16 ? subsets_.states.size - 16 : 0; id < subsets_.states.size;
             ++id)
            for (const u32 member : subsets_.members(id))
                if (++share[nfa_.states[member].owner] > share[culprit]) culprit = nfa_.states[member].owner;
        mistakes_.too_large(culprit);
        return start;
    }

    /// A literal beats a pattern, and a pattern one of lower priority.
    constexpr long long strength(u32 id) const {
        return is_pattern(id) ? terminals_[id].priority : 1LL << 40;
    }

    constexpr u32 winner_at(u32 state) const {
        u32 winner = none;
        for (const u32 member : subsets_.members(state)) {
            const nfa::state current = nfa_.states.data[member];
            if (current.what == nfa::kind::accept &&
                (winner == none || strength(current.owner) > strength(winner)))
                winner = current.owner;
        }
        return winner;
    }

    /// A shortest text that leads to a state, of characters that can be read where there is a choice.
    constexpr text sample_of(u32 state) const {
        text sample;
        for (u32 parent = subsets_.states[state].parent; parent != none;
             state = parent, parent = subsets_.states[state].parent) {
            u32 byte = none;
            for (const char nice : std::string_view("a0A_x"))
                if (byte == none && subsets_.next(parent, static_cast<u8>(nice)) == state)
                    byte = static_cast<u8>(nice);
            for (u32 i = 0; byte == none; ++i)
                if (subsets_.next(parent, static_cast<u8>(i + ' ')) == state) byte = static_cast<u8>(i + ' ');
            sample << static_cast<char>(byte);
        }
        sample.chars.reverse();
        return sample;
    }

    constexpr void find_overlaps() {
        buffer<bool> blamed(grammar_.terminals.size, false);
        for (u32 state = 0; state < subsets_.states.size; ++state) {
            const u32 winner = subsets_.states.data[state].member_count > 1 ? winner_at(state) : none;
            for (u32 i = 0; winner != none && i < subsets_.states[state].member_count; ++i) {
                const nfa::state rival = nfa_.states.data[subsets_.members(state)[i]];
                if (rival.what != nfa::kind::accept || rival.owner == winner ||
                    strength(rival.owner) != strength(winner))
                    continue;
                const bool both_skipped = is_plain_skip(winner) && is_plain_skip(rival.owner);
                const u32 later = rival.owner > winner ? u32{rival.owner} : winner;
                if (both_skipped || blamed[later]) continue;
                blamed[later] = true;
                mistakes_.overlap(rival.owner + winner - later, later, sample_of(state));
            }
        }
    }

    constexpr bool is_plain_skip(u32 id) const {
        return terminals_[id].skipped != skipping::never && terminals_[id].kind == terminal_kind::pattern;
    }

    /// The states where the patterns are after a literal, in each case that it allows; empty if they can
    /// fail.
    constexpr buffer<u32> states_after(const terminal& literal, u32 start) const {
        buffer<u32> current(1, start);
        for (const char c : grammar_.text_of(literal.pattern)) {
            for (u32 i = current.size; i-- > 0;) {
                const u32 other = literal.any_case && is_letter(c)
                                      ? subsets_.next(current.data[i], static_cast<u8>(c ^ 0x20))
                                      : none - 1;
                current.data[i] = subsets_.next(current.data[i], static_cast<u8>(c));
                if (current.data[i] == none || other == none || current.size > 8) return {};
                if (other != none - 1 && other != current.data[i]) current.push(other);
            }
        }
        return current;
    }

    /// Makes a literal a keyword if a token with endless other texts matches it too.
    constexpr bool add_keyword(terminal_id id, u32 start) {
        const buffer<u32> ends = states_after(terminals_[id], start);
        bool is_keyword = ends.size > 0;
        for (const u32 state : ends) {
            const u32 host = winner_at(state);
            const bool is_token = host != none && terminals_[host].kind == terminal_kind::pattern &&
                                  !out_.terminals[host].skipped;
            if (is_token && terminals_[id].soft) out_.terminals[id].softens_to = host;
            bool loops = false;
            for (const byte_edge edge : subsets_.edges_of(state)) loops = loops || edge.to == state;
            is_keyword = is_keyword && is_token && loops;
        }
        if (terminals_[id].soft && terminals_[id].any_case && ends.size == 0) {
            terminal as_written = terminals_[id];
            as_written.any_case = false;
            for (const u32 state : states_after(as_written, start))
                if (winner_at(state) != none) mistakes_.soft_in_some_cases(id, winner_at(state));
        }
        if (!is_keyword) return false;
        for (const u32 state : ends) out_.terminals[winner_at(state)].hosts_keywords = true;
        out_.keywords.push(
            make_keyword(id, grammar_.text_of(terminals_[id].pattern), terminals_[id].any_case, out_.chars));
        return true;
    }

    constexpr u32 leads_to(u32 state) const {
        u32 only = none;
        for (const u32 member : subsets_.members(state)) {
            const u32 owner = nfa_.states.data[member].owner;
            const u32 outcome = is_plain_skip(owner) ? skipped_text : owner;
            if (only != none && only != outcome) return several_terminals;
            only = outcome;
        }
        return only;
    }

    constexpr void keep_reachable(u32 start, u32 prelude) {
        buffer<u32> number(subsets_.states.size, none);
        number[start] = kept_.push(start);
        if (prelude != none) out_.header.prelude = number[prelude] = kept_.push(prelude);
        for (u32 next = 0; next < kept_.size; ++next) {
            const u32 state = kept_.data[next];
            out_.states.push(
                {out_.edges.size, subsets_.states.data[state].edge_count, winner_at(state), leads_to(state)});
            for (const byte_edge edge : subsets_.edges_of(state)) {
                if (number.data[edge.to] == none) number.data[edge.to] = kept_.push(edge.to);
                out_.edges.push({edge.low, edge.high, number.data[edge.to]});
            }
        }
    }

    constexpr void find_losers() {
        buffer<bool> wins(grammar_.terminals.size, false);
        for (const scanner_state& state : out_.states)
            if (state.accepts != none) wins.data[state.accepts] = true;
        for (u32 id = 0; id < grammar_.terminals.size; ++id)
            if (is_pattern(id) && !wins[id]) explain_loser(id);
    }

    constexpr void explain_loser(u32 id) {
        for (u32 state = 0; state < kept_.size; ++state)
            for (const u32 member : subsets_.members(kept_[state])) {
                if (nfa_.states[member].what != nfa::kind::accept || nfa_.states[member].owner != id)
                    continue;
                const u32 winner = out_.states[state].accepts;
                if (!is_plain_skip(id) || !is_plain_skip(winner))
                    mistakes_.never_wins(id, winner, sample_of(kept_[state]));
                return;
            }
        for (const nfa::state& state : nfa_.states)
            if (state.owner == id && state.what == nfa::kind::read && state.first == state.second)
                return mistakes_.matches_nothing(id);
        mistakes_.beaten_by_opening(id);
    }

    const written_grammar& grammar_;
    const terminal* terminals_;
    basic_automaton<buffer> out_{};
    nfa nfa_;
    subset_automaton subsets_;
    token_mistakes mistakes_;
    buffer<u32> kept_; // the subset behind each state of the result
};

/// An automaton with mistakes has no use but to show them.
constexpr basic_automaton<buffer> build_automaton(const written_grammar& grammar) {
    return automaton_builder(grammar).run();
}

} // namespace augur::detail
