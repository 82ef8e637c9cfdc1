#include "harness/contender.hpp"
#include "json/textbook_grammar.hpp"

#include <augur/augur.hpp>

namespace {

bool validate(bench::source& input) {
    return static_cast<bool>(augur::validate<bench::textbook_json, augur::table_driven>(input.text()));
}

const bench::entrant entry(bench::role::ours, "augur table, textbook BNF", validate);

} // namespace
