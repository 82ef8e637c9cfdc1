#pragma once

// The functions that the grammar builds its tree with.

#include "lua/ast.hpp"

#include <augur/support/scope.hpp>

#include <optional>
#include <utility>
#include <vector>

namespace lua::syntax {

using scope = augur::scope<ast::chunk>;

/// Adds a node to the chunk, with the part's values as the fields of its `Form`.
template <class Node, class Id, class Form>
struct adding {
    template <class... Values>
    Id operator()(scope& at, Values... values) const {
        return at.context.add(Node{at.span, Form{std::move(values)...}});
    }
};
template <class Form>
inline constexpr adding<ast::expression, ast::expression_id, Form> new_expression;
template <class Form>
inline constexpr adding<ast::statement, ast::statement_id, Form> new_statement;

inline constexpr auto or_empty = []<class T>(std::optional<T> given) -> T {
    return given ? std::move(*given) : T();
};

template <class T>
std::vector<T> prepend(T first, std::vector<T> others) {
    others.insert(others.begin(), std::move(first));
    return others;
}

inline ast::block finish_block(ast::block statements, std::optional<ast::statement_id> last) {
    if (last) statements.push_back(*last);
    return statements;
}

inline ast::statement_id assign(scope& at, ast::expression_id target, ast::expression_list other_targets,
                                ast::expression_list values) {
    return new_statement<ast::assignment>(at, prepend(target, std::move(other_targets)), std::move(values));
}

inline ast::statement_id loop_over(scope& at, ast::identifier variable, std::vector<ast::identifier> others,
                                   ast::expression_list values, ast::block body) {
    return new_statement<ast::generic_for>(at, prepend(variable, std::move(others)), std::move(values),
                                           std::move(body));
}

inline ast::expression_list only_argument(ast::expression_id argument) { return {argument}; }

inline ast::field positional_field(ast::expression_id value) { return {{}, value}; }

/// `const` and `close` are not keywords, so the grammar takes any name and this looks at it.
inline ast::attribute attribute_named(augur::scope<>& at, ast::identifier word) {
    if (word == "const") return ast::attribute::constant;
    if (word == "close") return ast::attribute::close;
    at.fail("unknown attribute: there are only <const> and <close>");
    return ast::attribute::none;
}

} // namespace lua::syntax
