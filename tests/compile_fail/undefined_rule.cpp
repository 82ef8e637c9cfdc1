// clang-format off
// expect: type item is declared but not defined; define it before the grammar is used
// clang-format on

#include <augur/core.hpp>

using namespace augur::dsl;

struct item;

struct items : rule<> {
    static constexpr auto derives = many(sym<item>);
};
#ifndef MISTAKE
struct item : rule<> {
    static constexpr auto derives = lit("x");
};
#endif

struct language : grammar<items> {};
static_assert(augur::check<language>);
