// clang-format off
// expect: rule letters repeats something that can be empty, in many(...)
// expect:   in 0: letters -> { [ 'a' ] }
// expect:   it could go round for ever without taking a token; make what is repeated match at least one
// clang-format on

#include <augur/core.hpp>

using namespace augur::dsl;

struct letters : rule<> {
#ifdef MISTAKE
    static constexpr auto derives = many(opt("a"));
#else
    static constexpr auto derives = many("a");
#endif
};

struct language : grammar<letters> {};
static_assert(augur::check<language>);
