// clang-format off
// expect: rule count: an alternative gives double, but the rule needs int
// expect:   in real
// expect:   that does not convert, or would narrow; add .map(action) to make the value
// clang-format on

#include <augur/core.hpp>

using namespace augur::dsl;

struct real : token<"[0-9.]+", double> {};

struct count : rule<int> {
#ifdef MISTAKE
    static constexpr auto derives = sym<real>;
#else
    static constexpr auto derives = sym<real>.map([](double value) { return static_cast<int>(value); });
#endif
};

struct language : grammar<count> {};
static_assert(augur::check<language>);
