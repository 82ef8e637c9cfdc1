// clang-format off
// expect: token code needs too large an automaton; use smaller counts, or match more loosely and check the text afterwards
// clang-format on

#include <augur/core.hpp>

using namespace augur::dsl;

#ifdef MISTAKE
struct code : token<"[ab]*a[ab]{30}"> {};
#else
struct code : token<"[ab]{31,}"> {};
#endif

struct codes : rule<> {
    static constexpr auto derives = many(sym<code>);
};

struct language : grammar<codes> {};
static_assert(augur::check<language>);
