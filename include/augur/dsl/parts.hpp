#pragma once

// What `derives` is made of. A part is a value: its type has the shape, and a Hana tuple holds its pieces and
// its actions. Nothing is checked here, since the rules that it mentions may be only declared so far.

#include <augur/grammar/builder.hpp>
#include <augur/support/type_list.hpp>

#include <boost/hana/basic_tuple.hpp>

#include <concepts>
#include <string_view>
#include <type_traits>

namespace augur::detail {

namespace hana = boost::hana;

/// The shapes that a part can have. Their names are what users see in a compiler's messages.
namespace shape {
struct literal;
template <class Symbol>
struct symbol;
struct sequence;
struct choice;
struct option;
template <part_kind Kind>
struct repetition;
struct prefer;
template <bool WithScope>
struct map;
struct as;
struct fold;
struct operators;
template <level_kind Kind>
struct level;
template <bool WithScope>
struct op;
} // namespace shape

template <class Shape, class... Pieces>
struct part;

struct literal_text {
    std::string_view content;
    literal_kind kind;
};

template <class Shape, class... Pieces>
constexpr part<Shape, Pieces...> make_part(const Pieces&... pieces) {
    return {hana::basic_tuple<Pieces...>(pieces...)};
}

template <class Shape>
inline constexpr bool is_repetition = false;
template <part_kind Kind>
inline constexpr bool is_repetition<shape::repetition<Kind>> = true;

template <class Shape, class... Pieces>
struct part {
    hana::basic_tuple<Pieces...> pieces;

    /// Has the value `action(values...)`, the values moved in.
    template <std::copy_constructible Action>
    constexpr part<shape::map<false>, part, Action> map(Action action) const {
        return make_part<shape::map<false>>(*this, action);
    }

    /// Has the value `action(at, values...)`, where `at` is an `augur::scope<Context>&`.
    template <std::copy_constructible Action>
    constexpr part<shape::map<true>, part, Action> map_with(Action action) const {
        return make_part<shape::map<true>>(*this, action);
    }

    /// Has a copy of `value` as its value.
    template <std::copy_constructible Value>
    constexpr part<shape::as, part, Value> as(Value value) const {
        return make_part<shape::as>(*this, value);
    }

    /// For `many`, `some` and `list`: starts from `initial`, or `initial()`, and makes it `step(so_far,
    /// values...)` for each round. No vector is built.
    template <std::copy_constructible Initial, std::copy_constructible Step>
        requires is_repetition<Shape>
    constexpr part<shape::fold, part, Initial, Step> fold(Initial initial, Step step) const {
        return make_part<shape::fold>(*this, initial, step);
    }
};

using literal_part = part<shape::literal, literal_text>;

constexpr literal_part make_literal(std::string_view content, literal_kind kind) {
    return make_part<shape::literal>(literal_text{content, kind});
}

template <class T>
inline constexpr bool is_part = false;
template <class Shape, class... Pieces>
inline constexpr bool is_part<part<Shape, Pieces...>> = true;
// Levels and operators have a meaning only inside `operators`.
template <level_kind Kind, class... Pieces>
inline constexpr bool is_part<part<shape::level<Kind>, Pieces...>> = false;
template <bool WithScope, class... Pieces>
inline constexpr bool is_part<part<shape::op<WithScope>, Pieces...>> = false;

/// The text of a literal: a string literal, which may hold zero bytes, or anything else that is a string
/// view.
template <class T>
concept literal_like = std::is_convertible_v<const T&, std::string_view>;

template <literal_like Text>
constexpr std::string_view content_of(const Text& content) {
    if constexpr (std::is_array_v<Text>)
        return {content, std::extent_v<Text> - 1};
    else
        return content;
}

/// A part, or text that stands for a literal.
template <class T>
concept part_like = is_part<T> || literal_like<T>;

template <part_like T>
using part_for = std::conditional_t<is_part<T>, T, literal_part>;

template <class Shape, class... Pieces>
constexpr const part<Shape, Pieces...>& as_part(const part<Shape, Pieces...>& given) {
    return given;
}
template <literal_like Text>
constexpr literal_part as_part(const Text& content) {
    return make_literal(content_of(content), literal_kind::exact);
}

template <class Shape, part_like... Parts>
constexpr part<Shape, part_for<Parts>...> combine(const Parts&... parts) {
    return {hana::basic_tuple<part_for<Parts>...>(as_part(parts)...)};
}

/// One or the other.
template <part_like Left, part_like Right>
    requires(is_part<Left> || is_part<Right>)
constexpr part<shape::choice, part_for<Left>, part_for<Right>> operator|(const Left& left,
                                                                         const Right& right) {
    return combine<shape::choice>(left, right);
}

/// A long chain of `|` gathers in runs: one flat tuple would be copied for each, and pairs would nest too
/// deep.
template <class... Lefts, part_like Right>
    requires(sizeof...(Lefts) < 16)
constexpr part<shape::choice, Lefts..., part_for<Right>> operator|(const part<shape::choice, Lefts...>& left,
                                                                   const Right& right) {
    return hana::unpack(left.pieces, [&](const Lefts&... lefts) {
        return make_part<shape::choice>(lefts..., as_part(right));
    });
}

/// The symbols that a part mentions, in order, with repeats.
template <class Piece>
struct mentions_in {
    using type = type_list<>;
};
template <class Symbol>
struct mentions_in<part<shape::symbol<Symbol>>> {
    using type = type_list<Symbol>;
};
template <class Shape, class... Pieces>
struct mentions_in<part<Shape, Pieces...>> : joining<typename mentions_in<Pieces>::type...> {};

} // namespace augur::detail
