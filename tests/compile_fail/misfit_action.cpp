// clang-format off
// expect: rule length: an action does not fit its values
// expect:   in number
// expect:   literals give no value; the rest come in order, moved in, so take them by value, const& or &&
// expect:   it takes const std::string&
// expect:   it is given int
// clang-format on

#include <augur/core.hpp>

using namespace augur::dsl;

struct number : token<"[0-9]+", int> {};

struct length : rule<std::size_t> {
#ifdef MISTAKE
    static constexpr auto derives = sym<number>.map([](const std::string& text) { return text.size(); });
#else
    static constexpr auto derives = sym<number>.map([](int value) { return std::to_string(value).size(); });
#endif
};

struct language : grammar<length> {};

std::size_t length_of(std::string_view text) { return augur::parse<language>(text).value(); }
