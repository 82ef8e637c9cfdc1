#pragma once

// The descent engine's view of its input is a `position`. For a token that is known by its first byte, that
// is the byte itself and where it is: a choice then waits for no table. For any other, it is a number above
// the bytes for its terminal, and where the token ends.

#include <augur/parse/first_byte.hpp>
#include <augur/parse/table_engine.hpp>
#include <augur/support/inline.hpp>

namespace augur::detail {

/// What all the functions of one run share.
struct descent_state {
    const char* end;
    std::uintptr_t stack_limit;
    const char* scanned_begin; ///< of the next token, if it had to be scanned
    const char* last_end;      ///< kept only for a grammar with values
    run_state& run;

    descent_state(run_state& given, std::uintptr_t lowest_stack_address)
        : end(given.scanner.source.data() + given.scanner.source.size()), stack_limit(lowest_stack_address),
          scanned_begin(given.scanner.source.data()), last_end(scanned_begin), run(given) {}
};

/// Past this many terminals in its productions, a grammar shares one copy of the scanner.
inline constexpr u32 max_fused_matches = 48;

constexpr bool has_few_matches(const flat_grammar& flat, u32 most) {
    u32 count = 0;
    for (u32 id = 0; id < flat.productions.size && count <= most; ++id)
        for (const item step : flat.body(id)) count += step.kind == item_kind::terminal ? 1 : 0;
    return count <= most;
}

template <class Compiled, bool WithValues>
class lookahead {
    using scanner = tuned_scanner<typename Compiled::automaton>;
    static constexpr const predictive_table& table = computed<typename Compiled::table>;

public:
    using shared_state = descent_state;
    using position = detail::position;

    static constexpr bool is_fused =
        scanner::layout.header.is_straight && has_few_matches(Compiled::sets.flat, max_fused_matches);

private:
    static constexpr first_byte_plan bytes =
        is_fused ? plan_first_bytes(scanner::tables, scanner::layout, WithValues) : first_byte_plan{};

public:
    /// What is added to a terminal that had to be scanned.
    static constexpr u32 scanned = bytes.any_known ? 256 : 0;
    static constexpr u32 at_end = scanned + end_of_input;
    /// In place of a look: the parse has stopped.
    static constexpr u32 failed = scanned + scanner::stuck + 1;

    template <u32 Terminal>
    static constexpr bool is_known = has_bit(bytes.known, Terminal);

    /// Looks at the first token from `at`.
    AUGUR_DETAIL_INLINE static position from(descent_state& state, const char* at) {
        // No blank and one blank are the usual cases, and the only ones that are worth a copy at each match.
        if (bytes.any_known && at != state.end) [[likely]] {
            const u32 meaning = bytes.meaning[static_cast<u8>(*at)];
            if (meaning <= scanner::stuck) [[likely]]
                return {at, static_cast<u8>(*at)};
            if (!bytes.any_unknown || meaning == scanner::skipped) {
                ++at;
                if (at != state.end && bytes.meaning[static_cast<u8>(*at)] <= scanner::stuck)
                    return {at, static_cast<u8>(*at)};
            }
        }
        position next{};
        if constexpr (bytes.any_known)
            next = pass_blanks(state, at);
        else
            next = scanner::next_apart(state.run.scanner, at, state.scanned_begin);
        if (next.look >= failed) __builtin_unreachable();
        return next;
    }

    /// Looks past a token that has been taken, and ends at `end`.
    AUGUR_DETAIL_INLINE static position after(descent_state& state, position, const char* end) {
        return from(state, end);
    }

    AUGUR_DETAIL_INLINE static const char* begin_of(const descent_state& state, position next) {
        return next.look < scanned ? next.at : state.scanned_begin;
    }

    /// The same where the next token is a `Terminal`, for which Clang makes faster code.
    template <u32 Terminal>
    AUGUR_DETAIL_INLINE static const char* begin_of(const descent_state& state, position next) {
        return is_known<Terminal> ? next.at : state.scanned_begin;
    }

    template <u32 Terminal>
    AUGUR_DETAIL_INLINE static bool is(std::size_t look) {
        if constexpr (is_known<Terminal>)
            return is_first_byte<one_terminal<Terminal>>(look);
        else
            return look == scanned + Terminal;
    }

    /// Whether the next token is in one of a production's cells.
    template <u32 Production>
    AUGUR_DETAIL_INLINE static bool selects(std::size_t look) {
        constexpr const u64* cells = table[Production];
        if constexpr (count_bits(cells, table.words) == 1) {
            return is<next_bit(cells, table.words)>(look);
        } else {
            if constexpr (bytes.any_known) {
                if (is_first_byte<cells_of<Production>>(look)) return true;
                constexpr bool any_scanned = has_scanned(cells);
                if (!any_scanned || look < scanned) return false;
            }
            if constexpr (table.words == 1)
                return ((std::integral_constant<u64, cells[0]>::value >> (look - scanned)) & 1U) != 0;
            else
                return has_bit(cells, static_cast<u32>(look - scanned));
        }
    }

    /// The end of the next token, which is a `Terminal`; null if it only began as one.
    template <u32 Terminal>
    AUGUR_DETAIL_INLINE static const char* end_of(descent_state& state, position next) {
        if constexpr (!is_known<Terminal>) {
            return next.at;
        } else {
            scan_cursor cursor{next.at, next.at, state.end};
            if (scanner::template known<Terminal>(cursor) == Terminal) [[likely]] {
                if (cursor.at == nullptr) __builtin_unreachable();
                return cursor.at;
            }
            return fall_back(state, next.at);
        }
    }

private:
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

    [[gnu::noinline]] static position pass_blanks(descent_state& state, const char* at) {
        using blanks = byte_class<bytes.blanks.words[0], bytes.blanks.words[1], bytes.blanks.words[2],
                                  bytes.blanks.words[3]>;
        if constexpr (bytes.any_unknown)
            if (at != state.end && bytes.meaning[static_cast<u8>(*at)] > scanner::skipped)
                return scan(state, at);
        at = skip_indentation<blanks, native_block>(at, state.end);
        if (at == state.end) return {state.scanned_begin = at, at_end};
        if constexpr (bytes.any_unknown)
            if (bytes.meaning[static_cast<u8>(*at)] > scanner::stuck) return scan(state, at);
        return {at, static_cast<u8>(*at)};
    }

    [[gnu::noinline]] static position scan(descent_state& state, const char* at) {
        scan_cursor cursor{at, at, state.end};
        const u32 found = scanner::next(cursor, state.run.scanner);
        // After a comment, the token may be a known one after all.
        if (has_bit(bytes.known, found)) return {cursor.begin, static_cast<u8>(*cursor.begin)};
        state.scanned_begin = cursor.begin;
        return {cursor.at, scanned + found};
    }

    [[gnu::cold, gnu::noinline]] static const char* fall_back(descent_state& state, const char* begin) {
        scan_cursor cursor{begin, begin, state.end};
        return scanner::read_again(cursor, state.run.scanner) == scanner::stuck ? nullptr : cursor.at;
    }
};

} // namespace augur::detail
