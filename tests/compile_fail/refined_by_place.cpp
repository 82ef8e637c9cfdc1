// clang-format off
// expect: token capital is a refined_token, which cannot be in a grammar with contextual_tokens
// clang-format on

#include <augur/core.hpp>

using namespace augur::dsl;

struct word : token<"[A-Za-z]+"> {};
struct capital : refined_token<word> {
    static constexpr bool applies(std::string_view text) { return text[0] <= 'Z'; }
};

struct sentence : rule<> {
    static constexpr auto derives = seq(sym<capital>, many(sym<word>));
};

#ifdef MISTAKE
struct language : grammar<sentence, skip<" ">, contextual_tokens> {};
#else
struct language : grammar<sentence, skip<" ">> {};
#endif
static_assert(augur::check<language>);
