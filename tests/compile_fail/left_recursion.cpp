// clang-format off
// expect: rule expr is not LL(1): left recursion, in the cycle expr -> expr
// expect:   0: expr -> expr '-' number
// expect:   add the option rewrite to the grammar, and augur fixes this itself
// clang-format on

#include <augur/core.hpp>

#include <functional>

using namespace augur::dsl;

struct number : token<"[0-9]+", int> {};

struct expr : rule<int> {
    static constexpr auto derives = seq(sym<expr>, "-", sym<number>).map(std::minus{}) | sym<number>;
};

#ifdef MISTAKE
struct language : grammar<expr> {};
#else
struct language : grammar<expr, rewrite> {};
#endif
static_assert(augur::parse<language>("9-4-3").value() == 2);
