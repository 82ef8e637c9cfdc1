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
        if (accepting == none) return no_token(begin, at, state);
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

    /// The scanned token whose opening is at `begin`.
    constexpr lexeme finish_scanned(u32 terminal, std::size_t begin) const {
        const std::string_view rest(source.data() + begin, source.size() - begin);
        const std::optional<std::size_t> length = scans_[terminal](rest);
        if (!length || *length == 0 || *length > rest.size())
            return {tables.invalid(), terminal, {begin, source.size()}};
        return {terminal, none, {begin, begin + *length}};
    }

private:
    const scan_function* scans_; // by terminal
};

} // namespace augur::detail
