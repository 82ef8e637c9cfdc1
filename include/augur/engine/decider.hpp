#pragma once

// What the engines and recovery know of the choices that one token does not decide. ahead/ makes them. A
// parse has a decider only if its grammar has guards, or cells that `look_ahead` settles.

#include <augur/engine/frame_shortcuts.hpp>
#include <augur/engine/sink.hpp>
#include <augur/support/token_set.hpp>

namespace augur::detail {

/// A parse that has come to such a choice, and is inside the frame of its rule.
struct choice_point {
    u32 rule;
    u32 look; ///< the terminal of `next`; or `$`, where the parse is to end before that
    u64* top;
    std::size_t depth_left;
    token next;
};

enum class verdict : u32 {
    chosen,
    refused, ///< a syntax error, which `farthest` has
    too_deep,
    needs_tokens, ///< the same question goes on from here once more are held
};

/// It fills two registers, and so is not put together in memory.
struct alignas(16) decision {
    verdict outcome;
    u32 production = none;
    u32 look = none; ///< as what it takes the token: a soft keyword that its guards refuse is a name
};

/// The last place at which looking ahead has failed. A syntax error before it is really an error there.
struct far_failure {
    token found;
    bool is_set;
    bool is_whole; ///< whether the parser's own expected set at that token has nothing true to add
    u64 expected[max_terminal_words];
};

class decider {
public:
    far_failure farthest{};
    frame_shortcuts shortcuts; ///< for the parser's stack

    // For recovery to keep up to date:
    slice<token> held;                    ///< the user's own tokens that are read and not taken
    slice<u32> to_insert;                 ///< what a repair makes up after the terminal that it is at
    std::size_t blamed = ~std::size_t{0}; ///< the number of the token of the latest error

    constexpr virtual decision decide(const choice_point& at) = 0;

    /// Calls `parser_state::choose_by_looking`, which other grammars then need not compile.
    constexpr virtual bool choose(u32& look, const token& next, bool is_made_up) = 0;

    /// For recovery, which must get on: the production that goes furthest, whatever its guards say. If
    /// `look` is made up, `next` comes after it.
    constexpr virtual u32 guess(const choice_point& at, bool is_made_up) = 0;

    /// While it needs tokens: adds the terminals that any production can take after those that are held.
    constexpr virtual void add_wanted(u64* set) = 0;

protected:
    constexpr ~decider() = default;
};

} // namespace augur::detail
