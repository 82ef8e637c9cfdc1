// clang-format off
// expect: rule stmt is not LL(1): FIRST/FIRST conflict on id
// expect:   0: stmt -> id '='
// expect:   1: stmt -> id '('
// expect:   example: . id
// expect:   add the option rewrite to the grammar, and augur fixes this itself
// expect:   two tokens settle it: add the option look_ahead<2>
// clang-format on

#include <augur/augur.hpp>

using namespace augur::dsl;

struct id : token<"[a-z]+"> {};

struct stmt : rule<> {
    static constexpr auto derives = seq(sym<id>, "=") | seq(sym<id>, "(");
};

#ifdef MISTAKE
struct language : grammar<stmt> {};
#else
struct language : grammar<stmt, rewrite> {};
#endif

// Three uses, and still one error.
bool is_statement(std::string_view text) {
    return augur::validate<language>(text) && augur::parse<language, augur::descent>(text) &&
           augur::parse_tree<language>(text);
}
