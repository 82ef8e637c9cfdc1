// The conflict that docs/tutorial.md shows: a call with no keyword starts as an assignment does.
// expect: rule statement is not LL(1): FIRST/FIRST conflict on name
// expect: 0: statement -> name ':=' number
// expect: 1: statement -> name
// expect: example: . name
// expect: add the option rewrite to the grammar, and augur fixes this itself
// expect:   two tokens settle it: add the option look_ahead<2>

#include <augur/core.hpp>

using namespace augur::dsl;

struct name : token<"[a-z]+"> {};
struct number : token<"[0-9]+"> {};

// [statement]
struct statement : rule<> {
    static constexpr auto derives = seq(sym<name>, ":=", sym<number>) | sym<name>;
};
// [/statement]

#ifdef MISTAKE
// [mistake]
struct language : grammar<statement> {};
static_assert(augur::check<language>);
// [/mistake]
#else
// [remedy]
struct language : grammar<statement, left_factor> {};
static_assert(augur::validate<language>("x:=1") && augur::validate<language>("x"));
// [/remedy]
#endif
