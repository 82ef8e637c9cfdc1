#pragma once

#include <augur/support/error.hpp>
#include <augur/tree/tree.hpp>

#include <vector>

namespace python {

/// What Python's parser refuses and the grammar lets through, in source order: wrong targets, parameters and
/// arguments out of order, bad escapes and the like. The tree must be of a parse with no error.
std::vector<augur::error> check(const augur::tree& parsed, std::size_t max_errors);

} // namespace python
