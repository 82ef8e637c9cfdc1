#pragma once

// The Lua example's grammar on each engine, each in a translation unit of its own.

#include "lua/ast.hpp"

#include <augur/parse/options.hpp>
#include <augur/support/result.hpp>
#include <augur/tree/tree.hpp>

#include <string_view>

namespace bench {

struct lua_ast {
    example::arena memory;
    augur::result<lua::ast::block> body;
};

lua_ast ast_by_descent(std::string_view text, augur::recovery recovery);
lua_ast ast_by_table(std::string_view text, augur::recovery recovery);

/// With repair.
augur::result<augur::tree> tree_by_descent(std::string_view text);
augur::result<augur::tree> tree_by_table(std::string_view text);

} // namespace bench
