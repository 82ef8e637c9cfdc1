// clang-format off
// expect: rule place: an alternative gives (int, int), but the rule needs point
// expect:   in number ',' number
// expect:   that leaves a field out; add .map(action) to fill in every field
// clang-format on

#include <augur/core.hpp>

using namespace augur::dsl;

struct number : token<"[0-9]+", int> {};
struct point {
    int x, y, z;
};

struct place : rule<point> {
#ifdef MISTAKE
    static constexpr auto derives = seq(sym<number>, ",", sym<number>);
#else
    static constexpr auto derives = seq(sym<number>, ",", sym<number>, ",", sym<number>);
#endif
};

struct language : grammar<place> {};
static_assert(augur::check<language>);
