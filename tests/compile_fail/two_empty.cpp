// clang-format off
// expect: rule modifiers is not LL(1): two alternatives can be empty, before $
// expect:   0: modifiers -> sign
// expect:   1: modifiers -> { '!' }
// expect:   example: . $
// expect:   ambiguous, with two readings of the empty input
// expect:     by 0: modifiers( . sign( ) )
// expect:     by 1: modifiers( . )
// expect:   let only one of them be empty, or make the choice as a whole optional
// clang-format on

#include <augur/core.hpp>

using namespace augur::dsl;

struct sign : rule<> {
    static constexpr auto derives = opt("-");
};
struct modifiers : rule<> {
#ifdef MISTAKE
    static constexpr auto derives = sym<sign> | many("!");
#else
    static constexpr auto derives = sym<sign> | some("!");
#endif
};

struct language : grammar<modifiers> {};
static_assert(augur::check<language>);
