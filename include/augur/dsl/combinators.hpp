#pragma once

#include <augur/dsl/parts.hpp>

namespace augur::detail {

struct trailing_separator {};

template <class T>
inline constexpr bool is_operator = false;
template <bool WithScope, class... Pieces>
inline constexpr bool is_operator<part<shape::op<WithScope>, Pieces...>> = true;
template <class T>
concept operator_like = is_operator<T>;

template <class T>
inline constexpr bool is_level = false;
template <level_kind Kind, class... Pieces>
inline constexpr bool is_level<part<shape::level<Kind>, Pieces...>> = true;
template <class T>
concept level_like = is_level<T>;

template <level_kind Kind>
struct level_maker {
    template <operator_like First, operator_like... Others>
    constexpr part<shape::level<Kind>, First, Others...> operator()(const First& first,
                                                                    const Others&... others) const {
        return make_part<shape::level<Kind>>(first, others...);
    }
};

template <part_kind Kind, class... Parts>
using repetition_of = part<shape::repetition<Kind>, part_for<Parts>...>;

} // namespace augur::detail

namespace augur::dsl {

/// Matches that text. A bare string does too, wherever a part is expected.
template <detail::literal_like Text>
constexpr detail::literal_part lit(const Text& text) {
    return detail::as_part(text);
}

/// Matches that text in any ASCII case.
template <detail::literal_like Text>
constexpr detail::literal_part nocase(const Text& text) {
    return detail::make_literal(detail::content_of(text), detail::literal_kind::any_case);
}

/// A keyword where the parse can go on with it, and elsewhere the pattern token with that text.
template <detail::literal_like Text>
constexpr detail::literal_part soft(const Text& text) {
    return detail::make_literal(detail::content_of(text), detail::literal_kind::soft);
}

/// `soft(nocase("get"))` is a soft keyword in any ASCII case.
constexpr detail::literal_part soft(const detail::literal_part& keyword) {
    using kind = detail::literal_kind;
    const detail::literal_text given = detail::hana::at_c<0>(keyword.pieces);
    const bool keeps_case = given.kind == kind::exact || given.kind == kind::soft;
    return detail::make_literal(given.content, keeps_case ? kind::soft : kind::soft_any_case);
}

/// Matches a rule or a token, which may be only declared so far, and has its value.
template <class Symbol>
inline constexpr detail::part<detail::shape::symbol<Symbol>> sym{};

/// Matches nothing.
inline constexpr detail::part<detail::shape::sequence> eps{};

/// Matches each in turn, and has all their values, in order.
template <detail::part_like... Parts>
constexpr detail::part<detail::shape::sequence, detail::part_for<Parts>...> seq(const Parts&... parts) {
    return detail::combine<detail::shape::sequence>(parts...);
}

/// Matches one of them, and has its values. `a | b` is the same.
template <detail::part_like First, detail::part_like... Others>
constexpr detail::part<detail::shape::choice, detail::part_for<First>, detail::part_for<Others>...>
alt(const First& first, const Others&... others) {
    return detail::combine<detail::shape::choice>(first, others...);
}

/// Zero or one, as a std::optional.
template <detail::part_like Part>
constexpr detail::part<detail::shape::option, detail::part_for<Part>> opt(const Part& part) {
    return detail::combine<detail::shape::option>(part);
}

/// Zero or more, as a std::vector.
template <detail::part_like Part>
constexpr detail::repetition_of<detail::part_kind::many, Part> many(const Part& part) {
    return detail::combine<detail::shape::repetition<detail::part_kind::many>>(part);
}

/// One or more, as a std::vector.
template <detail::part_like Part>
constexpr detail::repetition_of<detail::part_kind::some, Part> some(const Part& part) {
    return detail::combine<detail::shape::repetition<detail::part_kind::some>>(part);
}

/// One or more with separators between, as a std::vector. The separators' values are dropped.
template <detail::part_like Part, detail::part_like Separator>
constexpr detail::repetition_of<detail::part_kind::list, Part, Separator> list(const Part& part,
                                                                               const Separator& separator) {
    return detail::combine<detail::shape::repetition<detail::part_kind::list>>(part, separator);
}

/// The third argument of `list` that allows a last separator.
inline constexpr detail::trailing_separator trailing{};

template <detail::part_like Part, detail::part_like Separator>
constexpr detail::repetition_of<detail::part_kind::trailing_list, Part, Separator>
list(const Part& part, const Separator& separator, detail::trailing_separator) {
    return detail::combine<detail::shape::repetition<detail::part_kind::trailing_list>>(part, separator);
}

/// The part, and the alternative that it leads wins the table cells that it disputes. Around an option, a
/// repetition or `operators`, it makes that take all it can.
template <detail::part_like Part>
constexpr detail::part<detail::shape::prefer, detail::part_for<Part>> prefer(const Part& part) {
    return detail::combine<detail::shape::prefer>(part);
}

/// An operator in an expression with no values.
template <detail::part_like Part>
constexpr detail::part<detail::shape::op<false>, detail::part_for<Part>> op(const Part& part) {
    return detail::combine<detail::shape::op<false>>(part);
}

/// An operator. `action` gets the operands and the part's values, in source order.
template <detail::part_like Part, std::copy_constructible Action>
constexpr detail::part<detail::shape::op<false>, detail::part_for<Part>, Action> op(const Part& part,
                                                                                    Action action) {
    return detail::make_part<detail::shape::op<false>>(detail::as_part(part), action);
}

/// The same, and `action` first gets an `augur::scope<Context>&` that covers the operator and its operands.
template <detail::part_like Part, std::copy_constructible Action>
constexpr detail::part<detail::shape::op<true>, detail::part_for<Part>, Action> op_with(const Part& part,
                                                                                        Action action) {
    return detail::make_part<detail::shape::op<true>>(detail::as_part(part), action);
}

/// `a - b - c` is `(a - b) - c`.
inline constexpr detail::level_maker<detail::level_kind::infix_left> infix_left{};
/// `a ^ b ^ c` is `a ^ (b ^ c)`.
inline constexpr detail::level_maker<detail::level_kind::infix_right> infix_right{};
/// `a < b < c` is a syntax error.
inline constexpr detail::level_maker<detail::level_kind::infix_none> infix_none{};
/// Operators before their operand. They may start any operand, even that of a tighter operator.
inline constexpr detail::level_maker<detail::level_kind::prefix> prefix{};
/// Operators after their operand.
inline constexpr detail::level_maker<detail::level_kind::postfix> postfix{};

/// An expression of atoms and operators, with the atom's type. Levels run from the tightest to the loosest.
template <class Atom, detail::level_like... Levels>
constexpr detail::part<detail::shape::operators, detail::part<detail::shape::symbol<Atom>>, Levels...>
operators(const detail::part<detail::shape::symbol<Atom>>& atom, const Levels&... levels) {
    return detail::make_part<detail::shape::operators>(atom, levels...);
}

} // namespace augur::dsl
