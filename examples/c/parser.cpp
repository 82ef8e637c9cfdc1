#include "c/parser.hpp"

#include "c/grammar.hpp"

#include <algorithm>

namespace c {

std::vector<augur::error> parse(augur::tree& made, std::string_view source, augur::recovery recovery) {
    scopes names;
    std::vector<augur::error> errors =
        augur::parse_tree_into<language>(made, source, names, {.recovery = recovery}).errors();
    // Beside a syntax error, what the actions have to say of names is likely to be its echo.
    const auto is_of_names = [](const augur::error& found) {
        return found.kind == augur::error_kind::semantic;
    };
    if (!std::all_of(errors.begin(), errors.end(), is_of_names)) std::erase_if(errors, is_of_names);
    return errors;
}

} // namespace c
