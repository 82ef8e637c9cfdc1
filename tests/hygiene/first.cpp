// With second.cpp, a program that reaches each layer of the library. tests/hygiene/run builds it in each
// dialect.
#include <cstdio>
#include <hygiene/sums.hpp>
#include <string>

static_assert(augur::parse<sums::language>("1 + (2 + 3)").value() == 6);

namespace {

bool renders_an_error() {
    constexpr std::string_view text = "1 + + 2";
    const auto result = augur::parse<sums::language>(text);
    return !result && augur::render(result.errors()[0], text, "input").starts_with("input:1:5: error: ");
}

bool loads_a_grammar() {
    const auto loaded = augur::load("S -> '(' S ')' | 'x' ;");
    return loaded && loaded.value().validate("((x))") && !loaded.value().validate("((x)");
}

} // namespace

int main() {
    int failures = 0;
    const auto expect = [&failures](bool holds, const char* claim) {
        if (!holds) {
            std::printf("not so: %s\n", claim);
            ++failures;
        }
    };
    expect(sums::engines_give("10 + (20 + 12)", 42), "both engines compute a sum");
    expect(renders_an_error(), "a syntax error is rendered with its place");
    expect(loads_a_grammar(), "a grammar loaded at run time tells good input from bad");
    return failures == 0 ? 0 : 1;
}
