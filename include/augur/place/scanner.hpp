#pragma once

// The next token, given those that can come next:
//
//   1. A glued terminal that can come and matches is taken, and nothing is skipped.
//   2. With `contextual_tokens`, the longest match among them and skipped text wins; without, the
//      longest of all.
//   3. At the end there is `end_of_text`, if that can come and the input cannot end yet.
//
// If the longest match of all is one that can come, it is also the longest among those. So the ordinary
// scanner, which is faster, goes first.

#include <augur/place/matcher.hpp>
#include <augur/place/reader.hpp>

namespace augur::detail {

/// `Words` is as for `set_matcher`.
template <u32 Words, class = native_block>
class placed_scanner final : public token_reader {
public:
    constexpr placed_scanner(const place_tables& places, const dense_table& dense, plain_scanner& plain)
        : places_(places), plain_(plain), matcher_(places, dense, plain),
          missed_up_to_(places.header.contextual && places.header.has_contested_openings ? everywhere : 0),
          wary_up_to_(plain.tables.header.glued_start != none ? everywhere : missed_up_to_) {
        if (const u32 start = plain.tables.header.glued_start; start != none)
            unite(glued_, plain.tables.possible(start), matcher_.words());
    }

    /// The result of `next` and `after_miss`. It is written a field at a time, since a copy of a whole lexeme
    /// that was only just stored stalls the processor.
    lexeme latest{none, none, {}};

    /// As `read`. `ordinary(from)` gives the next token of the whole grammar.
    template <class Ordinary>
    AUGUR_DETAIL_INLINE constexpr void next(std::size_t from, const u64* expected, Ordinary ordinary) {
        if (wants_glued(expected) && match_glued(from, expected)) return;
        std::size_t at = from;
        if (from >= missed_up_to_) {
            const lexeme found = ordinary(from);
            give(found.terminal, found.where.begin, found.where.end);
            if (has_bit(expected, found.terminal)) return;
            if (!places_.header.contextual || is_misencoded()) return settle_or_explain(from, expected);
            at = note_miss(found.where);
        }
        if (!match_among(at, expected)) latest = explain(from, latest.where.begin, expected);
    }

    /// Whether `next` comes down to the ordinary scanner and `after_miss`, whatever is expected.
    AUGUR_DETAIL_INLINE constexpr bool trusts_ordinary_scanner(std::size_t from) const {
        return from >= wary_up_to_;
    }

    /// Whether a token of the ordinary scanner stands if it is `expected`, which has `word(i)`.
    template <class Expected>
    AUGUR_DETAIL_INLINE constexpr bool starts_ordinarily(std::size_t from, const Expected& expected) const {
        for (u32 i = 0; i < matcher_.words(); ++i)
            if ((glued_[i] & expected.word(i)) != 0) return false;
        return asks_ordinary_scanner(from);
    }

    /// The same where no glued terminal can come.
    AUGUR_DETAIL_INLINE constexpr bool asks_ordinary_scanner(std::size_t from) const {
        return from >= missed_up_to_;
    }

    AUGUR_DETAIL_INLINE constexpr const u64* glued() const { return glued_; }

    /// The ordinary scanner, where it is trusted, has found a token that cannot come.
    AUGUR_DETAIL_INLINE constexpr void after_miss(u32 terminal, span where, const u64* expected) {
        give(terminal, where.begin, where.end);
        if (!places_.header.contextual || is_misencoded()) {
            settle_or_explain(where.begin, expected);
        } else if (!match_among(note_miss(where), expected)) {
            latest = explain(where.begin, latest.where.begin, expected);
        }
    }

    AUGUR_DETAIL_NOINLINE constexpr lexeme read(std::size_t from, const u64* expected,
                                                layout_state) override {
        next(from, expected, [this](std::size_t at) { return plain_.next(at); });
        return latest;
    }

    constexpr lexeme attempt(std::size_t from, const u64* expected, layout_state) override {
        if (!wants_glued(expected) || !match_glued(from, expected)) {
            if (places_.header.contextual) {
                match_among(from, expected);
            } else {
                latest = plain_.next(from);
                settle(expected);
            }
        }
        if (latest.terminal != none && !has_bit(expected, latest.terminal)) latest.terminal = none;
        return latest;
    }

private:
    AUGUR_DETAIL_INLINE constexpr bool wants_glued(const u64* expected) const {
        return overlap(glued_, expected, matcher_.words());
    }

    AUGUR_DETAIL_INLINE constexpr void give(u32 terminal, std::size_t begin, std::size_t end) {
        latest.terminal = terminal;
        latest.culprit = none;
        latest.where.begin = begin;
        latest.where.end = end;
    }

