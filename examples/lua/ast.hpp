#pragma once

// The abstract syntax of Lua 5.4. Nodes and lists lie in an arena, and nothing in them needs a destructor.

#include "common/arena.hpp"

#include <augur/support/span.hpp>

#include <cstdint>
#include <optional>
#include <string_view>
#include <variant>

namespace lua::ast {

struct expression;
struct statement;

/// These are never null.
using expression_ref = const expression*;
using statement_ref = const statement*;

using example::arena_list;
using expression_list = arena_list<expression_ref>;
using block = arena_list<statement_ref>;

/// Views the source text.
using identifier = std::string_view;

/// The form of a part that a syntax error spoilt.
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
    std::string_view value; ///< with its escapes decoded
};
struct name {
    identifier text;
};
struct unary {
    unary_operator operation;
    expression_ref operand;
};
struct binary {
    expression_ref left;
    binary_operator operation;
    expression_ref right;
};
/// Kept because they have a meaning: `(f())` is only the first result of `f()`.
struct parentheses {
    expression_ref inner;
};
/// `object[key]`
struct index {
    expression_ref object;
    expression_ref key;
};
/// `object.key`
struct member {
    expression_ref object;
    identifier key;
};
struct call {
    expression_ref callee;
    expression_list arguments;
};
/// `object:method(arguments)`
struct method_call {
    expression_ref object;
    identifier method;
    expression_list arguments;
};
struct parameter_list {
    arena_list<identifier> names;
    bool has_varargs = false;
};
struct function {
    parameter_list parameters;
    block body;
};
/// `value`, `name = value` or `[key] = value`
struct field {
    std::variant<std::monostate, identifier, expression_ref> key;
    expression_ref value;
};
struct table {
    arena_list<field> fields;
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
    arena_list<local_name> names;
    expression_list values;
};
struct assignment {
    expression_list targets;
    expression_list values;
};
struct call_statement {
    expression_ref call;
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
    expression_ref condition;
    block body;
};
struct repeat_loop {
    block body;
    expression_ref until;
};
struct branch {
    expression_ref condition;
    block body;
};
struct if_statement {
    arena_list<branch> branches;
    std::optional<block> otherwise;
};
struct numeric_for {
    identifier variable;
    expression_ref first;
    expression_ref last;
    std::optional<expression_ref> step;
    block body;
};
struct generic_for {
    arena_list<identifier> variables;
    expression_list values;
    block body;
};
/// `function a.b.c:method() end`
struct function_statement {
    arena_list<identifier> path;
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

/// One file's tree. It must not outlive the source text.
struct chunk {
    example::arena memory;
    block body;
};

} // namespace lua::ast
