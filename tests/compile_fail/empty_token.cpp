// clang-format off
// expect: token number matches the empty text; make it match at least one character, as with + in place of *
// clang-format on

#include <augur/core.hpp>

using namespace augur::dsl;

#ifdef MISTAKE
struct number : token<"[0-9]*"> {};
#else
struct number : token<"[0-9]+"> {};
#endif

struct numbers : rule<> {
    static constexpr auto derives = many(sym<number>);
};

struct language : grammar<numbers> {};
static_assert(augur::check<language>);
