#pragma once

// Descent's view of text for a small grammar, which is fused with its scanner. For a token that is known by
// its first byte, the position is that byte and where it is: a choice then waits for no table. For any other,
// it is a number above the bytes for its terminal, and where the token ends.

#include <augur/engine/first_byte.hpp>
#include <augur/engine/source_lookahead.hpp>
#include <augur/engine/text_source.hpp>

namespace augur::detail {

/// A text that descent reads by pointers.
struct text_reading {
    text_input_state& source;
    const char* text;
    const char* end;

    text_reading(text_input_state& given)
        : source(given), text(given.plain.source.data()), end(text + given.plain.source.size()) {}

    AUGUR_DETAIL_INLINE std::size_t offset(const char* at) const {
        return static_cast<std::size_t>(at - text);
    }

    AUGUR_DETAIL_INLINE token token_at(u32 terminal, const char* from, const char* to) const {
        return {{terminal, none, {offset(from), offset(to)}}, offset(from)};
    }

    token stop_at(u32 terminal, const char* from, const char* to) const {
        source.at = offset(to);
        return token_at(terminal, from, to);
    }
};

/// Past this many terminals in its productions, a grammar shares one copy of the scanner.
inline constexpr u32 max_fused_matches = 48;

constexpr bool has_few_matches(const flat_grammar& flat, u32 most) {
    u32 count = 0;
    for (u32 id = 0; id < flat.productions.size && count <= most; ++id)
        for (const item step : flat.body(id)) count += step.kind == item_kind::terminal ? 1 : 0;
    return count <= most;
}

template <class Compiled, bool MustNotFail>
inline constexpr first_byte_plan first_bytes_of =
    plan_first_bytes(computed<typename Compiled::automaton>,
                     computed<layout_stage<typename Compiled::automaton>>, MustNotFail);

template <class Compiled, bool MustNotFail>
constexpr bool can_fuse() {
    if constexpr (has_few_matches(Compiled::sets.flat, max_fused_matches) &&
                  computed<layout_stage<typename Compiled::automaton>>.header.is_straight)
        return first_bytes_of<Compiled, MustNotFail>.any_known;
    else
        return false;
}

template <class Compiled, bool MustNotFail>
class byte_lookahead {
    using scanner = tuned_scanner<typename Compiled::automaton>;
    using terminals = terminal_looks<Compiled>;
    static constexpr const predictive_table& table = terminals::table;
    static constexpr const first_byte_plan& bytes = first_bytes_of<Compiled, MustNotFail>;

    /// What is added to a terminal that had to be scanned.
    static constexpr u32 scanned = 256;

    template <u32 Terminal>
    static constexpr bool is_known = has_bit(bytes.known, Terminal);

public:
    struct shared_state : text_reading {
        using text_reading::text_reading;
        const char* scanned_begin = text; ///< of the next token, if it had to be scanned
    };

    using position = detail::position;

    static constexpr u32 failed = scanned + terminals::failed;

    template <u32 Terminal>
    static constexpr bool can_fail = is_known<Terminal> && !MustNotFail;

    AUGUR_DETAIL_INLINE static position first(shared_state& state, expectation) {
        return after(state, {}, state.text + state.source.at, {});
    }

    /// Looks past a token that has been taken, and ends at `at`.
    AUGUR_DETAIL_INLINE static position after(shared_state& state, position, const char* at, expectation) {
        // No blank and one blank are the usual cases, and the only ones that are worth a copy at each match.
        if (at != state.end) [[likely]] {
            const u32 meaning = bytes.meaning[static_cast<u8>(*at)];
            if (meaning <= scanner::stuck) [[likely]]
                return {at, static_cast<u8>(*at)};
            if (!bytes.any_unknown || meaning == scanner::skipped) {
                ++at;
                if (at != state.end && bytes.meaning[static_cast<u8>(*at)] <= scanner::stuck)
                    return {at, static_cast<u8>(*at)};
            }
        }
        const position next = pass_blanks(state, at);
        if (next.look >= failed) AUGUR_DETAIL_UNREACHABLE();
        return next;
    }

    AUGUR_DETAIL_INLINE static std::size_t begin_of(const shared_state& state, position next) {
        return state.offset(next.look < scanned ? next.at : state.scanned_begin);
    }

    template <u32 Terminal>
    AUGUR_DETAIL_INLINE static bool is(std::size_t look) {
        if constexpr (is_known<Terminal>)
            return is_first_byte<one_terminal<Terminal>>(look);
        else
            return look == scanned + Terminal;
    }

    template <u32 Production>
    AUGUR_DETAIL_INLINE static bool selects(std::size_t look) {
        constexpr const u64* cells = table[Production];
        if constexpr (count_bits(cells, table.words) == 1) {
            return is<next_bit(cells, table.words)>(look);
        } else {
            if (is_first_byte<cells_of<Production>>(look)) return true;
            constexpr bool any_scanned = has_scanned(cells);
            return any_scanned && look >= scanned && terminals::template selects<Production>(look - scanned);
        }
    }

