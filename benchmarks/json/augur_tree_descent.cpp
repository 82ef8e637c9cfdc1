#include "harness/contender.hpp"
#include "json/grammar.hpp"

#include <augur/augur.hpp>

namespace {

bool build_tree(bench::source& input) {
    static augur::tree used_again;
    return static_cast<bool>(augur::parse_tree_into<json::language, augur::descent>(
        used_again, input.text(), {.recovery = augur::recovery::repair}));
}

const bench::entrant entry(bench::role::ours, "augur descent, tree", build_tree);

} // namespace
