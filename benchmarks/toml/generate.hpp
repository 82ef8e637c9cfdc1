#pragma once

#include "harness/workload.hpp"

#include <vector>

namespace bench {

/// About 400 kB each of seeded TOML: settings with comments and every type of value, a lock file of packages,
/// and records of numbers.
std::vector<workload> generate_toml();

} // namespace bench
