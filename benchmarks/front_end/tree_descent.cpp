#include "front_end/parsers.hpp"
#include "lua/grammar.hpp"

augur::result<augur::tree> bench::tree_by_descent(std::string_view text) {
    return augur::parse_tree<lua::language, augur::descent>(text, {.recovery = augur::recovery::repair});
}
