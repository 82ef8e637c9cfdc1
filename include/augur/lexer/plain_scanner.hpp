#pragma once

// The scanner that walks the automaton's tables. It serves constant expressions, and every case that the
// tuned and the dense scanner pass on.

#include <augur/lexer/prospects.hpp>
#include <augur/support/span.hpp>

#include <optional>

namespace augur::detail {

struct lexeme {
    u32 terminal; ///< `automaton::invalid()` for text that is no token
    u32 culprit;  ///< for such text, the token that it began as, or `none`
    span where;
};

/// Gives the whole length of the scanned token that starts `from_opening`.
using scan_function = std::optional<std::size_t> (*)(std::string_view from_opening);

class plain_scanner {
public:
    const automaton& tables;
    std::string_view source;
    false_starts waste;

    constexpr plain_scanner(const automaton& its_tables, std::string_view input,
                            const scan_function* scans = nullptr, bool can_overshoot = true,
                            prospect_function prospect = find_prospects<>)
        : tables(its_tables), source(input.empty() ? "" : input), waste(can_overshoot, prospect),
          scans_(scans) {}

    /// Before this place, only `match` is sure to take linear time.
    constexpr std::size_t horizon() const { return waste.horizon; }

    /// Where tokens start: after a byte-order mark and what `skip_first` matches.
    template <class = this_target>
    constexpr std::size_t start() {
        const std::size_t at = byte_order_mark_length(source);
        if (tables.header.prelude == none || at == source.size()) return at;
        const lexeme prelude = match(at, tables.header.prelude);
        return prelude.terminal == tables.invalid() ? at : prelude.where.end;
    }

    /// The next token that is not skipped.
    template <class = this_target>
    constexpr lexeme next(std::size_t at) {
        while (at < source.size()) {
            const lexeme found = match(at);
            if (found.terminal == tables.invalid() || !tables.terminals.data[found.terminal].skipped)
                return found;
            at = found.where.end;
        }
        return {end_of_input, none, {at, at}};
    }

    /// The longest token at `begin`, skipped or not. There must be a byte there.
    template <class = this_target>
    AUGUR_DETAIL_NOINLINE constexpr lexeme match(std::size_t begin, u32 state = 0) {
        const char* const bytes = source.data();
        const std::size_t size = source.size();
        std::size_t at = begin;
        std::size_t end = begin;
        u32 accepting = none;
        while (at < size) {
            const u32 next = tables.step(state, bytes + at);
            if (next == none) break;
            state = next;
            ++at;
            if (tables.states.data[state].accepts != none) {
                accepting = state;
                end = at;
            } else if (waste.is_due(at, end) && accepting != none &&
                       !waste.can_complete(tables, source, none, state, at)) {
                break;
            }
        }
        if (at < size && at != end && !tables.header.bytes)
            if (const lexeme damaged = across_bad_bytes(begin, at); damaged.terminal != none) return damaged;
        if (accepting == none) return with_rest_of_word(no_token(begin, at, state));
        waste.count(at - end, source);

        const u32 terminal = tables.states.data[accepting].accepts;
        const scanned_terminal traits = tables.terminals.data[terminal];
        if (traits.is_opening) return finish_scanned(terminal, begin);
        if (!traits.hosts_keywords) return {terminal, none, {begin, end}};
        return {tables.keyword_lookup().find(bytes + begin, end - begin, size - begin, terminal),
                none,
                {begin, end}};
    }

    /// Covers all that was read, in whole characters, so that no byte of a false start is read again.
    template <class = this_target>
    AUGUR_DETAIL_COLD AUGUR_DETAIL_NOINLINE constexpr lexeme no_token(std::size_t begin, std::size_t reached,
                                                                      u32 state) const {
        std::size_t end = reached;
        if (!tables.header.bytes) {
            std::size_t lead = reached;
            while (lead > begin && reached - lead < 3 && is_continuation(source[lead - 1])) --lead;
            if (lead > begin && static_cast<u8>(source[lead - 1]) >= 0xC0) {
                const character last = decode_utf8(source, lead - 1);
                if (!last.valid || lead - 1 + last.length > reached) end = lead - 1;
            }
        }
        if (end == begin) return {tables.invalid(), none, {begin, begin + decode_utf8(source, begin).length}};
        return {tables.invalid(), tables.states[state].leads_to, {begin, end}};
    }

