#pragma once

// The functions that the grammar builds its tree with.

#include "lua/ast.hpp"
#include "lua/literals.hpp"

#include <augur/support/scope.hpp>

#include <optional>

namespace lua::syntax {

using example::in_arena;
using scope = augur::scope<example::arena>;

/// Makes a node in the arena, with the part's values as the fields of its `Form`.
template <class Node, class Form>
struct making {
    template <class... Values>
    const Node* operator()(scope& at, Values... values) const {
        return new (at.context.room_for<Node>(1)) Node{at.span, Form{values...}};
    }
};

template <class Form>
inline constexpr making<ast::expression, Form> new_expression;

template <class Form>
inline constexpr making<ast::statement, Form> new_statement;

/// Nearly every string is its own text, and is only viewed.
inline ast::expression_ref new_short_string(scope& at, std::string_view quoted) {
    const std::string_view inside = quoted.substr(1, quoted.size() - 2);
    return new_expression<ast::string>(at, inside.find('\\') == std::string_view::npos
                                               ? inside
                                               : at.context.copy(short_string_value(inside)));
}

inline ast::expression_ref new_long_string(scope& at, std::string_view bracketed) {
    return new_expression<ast::string>(at, at.context.copy(long_string_value(bracketed)));
}

inline ast::block finish_block(scope& at, ast::block statements, std::optional<ast::statement_ref> last) {
    return last ? at.context.append(statements, *last) : statements;
}

inline ast::expression_list list_of_one(scope& at, ast::expression_ref only) {
    return at.context.append({}, only);
}

inline ast::statement_ref assign(scope& at, ast::expression_ref first, ast::expression_list others,
                                 ast::expression_list values) {
    ast::expression_list targets = list_of_one(at, first);
    for (const ast::expression_ref target : others) targets = at.context.append(targets, target);
    return new_statement<ast::assignment>(at, targets, values);
}

inline ast::field positional_field(ast::expression_ref value) { return {{}, value}; }

/// `const` and `close` are not keywords, so the grammar takes any name and this looks at it.
inline ast::attribute attribute_named(augur::scope<>& at, ast::identifier word) {
    if (word == "const") return ast::attribute::constant;
    if (word == "close") return ast::attribute::close;
    at.fail("unknown attribute: there are only <const> and <close>");
    return ast::attribute::none;
}

} // namespace lua::syntax
