#pragma once

#include "harness/suite.hpp"

#include <string>

namespace bench {

/// The given Lua files, or generated text if there are none, with damaged copies of each.
suite lua_suite(std::string title, const arguments& given);

} // namespace bench
