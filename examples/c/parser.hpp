#pragma once

// Only parser.cpp pays for compiling the grammar.

#include <augur/parse/options.hpp>
#include <augur/support/error.hpp>
#include <augur/tree/tree.hpp>

#include <string_view>
#include <vector>

namespace c {

/// Builds the tree of preprocessed C, which views `source`, and gives the errors.
std::vector<augur::error> parse(augur::tree& made, std::string_view source, augur::recovery recovery);

} // namespace c
