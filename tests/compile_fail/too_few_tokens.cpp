// clang-format off
// expect: rule stmt is not LL(1): FIRST/FIRST conflict on '('
// expect:   0: stmt -> pattern '=' 'x'
// expect:   1: stmt -> expr ';'
// expect:   example: . '('
// expect:   two tokens do not settle it: both can start with '(' '('
// expect:   to look further, use a guard: add .if_ahead() to alternative 0
// clang-format on

#include <augur/core.hpp>

using namespace augur::dsl;

struct pattern : rule<> {
    static constexpr auto derives = seq("(", list(sym<pattern>, ","), ")") | "_";
};
struct expr : rule<> {
    static constexpr auto derives = seq("(", sym<expr>, ")") | "x";
};
struct stmt : rule<> {
#ifdef MISTAKE
    static constexpr auto derives = seq(sym<pattern>, "=", "x") | seq(sym<expr>, ";");
#else
    static constexpr auto derives = seq(sym<pattern>, "=", "x").if_ahead() | seq(sym<expr>, ";");
#endif
};

struct language : grammar<stmt, look_ahead<2>> {};
static_assert(augur::check<language>);
