#pragma once

// The next token, given those that can come next:
//
//   1. A glued terminal that can come and matches is taken, and nothing is skipped.
//   2. With `contextual_tokens`, the longest match among them and skipped text wins; without, the longest of all.
//   3. At the end there is `end_of_text`, if that can come and the input cannot end yet.
//
// If the longest match of all is one that can come, it is also the longest among those. So the ordinary scanner,
// which is faster, goes first.

#include <augur/place/matcher.hpp>

namespace augur::detail {

template <class = on_demand>
class placed_scanner {
public:
    constexpr placed_scanner(const place_tables& places, const dense_table& dense, plain_scanner& plain)
        : places_(places), plain_(plain), matcher_(places, dense, plain),
          missed_up_to_(places.header.contextual && places.header.has_contested_openings ? ~std::size_t{0} : 0) {}

    /// The token after `from`, where the last one ended. If none of `expected` is there, it is what stands there
    /// instead; its culprit is then a glued terminal if that would have matched but for skipped text.
    /// `ordinary(from)` gives the next token of the whole grammar.
    template <class Ordinary>
    AUGUR_DETAIL_INLINE constexpr lexeme next(std::size_t from, const u64* expected, Ordinary ordinary) {
        if (wants_glued(expected))
            if (const lexeme glued = match_glued(from, expected); glued.terminal != none) return glued;
        if (from < missed_up_to_) return next_among(from, from, expected);
        const lexeme found = ordinary(from);
        return has_bit(expected, found.terminal) ? found : after_miss(from, found, expected);
    }

    /// The same with the plain scanner.
    [[gnu::noinline]] constexpr lexeme next(std::size_t from, const u64* expected) {
        return next(from, expected, [this](std::size_t at) { return plain_.next(at); });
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

    /// The ordinary scanner is not asked again before the end of what it read in vain, which keeps this linear.
    [[gnu::noinline]] constexpr lexeme after_miss(std::size_t from, lexeme found, const u64* expected) {
        if (places_.header.contextual) {
            missed_up_to_ = found.where.end;
            return next_among(from, found.where.begin, expected);
        }
        if (found.terminal == end_of_input) return at_end(expected);
        const u32 softened = plain_.tables.softened(found.terminal, text_at(plain_.source, found.where));
        return has_bit(expected, softened) ? lexeme{softened, none, found.where} : explain(from, found, expected);
    }

    /// All from `from` up to `at` is skipped already.
    [[gnu::noinline]] constexpr lexeme next_among(std::size_t from, std::size_t at, const u64* expected) {
        const automaton& tables = plain_.tables;
        while (at < plain_.source.size()) {
            const lexeme found = finish(at, matcher_.match(at, 0, expected));
            if (found.terminal == none) return explain(from, plain_.match(at), expected);
            if (found.terminal == tables.invalid() || !tables.terminals.data[found.terminal].skipped) return found;
            at = found.where.end;
        }
        return at_end(expected);
    }

    constexpr lexeme at_end(const u64* expected) const {
        const u32 text_end = places_.header.text_end;
        const bool is_wanted = text_end != none && has_bit(expected, text_end) && !has_bit(expected, end_of_input);
        return {is_wanted ? text_end : u32{end_of_input}, none, {plain_.source.size(), plain_.source.size()}};
    }

    /// `whole` is the token of the whole grammar that stands where none of `expected` does. A broken token that
    /// can come says more, if it reaches further.
    [[gnu::cold]] constexpr lexeme explain(std::size_t from, lexeme whole, const u64* expected) {
        const automaton& tables = plain_.tables;
        const std::size_t begin = whole.where.begin;
        if (wants_glued(expected) && begin != from) {
            const u32 detached = matcher_.match(begin, tables.header.glued_start, expected).terminal;
            if (detached != none) return {whole.terminal, detached, whole.where};
        }
        for (const u32 start : {begin == from ? tables.header.glued_start : none, places_.header.contextual ? 0 : none}) {
            if (start == none) continue;
            const lexeme broken = matcher_.false_start(begin, start, expected);
            const bool is_no_token = whole.terminal == tables.invalid();
            if (broken.culprit != none && broken.where.end + (is_no_token ? 1 : 0) > whole.where.end) return broken;
        }
        return whole;
    }

    const place_tables& places_;
    plain_scanner& plain_;
    set_matcher<> matcher_;
    std::size_t missed_up_to_;
};

} // namespace augur::detail
