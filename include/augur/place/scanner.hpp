#pragma once

// The next token, given those that can come next:
//
//   1. A glued terminal that can come and matches is taken, and nothing is skipped.
//   2. With `contextual_tokens`, the longest match among them and skipped text wins; without, the longest of
//   all.
//   3. At the end there is `end_of_text`, if that can come and the input cannot end yet.
//
// If the longest match of all is one that can come, it is also the longest among those. So the ordinary
// scanner, which is faster, goes first.

#include <augur/place/matcher.hpp>

namespace augur::detail {

/// How recovery, which is compiled once, asks for tokens that depend on the place.
class token_reader {
public:
    /// The token after `from`, where the last one ended. If none of `expected` is there, it is what stands
    /// there instead; its culprit is then a glued terminal if that would have matched but for skipped text.
    constexpr virtual lexeme read(std::size_t from, const u64* expected) = 0;

    /// The same, but a token that cannot come has only its start, and `none` for a terminal.
    constexpr virtual lexeme attempt(std::size_t from, const u64* expected) = 0;

protected:
    constexpr ~token_reader() = default;
};

template <class = on_demand>
class placed_scanner final : public token_reader {
public:
    constexpr placed_scanner(const place_tables& places, const dense_table& dense, plain_scanner& plain)
        : places_(places), plain_(plain), matcher_(places, dense, plain),
          missed_up_to_(places.header.contextual && places.header.has_contested_openings ? everywhere : 0),
          wary_up_to_(plain.tables.header.glued_start != none ? everywhere : missed_up_to_) {}

    /// As `read`. `ordinary(from)` gives the next token of the whole grammar.
    template <class Ordinary>
    AUGUR_DETAIL_INLINE constexpr lexeme next(std::size_t from, const u64* expected, Ordinary ordinary) {
        if (wants_glued(expected))
            if (const lexeme glued = match_glued(from, expected); glued.terminal != none) return glued;
        if (from < missed_up_to_) return next_among(from, from, expected);
        const lexeme found = ordinary(from);
        return has_bit(expected, found.terminal) ? found : after_miss(from, found, expected);
    }

    /// Whether `next` comes down to the ordinary scanner and `after_miss`, whatever is expected.
    AUGUR_DETAIL_INLINE constexpr bool trusts_ordinary_scanner(std::size_t from) const {
        return from >= wary_up_to_;
    }

    /// The ordinary scanner has `found` a token that cannot come. It is not asked again before the end of
    /// what it read in vain, which keeps this linear.
    constexpr lexeme after_miss(std::size_t from, lexeme found, const u64* expected) {
        if (places_.header.contextual) {
            missed_up_to_ = found.where.end;
            if (wary_up_to_ != everywhere) wary_up_to_ = missed_up_to_;
            return next_among(from, found.where.begin, expected);
        }
        found = settled(found, expected);
        return has_bit(expected, found.terminal) || found.terminal == end_of_input
                   ? found
                   : explain(from, found.where.begin, expected);
    }

    [[gnu::noinline]] constexpr lexeme read(std::size_t from, const u64* expected) override {
        return next(from, expected, [this](std::size_t at) { return plain_.next(at); });
    }

    constexpr lexeme attempt(std::size_t from, const u64* expected) override {
        lexeme found = wants_glued(expected) ? match_glued(from, expected) : lexeme{none, none, {}};
        if (found.terminal == none)
            found = places_.header.contextual ? first_among(from, expected)
                                              : settled(plain_.next(from), expected);
        if (found.terminal != none && !has_bit(expected, found.terminal)) found.terminal = none;
        return found;
    }

private:
    AUGUR_DETAIL_INLINE constexpr bool wants_glued(const u64* expected) const {
        const automaton& tables = plain_.tables;
        return tables.header.glued_start != none &&
               overlap(tables.possible(tables.header.glued_start), expected, tables.header.words);
    }

    constexpr lexeme finish(std::size_t begin, token_match found) const {
        if (found.terminal != none && plain_.tables.terminals.data[found.terminal].is_opening)
            return plain_.finish_scanned(found.terminal, begin);
        return {found.terminal, none, {begin, found.end}};
    }

    /// Its terminal is `none` if there is no match.
    [[gnu::noinline]] constexpr lexeme match_glued(std::size_t begin, const u64* expected) {
        if (begin == plain_.source.size()) return {none, none, {begin, begin}};
        lexeme found = finish(begin, matcher_.match(begin, plain_.tables.header.glued_start, expected));
        if (found.culprit != none) found.culprit = places_.terminals[found.culprit].twin;
        return found;
    }

    /// What a token of the whole grammar is here, without `contextual_tokens`.
    constexpr lexeme settled(lexeme found, const u64* expected) const {
        if (found.terminal == end_of_input) return at_end(expected);
        if (!has_bit(expected, found.terminal))
            found.terminal = plain_.tables.softened(found.terminal, text_at(plain_.source, found.where));
        return found;
    }

    /// Its terminal is `none` if nothing matches.
    AUGUR_DETAIL_INLINE constexpr lexeme first_among(std::size_t at, const u64* expected) {
        const automaton& tables = plain_.tables;
        while (at < plain_.source.size()) {
            const lexeme found = finish(at, matcher_.match(at, 0, expected));
            if (found.terminal >= tables.invalid() || !tables.terminals.data[found.terminal].skipped)
                return found;
            at = found.where.end;
        }
        return at_end(expected);
    }

    /// All from `from` up to `at` is skipped already.
    [[gnu::noinline]] constexpr lexeme next_among(std::size_t from, std::size_t at, const u64* expected) {
        const lexeme found = first_among(at, expected);
        return found.terminal != none ? found : explain(from, found.where.begin, expected);
    }

    constexpr lexeme at_end(const u64* expected) const {
        const u32 text_end = places_.header.text_end;
        const bool is_wanted =
            text_end != none && has_bit(expected, text_end) && !has_bit(expected, end_of_input);
        return {is_wanted ? text_end : u32{end_of_input}, none, {plain_.source.size(), plain_.source.size()}};
    }

    /// Free text would run over all that follows, so it is the last resort.
    constexpr lexeme whole_token(std::size_t begin) {
        if (places_.header.contextual)
            if (const lexeme found = finish(begin, matcher_.match(begin, 0, places_.group(terminal_group::all_but_free_text)));
                found.terminal != none)
                return found;
        return plain_.match(begin);
    }

    /// What stands at `begin`, where none of `expected` does: a token of the whole grammar. A broken token
    /// that can come says more, if it reaches further.
    [[gnu::cold]] constexpr lexeme explain(std::size_t from, std::size_t begin, const u64* expected) {
        const automaton& tables = plain_.tables;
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
    set_matcher<> matcher_;
    std::size_t missed_up_to_;
    std::size_t wary_up_to_;
    lexeme whole_{};
};

} // namespace augur::detail
