#include <hygiene/sums.hpp>

bool sums::engines_give(std::string_view text, int expected) {
    const auto by_table = augur::parse<language>(text);
    const auto by_descent = augur::parse<language, augur::descent>(text);
    return by_table && by_descent && by_table.value() == expected && by_descent.value() == expected;
}
