#pragma once

#include <augur/dsl/misspellings.hpp>
#include <augur/dsl/parts.hpp>

namespace augur::detail {

struct trailing_separator {};

inline constexpr syntax_array<1> mention_syntax(syntax_head(part_kind::rule, 0));

template <literal_like Text>
constexpr literal_part make_literal(const Text& content, literal_kind how) {
    return {{syntax_piece(content).as_literal(how)}, {}, {}};
}

template <class Shape, class... Parts>
using part_of = part<Shape, part_for<Parts>...>;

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
    template <operator_like First, class... Others>
        requires(count_true({operator_like<Others>...}) == sizeof...(Others))
    constexpr part<shape::level<Kind>, First, Others...> operator()(const First& first,
                                                                    const Others&... others) const {
        auto level = combine<part<shape::level<Kind>, First, Others...>>(part_kind::level, first, others...);
        level.syntax[0].number = static_cast<u32>(Kind);
        return level;
    }

    /// Bison's `%left '+'`. The grammar's report explains it.
    template <part_like First, class... Others>
    constexpr auto operator()(const First& first, const Others&...) const {
        return (*this)(combine<part<shape::op<false>, misspelt_part<habit::bare_operator, First>>>(
            part_kind::op, misspelt<habit::bare_operator>(first)));
    }
};

template <part_kind Kind, class... Parts>
using repetition_of = part<shape::repetition<Kind>, part_for<Parts>...>;

template <bool WithScope, class Part, class Action>
using operator_with = part<shape::op<WithScope>, part_for<Part>, held<Action>>;

} // namespace augur::detail

