// clang-format off
// expect: rule truth: an alternative gives no value, but the rule needs bool
// expect:   in 'true'
// expect:   literals give no value; add .as(value) or .map(action) to the alternative
// clang-format on

#include <augur/core.hpp>

using namespace augur::dsl;

struct truth : rule<bool> {
#ifdef MISTAKE
    static constexpr auto derives = lit("true") | "false";
#else
    static constexpr auto derives = lit("true").as(true) | lit("false").as(false);
#endif
};

struct language : grammar<truth> {};
static_assert(augur::check<language>);
