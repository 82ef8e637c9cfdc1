#pragma once

// The descent engine's view of its input is a `position`: the next terminal, and where that token starts if
// it is known by its first byte, or where it ends if it had to be scanned.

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
};

/// Past this many terminals in its productions, a grammar shares one copy of the scanner.
inline constexpr u32 max_fused_matches = 48;

constexpr u32 count_matches(const flat_grammar& flat) {
    u32 count = 0;
    for (u32 id = 0; id < flat.productions.size && count <= max_fused_matches; ++id)
        for (const item step : flat.body(id)) count += step.kind == item_kind::terminal ? 1 : 0;
    return count;
}

template <class Compiled, bool WithValues>
class lookahead {
    using scanner = tuned_scanner<typename Compiled::automaton>;

public:
    static constexpr bool is_fused =
        scanner::layout.header.is_straight && count_matches(Compiled::sets.flat) <= max_fused_matches;

private:
    static constexpr first_byte_plan bytes =
        is_fused ? plan_first_bytes(scanner::tables, scanner::layout, WithValues) : first_byte_plan{};

public:
    /// In place of a terminal: the parse has stopped.
    static constexpr u32 failed = scanner::stuck + 3;

    template <u32 Terminal>
    static constexpr bool is_known = has_bit(bytes.known, Terminal);

    /// Looks at the first token from `at`.
    AUGUR_DETAIL_INLINE static position from(descent_state& state, const char* at) {
        if constexpr (!bytes.any_known) {
            return scan(state, at);
        } else {
            // No blank and one blank are the usual cases, and the only ones that are worth a copy at each
            // match.
            if (at != state.end) [[likely]] {
                u32 meaning = bytes.meaning[static_cast<u8>(*at)];
                if (meaning < scanner::stuck) [[likely]]
                    return {at, meaning};
                if (meaning == scanner::skipped && ++at != state.end) {
                    meaning = bytes.meaning[static_cast<u8>(*at)];
                    if (meaning < scanner::stuck) return {at, meaning};
                }
            }
            const position next = pass_blanks(state, at);
            if (next.look >= failed) __builtin_unreachable();
            return next;
        }
    }

    AUGUR_DETAIL_INLINE static const char* begin_of(const descent_state& state, position next) {
        return bytes.any_known && has_bit(bytes.known, static_cast<u32>(next.look)) ? next.at
                                                                                    : state.scanned_begin;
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
    [[gnu::noinline]] static position pass_blanks(descent_state& state, const char* at) {
        using blanks = byte_class<bytes.blanks.words[0], bytes.blanks.words[1], bytes.blanks.words[2],
                                  bytes.blanks.words[3]>;
        if (bytes.any_unknown && at != state.end && !blanks::has(*at)) return scan(state, at);
        at = skip_indentation<blanks, native_block>(at, state.end);
        const u32 meaning = at == state.end ? u32{end_of_input} : bytes.meaning[static_cast<u8>(*at)];
        if (bytes.any_unknown && meaning > scanner::stuck) return scan(state, at);
        if constexpr (WithValues) state.scanned_begin = at;
        return {at, meaning};
    }

    AUGUR_DETAIL_INLINE static position scan(descent_state& state, const char* at) {
        const position next = scanner::next_apart(state.run.scanner, at, state.scanned_begin);
        if (next.look >= failed) __builtin_unreachable();
        return bytes.any_known && has_bit(bytes.known, static_cast<u32>(next.look))
                   ? position{state.scanned_begin, next.look}
                   : next;
    }

    [[gnu::cold, gnu::noinline]] static const char* fall_back(descent_state& state, const char* begin) {
        scan_cursor cursor{begin, begin, state.end};
        return scanner::read_again(cursor, state.run.scanner) == scanner::stuck ? nullptr : cursor.at;
    }
};

} // namespace augur::detail
