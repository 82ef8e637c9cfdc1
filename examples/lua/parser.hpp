#pragma once

// The front end as the rest of a compiler sees it. Only parser.cpp pays for compiling the grammar.

#include "lua/ast.hpp"

#include <augur/parse/options.hpp>
#include <augur/support/error.hpp>

#include <string_view>
#include <vector>

namespace lua {

struct parsed_file {
    /// After recovery from errors, what could be saved; with no recovery, an empty body.
    ast::chunk tree;
    std::vector<augur::error> errors;
};

/// The tree views `source`.
parsed_file parse(std::string_view source, augur::recovery recovery);

} // namespace lua
