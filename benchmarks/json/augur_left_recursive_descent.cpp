#include "harness/contender.hpp"
#include "json/left_recursive_grammar.hpp"

#include <augur/augur.hpp>

namespace {

bool validate(bench::source& input) {
    return static_cast<bool>(
        augur::validate<bench::left_recursive_json::language, augur::descent>(input.text()));
}

const bench::entrant entry(bench::role::ours, "augur descent, left-recursive", validate);

} // namespace
