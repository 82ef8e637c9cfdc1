#pragma once

// Which conversions augur makes on a user's behalf: those that lose nothing and leave nothing dangling.

#include <augur/support/type_list.hpp>

#include <concepts>
#include <optional>
#include <string_view>
#include <type_traits>

namespace augur::detail {

template <class Value, class T>
inline constexpr bool narrows = std::is_scalar_v<Value> && !requires(Value value) { T{value}; };
template <class Value, class T>
inline constexpr bool narrows<Value, std::optional<T>> =
    std::is_arithmetic_v<T> && std::is_arithmetic_v<Value> && narrows<Value, T>;

/// Converts to T and to nothing else, and so finds out whether something holds a T.
template <class T>
struct only_a {
    template <std::same_as<T> Wanted>
    operator Wanted() const;
};

template <class Value>
concept owns_text =
    !std::is_trivially_destructible_v<Value> && std::is_convertible_v<Value, std::string_view>;

template <class T>
concept has_data = requires(const T& range) { range.data(), range.size(); };

/// Whether the T that is made of a Value would view memory which goes when the Value does.
template <class Value, class T>
inline constexpr bool dangles = false;
template <class Value, class T>
    requires(!std::is_trivially_destructible_v<Value>) && has_data<Value> && std::is_convertible_v<Value, T>
inline constexpr bool dangles<Value, T> =
    (has_data<T> && std::is_trivially_destructible_v<T>) ||
    (owns_text<Value> && std::is_convertible_v<only_a<std::string_view>, T> &&
     !std::is_convertible_v<only_a<Value>, T>);
template <class Value, class T>
inline constexpr bool dangles<std::optional<Value>, std::optional<T>> = dangles<Value, T>;

template <class T, class... Values>
concept makes = requires { T{std::declval<Values>()...}; };

/// The same for the aggregate `T{values...}`, where `Before` are the values that have been looked at.
template <class T, class Before, class... Values>
inline constexpr bool has_dangling_field = false;
template <class T, class... Before, class Value, class... After>
    requires std::is_aggregate_v<T> && (owns_text<Value> || ... || owns_text<After>)
inline constexpr bool has_dangling_field<T, type_list<Before...>, Value, After...> =
    (owns_text<Value> && makes<T, Before..., only_a<std::string_view>, After...> &&
     !makes<T, Before..., only_a<Value>, After...>) ||
    has_dangling_field<T, type_list<Before..., Value>, After...>;

/// Whether a Value becomes a T implicitly, and safely.
template <class Value, class T>
concept converts_to = std::is_convertible_v<Value, T> && !narrows<Value, T> && !dangles<Value, T>;

/// Whether what a token's `convert` gives can be its value, or an optional one. A reference is to something
/// that lasts.
template <class Result, class T>
concept conversion_result =
    std::is_convertible_v<Result, std::optional<T>> &&
    (std::is_lvalue_reference_v<Result> ||
     (!dangles<std::remove_cvref_t<Result>, T> && !dangles<std::remove_cvref_t<Result>, std::optional<T>>));

} // namespace augur::detail
