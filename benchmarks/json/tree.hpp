#pragma once

// JSON into a tree that is used again, with repair on.

#include "harness/contender.hpp"
#include "json/grammar.hpp"

#include <augur/augur.hpp>

namespace bench {

template <class Engine>
bool build_tree(source& input) {
    static augur::tree used_again;
    return static_cast<bool>(augur::parse_tree_into<json::language, Engine>(
        used_again, input.text(), {.recovery = augur::recovery::repair}));
}

} // namespace bench
