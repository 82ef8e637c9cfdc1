// clang-format off
// expect: token id and token hex both match 'a'; keep the patterns apart, or give one a higher priority: static constexpr int priority = 1;
// clang-format on

#include <augur/core.hpp>

using namespace augur::dsl;

struct id : token<"[a-z]+"> {};
struct hex : token<"[0-9a-f]+"> {
#ifndef MISTAKE
    static constexpr int priority = 1;
#endif
};

struct word : rule<> {
    static constexpr auto derives = sym<id> | sym<hex>;
};

struct language : grammar<word> {};
static_assert(augur::check<language>);
