// clang-format off
// expect: token truth can never win: every text that it matches goes to another token, as 'no' goes to 'no'; remove it, or change the patterns or their priorities
// clang-format on

#include <augur/core.hpp>

using namespace augur::dsl;

#ifdef MISTAKE
struct truth : token<"yes|no"> {};
#else
struct truth : token<"true|false"> {};
#endif

struct answer : rule<> {
    static constexpr auto derives = sym<truth> | "yes" | "no";
};

struct language : grammar<answer> {};
static_assert(augur::check<language>);
