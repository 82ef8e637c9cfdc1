// clang-format off
// expect: rule block could go round for ever at the end of the text, since end_of_text matches nothing; make each round take some text
// clang-format on

#include <augur/core.hpp>

using namespace augur::dsl;

struct statement : rule<> {
#ifdef MISTAKE
    static constexpr auto derives = seq(opt("go"), alt(";", end_of_text));
#else
    static constexpr auto derives = seq("go", alt(";", end_of_text));
#endif
};

struct block : rule<> {
    static constexpr auto derives = seq("{", many(sym<statement>), "}");
};

struct language : grammar<block> {};
static_assert(augur::check<language>);
