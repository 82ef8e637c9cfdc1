#pragma once

#include "harness/workload.hpp"

#include <vector>

namespace bench {

/// Copies of a sound JSON text, each with one change that no JSON text could survive.
std::vector<sample> damaged_json(const sample& sound);

} // namespace bench
