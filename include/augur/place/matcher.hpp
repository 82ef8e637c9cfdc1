#pragma once

// The longest match among some of the terminals. It runs the automaton of them all, for as long as one of
// those that are sought is still possible.

#include <augur/lexer/dense.hpp>
#include <augur/lexer/plain_scanner.hpp>
#include <augur/place/tables.hpp>
#include <augur/support/token_set.hpp>

namespace augur::detail {

/// A terminal, or `none`, and where its text ends.
struct token_match {
    u32 terminal;
    std::size_t end;
};

/// `Words` is the size of a set of terminals, or 0 if that is known only at run time.
template <u32 Words, class = native_block>
class set_matcher {
public:
    constexpr set_matcher(const place_tables& places, const dense_table& dense, plain_scanner& plain)
        : places_(places), dense_(dense), plain_(plain), tables_(plain.tables),
          can_hurry_(dense.column_starts.size > 0 && !places.header.has_contested_openings) {}

    AUGUR_DETAIL_INLINE constexpr u32 words() const { return Words != 0 ? Words : tables_.header.words; }

    /// The token at `begin` among `expected`, with skipped and rejected text unless `start` is the glued
    /// start. For a scanned token it is only the opening. There must be a byte at `begin`.
    AUGUR_DETAIL_INLINE constexpr token_match match(std::size_t begin, u32 start, const u64* expected) {
        if (!std::is_constant_evaluated() && can_hurry_ && plain_.horizon() == 0) [[likely]]
            if (const token_match found = match_quickly(begin, start, expected); found.terminal != undecided)
                [[likely]]
                return found;
        return match_with_care(begin, start, expected);
    }

    /// As much at `begin` as is the start of one of `expected`, as text that is no token. It has a culprit
    /// only if that start is of one pattern alone.
    constexpr lexeme false_start(std::size_t begin, u32 state, const u64* expected) const {
        std::size_t at = begin;
        for (; at < plain_.source.size(); ++at) {
            const u32 next = step(state, plain_.source.data() + at);
            if (next == 0 || !meets(tables_.possible(next), expected)) break;
            state = next;
        }
        lexeme broken = plain_.no_token(begin, at, state);
        if (broken.culprit == none) return broken;
        u32 candidates = 0;
        for_each_in_both(tables_.possible(state), expected, [&](u32 id) {
            ++candidates;
            broken.culprit = places_.terminals[id].glued ? places_.terminals[id].twin : id;
        });
        if (candidates != 1 || places_.terminals[broken.culprit].kind == terminal_kind::literal)
            broken.culprit = none;
        return broken;
    }

private:
    static constexpr u32 undecided = none - 1;

    /// Decides all but long false starts, and text that may be a keyword.
    AUGUR_DETAIL_INLINE token_match match_quickly(std::size_t begin, u32 state, const u64* expected) const {
        u64 sought[Words != 0 ? Words : max_terminal_words];
        sought[0] = expected[0] | places_.groups.data[0];
        for (u32 i = 1; i < words(); ++i) sought[i] = expected[i] | places_.groups.data[i];
        const char* const first = plain_.source.data() + begin;
        const char* const limit = plain_.source.data() + plain_.source.size();
        const u64* const outcomes = tables_.outcomes.data;
        const char* at = first;
        const char* end = first;
        u32 accepting = 0;
        do {
            const u32 next = dense_.step(state, at);
            const u64* const possible = outcomes + std::size_t{next} * 2 * words();
            if (next == 0 || !meets(possible, sought)) break;
            ++at;
            if (next == state) at = dense_.stay(state, at, limit);
            state = next;
            if (meets(possible + words(), sought)) {
                accepting = state;
                end = at;
            }
        } while (at != limit);

        const auto length = static_cast<std::size_t>(end - first);
        const u64 keywords = places_.keyword_lengths.data[static_cast<u8>(*first)];
        if (static_cast<std::size_t>(at - end) >= prospects::spacing ||
            keywords >> (length < longest_contextual_keyword ? length : longest_contextual_keyword) != 0)
            return {undecided, begin};
        return {accepting == 0 ? none : strongest(accepting, sought), begin + length};
    }

    AUGUR_DETAIL_NOINLINE constexpr token_match match_with_care(std::size_t begin, u32 start,
                                                                const u64* expected) {
        terminal_bits sought(words());
        for (u32 i = 0; i < words(); ++i) sought[i] = expected[i] | places_.groups.data[i];
        for (;;) {
            token_match best = longest(begin, start, sought, plain_.source.size());
            if (start == 0) try_keywords(begin, sought, best);
            if (!places_.header.has_reserved_words || best.terminal == none || !is_barred(begin, best))
                return best;
            sought[best.terminal / 64] &= ~(u64{1} << (best.terminal % 64));
        }
    }

    AUGUR_DETAIL_INLINE constexpr bool meets(const u64* set, const u64* other) const {
        return (set[0] & other[0]) != 0 || (words() > 1 && overlap(set + 1, other + 1, words() - 1));
    }

