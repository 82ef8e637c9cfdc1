#pragma once

// The operations that parts are lowered to. Two marks are the same mark exactly when their types are, which
// is what lets factoring merge them.

#include <augur/dsl/one_of.hpp>
#include <augur/dsl/symbol.hpp>
#include <augur/grammar/operation.hpp>
#include <augur/support/compiler.hpp>

#include <boost/hana/basic_tuple.hpp>

#include <optional>
#include <tuple>
#include <vector>

namespace augur::detail {

// A path leads from a rule's `derives` to a piece of it, such as an action.

template <class Rule>
struct derives_of {
    static constexpr const auto& get() { return Rule::derives.state; }
};

template <class Path, u32 Index>
struct piece_of {
    static constexpr const auto& get() { return boost::hana::at_c<Index>(Path::get()); }
};

/// Every object of an empty type is as good as any other, wherever it was written.
template <class T>
struct any_object_of {
    static constexpr T get() { return T{}; }
};

template <class T, class Path>
using shortest_path = std::conditional_t<stateless<T>, any_object_of<T>, Path>;

template <class... Values>
struct dropping : operation<operation_kind::plain, void, Values...> {
    static constexpr void run(action_state&, Values&&...) {}
};

template <operation_kind Kind, class Path, class Result, class... Values>
struct calling : operation<Kind, Result, Values...> {
    static constexpr bool is_action = true;
    AUGUR_DETAIL_INLINE static constexpr Result run(action_state&, Values&&... values) {
        const auto& action = Path::get();
        return action(std::move(values)...);
    }
};

template <class Context>
constexpr scope<Context> make_scope(action_state& state, span where, std::size_t after) {
    const scope<void> place(state, where, after);
    if constexpr (std::is_void_v<Context>)
        return place;
    else
        return {place, *static_cast<state_with_context<Context>&>(state).context};
}

template <operation_kind Kind, class Path, class Context, class Result, class... Values>
struct calling_with_scope : operation<Kind, Result, Values...> {
    static constexpr bool is_action = true;
    static constexpr bool can_refuse = true;
    static constexpr Result run(action_state& state, Values&&... values) {
        scope<Context> at = make_scope<Context>(state, state.told, state.told_after);
        const auto& action = Path::get();
        return action(at, std::move(values)...);
    }
};

template <operation_kind Kind, class Path, class T>
struct copying : operation<Kind, T> {
    static constexpr T run(action_state&) { return static_cast<T>(Path::get()); }
};

template <operation_kind Kind, class T>
struct making_empty : operation<Kind, T> {
    static constexpr T run(action_state&) { return T(); }
};

template <class T, class Value>
struct converting : operation<operation_kind::plain, T, Value> {
    static constexpr T run(action_state&, Value&& value) { return std::move(value); }
};

template <class OneOf, class Value>
struct choosing : operation<operation_kind::plain, OneOf, Value> {
    static constexpr OneOf run(action_state&, Value&& value) {
        return OneOf(std::in_place, std::move(value));
    }
};

template <class T, class... Values>
struct constructing : operation<operation_kind::plain, T, Values...> {
    static constexpr T run(action_state&, Values&&... values) { return T{std::move(values)...}; }
};

/// A part's one value, or a tuple of several.
template <class... Values>
struct bundling {
    using type = std::tuple<Values...>;
};
template <class Value>
struct bundling<Value> {
    using type = Value;
};
template <class... Values>
using bundle = typename bundling<Values...>::type;

template <class... Values>
struct wrapping : operation<operation_kind::plain, std::optional<bundle<Values...>>, Values...> {
    static constexpr std::optional<bundle<Values...>> run(action_state&, Values&&... values) {
        return std::optional<bundle<Values...>>(std::in_place, std::move(values)...);
    }
};

template <class... Values>
struct appending : operation<operation_kind::appends, void, list_of<bundle<Values...>>, Values...> {
    static constexpr void run(action_state&, list_of<bundle<Values...>>&& so_far, Values&&... values) {
        so_far.emplace_back(std::move(values)...);
    }
};

template <class T>
struct needing_round : operation<operation_kind::needs_round, void, T> {};

template <class Rule, class Context>
struct recovering : operation<operation_kind::stands_in, value_of<Rule>> {
    static constexpr bool can_refuse = !recovers_from<Rule, span>;

    static constexpr value_of<Rule> run(action_state& state) {
        if constexpr (can_refuse) {
            scope<Context> at = make_scope<Context>(state, state.told, state.told_after);
            return Rule::recovered(at);
        } else {
            return Rule::recovered(state.told);
        }
    }
};

} // namespace augur::detail
