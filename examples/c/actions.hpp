#pragma once

// The actions of the grammar, which only keep track of scopes.

#include "c/scopes.hpp"

#include <augur/support/scope.hpp>

#include <optional>
#include <string>

namespace c::actions {

using place = augur::scope<scopes>;

inline constexpr auto open_scope = [](place& at) { at.context.open(); };
inline constexpr auto close_scope = [](place& at) { at.context.close(); };
inline constexpr auto close_parameters = [](place& at) { at.context.close_parameters(); };
inline constexpr auto closed_parameters = [](place& at) { return at.context.closed_parameters(); };
inline constexpr auto open_function = [](place& at) {
    if (!at.context.open_function()) at.fail("only a function can have a body");
};

inline constexpr auto begin_typedef = [](place& at) { at.context.begin_typedef(); };
inline constexpr auto end_declaration = [](place& at) { at.context.end_declaration(); };
inline constexpr auto declare = [](place& at, const declared& given) { at.context.declare(given); };
inline constexpr auto declare_object = [](place& at, std::string_view name) {
    at.context.declare_object(name);
};

/// Where no type can come, a typedef name has been read as an identifier.
inline constexpr auto use_as_value = [](place& at, std::string_view name) {
    if (at.context.is_type(name))
        at.fail("expected an expression, found the type name '" + std::string(name) + "'");
};

inline constexpr auto named = [](std::string_view name) { return declared{name, {}}; };
inline constexpr auto with_suffix = [](declared inner, suffix next) {
    if (inner.nearest.kind == suffix::absent) inner.nearest = next;
    return inner;
};
inline constexpr auto first_suffix = [](suffix first, suffix next) {
    return first.kind == suffix::absent ? next : first;
};

} // namespace c::actions
