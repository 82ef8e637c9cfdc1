#pragma once

#include "harness/workload.hpp"

namespace bench {

/// About a megabyte of seeded Lua 5.4 files, which between them use every kind of statement and token.
workload generate_lua();

} // namespace bench