    /// Whether `latest` would be skipped text, but for bytes that are not UTF-8.
    constexpr bool is_misencoded() const {
        return latest.terminal == plain_.tables.invalid() && plain_.is_misencoded_comment(latest.where);
    }

    /// Says whether there is a match. That of a scanned token may still turn out to be no token.
    AUGUR_DETAIL_INLINE constexpr bool match(std::size_t begin, u32 start, const u64* expected) {
        const token_match found = matcher_.match(begin, start, expected);
        give(found.terminal, begin, found.end);
        if (found.terminal == none) return false;
        if (plain_.tables.terminals.data[found.terminal].is_opening) [[unlikely]] {
            latest = plain_.finish_scanned(found.terminal, begin);
            if (latest.culprit != none && start != 0) latest.culprit = places_.terminals[latest.culprit].twin;
        }
        return true;
    }

    AUGUR_DETAIL_INLINE constexpr bool match_glued(std::size_t begin, const u64* expected) {
        return begin < plain_.source.size() && match(begin, plain_.tables.header.glued_start, expected);
    }

    /// Passes over skipped text too.
    AUGUR_DETAIL_INLINE constexpr bool match_among(std::size_t at, const u64* expected) {
        const automaton& tables = plain_.tables;
        for (; at < plain_.source.size(); at = latest.where.end) {
            if (!match(at, 0, expected)) return false;
            if (latest.terminal == tables.invalid() || !tables.terminals.data[latest.terminal].skipped)
                return true;
        }
        give_end(expected);
        return true;
    }

    constexpr void give_end(const u64* expected) {
        const u32 text_end = places_.header.text_end;
        const bool is_wanted =
            text_end != none && has_bit(expected, text_end) && !has_bit(expected, end_of_input);
        give(is_wanted ? text_end : u32{end_of_input}, plain_.source.size(), plain_.source.size());
    }

    /// Gives where to scan again. The ordinary scanner is not asked before the end of what it read in vain,
    /// which keeps scanning linear.
    AUGUR_DETAIL_INLINE constexpr std::size_t note_miss(span missed) {
        missed_up_to_ = missed.end;
        if (wary_up_to_ != everywhere) wary_up_to_ = missed.end;
        return missed.begin;
    }

    /// Makes a token of the whole grammar what it is here, without `contextual_tokens`.
    constexpr void settle(const u64* expected) {
        if (latest.terminal == end_of_input)
            give_end(expected);
        else if (!has_bit(expected, latest.terminal))
            latest.terminal = plain_.tables.softened(latest.terminal, text_at(plain_.source, latest.where));
    }

    constexpr void settle_or_explain(std::size_t from, const u64* expected) {
        settle(expected);
        if (!has_bit(expected, latest.terminal) && latest.terminal != end_of_input)
            latest = explain(from, latest.where.begin, expected);
    }

    /// Free text would run over all that follows, so it is the last resort.
    constexpr lexeme whole_token(std::size_t begin) {
        return places_.header.contextual && match(begin, 0, places_.group(terminal_group::all_but_free_text))
                   ? latest
                   : plain_.match(begin);
    }

    /// What stands at `begin`, where none of `expected` does: a token of the whole grammar. A broken token
    /// that can come says more, if it reaches further.
    AUGUR_DETAIL_COLD AUGUR_DETAIL_NOINLINE constexpr lexeme explain(std::size_t from, std::size_t begin,
                                                                     const u64* expected) {
        const automaton& tables = plain_.tables;
        if (is_misencoded()) return latest;
        if (wants_glued(expected) && begin != from) {
            const token_match detached = matcher_.match(begin, tables.header.glued_start, expected);
            if (detached.terminal != none)
                return {tables.invalid(), detached.terminal, {begin, detached.end}};
        }
        // Recovery asks about one place again and again.
        if (whole_.where.begin != begin || whole_.where.size() == 0) whole_ = whole_token(begin);
        const lexeme whole = whole_;
        for (const u32 start :
             {begin == from ? tables.header.glued_start : none, places_.header.contextual ? 0 : none}) {
            if (start == none) continue;
            const lexeme broken = matcher_.false_start(begin, start, expected);
            const bool is_no_token = whole.terminal == tables.invalid();
            if (broken.culprit != none && broken.where.end + (is_no_token ? 1 : 0) > whole.where.end)
                return broken;
        }
        return whole;
    }

    static constexpr std::size_t everywhere = ~std::size_t{0};

    const place_tables& places_;
    plain_scanner& plain_;
    set_matcher<Words> matcher_;
    u64 glued_[Words != 0 ? Words : max_terminal_words]{};
    std::size_t missed_up_to_;
    std::size_t wary_up_to_;
    lexeme whole_{};
};

} // namespace augur::detail
