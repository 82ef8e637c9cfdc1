#include "python/parser.hpp"

#include "python/checks.hpp"
#include "python/encoding.hpp"
#include "python/grammar.hpp"

namespace python {

std::vector<augur::error> parse(augur::tree& made, std::string& text, augur::recovery recovery) {
    if (std::optional<augur::error> fault = decode(text)) {
        made = {};
        return {*std::move(fault)};
    }
    const augur::options settings{.recovery = recovery};
    augur::result<void> parsed = augur::parse_tree_into<language>(made, text, settings);
    if (!parsed.errors().empty()) return std::move(parsed).errors();
    return check(made, recovery == augur::recovery::none ? 1 : settings.max_errors);
}

} // namespace python
