#include <augur/augur.hpp>
#include <augur/version.hpp>
#include <cstdio>
#include <functional>
#include <string_view>

namespace calc {
using namespace augur::dsl;

struct number : token<"[0-9]+", int> {};
struct expr;

struct atom : rule<int> {
    static constexpr auto derives = sym<number> | seq("(", sym<expr>, ")");
};
struct expr : rule<int> {
    static constexpr auto derives = seq(sym<expr>, "-", sym<atom>).map(std::minus{}) | sym<atom>;
};

using language = grammar<expr, skip<"[ \t\r\n]+">, rewrite>;
} // namespace calc

static_assert(augur::parse<calc::language>("9 - 4 - 3").value() == 2);
static_assert(AUGUR_VERSION / 100 % 100 == AUGUR_VERSION_MINOR);

int main(int argc, char** argv) {
    const auto result = augur::parse<calc::language>(std::string_view{argc > 1 ? argv[1] : ""});
    if (!result) {
        return 1;
    }
    std::printf("augur %d.%d.%d: %d\n", AUGUR_VERSION_MAJOR, AUGUR_VERSION_MINOR, AUGUR_VERSION_PATCH,
                result.value());
}
