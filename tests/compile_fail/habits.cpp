// What users of other libraries write.
// clang-format off
// with COMMA: rule call: no operator or comma makes a sequence; write seq(a, b)
// with SHIFT: write seq(a, b)
// with PLUS: write seq(a, b)
// with STAR: for *a write many(a)
// with ARGUMENTS: for several write many(seq(a, b))
// with BARE_OPERATOR: write infix_left(op(a), op(b))
// with SKIP_TOKEN, twice: ForATokenWriteIgnore
// with PARSE_RULE: call is no grammar, but one of its symbols; write grammar<call
// clang-format on

#include <augur/core.hpp>

using namespace augur::dsl;

struct number : token<"[0-9]+"> {};
struct blank : token<" +"> {};

struct call : rule<> {
#if defined(COMMA)
    static constexpr auto derives = (lit("("), sym<number>);
#elif defined(SHIFT)
    static constexpr auto derives = "(" >> sym<number> >> ")";
#elif defined(PLUS)
    static constexpr auto derives = lit("(") + sym<number>;
#elif defined(STAR)
    static constexpr auto derives = seq("(", *sym<number>);
#elif defined(ARGUMENTS)
    static constexpr auto derives = seq("(", many(",", sym<number>));
#elif defined(BARE_OPERATOR)
    static constexpr auto derives = operators(sym<number>, infix_left("+", "-"));
#else
    static constexpr auto derives = seq('(', sym<number>);
#endif
};

#if defined(SKIP_TOKEN)
struct language : grammar<call, skip<blank>> {};
#elif defined(PARSE_RULE)
bool accepts(std::string_view text) { return augur::parse<call>(text).has_value(); }
#else
struct language : grammar<call, ignore<blank>> {};
static_assert(augur::check<language>);
#endif
