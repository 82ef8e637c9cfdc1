// A program that reaches each layer of the library, and is quick to build in many modes.

#include "hygiene/sums.hpp"

#include <augur/html.hpp>

#include <bit>
#include <cstdint>
#include <cstdio>
#include <string>
#include <vector>

namespace {

using namespace augur::dsl;

struct real : token<"[0-9.e-]+", double> {};
struct lone_real : rule<double> {
    static constexpr auto derives = sym<real>;
};
struct reals : rule<std::vector<double>> {
    static constexpr auto derives = list(sym<real>, ",");
};

static_assert(augur::parse<sums::language>("1 + (2 + 3)").value() == 6);

/// The compiler reads the literal, and so gives the right bits.
bool reads_as(const std::string& text, double expected) {
    const auto parsed = augur::parse<grammar<lone_real>>(text);
    return parsed && std::bit_cast<std::uint64_t>(parsed.value()) == std::bit_cast<std::uint64_t>(expected);
}

} // namespace

int main() {
    int failures = 0;
    const auto expect = [&failures](bool holds, const char* claim) {
        if (!holds) std::printf("not so: %s\n", claim);
        failures += holds ? 0 : 1;
    };
    expect(augur::parse<sums::language, augur::descent>("10 + (20 + 12)").value() == 42,
           "descent computes a sum");
    expect(augur::parse<grammar<reals>>("1,2").value().size() == 2, "a list is a vector");
    expect(reads_as(".4153171304304", .4153171304304) && reads_as(".49e-323", .49e-323) &&
               reads_as("-0", -0.0),
           "numbers keep their bits");

    const auto damaged = augur::parse_tree<sums::language>("1 + (2", {.recovery = augur::recovery::repair});
    const std::vector<augur::error>& errors = damaged.errors();
    expect(errors.size() == 1 &&
               augur::render(errors[0], "1 + (2", "in").starts_with("in:1:7: error: missing ')'"),
           "an error is rendered");
    expect(damaged.value().root().is<sums::sum>() && damaged.value().root().name() == "sum",
           "rules have their names");

    const auto loaded = augur::load("S -> '(' S ')' | 'x' ;");
    expect(loaded.value().validate("((x))") && loaded.value().trace("x").size() == 3,
           "a loaded grammar parses");
    expect(static_cast<bool>(augur::load(u8"S -> '€'").value().validate(u8"€")), "u8 text is text");
    expect(augur::to_html(loaded.value().analysis()).find("<svg") != std::string::npos,
           "a page has pictures");
    return failures == 0 ? 0 : 1;
}
