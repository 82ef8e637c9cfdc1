// clang-format off
// expect: token value has a number for its value, but none of its texts is a decimal one; give it a member: static T convert(std::string_view)
// with TRUTH: give it a member: static T convert
// with LETTER: give it a member: static T convert
// clang-format on

#include <augur/core.hpp>

using namespace augur::dsl;

#if defined(MISTAKE)
struct value : token<"0x[0-9a-f]+", int> {};
#elif defined(TRUTH)
struct value : token<"true|false", bool> {};
#elif defined(LETTER)
struct value : token<"[a-z]", char> {};
#else
struct value : token<R"(-?\.[0-9]+(e[+-][0-9]{2})?)", double> {};
#endif

struct item : rule<> {
    static constexpr auto derives = sym<value>;
};

struct language : grammar<item> {};
static_assert(augur::check<language>);
