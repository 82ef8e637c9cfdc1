#pragma once

// The typing rules: which operation turns given values into what is wanted, and the words for when none does.
// Each answer is a `typed_step`, with a mark (void if none is needed), the values after it, and a check.

#include <augur/dsl/misfit.hpp>
#include <augur/dsl/writer.hpp>

namespace augur::detail {

template <class Mark, class Values>
struct typed_step {
    using mark = Mark;
    using values = Values;
    static constexpr void check(grammar_writer&) {}
};

using unknown_step = typed_step<void, type_list<unknown_value>>;

template <class... Values>
concept any_unknown = (std::is_same_v<Values, unknown_value> || ...);

/// Drops values that nothing wants.
template <bool Keep, class Values>
struct keep_step : typed_step<void, Values> {};
template <class First, class... Others>
struct keep_step<false, type_list<First, Others...>> : typed_step<dropping<First, Others...>, type_list<>> {};

// --- Actions ---

template <class Action, class... Given>
struct misfit_action : unknown_step {
    static constexpr void check(grammar_writer& writer) {
        writer.complain("an action does not fit its values", explain_misfit<Action, Given...>());
    }
};

/// In place of a context: the action takes no scope.
struct no_scope;

template <class Result, class... Values>
inline constexpr operation_kind action_kind =
    sizeof...(Values) == 0 && !std::is_void_v<Result> ? operation_kind::invents : operation_kind::plain;

template <class Action, class Path, class Context, class... Values>
constexpr auto find_action_step() {
    using path = shortest_path<Action, Path>;
    if constexpr (any_unknown<Values...>) {
        return unknown_step{};
    } else if constexpr (std::is_same_v<Context, no_scope>) {
        if constexpr (requires(const Action& action) { action(std::declval<Values>()...); }) {
            using result = std::decay_t<decltype(std::declval<const Action&>()(std::declval<Values>()...))>;
            return typed_step<calling<action_kind<result, Values...>, path, result, Values...>,
                              values_of_type<result>>{};
        } else {
            return misfit_action<Action, Values...>{};
        }
    } else if constexpr (requires(const Action& action, scope<Context>& at) {
                             action(at, std::declval<Values>()...);
                         }) {
        using result = std::decay_t<decltype(std::declval<const Action&>()(std::declval<scope<Context>&>(),
                                                                           std::declval<Values>()...))>;
        return typed_step<
            calling_with_scope<action_kind<result, Values...>, path, Context, result, Values...>,
            values_of_type<result>>{};
    } else {
        return misfit_action<Action, scope<Context>&, Values...>{};
    }
}

template <class Action, class Path, class Context, class... Values>
auto action_step_for(type_list<Values...>) -> decltype(find_action_step<Action, Path, Context, Values...>());

/// Calls an action with `Values`.
template <class Action, class Path, class Context, class Values>
using action_step = decltype(action_step_for<Action, Path, Context>(Values{}));

/// The same call, its result converted.
template <class Call, operation_kind Kind, class T>
struct with_result;
template <operation_kind Old, class Path, class Result, class... Values, operation_kind Kind, class T>
struct with_result<calling<Old, Path, Result, Values...>, Kind, T> {
    using type = calling<Kind, Path, T, Values...>;
};
template <operation_kind Old, class Path, class Context, class Result, class... Values, operation_kind Kind,
          class T>
struct with_result<calling_with_scope<Old, Path, Context, Result, Values...>, Kind, T> {
    using type = calling_with_scope<Kind, Path, Context, T, Values...>;
};

template <class Given, class Wanted>
struct misfit_result : unknown_step {
    static constexpr void check(grammar_writer& writer) {
        writer.complain(text("an action of fold or operators gives ")
                            << type_names(Given{}) << ", but must give " << type_names(Wanted{}),
                        "\n  or what converts to that, and neither narrows nor dangles");
    }
};

/// An action whose result goes back to where its first operand was, and so must be a T.
template <class Step, operation_kind Kind, class T>
constexpr auto find_returning_step() {
    if constexpr (std::is_void_v<typename Step::mark>)
        return Step{};
    else if constexpr (std::is_void_v<T> ? std::is_void_v<typename Step::mark::result>
                                         : converts_to<typename Step::mark::result, T>)
        return typed_step<typename with_result<typename Step::mark, Kind, T>::type, values_of_type<T>>{};
    else
        return misfit_result<typename Step::values, values_of_type<T>>{};
}

template <class Step, operation_kind Kind, class T>
using returning_step = decltype(find_returning_step<Step, Kind, T>());

// --- The value of a rule ---

/// Can initialise any field, and so finds one that an initialiser leaves out.
struct any_field {
    template <class T>
    operator T() const;
};

template <class T, class... Values>
concept leaves_field_out = std::is_aggregate_v<T> &&
                           (requires { T{std::declval<Values>()..., {}}; } || makes<T, Values..., any_field>);

template <class T>
concept has_empty_state = std::is_default_constructible_v<T> && (requires(T optional) { optional.has_value(), optional.reset(); } ||
                                                                 requires(T container) { container.begin(), container.clear(); });

template <class T, class... Values>
struct misfit_alternative : unknown_step {
    static constexpr void check(grammar_writer& writer) {
        const char* advice = "that does not convert, or would narrow; add .map(action) to make the value";
        if constexpr (sizeof...(Values) == 0)
            advice = "literals give no value; add .as(value) or .map(action) to the alternative";
        else if constexpr (leaves_field_out<T, Values...>)
            advice = "that leaves a field out; add .map(action) to fill in every field";
        else if constexpr ((dangles<Values, T> || ...) || has_dangling_field<T, type_list<>, Values...>)
            advice = "that would keep a view of a value that is about to be destroyed; keep the value itself";
        writer.complain(text("an alternative gives ")
                            << type_names<Values...>() << ", but the rule needs " << type_names<T>(),
                        text("\n  ") << advice);
    }
};

template <class T, class... Values>
constexpr auto find_yield_step() {
    if constexpr (any_unknown<Values...> || std::is_same_v<type_list<T>, type_list<Values...>>)
        return typed_step<void, values_of_type<T>>{};
    else if constexpr (sizeof...(Values) == 0) {
        if constexpr (has_empty_state<T>)
            return typed_step<making_empty<operation_kind::invents, T>, type_list<T>>{};
        else
            return misfit_alternative<T>{};
    } else if constexpr (sizeof...(Values) == 1 && (std::is_convertible_v<Values&&, T> && ...)) {
        if constexpr ((converts_to<Values, T> && ...))
            return typed_step<converting<T, Values...>, type_list<T>>{};
        else
            return misfit_alternative<T, Values...>{};
    } else if constexpr (makes<T, Values...> && !leaves_field_out<T, Values...> &&
                         !has_dangling_field<T, type_list<>, Values...>)
        return typed_step<constructing<T, Values...>, type_list<T>>{};
    else
        return misfit_alternative<T, Values...>{};
}

template <class T, class... Values>
auto yield_step_for(type_list<Values...>) -> decltype(find_yield_step<T, Values...>());

/// Makes a rule's T of an alternative's `Values`.
template <class T, class Values>
using yield_step = decltype(yield_step_for<T>(Values{}));

} // namespace augur::detail
