// clang-format off
// expect: rule expr is not LL(1): left recursion, in the cycle expr -> expr
// expect:   0: expr -> expr '-' expr
// expect:   ambiguous, with two readings of expr '-' expr '-' expr
// expect:     expr( expr( expr '-' expr ) '-' expr )
// expect:     expr( expr '-' expr( expr '-' expr ) )
// expect:   say which by precedence: write the rule with operators(...)
// clang-format on

#include <augur/core.hpp>

using namespace augur::dsl;

struct number : token<"[0-9]+"> {};
struct expr : rule<> {
#ifdef MISTAKE
    static constexpr auto derives = seq(sym<expr>, "-", sym<expr>) | sym<number>;
#else
    static constexpr auto derives = operators(sym<number>, infix_left(op("-")));
#endif
};

struct language : grammar<expr> {};
static_assert(augur::check<language>);
