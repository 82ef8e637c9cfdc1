// clang-format off
// expect: token key and token number both match '0', and can both come after key '=', in rule value; keep the patterns apart, or give one a higher priority: static constexpr int priority = 1;
// clang-format on

#include <augur/core.hpp>

using namespace augur::dsl;

struct key : token<R"(\w+)"> {};
struct number : token<R"(\d+)"> {};

struct value : rule<> {
#ifdef MISTAKE
    static constexpr auto derives = sym<number> | sym<key>;
#else
    static constexpr auto derives = sym<number>;
#endif
};

struct setting : rule<> {
    static constexpr auto derives = seq(sym<key>, "=", sym<value>);
};

struct language : grammar<setting, contextual_tokens> {};
static_assert(augur::check<language>);
