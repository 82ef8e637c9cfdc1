// clang-format off
// expect: values may view the text that they were parsed from, and this string is a temporary: keep it in a variable
// clang-format on

#include <augur/core.hpp>

using namespace augur::dsl;

struct id : token<"[a-z]+"> {};

struct name : rule<std::string_view> {
    static constexpr auto derives = sym<id>;
};
struct language : grammar<name> {};

bool is_name(const std::string& text) {
#ifdef MISTAKE
    return augur::parse<language>(text.substr(0)).has_value();
#else
    return augur::parse<language>(text).has_value();
#endif
}