    template <class Visit>
    constexpr void for_each_in_both(const u64* set, const u64* other, Visit visit) const {
        for (u32 word = 0; word < words(); ++word)
            for (u64 bits = set[word] & other[word]; bits != 0; bits &= bits - 1)
                visit(64 * word + lowest_bit(bits));
    }

    /// 0 if there is no edge.
    AUGUR_DETAIL_INLINE constexpr u32 step(u32 state, const char* byte) const {
        if (dense_.column_starts.size > 0) [[likely]]
            return dense_.step(state, byte);
        const u32 next = tables_.step(state, byte);
        return next == none ? 0 : next;
    }

    /// Any match that ends beyond `enough` will do.
    constexpr token_match longest(std::size_t begin, u32 state, u64* sought, std::size_t enough) {
        const char* const text = plain_.source.data();
        const std::size_t size = plain_.source.size();
        std::size_t at = begin;
        std::size_t end = begin;
        u32 accepting = 0;
        while (at < size) {
            const u32 next = step(state, text + at);
            if (next == 0 || !meets(tables_.possible(next), sought)) break;
            ++at;
            state = next;
            if (meets(tables_.accepted(state), sought)) {
                accepting = state;
                end = at;
                if (end > enough) break;
                if (places_.header.has_contested_openings) [[unlikely]]
                    yield_to_opening(state, sought);
            } else if (plain_.waste.is_due(at, end) && !has_prospects(state, at, sought)) [[unlikely]] {
                break;
            }
        }
        plain_.waste.count(at - end, plain_.source);
        return {accepting == 0 ? none : strongest(accepting, sought), end};
    }

    /// A matched opening beats any plain pattern, however far that could have gone.
    AUGUR_DETAIL_NOINLINE constexpr void yield_to_opening(u32 state, u64* sought) const {
        for_each_in_both(tables_.accepted(state), places_.group(terminal_group::openings), [&](u32 id) {
            if (has_bit(sought, id)) subtract(sought, places_.group(terminal_group::plain_patterns), words());
        });
    }

    AUGUR_DETAIL_NOINLINE constexpr bool has_prospects(u32 state, std::size_t place, const u64* sought) {
        bool any = false;
        for_each_in_both(tables_.possible(state), sought, [&](u32 id) {
            any = any || places_.terminals[id].kind == terminal_kind::literal ||
                  plain_.waste.can_complete(tables_, plain_.source, id, state, place);
        });
        return any;
    }

    AUGUR_DETAIL_INLINE constexpr u32 strongest(u32 state, const u64* sought) const {
        if (words() == 1)
            if (const u64 both = tables_.outcomes.data[2 * state + 1] & sought[0]; (both & (both - 1)) == 0)
                [[likely]]
                return lowest_bit(both);
        u32 winner = none;
        for_each_in_both(tables_.accepted(state), sought, [&](u32 id) {
            const bool contextual = places_.header.contextual;
            if (winner == none || strength_of(places_.terminals.data[id], contextual) >
                                      strength_of(places_.terminals.data[winner], contextual))
                winner = id;
        });
        return winner;
    }

    constexpr u32 keyword_at(std::size_t begin, std::size_t length) const {
        return tables_.keyword_lookup().find(plain_.source.data() + begin, length,
                                             plain_.source.size() - begin, none);
    }

    /// The hashed keywords are not in the automaton. One that is as long as `best` takes its place.
    constexpr void try_keywords(std::size_t begin, const u64* sought, token_match& best) const {
        u64 lengths = places_.keyword_lengths.data[static_cast<u8>(plain_.source[begin])];
        while (lengths != 0) {
            const std::size_t length = 63U - static_cast<u32>(std::countl_zero(lengths));
            if (begin + length < best.end) return;
            lengths ^= u64{1} << length;
            const u32 found = length <= plain_.source.size() - begin ? keyword_at(begin, length) : none;
            if (found == none || !has_bit(sought, found)) continue;
            best = {found, begin + length};
            return;
        }
    }

    /// A reserved word is only a whole word, and a word is no reserved one unless that is soft.
    constexpr bool is_barred(std::size_t begin, token_match found) {
        if (tables_.terminals.data[found.terminal].is_reserved) {
            terminal_bits word_tokens(words());
            unite(word_tokens, places_.group(terminal_group::words), words());
            return longest(begin, 0, word_tokens, found.end).end > found.end;
        }
        const u32 literal =
            places_.terminals.data[found.terminal].reserves ? keyword_at(begin, found.end - begin) : none;
        return literal != none && tables_.terminals.data[literal].is_reserved &&
               !places_.terminals.data[literal].soft;
    }

    const place_tables& places_;
    dense_table dense_;
    plain_scanner& plain_;
    const automaton& tables_;
    bool can_hurry_;
};

} // namespace augur::detail
