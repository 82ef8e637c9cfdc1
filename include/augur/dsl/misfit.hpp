#pragma once

// The words for an action that cannot be called with its values.

#include <augur/support/scope.hpp>
#include <augur/support/type_name.hpp>

#include <string>

namespace augur::detail {

template <class Function>
struct parameters_of {};
template <class Result, class... Parameters, bool Safe>
struct parameters_of<Result (*)(Parameters...) noexcept(Safe)> {
    using type = type_list<Parameters...>;
};
template <class Result, class Class, class... Parameters, bool Safe>
struct parameters_of<Result (Class::*)(Parameters...) const noexcept(Safe)> {
    using type = type_list<Parameters...>;
};
template <class Action>
    requires requires { &Action::operator(); }
struct parameters_of<Action> : parameters_of<decltype(&Action::operator())> {};

template <class T>
inline constexpr bool is_scope = false;
template <class Context>
inline constexpr bool is_scope<scope<Context>> = true;

/// What can be seen of a list of parameters or of values.
template <class List>
struct list_facts {
    using first = void;
    template <class T>
    static constexpr bool has = false;
};
template <class First, class... Others>
struct list_facts<type_list<First, Others...>> {
    using first = std::remove_cvref_t<First>;
    template <class T>
    static constexpr bool has =
        (std::is_same_v<T, first> || ... || std::is_same_v<T, std::remove_cvref_t<Others>>);
};

template <class Taken, class Given>
constexpr const char* advice_on_parameters() {
    using taken = list_facts<Taken>;
    using given = list_facts<Given>;
    if (is_scope<typename taken::first> && !is_scope<typename given::first>)
        return "only the action of map_with or op_with is given a scope";
    if (is_scope<typename given::first> && !is_scope<typename taken::first>)
        return "the action of map_with or op_with takes a scope first; for one without, use map or op";
    if (is_scope<typename given::first> && !std::is_convertible_v<std::add_pointer_t<typename given::first>,
                                                                  std::add_pointer_t<typename taken::first>>)
        return std::is_same_v<typename given::first, scope<void>>
                   ? "add the option context<T> to the grammar, for the scope<T> that it takes"
                   : "make the T of its scope<T> the T of the option context<T>";
    if (taken::template has<std::string> && given::template has<std::string_view>)
        return "a token gives std::string_view; take that, or declare it as token<regex, std::string>";
    if (Taken::size > Given::size)
        return "literals give no value, even under opt; give one a value with .as(value), or write "
               "opt(a).present()";
    return "literals give no value; the rest come in order, moved in, so take them by value, const& or &&";
}

/// Only an action that is not generic is looked into: trying a generic one with other values could fail the
/// build.
template <class Action, class... Given>
constexpr text explain_misfit() {
    text out("\n  ");
    if constexpr (requires { typename parameters_of<Action>::type; }) {
        using taken = typename parameters_of<Action>::type;
        out << advice_on_parameters<taken, type_list<Given...>>() << "\n  it takes " << type_names(taken{});
    } else if constexpr (std::is_member_pointer_v<Action>) {
        out << "it is a pointer to a member; wrap it in std::mem_fn";
    } else if constexpr (requires { &Action::operator(); }) {
        out << "it cannot be called when const; keep what changes in the context, and use map_with";
    } else if constexpr (!std::is_class_v<Action>) {
        out << "it is " << type_names<Action>()
            << ", and no function; a constant goes in .as(value), or first in .fold(init, action)";
    } else {
        out << advice_on_parameters<type_list<Given...>, type_list<Given...>>() << "\n  it is "
            << type_names<Action>();
    }
    out << "\n  it is given " << type_names<Given...>();
    return out;
}

} // namespace augur::detail
