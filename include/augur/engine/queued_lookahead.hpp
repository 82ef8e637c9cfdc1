#pragma once

// Descent's view of text for a grammar that is too large to fuse with its scanner: a place in a queue of
// tokens.

#include <augur/engine/byte_lookahead.hpp>
#include <augur/lexer/token_queue.hpp>

namespace augur::detail {

/// Past this many terminals in its productions, each match of a grammar is a call, which compiles sooner.
inline constexpr u32 max_inline_matches = 300;

template <class Compiled>
class queued_lookahead : public terminal_looks<Compiled> {
    using queue = token_queue<typename Compiled::automaton>;

public:
    struct shared_state : text_reading {
        using text_reading::text_reading;
        queue tokens;
    };

    struct position {
        const queued_token* token;
        std::size_t look;
    };

    AUGUR_DETAIL_INLINE static position first(shared_state& state, expectation) {
        return refill(state, state.text + state.source.at);
    }

    template <u32 Terminal>
    AUGUR_DETAIL_INLINE static const char* take(shared_state&, position next) {
        return next.token->end;
    }

    template <u32 Terminal>
    AUGUR_DETAIL_INLINE static token token_of(shared_state& state, position next, const char* end) {
        return state.token_at(Terminal, next.token->begin, end);
    }

    AUGUR_DETAIL_INLINE static position after(shared_state& state, position taken, const char*, expectation) {
        const position next = is_small ? step(state, taken.token) : step_apart(state, taken.token);
        if (next.look >= queued_lookahead::failed) AUGUR_DETAIL_UNREACHABLE();
        return next;
    }

    AUGUR_DETAIL_INLINE static std::size_t begin_of(const shared_state& state, position next) {
        return state.offset(next.token->begin);
    }

    AUGUR_DETAIL_INLINE static token peek(shared_state& state, position next) {
        return state.token_at(next.token->terminal, next.token->begin, next.token->end);
    }

    static token stop(shared_state& state, position next) {
        return state.stop_at(next.token->terminal, next.token->begin, next.token->end);
    }

private:
    static constexpr bool is_small = has_few_matches(Compiled::sets.flat, max_inline_matches);

    /// Any earlier position is no longer good.
    AUGUR_DETAIL_NOINLINE static position refill(shared_state& state, const char* at) {
        const queued_token* const first = state.tokens.fill(state.source.plain, at);
        return {first, first->terminal};
    }

    AUGUR_DETAIL_INLINE static position step(shared_state& state, const queued_token* taken) {
        const queued_token* const next = taken + 1;
        if (next->terminal == queue::exhausted) [[unlikely]]
            return refill(state, next->begin);
        return {next, next->terminal};
    }

    AUGUR_DETAIL_NOINLINE static position step_apart(shared_state& state, const queued_token* taken) {
        return step(state, taken);
    }
};

/// The fastest view that a source allows. With `Asks`, a look must be sure to become its token.
template <class Compiled, class Source, bool Asks>
constexpr auto choose_lookahead() {
    if constexpr (std::is_base_of_v<text_input_state, Source> && !Source::is_contextual) {
        if constexpr (!Compiled::looks_further && can_fuse<Compiled, Asks>())
            return byte_lookahead<Compiled, Asks>{};
        else if constexpr (!has_few_matches(Compiled::sets.flat, max_fused_matches) &&
                           token_queue<typename Compiled::automaton>::is_possible)
            return queued_lookahead<Compiled>{};
        else
            return source_lookahead<Compiled, Source>{};
    } else {
        return source_lookahead<Compiled, Source>{};
    }
}

} // namespace augur::detail
