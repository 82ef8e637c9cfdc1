#pragma once

// From a grammar's terminals to its automaton. The patterns go first, alone: that shows where they overlap,
// and which literals are keywords. The other literals then join them, which builds only the states that
// differ. Glued terminals have a start state of their own.

#include <augur/lexer/number_forms.hpp>
#include <augur/lexer/token_mistakes.hpp>

namespace augur::detail {

class automaton_builder {
public:
    constexpr explicit automaton_builder(const written_grammar& grammar)
        : grammar_(grammar), terminals_(grammar.terminals.data), subsets_(nfa_, grammar),
          mistakes_(grammar, out_) {}

    constexpr basic_automaton<buffer> run() {
        out_.header = {none, grammar_.settings.bytes, none, words_for(grammar_.terminals.size + 1), {}};
        out_.keywords.push({});
        for (const terminal& current : grammar_.terminals)
            out_.terminals.push({current.skipped != skipping::never, current.kind == terminal_kind::scanned,
                                 current.kind == terminal_kind::literal, false, none});
        if (grammar_.mistakes.size == 0) build();
        out_.header.hash = place_keywords(out_.keywords, out_.keyword_slots);
        return static_cast<basic_automaton<buffer>&&>(out_);
    }

private:
    constexpr bool is_pattern(u32 id) const {
        return terminals_[id].kind == terminal_kind::pattern || terminals_[id].kind == terminal_kind::scanned;
    }

    /// Whether a terminal belongs under the start state of ordinary tokens. With `contextual_tokens`, those
    /// that are only ever glued still say which words are reserved.
    constexpr bool is_ordinary(u32 id) const {
        const terminal& token = terminals_[id];
        return !token.glued && (!token.only_glued || (contextual_ && (token.reserves || !is_pattern(id))));
    }

    constexpr void build() {
        nfa_.classes = find_wide_classes(grammar_);
        if (nfa_.classes.fault != nullptr) return mistakes_.no_classes(nfa_.classes);
        out_.class_runs = nfa_.classes.runs;
        out_.header.wide_class_count = nfa_.classes.examples.size;
        buffer<u32> starts;
        buffer<u32> prelude_starts;
        for (u32 id = 0; id < grammar_.terminals.size && !nfa_.is_too_large(); ++id)
            if (is_pattern(id) && is_ordinary(id))
                add_pattern(terminal_id{id},
                            terminals_[id].skipped == skipping::at_start ? prelude_starts : starts);
        if (mistakes_.any()) return;
        const u32 patterns = explore(starts);
        const u32 prelude = prelude_starts.size > 0 ? explore(prelude_starts) : none;
        if (mistakes_.any()) return;
        find_overlaps();

        for (u32 id = 0; id < grammar_.terminals.size; ++id)
            if (terminals_[id].kind == terminal_kind::literal && is_ordinary(id) &&
                !add_keyword(terminal_id{id}, patterns))
                starts.push(add_literal(id));
        if (mistakes_.any()) return;
        const u32 start = explore(starts);
        if (mistakes_.any()) return;
        const u32 glued = explore_glued();
        if (mistakes_.any()) return;
        keep_reachable(start, prelude, glued);
        if (depends_on_place(grammar_)) note_outcomes();
        find_losers();
    }

    constexpr u32 add_literal(u32 id) {
        subsets_.allow_for_literal(terminals_[id].pattern.size);
        return nfa_.add_literal(terminal_id{id}, grammar_.text_of(terminals_[id].pattern),
                                terminals_[id].any_case);
    }

    constexpr u32 explore_glued() {
        buffer<u32> starts;
        for (u32 id = 0; id < grammar_.terminals.size && !mistakes_.any(); ++id) {
            if (!terminals_[id].glued) continue;
            out_.terminals[id].is_reserved = out_.terminals[terminals_[id].twin].is_reserved;
            if (is_pattern(id))
                add_pattern(terminal_id{id}, starts);
            else if (terminals_[id].kind == terminal_kind::literal)
                starts.push(add_literal(id));
        }
        return starts.size == 0 || mistakes_.any() ? none : explore(starts);
    }

