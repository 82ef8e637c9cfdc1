#pragma once

// The descent engine's view of its input for a grammar that is too large to fuse with its scanner: a place in
// a queue of tokens.

#include <augur/lexer/token_queue.hpp>
#include <augur/parse/lookahead.hpp>

namespace augur::detail {

/// Past this many terminals in its productions, each match of a grammar is a call, which compiles sooner.
inline constexpr u32 max_inline_matches = 300;

template <class Compiled, bool WithValues>
class queued_lookahead : public lookahead<Compiled, WithValues> {
    using queue = token_queue<typename Compiled::automaton>;

public:
    struct shared_state : descent_state {
        using descent_state::descent_state;
        queue tokens;
    };

    struct position {
        const queued_token* token;
        std::size_t look;
    };

    /// Any earlier position is no longer good.
    [[gnu::noinline]] static position from(shared_state& state, const char* at) {
        const queued_token* const first = state.tokens.fill(state.run.scanner, at);
        return {first, first->terminal};
    }

    AUGUR_DETAIL_INLINE static position after(shared_state& state, position taken, const char*) {
        const position next = is_small ? step(state, taken.token) : step_apart(state, taken.token);
        if (next.look >= queued_lookahead::failed) __builtin_unreachable();
        return next;
    }

    AUGUR_DETAIL_INLINE static const char* begin_of(const shared_state&, position next) {
        return next.token->begin;
    }

    template <u32 Terminal>
    AUGUR_DETAIL_INLINE static const char* begin_of(const shared_state&, position next) {
        return next.token->begin;
    }

    template <u32 Terminal>
    AUGUR_DETAIL_INLINE static const char* end_of(shared_state&, position next) {
        return next.token->end;
    }

private:
    static constexpr bool is_small = has_few_matches(Compiled::sets.flat, max_inline_matches);

    AUGUR_DETAIL_INLINE static position step(shared_state& state, const queued_token* taken) {
        const queued_token* const next = taken + 1;
        if (next->terminal == queue::exhausted) [[unlikely]]
            return from(state, next->begin);
        return {next, next->terminal};
    }

    [[gnu::noinline]] static position step_apart(shared_state& state, const queued_token* taken) {
        return step(state, taken);
    }
};

template <class Compiled, bool WithValues>
constexpr bool reads_ahead() {
    if constexpr (lookahead<Compiled, WithValues>::is_fused)
        return false;
    else
        return token_queue<typename Compiled::automaton>::is_possible;
}

template <class Compiled, bool WithValues>
using descent_input =
    std::conditional_t<reads_ahead<Compiled, WithValues>(), queued_lookahead<Compiled, WithValues>,
                       lookahead<Compiled, WithValues>>;

} // namespace augur::detail
