// clang-format off
// expect: rule pair is not LL(1): FIRST/FIRST conflict on number
// expect:   0: pair -> number <action> operand '!' <action>
// expect:   1: pair -> number operand '?' <action>
// expect:   example: . number
// expect:   factoring cannot delay the <action> until the choice is clear; move it to the end of its alternative, or into a rule that both share
// expect:   three tokens settle it: add the option look_ahead<3>
// expect:   take the start that they share out in front of the choice, or to let one always win, wrap alternative 0 in prefer(...)
// expect:   but then this is refused: number number '?'
// clang-format on

#include <augur/core.hpp>

#include <functional>

using namespace augur::dsl;

struct number : token<"[0-9]+", int> {};

struct operand : rule<int> {
    static constexpr auto derives = sym<number>.map(std::negate{});
};
struct pair : rule<int> {
#ifdef MISTAKE
    static constexpr auto derives = seq(sym<number>.map(std::negate{}), sym<operand>, "!").map(std::plus{}) |
                                    seq(sym<number>, sym<operand>, "?").map(std::plus{});
#else
    static constexpr auto derives = seq(sym<number>, sym<operand>, "!").map([](int x, int y) {
        return y - x;
    }) | seq(sym<number>, sym<operand>, "?").map(std::plus{});
#endif
};

struct language : grammar<pair, skip<" ">, rewrite> {};
static_assert(augur::check<language>);
