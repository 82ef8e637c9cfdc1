#pragma once

// The scanner that walks the automaton's tables. It serves constant expressions and loaded grammars, and
// every case that the tuned scanner passes on.

#include <augur/lexer/automaton.hpp>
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

/// Pairs of a state and a place from which no token can be completed. Without them, falling back from long
/// false starts would take quadratic time (Reps, 1998). Only every sixteenth place is kept.
class dead_ends {
public:
    static constexpr std::size_t spacing = 16;

    /// No pair has a place at or beyond this.
    std::size_t horizon = 0;

    constexpr bool contains(u32 state, std::size_t place) const {
        if (place % spacing != 0 || place / spacing < first_) return false;
        for (u32 at = heads_[static_cast<u32>(place / spacing - first_)]; at != none; at = entries_[at].next)
            if (entries_[at].state == state) return true;
        return false;
    }

    constexpr void add(u32 state, std::size_t place, std::size_t token_start) {
        if (token_start >= horizon) {
            heads_.size = entries_.size = 0;
            first_ = token_start / spacing;
        }
        while (heads_.size <= place / spacing - first_) heads_.push(none);
        u32& head = heads_[static_cast<u32>(place / spacing - first_)];
        head = entries_.push({state, head});
        if (place >= horizon) horizon = place + 1;
    }

private:
    struct entry {
        u32 state;
        u32 next;
    };

    std::size_t first_ = 0;
    buffer<u32> heads_;
    buffer<entry> entries_;
};

class plain_scanner {
public:
    const automaton& tables;
    std::string_view source;

    constexpr plain_scanner(const automaton& its_tables, std::string_view input,
                            const scan_function* scans = nullptr)
        : tables(its_tables), source(input.empty() ? "" : input), scans_(scans) {}

    /// Before this place, only `match` is sure to take linear time.
    constexpr std::size_t horizon() const { return dead_ends_.horizon; }

    /// Where tokens start: after a byte-order mark and what `skip_first` matches.
    constexpr std::size_t start() {
        const std::size_t at = byte_order_mark_length(source);
        if (tables.header.prelude == none || at == source.size()) return at;
        const lexeme prelude = match(at, tables.header.prelude);
        return prelude.terminal == tables.invalid() ? at : prelude.where.end;
    }

    /// The next token that is not skipped.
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
    [[gnu::noinline]] constexpr lexeme match(std::size_t begin, u32 state = 0) {
        const char* const bytes = source.data();
        const std::size_t size = source.size();
        std::size_t at = begin;
        std::size_t end = begin;
        u32 accepting = none;
        while (at < size) {
            const u32 next = tables.next(state, static_cast<u8>(bytes[at]));
            if (next == none) break;
            state = next;
            ++at;
            if (tables.states.data[state].accepts != none) {
                accepting = state;
                end = at;
            } else if (at < dead_ends_.horizon && accepting != none && dead_ends_.contains(state, at)) {
                --at;
                break;
            }
        }
        if (accepting == none) return no_token(begin, at, state);
        if (at - end >= dead_ends::spacing) remember(accepting, {begin, end}, at);

        const u32 terminal = tables.states.data[accepting].accepts;
        const scanned_terminal traits = tables.terminals.data[terminal];
        if (traits.is_opening) return finish_scanned(terminal, begin);
        if (!traits.hosts_keywords) return {terminal, none, {begin, end}};
        return {tables.keyword_lookup().find(bytes + begin, end - begin, size - begin, terminal),
                none,
                {begin, end}};
    }

private:
    constexpr void remember(u32 state, span token, std::size_t reached) {
        for (std::size_t at = token.end; at < reached;) {
            state = tables.next(state, static_cast<u8>(source[at++]));
            if (at % dead_ends::spacing == 0) dead_ends_.add(state, at, token.begin);
        }
    }

    /// Covers all that was read, in whole characters, so that no byte of a false start is read again.
    constexpr lexeme no_token(std::size_t begin, std::size_t reached, u32 state) const {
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

    constexpr lexeme finish_scanned(u32 terminal, std::size_t begin) const {
        const std::string_view rest(source.data() + begin, source.size() - begin);
        const std::optional<std::size_t> length = scans_[terminal](rest);
        if (!length || *length == 0 || *length > rest.size())
            return {tables.invalid(), terminal, {begin, source.size()}};
        return {terminal, none, {begin, begin + *length}};
    }

    const scan_function* scans_; // by terminal
    dead_ends dead_ends_;
};

} // namespace augur::detail