    constexpr void add_pattern(terminal_id id, buffer<u32>& starts) {
        if (!nfa_.can_read(terminals_[id].pattern.size)) return mistakes_.too_large(id);
        const regex read = read_regex(grammar_.text_of(terminals_[id].pattern), grammar_.settings.bytes);
        if (read.fault != nullptr) return mistakes_.bad_regex(id, read);
        if (terminals_[id].skipped != skipping::at_start && matches_empty(read, read.root))
            return mistakes_.matches_empty(id);
        if (terminals_[id].reads != number_form::other && !is_always_sought(terminals_[id]) &&
            !number_walk(read, terminals_[id].reads).can_match())
            return mistakes_.matches_no_number(id);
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

    constexpr long long strength(u32 id) const { return strength_of(terminals_[id], contextual_); }

    constexpr u32 winner_at(u32 state, u32 left_out = none) const {
        u32 winner = none;
        for (const u32 member : subsets_.members(state)) {
            const nfa::state current = nfa_.states.data[member];
            if (current.what == nfa::kind::accept && current.owner != left_out &&
                (winner == none || strength(current.owner) > strength(winner)))
                winner = current.owner;
        }
        return winner;
    }

    constexpr text sample_of(u32 state) const {
        return sample_text(subsets_, nfa_.classes, state,
                           [this](u32 id) { return subsets_.states[id].parent; });
    }

    /// Those of tokens that are sought only at some places are left to place/rivals.hpp.
    constexpr void find_overlaps() {
        buffer<bool> blamed(grammar_.terminals.size, false);
        for (u32 state = 0; state < subsets_.states.size; ++state) {
            const u32 winner = subsets_.states.data[state].member_count > 1 ? winner_at(state) : none;
            if (winner != none && contextual_ && !is_always_sought(terminals_[winner])) continue;
            for (u32 i = 0; winner != none && i < subsets_.states[state].member_count; ++i) {
                const nfa::state rival = nfa_.states.data[subsets_.members(state)[i]];
                if (rival.what != nfa::kind::accept || rival.owner == winner ||
                    strength(rival.owner) != strength(winner))
                    continue;
                const bool both_skipped = is_plain_skip(winner) && is_plain_skip(rival.owner);
                const u32 later = rival.owner > winner ? u32{rival.owner} : winner;
                if (both_skipped || blamed[later]) continue;
                blamed[later] = true;
                const u32 earlier = rival.owner + winner - later;
                const bool earlier_has_more = matches_more(earlier, later);
                if (earlier_has_more && matches_more(later, earlier))
                    mistakes_.overlap(earlier, later, sample_of(state));
                else if (earlier_has_more || matches_more(later, earlier))
                    mistakes_.covered(earlier_has_more ? later : earlier, earlier_has_more ? earlier : later,
                                      sample_of(state));
                else
                    mistakes_.twins(earlier, later, sample_of(state));
            }
        }
    }

    /// Whether a terminal has a text that another has not.
    constexpr bool matches_more(u32 id, u32 other) const {
        for (u32 state = 0; state < subsets_.states.size; ++state) {
            bool has_own = false;
            bool has_other = false;
            for (u32 i = 0; i < subsets_.states[state].member_count; ++i) {
                const nfa::state member = nfa_.states.data[subsets_.members(state)[i]];
                has_own = has_own || (member.what == nfa::kind::accept && member.owner == id);
                has_other = has_other || (member.what == nfa::kind::accept && member.owner == other);
            }
            if (has_own && !has_other) return true;
        }
        return false;
    }

    constexpr bool is_plain_skip(u32 id) const {
        return terminals_[id].skipped != skipping::never && terminals_[id].kind == terminal_kind::pattern;
    }

    /// The states where the patterns are after a literal, in each case that it allows; empty if they can
    /// fail.
    constexpr buffer<u32> states_after(std::string_view literal, bool any_case, u32 start) const {
        buffer<u32> current(1, start);
        std::size_t at = 0;
        for (const char letter : literal) {
            const u8 wide = nfa_.classes.runs.size > 0 ? class_at(nfa_.classes.runs, literal, at++) : 0;
            const char c = wide != 0 ? static_cast<char>(wide) : letter;
            for (u32 i = current.size; i-- > 0;) {
                const u32 other = any_case && is_letter(letter)
                                      ? subsets_.next(current.data[i], static_cast<u8>(c ^ 0x20))
                                      : none - 1;
                current.data[i] = subsets_.next(current.data[i], static_cast<u8>(c));
                if (current.data[i] == none || other == none || current.size > 8) return {};
                if (other != none - 1 && other != current.data[i]) current.push(other);
            }
        }
        return current;
    }

    constexpr bool is_plain_token(u32 id) const {
        return id != none && terminals_[id].kind == terminal_kind::pattern && !out_.terminals[id].skipped;
    }

    /// Whether a token of `reserved_words` matches a literal: as it is written, or in a single case.
    constexpr bool is_reserved_word(const terminal& literal, u32 start) const {
        for (u32 form = 0; form < (literal.any_case ? 3U : 1U); ++form) {
            text content(grammar_.text_of(literal.pattern));
            for (char& c : content.chars)
                if (form > 0 && is_letter(c)) c = static_cast<char>(form == 1 ? c | 0x20 : c & ~0x20);
            for (const u32 state : states_after(content, false, start))
                for (const u32 member : subsets_.members(state))
                    if (const nfa::state current = nfa_.states.data[member];
                        current.what == nfa::kind::accept && terminals_[current.owner].reserves)
                        return true;
        }
        return false;
    }

    /// Makes a literal a keyword if a token with endless other texts matches it too, and says whether it can
    /// then stay out of the automaton.
    constexpr bool add_keyword(terminal_id id, u32 start) {
        const terminal& literal = terminals_[id];
        const std::string_view content = grammar_.text_of(literal.pattern);
        scanned_terminal& traits = out_.terminals[id];
        const buffer<u32> ends = states_after(content, literal.any_case, start);
        // Free text matches signs too, and those are found sooner by the automaton.
        bool is_keyword =
            ends.size > 0 &&
            (!contextual_ || (content.size() <= longest_contextual_keyword && is_word_character(content[0])));
        for (const u32 state : ends) {
            const u32 host = winner_at(state);
            if (is_plain_token(host) && literal.soft) traits.softens_to = host;
            traits.softens_by_case = traits.softens_by_case || host != winner_at(ends[0]);
            bool loops = false;
            for (const byte_edge edge : subsets_.edges_of(state)) loops = loops || edge.to == state;
            is_keyword = is_keyword && is_plain_token(host) && loops;
        }
        if (literal.soft && literal.any_case && ends.size == 0 && !contextual_)
            for (const u32 state : states_after(content, false, start))
                if (winner_at(state) != none) mistakes_.soft_in_some_cases(id, winner_at(state));
        traits.is_reserved = contextual_ && is_reserved_word(literal, start);
        if (is_keyword || traits.is_reserved)
            out_.keywords.push(make_keyword(id, content, literal.any_case, out_.chars));
        for (u32 i = 0; is_keyword && i < ends.size; ++i)
            out_.terminals[winner_at(ends[i])].hosts_keywords = true;
        return is_keyword;
    }

    constexpr u32 leads_to(u32 state) const {
        u32 only = none;
        for (const u32 member : subsets_.members(state)) {
            const u32 owner = nfa_.states.data[member].owner;
            const u32 outcome = is_plain_skip(owner) ? only_skipped : owner;
            if (only != none && only != outcome) return several_terminals;
            only = outcome;
        }
        return only;
    }

    constexpr scanner_state describe(u32 state) const {
        const u32 winner = winner_at(state);
        const u32 second = winner != none && terminals_[winner].soft ? winner_at(state, winner) : none;
        return {out_.edges.size, subsets_.states.data[state].edge_count, winner, leads_to(state),
                is_plain_token(second) ? second : none};
    }

    constexpr void note_outcomes() {
        const u32 words = out_.header.words;
        out_.outcomes = buffer<u64>(2 * words * kept_.size, 0);
        for (u32 state = 0; state < kept_.size; ++state)
            for (const u32 member : subsets_.members(kept_.data[state])) {
                const nfa::state current = nfa_.states.data[member];
                u64* const word = out_.outcomes.data + 2 * words * state + current.owner / 64;
                word[0] |= u64{1} << (current.owner % 64);
                if (current.what == nfa::kind::accept) word[words] |= u64{1} << (current.owner % 64);
            }
    }

    /// With layout, skipped text stops before a line end if it is whole there, and never starts with one. So
    /// `\s+` leaves line ends alone, while a continuation or a long comment hides them.
    template <class Keep>
    constexpr void keep_within_line(u32 state, byte_edge edge, Keep keep) const {
        bool is_whole = false;
        for (const u32 member : subsets_.members(state))
            if (const nfa::state current = nfa_.states.data[member]; current.what == nfa::kind::accept) {
                if (current.owner == grammar_.settings.layout.line_end) return;
                is_whole = is_whole || terminals_[current.owner].skipped == skipping::anywhere;
            }
        if (!is_whole || edge.low > '\n' || edge.high < '\n') return keep(edge);
        if (edge.low < '\n') keep({edge.low, '\n' - 1, edge.to});
        if (edge.high > '\n') keep({'\n' + 1, edge.high, edge.to});
    }

    constexpr void keep_reachable(u32 start, u32 prelude, u32 glued) {
        buffer<u32> number(subsets_.states.size, none);
        const bool has_layout = grammar_.settings.has_layout();
        number[start] = kept_.push(start);
        if (prelude != none) out_.header.prelude = number[prelude] = kept_.push(prelude);
        if (glued != none) out_.header.glued_start = number[glued] = kept_.push(glued);
        for (u32 next = 0; next < kept_.size; ++next) {
            const u32 state = kept_.data[next];
            out_.states[out_.states.push(describe(state))].decodes =
                out_.class_runs.size > 0 && subsets_.decodes(state);
            const auto keep = [&](byte_edge edge) {
                if (number.data[edge.to] == none) number.data[edge.to] = kept_.push(edge.to);
                out_.edges.push({edge.low, edge.high, number.data[edge.to]});
            };
            for (const byte_edge edge : subsets_.edges_of(state)) {
                if (has_layout && leads_to(edge.to) == only_skipped)
                    keep_within_line(state, edge, keep);
                else
                    keep(edge);
            }
            out_.states.data[next].edge_count = out_.edges.size - out_.states.data[next].first_edge;
        }
    }

    constexpr void find_losers() {
        buffer<bool> wins(grammar_.terminals.size, false);
        for (const scanner_state& state : out_.states)
            if (state.accepts != none) wins.data[state.accepts] = true;
        for (u32 id = 0; id < grammar_.terminals.size; ++id)
            if (is_pattern(id) && !wins[id] && !terminals_[id].only_glued) explain_loser(id);
    }

    constexpr void explain_loser(u32 id) {
        if (grammar_.settings.has_layout() && is_plain_skip(id)) return; // it may be for line ends
        for (u32 state = 0; state < kept_.size; ++state)
            for (const u32 member : subsets_.members(kept_[state])) {
                if (nfa_.states[member].what != nfa::kind::accept || nfa_.states[member].owner != id)
                    continue;
                const u32 winner = out_.states[state].accepts;
                const bool may_win_elsewhere =
                    terminals_[id].glued || (contextual_ && !is_always_sought(terminals_[winner]));
                if (!may_win_elsewhere && (!is_plain_skip(id) || !is_plain_skip(winner)))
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
    bool contextual_ = grammar_.settings.contextual;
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
