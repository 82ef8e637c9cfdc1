// clang-format off
// expect: rule greeting has no derives; give it a public member: static constexpr auto derives = ...;
// expect:   it must be made of literals, sym<name> and combinators
// clang-format on

#include <augur/core.hpp>

using namespace augur::dsl;

struct greeting : rule<> {
#ifdef MISTAKE
    static constexpr auto derive = lit("hello");
#else
    static constexpr auto derives = lit("hello");
#endif
};

struct language : grammar<greeting> {};
static_assert(augur::check<language>);
