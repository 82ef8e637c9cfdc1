#pragma once

#include <augur/support/error.hpp>
#include <augur/support/options.hpp>
#include <augur/tree/tree.hpp>

#include <string>
#include <vector>

namespace python {

/// Parses a file's bytes into `made`, and gives its errors. `text` becomes UTF-8, and the tree views it. What
/// the grammar leaves to the checks is reported only once there is no other error.
std::vector<augur::error> parse(augur::tree& made, std::string& text, augur::recovery recovery);

} // namespace python
