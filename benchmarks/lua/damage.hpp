#pragma once

#include "harness/workload.hpp"

#include <vector>

namespace bench {

/// Copies of a sound Lua file, each with a syntax error put in at the start of some line.
std::vector<sample> damaged_lua(const sample& sound);

} // namespace bench
