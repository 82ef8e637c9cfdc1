#include "harness/contender.hpp"
#include "lua/guarded_grammar.hpp"

#include <augur/augur.hpp>

namespace {

bool validate(bench::source& input) {
    return static_cast<bool>(augur::validate<bench::guarded_lua::language, augur::descent>(input.text()));
}

const bench::entrant entry(bench::role::ours, "augur descent, guards", validate);

} // namespace
