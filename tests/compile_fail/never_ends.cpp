// clang-format off
// expect: rule nested never ends: every alternative leads back to it
// expect:   0: nested -> '(' nested ')'
// expect:   give it an alternative that does not, or make the recursion optional
// clang-format on

#include <augur/core.hpp>

using namespace augur::dsl;

struct nested : rule<> {
#ifdef MISTAKE
    static constexpr auto derives = seq("(", sym<nested>, ")");
#else
    static constexpr auto derives = seq("(", opt(sym<nested>), ")");
#endif
};

struct language : grammar<nested> {};
static_assert(augur::check<language>);
