// Arithmetic with actions: + - * and unary minus over std::uint64_t, which wraps.

#include "arithmetic/generate.hpp"
#include "harness/suite.hpp"

#include <limits>

namespace {

using bench::refused;

/// Damaged copies of `sound`, and the edges of the checks that every contender must make.
std::vector<bench::sample> hard_cases(const std::string& sound) {
    const std::size_t too_deep = 100'000;
    return {
        {"an operator with no operand", sound + " *", refused},
        {"two operands in a row", sound + " 1", refused},
        {"an unclosed bracket", '(' + sound, refused},
        {"an unopened bracket", sound + ')', refused},
        {"empty brackets", sound + "+()", refused},
        {"a letter", std::string(sound).insert(sound.size() / 2, 1, 'x'), refused},
        {"a zero byte", sound + '\0', refused},
        {"only blanks", " \n", refused},
        {"the largest number", " 018446744073709551615 ", std::numeric_limits<std::uint64_t>::max()},
        {"one more than the largest number", "18446744073709551616", refused},
        {"a number that wraps past its own prefix", "30000000000000000000", refused},
        {"nesting past the limit", std::string(too_deep, '(') + '1' + std::string(too_deep, ')'), refused},
    };
}

} // namespace

int main(int argc, char** argv) {
    return bench::run_program(argc, argv, [](const bench::arguments& given) {
        using bench::generate_expressions;
        bench::suite work{"Arithmetic with actions", {}, {}};
        work.timed = {
            generate_expressions("dense",
                                 {.bytes = 1'000'000, .digits = 3, .bracket_percent = 5, .blank_percent = 0}),
            generate_expressions(
                "nested", {.bytes = 1'000'000, .digits = 5, .bracket_percent = 30, .blank_percent = 70}),
            generate_expressions(
                "long numbers",
                {.bytes = 1'000'000, .digits = 20, .bracket_percent = 10, .blank_percent = 100}),
            generate_expressions("one-liners",
                                 {.bytes = 40, .digits = 4, .bracket_percent = 15, .blank_percent = 100}),
        };
        work.untimed = hard_cases(work.timed.front().samples.front().text);
        bench::run_suite(work, given);
    });
}
