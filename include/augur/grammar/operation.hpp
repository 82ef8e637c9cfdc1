#pragma once

// What the marks of a grammar with values stand for. The front end supplies operations, and the engines run
// them.
//
// An operation is a type derived from `operation`, with `static Result run(action_state&, Arguments&&...)`.
// Its arguments are the values on top of the stack, which its result replaces.

#include <augur/support/scope.hpp>
#include <augur/support/type_list.hpp>

namespace augur::detail {

enum class operation_kind : u8 {
    plain,
    invents,     ///< makes a value from the mere presence of tokens, so it must not run on made-up ones
    accumulates, ///< adds a round to its first argument, and can do without a damaged one
    appends,     ///< the same, but in place: the first argument stays on the stack
    stands_in,   ///< runs only to replace a damaged value
    needs_round, ///< never runs, but makes a damaged value of one to which no round was added
};

constexpr bool adds_round(operation_kind kind) {
    return kind == operation_kind::accumulates || kind == operation_kind::appends;
}

/// Whether only recovery has any use for it.
constexpr bool serves_recovery(operation_kind kind) { return kind >= operation_kind::stands_in; }

template <operation_kind Kind, class Result, class... Arguments>
struct operation {
    static constexpr operation_kind kind = Kind;
    static constexpr bool is_action = false; ///< whether it runs a user's function
    static constexpr bool can_refuse = false;
    using result = Result;
    using arguments = type_list<Arguments...>;
};

template <class Context>
struct state_with_context : action_state {
    Context* context = nullptr;
};

} // namespace augur::detail
