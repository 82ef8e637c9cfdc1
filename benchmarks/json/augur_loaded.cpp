#include "harness/contender.hpp"
#include "json/grammar.hpp"

#include <augur/augur.hpp>

namespace {

bool validate(bench::source& input) {
    static const augur::loaded_grammar grammar =
        augur::load(augur::to_text(augur::analysis<json::language>)).value();
    return static_cast<bool>(grammar.validate(input.text(), {.recovery = augur::recovery::repair}));
}

const bench::entrant entry(bench::role::ours, "augur table, loaded", validate);

} // namespace
