// clang-format off
// expect: rule E' is not LL(1): FIRST/FIRST conflict on
// clang-format on

#include <augur/core.hpp>

using namespace augur::dsl;

struct text : rule<> {
    static constexpr auto shown_as = "E'";
#ifdef MISTAKE
    static constexpr auto derives = seq("\"", "€") | seq("\"", "'", "\\");
#else
    static constexpr auto derives = seq("\"", "€");
#endif
};

struct language : grammar<text> {};
static_assert(augur::check<language>);
