#pragma once

// The abstract syntax of Lua 5.4. Nodes lie in flat arrays and refer to each other by number, so a tree of
// any depth is freed by a loop.

#include <augur/support/span.hpp>

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <variant>
#include <vector>

namespace lua::ast {

/// `damaged` stands for a part that a syntax error spoilt.
enum class expression_id : std::size_t { damaged };
enum class statement_id : std::size_t { damaged };

using expression_list = std::vector<expression_id>;
using block = std::vector<statement_id>;

/// Views the source text.
using identifier = std::string_view;

struct damaged {};

// --- Expressions ---

// clang-format off
enum class unary_operator : unsigned char { negate, logical_not, length, bit_not };
enum class binary_operator : unsigned char {
    power, multiply, divide, floor_divide, modulo, add, subtract, concatenate,
    shift_left, shift_right, bit_and, bit_xor, bit_or,
    less, greater, less_or_equal, greater_or_equal, not_equal, equal, logical_and, logical_or,
};
// clang-format on

/// `nil`, `false`, `true` or `...`
enum class constant : unsigned char { nil, false_value, true_value, varargs };

struct number {
    std::variant<std::int64_t, double> value;
};
struct string {
    std::string value; ///< with its escapes decoded
};
struct name {
    identifier text;
};
struct unary {
    unary_operator operation;
    expression_id operand;
};
struct binary {
    expression_id left;
    binary_operator operation;
    expression_id right;
};
/// Kept because they have a meaning: `(f())` is only the first result of `f()`.
struct parentheses {
    expression_id inner;
};
/// `object[key]`
struct index {
    expression_id object;
    expression_id key;
};
/// `object.key`
struct member {
    expression_id object;
    identifier key;
};
struct call {
    expression_id callee;
    expression_list arguments;
};
/// `object:method(arguments)`
struct method_call {
    expression_id object;
    identifier method;
    expression_list arguments;
};
struct parameter_list {
    std::vector<identifier> names;
    bool has_varargs = false;
};
struct function {
    parameter_list parameters;
    block body;
};
/// `value`, `name = value` or `[key] = value`
struct field {
    std::variant<std::monostate, identifier, expression_id> key;
    expression_id value;
};
struct table {
    std::vector<field> fields;
};

struct expression {
    augur::span where;
    std::variant<damaged, constant, number, string, name, unary, binary, parentheses, index, member, call,
                 method_call, function, table>
        form;
};

// --- Statements ---

enum class attribute : unsigned char { none, constant, close };

struct local_name {
    identifier name;
    ast::attribute attribute;
};
struct local {
    std::vector<local_name> names;
    expression_list values;
};
struct assignment {
    expression_list targets;
    expression_list values;
};
struct call_statement {
    expression_id call;
};
struct label {
    identifier name;
};
struct goto_statement {
    identifier label;
};
struct break_statement {};
struct return_statement {
    expression_list values;
};
struct do_block {
    block body;
};
struct while_loop {
    expression_id condition;
    block body;
};
struct repeat_loop {
    block body;
    expression_id until;
};
struct branch {
    expression_id condition;
    block body;
};
struct if_statement {
    std::vector<branch> branches;
    std::optional<block> otherwise;
};
struct numeric_for {
    identifier variable;
    expression_id first;
    expression_id last;
    std::optional<expression_id> step;
    block body;
};
struct generic_for {
    std::vector<identifier> variables;
    expression_list values;
    block body;
};
/// `function a.b.c:method() end`
struct function_statement {
    std::vector<identifier> path;
    std::optional<identifier> method;
    function definition;
};
struct local_function {
    identifier name;
    function definition;
};

struct statement {
    augur::span where;
    std::variant<damaged, local, assignment, call_statement, label, goto_statement, break_statement,
                 return_statement, do_block, while_loop, repeat_loop, if_statement, numeric_for, generic_for,
                 function_statement, local_function>
        form;
};

/// One file's nodes. It must not outlive the source text.
class chunk {
public:
    block body;

    const expression& operator[](expression_id id) const {
        return expressions_[static_cast<std::size_t>(id)];
    }
    const statement& operator[](statement_id id) const { return statements_[static_cast<std::size_t>(id)]; }

    expression_id add(expression&& node) {
        expressions_.push_back(std::move(node));
        return expression_id{expressions_.size() - 1};
    }
    statement_id add(statement&& node) {
        statements_.push_back(std::move(node));
        return statement_id{statements_.size() - 1};
    }

private:
    // The first of each is the damaged one.
    std::vector<expression> expressions_ = std::vector<expression>(1);
    std::vector<statement> statements_ = std::vector<statement>(1);
};

} // namespace lua::ast
