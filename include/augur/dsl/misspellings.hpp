#pragma once

// What other libraries write for a combinator. Each is accepted here, so that the grammar's report can say
// what to write instead; the compiler would list every operator that it knows.

#include <augur/dsl/parts.hpp>

namespace augur::detail {

enum class habit : u8 { sequence, choice, many, some, option, list, arguments, bare_operator, no_separator };

constexpr const char* advice_on(habit written) {
    switch (written) {
    case habit::sequence: return "no operator or comma makes a sequence; write seq(a, b)";
    case habit::choice: return "this operator makes no choice; write a | b, or alt(a, b)";
    case habit::many: return "no operator makes a repetition; for *a write many(a)";
    case habit::some: return "no operator makes a repetition; for +a write some(a)";
    case habit::option: return "no operator makes an option or a guard; write opt(a), or b.unless_ahead(a)";
    case habit::list: return "no operator makes a list; write list(a, separator)";
    case habit::arguments: return "opt, many and some take one part; for several write many(seq(a, b))";
    case habit::bare_operator:
        return "a level of operators takes only op(...); write infix_left(op(a), op(b))";
    default: return "list needs a separator, as in list(a, separator); with none, write some(a)";
    }
}

template <habit Written, class... Parts>
using misspelt_part = part<shape::misspelt<std::integral_constant<habit, Written>>,
                           part<shape::sequence, part_for<Parts>...>, held<no_state>>;

template <habit Written, class... Parts>
constexpr misspelt_part<Written, Parts...> misspelt(const Parts&... parts) {
    return combine<misspelt_part<Written, Parts...>>(
        part_kind::action, combine<part<shape::sequence, part_for<Parts>...>>(part_kind::sequence, parts...),
        held(no_state{}));
}

template <class Left, class Right>
concept two_parts = part_like<Left> && part_like<Right> && (!literal_like<Left> || !literal_like<Right>);

template <class Left, two_parts<Left> Right>
constexpr misspelt_part<habit::sequence, Left, Right> operator,(const Left& left, const Right& right) {
    return misspelt<habit::sequence>(left, right);
}
template <class Left, two_parts<Left> Right>
constexpr misspelt_part<habit::sequence, Left, Right> operator>>(const Left& left, const Right& right) {
    return misspelt<habit::sequence>(left, right);
}
template <class Left, two_parts<Left> Right>
constexpr misspelt_part<habit::sequence, Left, Right> operator+(const Left& left, const Right& right) {
    return misspelt<habit::sequence>(left, right);
}
template <class Left, two_parts<Left> Right>
constexpr misspelt_part<habit::sequence, Left, Right> operator&(const Left& left, const Right& right) {
    return misspelt<habit::sequence>(left, right);
}
template <class Left, two_parts<Left> Right>
constexpr misspelt_part<habit::choice, Left, Right> operator||(const Left& left, const Right& right) {
    return misspelt<habit::choice>(left, right);
}
template <class Left, two_parts<Left> Right>
constexpr misspelt_part<habit::choice, Left, Right> operator/(const Left& left, const Right& right) {
    return misspelt<habit::choice>(left, right);
}
template <class Left, two_parts<Left> Right>
constexpr misspelt_part<habit::list, Left, Right> operator%(const Left& left, const Right& right) {
    return misspelt<habit::list>(left, right);
}

template <two_parts<char> Part>
constexpr misspelt_part<habit::many, Part> operator*(const Part& only) {
    return misspelt<habit::many>(only);
}
template <two_parts<char> Part>
constexpr misspelt_part<habit::some, Part> operator+(const Part& only) {
    return misspelt<habit::some>(only);
}
template <two_parts<char> Part>
constexpr misspelt_part<habit::option, Part> operator-(const Part& only) {
    return misspelt<habit::option>(only);
}
template <two_parts<char> Part>
constexpr misspelt_part<habit::option, Part> operator!(const Part& only) {
    return misspelt<habit::option>(only);
}

} // namespace augur::detail
