// clang-format off
// expect: token name has a bad regex, at position 6: this '(' is never closed
// expect:   [a-z] <here> ([a-z0-9]*
// clang-format on

#include <augur/core.hpp>

using namespace augur::dsl;

#ifdef MISTAKE
struct name : token<"[a-z]([a-z0-9]*"> {};
#else
struct name : token<"[a-z]([a-z0-9]*)"> {};
#endif

struct names : rule<> {
    static constexpr auto derives = many(sym<name>);
};

struct language : grammar<names> {};
static_assert(augur::check<language>);
