// clang-format off
// expect: rule A is not LL(1): left recursion, in the cycle A -> B -> A
// expect:   0: A -> [ '-' ] B
// expect:   0: B -> A 'x'
// expect:   what comes before the recursion can be empty
// expect:   rewriting cannot move it from behind what can be empty; spell out the alternative with and without that
// clang-format on

#include <augur/core.hpp>

using namespace augur::dsl;

struct B;

struct A : rule<> {
#ifdef MISTAKE
    static constexpr auto derives = seq(opt("-"), sym<B>);
#else
    static constexpr auto derives = seq("-", sym<B>);
#endif
};
struct B : rule<> {
    static constexpr auto derives = seq(sym<A>, "x") | "y";
};

struct language : grammar<A, rewrite> {};
static_assert(augur::check<language>);