    template <class = this_target>
    AUGUR_DETAIL_COLD AUGUR_DETAIL_NOINLINE constexpr bool is_misencoded_comment(span where) const {
        if (tables.header.bytes) return false;
        const lexeme damaged = across_bad_bytes(where.begin, where.end);
        return damaged.terminal != none && damaged.culprit == only_skipped;
    }

    /// Whether a word goes on at `at` with a letter beyond ASCII that starts no token, as `café` does for a
    /// scanner of ASCII names. What comes before is then no word of its own.
    template <class = this_target>
    AUGUR_DETAIL_COLD AUGUR_DETAIL_NOINLINE constexpr bool splits_word(std::size_t at) const {
        return at > 0 && at < source.size() && is_word_character(source[at - 1]) && length_in_word(at) > 1 &&
               tables.header.glued_start == none && tables.next(0, static_cast<u8>(source[at])) == none;
    }

    /// The scanned token whose opening is at `begin`.
    template <class = this_target>
    constexpr lexeme finish_scanned(u32 terminal, std::size_t begin) const {
        const std::string_view rest(source.data() + begin, source.size() - begin);
        const std::optional<std::size_t> length = scans_[terminal](rest);
        if (!length || *length == 0 || *length > rest.size())
            return {tables.invalid(), terminal, {begin, source.size()}};
        return {terminal, none, {begin, begin + *length}};
    }

private:
    /// The token at `begin` if only bytes that are not UTF-8 have stopped it, at `reached` or just before: it
    /// is read as if each were a letter. Falling back would turn a comment into a division, say. Else no
    /// terminal.
    template <class = this_target>
    AUGUR_DETAIL_COLD AUGUR_DETAIL_NOINLINE constexpr lexeme across_bad_bytes(std::size_t begin,
                                                                              std::size_t reached) const {
        lexeme found{none, none, {begin, begin}};
        u32 state = 0;
        for (std::size_t& at = found.where.end;
             at < source.size() && (at <= reached || found.terminal != none);) {
            const character next = decode_utf8(source, at);
            const std::string_view bytes = next.valid ? source.substr(at, next.length) : "\xC3\xA9";
            for (const char& byte : bytes) state = state == none ? none : tables.step(state, &byte);
            if (state == none || (at == begin && !next.valid)) break;
            if (!next.valid) found.terminal = tables.invalid();
            found.culprit = tables.states[state].leads_to;
            at += next.length;
        }
        return found;
    }

    /// Letters beyond ASCII count, but not the blocks of signs.
    template <class = this_target>
    AUGUR_DETAIL_COLD AUGUR_DETAIL_NOINLINE constexpr std::size_t length_in_word(std::size_t at) const {
        if (at == source.size()) return 0;
        const character next = decode_utf8(source, at);
        const bool is_letter = next.valid && next.code >= 0xC0 &&
                               (next.code < 0x2000 || (next.code >= 0x3040 && next.code < 0xFE00));
        return is_word_character(source[at]) || (is_letter && !tables.header.bytes) ? next.length : 0;
    }

    /// A word that is no token is one mistake, up to any literal of a single letter.
    template <class = this_target>
    AUGUR_DETAIL_COLD AUGUR_DETAIL_NOINLINE constexpr lexeme with_rest_of_word(lexeme found) const {
        if (length_in_word(found.where.begin) == 0 ||
            (found.culprit < tables.invalid() && !tables.terminals[found.culprit].is_literal))
            return found;
        for (std::size_t& at = found.where.end; const std::size_t length = length_in_word(at); at += length)
            if (const u32 state = tables.next(0, static_cast<u8>(source[at]));
                state != none && tables.states[state].accepts != none &&
                tables.terminals[tables.states[state].accepts].is_literal)
                break;
        return found;
    }

    const scan_function* scans_; // by terminal
};

} // namespace augur::detail
