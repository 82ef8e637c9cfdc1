#include <augur/augur.hpp>

#include <cstdio>
#include <functional>

using namespace augur::dsl;

struct number : token<"[0-9]+", long> {};
struct expr;

struct atom : rule<long> {
    static constexpr auto derives = sym<number> | seq("(", sym<expr>, ")");
};
struct expr : rule<long> {
    static constexpr auto derives = seq(sym<expr>, "-", sym<atom>).map(std::minus{}) | sym<atom>;
};
struct language : grammar<expr, skip<"[ \t\r\n]+">, rewrite> {};

static_assert(augur::parse<language>("9 - 4 - 3").value() == 2);

int main(int argc, char** argv) {
    const std::string_view text = argc > 1 ? argv[1] : "9 - (4 - 3)";
    const augur::result<long> parsed = augur::parse<language>(text);
    if (parsed) std::printf("%ld\n", parsed.value());
    for (const augur::error& error : parsed.errors()) std::printf("%s", render(error, text, "input").c_str());
    return parsed ? 0 : 1;
}