namespace augur::dsl {

/// Matches that text. A bare string does too, wherever a part is expected.
template <detail::literal_like Text>
constexpr detail::literal_part lit(const Text& text) {
    return detail::make_literal(text, detail::literal_kind::exact);
}

/// Matches that text in any ASCII case.
template <detail::literal_like Text>
constexpr detail::literal_part nocase(const Text& text) {
    return detail::make_literal(text, detail::literal_kind::any_case);
}

/// A keyword where the parse can go on with it, and elsewhere the pattern token with that text.
template <detail::literal_like Text>
constexpr detail::literal_part soft(const Text& text) {
    return detail::make_literal(text, detail::literal_kind::soft);
}

/// `soft(nocase("get"))` is a soft keyword in any ASCII case.
constexpr detail::literal_part soft(const detail::literal_part& keyword) {
    using kind = detail::literal_kind;
    detail::literal_part made = keyword;
    kind& how = made.syntax[0].how;
    how = how == kind::exact || how == kind::soft ? kind::soft : kind::soft_any_case;
    return made;
}

/// Matches a rule or a token, which may be only declared so far, and has its value.
template <class Symbol>
inline constexpr detail::part<detail::shape::symbol<Symbol>> sym{detail::mention_syntax, {}, {}};

/// Matches nothing.
inline constexpr detail::part<detail::shape::sequence> eps{
    {detail::syntax_head(detail::part_kind::sequence, 0)}, {}, {}};

/// Matches nothing, and only at the end of the text.
inline constexpr detail::part<detail::shape::sequence> end_of_text{
    {detail::syntax_piece("").as_literal(detail::literal_kind::text_end)}, {}, {}};

/// Matches each in turn, and has all their values, in order.
template <class... Parts>
    requires detail::all_part_like<Parts...>
constexpr detail::part_of<detail::shape::sequence, Parts...> seq(const Parts&... parts) {
    return detail::combine<detail::part_of<detail::shape::sequence, Parts...>>(detail::part_kind::sequence,
                                                                               parts...);
}

/// Matches one of them, and has its values. `a | b` is the same.
template <detail::part_like First, class... Others>
    requires detail::all_part_like<Others...>
constexpr detail::part_of<detail::shape::choice, First, Others...> alt(const First& first,
                                                                       const Others&... others) {
    return detail::combine<detail::part_of<detail::shape::choice, First, Others...>>(
        detail::part_kind::choice, first, others...);
}

/// Zero or one, as a std::optional.
template <detail::part_like Part>
constexpr detail::part_of<detail::shape::option, Part> opt(const Part& part) {
    return detail::combine<detail::part_of<detail::shape::option, Part>>(detail::part_kind::option, part);
}

/// Zero or more, as a std::vector.
template <detail::part_like Part>
constexpr detail::repetition_of<detail::part_kind::many, Part> many(const Part& part) {
    return detail::combine<detail::repetition_of<detail::part_kind::many, Part>>(detail::part_kind::many,
                                                                                 part);
}

/// One or more, as a std::vector.
template <detail::part_like Part>
constexpr detail::repetition_of<detail::part_kind::some, Part> some(const Part& part) {
    return detail::combine<detail::repetition_of<detail::part_kind::some, Part>>(detail::part_kind::some,
                                                                                 part);
}

/// One or more with separators between, as a std::vector. The separators' values are dropped.
template <detail::part_like Part, detail::part_like Separator>
constexpr detail::repetition_of<detail::part_kind::list, Part, Separator> list(const Part& part,
                                                                               const Separator& separator) {
    return detail::combine<detail::repetition_of<detail::part_kind::list, Part, Separator>>(
        detail::part_kind::list, part, separator);
}

/// The third argument of `list` that allows a last separator.
inline constexpr detail::trailing_separator trailing{};

template <detail::part_like Part, detail::part_like Separator>
constexpr detail::repetition_of<detail::part_kind::trailing_list, Part, Separator>
list(const Part& part, const Separator& separator, detail::trailing_separator) {
    return detail::combine<detail::repetition_of<detail::part_kind::trailing_list, Part, Separator>>(
        detail::part_kind::trailing_list, part, separator);
}

// These are mistakes, which the grammar's report explains.
template <detail::part_like... Parts>
    requires(sizeof...(Parts) > 1)
constexpr detail::misspelt_part<detail::habit::arguments, Parts...> opt(const Parts&... parts) {
    return detail::misspelt<detail::habit::arguments>(parts...);
}
template <detail::part_like... Parts>
    requires(sizeof...(Parts) > 1)
constexpr detail::misspelt_part<detail::habit::arguments, Parts...> many(const Parts&... parts) {
    return detail::misspelt<detail::habit::arguments>(parts...);
}
template <detail::part_like... Parts>
    requires(sizeof...(Parts) > 1)
constexpr detail::misspelt_part<detail::habit::arguments, Parts...> some(const Parts&... parts) {
    return detail::misspelt<detail::habit::arguments>(parts...);
}
template <detail::part_like Part>
constexpr detail::misspelt_part<detail::habit::no_separator, Part> list(const Part& part) {
    return detail::misspelt<detail::habit::no_separator>(part);
}

/// The part, and the alternative that it leads wins its conflicts. Around an option, a
/// repetition or `operators`, it makes that take all it can.
template <detail::part_like Part>
constexpr detail::part_of<detail::shape::prefer, Part> prefer(const Part& part) {
    return detail::combine<detail::part_of<detail::shape::prefer, Part>>(detail::part_kind::prefer, part);
}

/// An operator in an expression with no values.
template <detail::part_like Part>
constexpr detail::part_of<detail::shape::op<false>, Part> op(const Part& part) {
    return detail::combine<detail::part_of<detail::shape::op<false>, Part>>(detail::part_kind::op, part);
}

/// An operator. `action` gets the operands and the part's values, in source order.
template <detail::part_like Part, std::copy_constructible Action>
constexpr detail::operator_with<false, Part, Action> op(const Part& part, Action action) {
    return detail::combine<detail::operator_with<false, Part, Action>>(detail::part_kind::op, part,
                                                                       detail::held(action));
}

/// The same, and `action` first gets an `augur::scope<Context>&` that covers the operator and its operands.
template <detail::part_like Part, std::copy_constructible Action>
constexpr detail::operator_with<true, Part, Action> op_with(const Part& part, Action action) {
    return detail::combine<detail::operator_with<true, Part, Action>>(detail::part_kind::op, part,
                                                                      detail::held(action));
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
    return detail::combine<
        detail::part<detail::shape::operators, detail::part<detail::shape::symbol<Atom>>, Levels...>>(
        detail::part_kind::operators, atom, levels...);
}

} // namespace augur::dsl
