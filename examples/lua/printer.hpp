#pragma once

#include "lua/ast.hpp"

#include <string>

namespace lua {

/// The tree as S-expressions, with each statement on a line of its own.
std::string to_text(const ast::chunk& tree);

} // namespace lua
