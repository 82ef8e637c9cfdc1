#include "harness/contender.hpp"
#include "lua/loader.hpp"

namespace {

bool validate(bench::source& input) { return bench::lua_loads(input.text()); }

const bench::entrant entry(bench::role::peer, "Lua's loader (makes bytecode too)", validate);

} // namespace
