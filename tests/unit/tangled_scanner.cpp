// A scanner whose loops have two ways in, fused with descent. Clang 19 miscompiles its plain form at -O2.

#include <augur/augur.hpp>

#include <doctest/doctest.h>

using namespace augur::dsl;

namespace {

struct word : token<R"([A-Za-z0-9_-]+(\.[A-Za-z0-9_-]+)*)"> {};
struct integer
    : token<"[+-]?(0|[1-9](_?[0-9])*)|0x[0-9A-Fa-f](_?[0-9A-Fa-f])*|0o[0-7](_?[0-7])*|0b[01](_?[01])*"> {
    static constexpr int priority = 1;
};
struct real
    : token<R"([+-]?((0|[1-9](_?\d)*)(\.\d(_?\d)*([eE][+-]?\d(_?\d)*)?|[eE][+-]?\d(_?\d)*)|inf|nan))"> {
    static constexpr int priority = 1;
};
struct key : rule<std::vector<std::string_view>> {
    static constexpr auto derives = list(alt(sym<word>, sym<integer>, sym<real>), ".");
};
struct line : rule<std::size_t> {
    static constexpr auto derives =
        alt(seq(sym<key>, "="), seq("[", sym<key>, "]"), seq("[", "[", sym<key>, "]", "]"))
            .map([](const auto& parts) { return parts[0].size(); });
};
struct lines : rule<std::size_t> {
    static constexpr auto derives = list(sym<line>, "\n").fold(std::size_t{0}, std::plus{});
};
struct language : grammar<lines, skip<" +">, skip<"#.*">, left_factor> {};

} // namespace

TEST_CASE("descent takes each token of a tangled scanner") {
    for (const std::string key : {"a", "1_0.2_5e1_0", "-inf", "0xF_F"}) {
        const std::string input =
            std::string(key).append("=\n[").append(key).append("]\n[[").append(key) + "]]";
        CHECK(augur::parse<language, augur::descent>(input).value() == 3 * key.size());
        CHECK(augur::validate<language, augur::descent>(input));
    }
}
