#pragma once

#include "harness/arguments.hpp"
#include "harness/suite.hpp"

#include <string>

namespace bench {

/// The files that were given, or generated documents if there are none, with their damaged copies.
suite json_suite(std::string title, const arguments& given);

} // namespace bench
