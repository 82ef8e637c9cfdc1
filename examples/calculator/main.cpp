// calculator [EXPRESSION...]: prints the value of each. With none, it shows what it can do.

#include "calculator/grammar.hpp"
#include "common/diagnostics.hpp"

#include <cstdio>
#include <span>
#include <string_view>

// The compiler has made the parser, and can run it too.
static_assert(augur::parse<calculator::language>("(1 + 2) * -3").value() == -9);

namespace {

bool calculate(std::string_view text) {
    const augur::result<double> answer = augur::parse<calculator::language>(text);
    if (answer) std::printf("%.15g\n", answer.value());
    example::print_errors(answer.errors(), text, "expression");
    return static_cast<bool>(answer);
}

void demonstrate() {
    example::print(
        "The grammar in examples/calculator/grammar.hpp became a parser when this was compiled.\n");
    for (const char* const text :
         {"9 - 4 - 3", "2 ^ 3 ^ 2", "-2 ^ 2 + 2 ^ -1", "(1 + 2) * )", "7 + 1 / (2 - 2)"}) {
        std::printf("\n> %s\n", text);
        const augur::result<double> answer = augur::parse<calculator::language>(text);
        if (answer)
            std::printf("%.15g\n", answer.value());
        else
            example::print(augur::render(answer.errors().front(), text, "expression"));
    }
}

} // namespace

int main(int count, char** arguments) {
    if (count == 1) demonstrate();
    bool all_fine = true;
    for (const std::string_view text : std::span(arguments + 1, arguments + count)) {
        if (text == "--help")
            example::print("usage: calculator [EXPRESSION...]\nNumbers, brackets and + - * / ^\n");
        else
            all_fine = calculate(text) && all_fine;
    }
    return all_fine ? 0 : 1;
}