    AUGUR_DETAIL_INLINE static u32 terminal_of(std::size_t look) { return terminal_by_look<void>.data[look]; }

    /// The end of the next token, which is a `Terminal`; null if it only began as one.
    template <u32 Terminal>
    AUGUR_DETAIL_INLINE static const char* take(shared_state& state, position next) {
        if constexpr (!is_known<Terminal>) {
            return next.at;
        } else {
            scan_cursor cursor{next.at, next.at, state.end};
            if (scanner::template known<Terminal>(cursor) == Terminal || MustNotFail) [[likely]] {
                if (cursor.at == nullptr) AUGUR_DETAIL_UNREACHABLE();
                return cursor.at;
            }
            return fall_back(state, next.at);
        }
    }

    template <u32 Terminal>
    AUGUR_DETAIL_INLINE static token token_of(shared_state& state, position next, const char* end) {
        return state.token_at(Terminal, is_known<Terminal> ? next.at : state.scanned_begin, end);
    }

    static token stop(shared_state& state, position next) {
        if (next.look >= scanned) return state.stop_at(terminal_of(next.look), state.scanned_begin, next.at);
        const lexeme found = state.source.plain.match(state.offset(next.at));
        return state.stop_at(found.terminal, next.at, state.text + found.where.end);
    }

private:
    template <class Lazily>
    static constexpr auto terminal_by_look = [] {
        fitted<u16, failed> made{};
        for (u32 look = 0; look < failed; ++look)
            made.data[look] = look < scanned ? bytes.meaning[look] : static_cast<u16>(look - scanned);
        return made;
    }();

    template <u32 Terminal>
    struct one_terminal {
        static constexpr bool has(u32 terminal) { return terminal == Terminal; }
    };
    template <u32 Production>
    struct cells_of {
        static constexpr bool has(u32 terminal) { return has_bit(table[Production], terminal); }
    };

    static constexpr bool has_scanned(const u64* terminals) {
        for (u32 word = 0; word < table.words; ++word)
            if ((terminals[word] & ~bytes.known[word]) != 0) return true;
        return false;
    }

    template <class Terminals>
    static constexpr byte_set first_bytes = [] {
        byte_set set{};
        for (const branch& way : scanner::layout.branches.part(0, scanner::layout.states[0].branch_count))
            if (const u32 terminal = scanner::tables.states[way.to].leads_to;
                terminal < scanner::stuck && has_bit(bytes.known, terminal) && Terminals::has(terminal))
                unite(set.words, way.bytes.words, 4);
        return set;
    }();

    template <class Terminals>
    AUGUR_DETAIL_INLINE static bool is_first_byte(std::size_t look) {
        using set = class_of<first_bytes<Terminals>>;
        constexpr u32 low = set::ranges.low[0];
        constexpr u32 high = set::ranges.high[0];
        if constexpr (set::ranges.count == 0)
            return false;
        else if constexpr (set::ranges.count == 1 && low <= high)
            return look - low <= high - low;
        else
            return look < scanned && set::has(static_cast<char>(look));
    }

    AUGUR_DETAIL_NOINLINE static position pass_blanks(shared_state& state, const char* at) {
        using blanks = byte_class<bytes.blanks.words[0], bytes.blanks.words[1], bytes.blanks.words[2],
                                  bytes.blanks.words[3]>;
        if constexpr (bytes.any_unknown)
            if (at != state.end && bytes.meaning[static_cast<u8>(*at)] > scanner::skipped)
                return scan(state, at);
        at = skip_indentation<blanks, native_block>(at, state.end);
        if (at == state.end) return {state.scanned_begin = at, scanned + end_of_input};
        if constexpr (bytes.any_unknown)
            if (bytes.meaning[static_cast<u8>(*at)] > scanner::stuck) return scan(state, at);
        return {at, static_cast<u8>(*at)};
    }

    AUGUR_DETAIL_NOINLINE static position scan(shared_state& state, const char* at) {
        scan_cursor cursor{at, at, state.end};
        const u32 found = scanner::next(cursor, state.source.plain);
        // After a comment, the token may be a known one after all.
        if (has_bit(bytes.known, found)) return {cursor.begin, static_cast<u8>(*cursor.begin)};
        state.scanned_begin = cursor.begin;
        return {cursor.at, scanned + found};
    }

    AUGUR_DETAIL_COLD AUGUR_DETAIL_NOINLINE static const char* fall_back(shared_state& state,
                                                                         const char* begin) {
        scan_cursor cursor{begin, begin, state.end};
        return scanner::read_again(cursor, state.source.plain) == scanner::stuck ? nullptr : cursor.at;
    }
};

} // namespace augur::detail
