#pragma once

// The syntax of Lua 5.4, close to section 9 of its manual. That grammar is not LL(1); each comment that
// starts "Not LL(1)" says where, and what settles it.

#include "lua/actions.hpp"
#include "lua/tokens.hpp"

#include <augur/augur.hpp>

namespace lua {
namespace syntax {

struct block;
struct expression;
struct prefix_expression;

struct expression_list : rule<ast::expression_list> {
    static constexpr auto derives = in_arena<ast::expression_ref>(list(sym<expression>, ","));
};

// --- Tables and functions ---

// Not LL(1): `name = value` starts as an expression may. `rewrite` inlines `expression` until it finds the
// name, shares that, and decides at the token after it.
struct field : rule<ast::field> {
    static constexpr auto derives = seq("[", sym<expression>, "]", "=", sym<expression>) |
                                    seq(sym<name>, "=", sym<expression>) |
                                    sym<expression>.map(positional_field);
};

struct table : rule<ast::expression_ref> {
    static constexpr auto derives =
        seq("{", in_arena<ast::field>(list(sym<field>, alt(",", ";"), trailing).or_empty()), "}")
            .map_with(new_expression<ast::table>);
};

// Not LL(1): in `a, b, ...` a comma may go on with the list or lead to the dots. `rewrite` shares the comma.
struct parameters : rule<ast::parameter_list> {
    static constexpr auto derives =
        seq(in_arena<ast::identifier>(list(sym<name>, ",")), opt(seq(",", "...")).present()) |
        lit("...").map([] { return ast::parameter_list{{}, true}; });
};

struct function_body : rule<ast::function> {
    static constexpr auto derives = seq("(", opt(sym<parameters>).or_empty(), ")", sym<block>, "end");
};

// --- Expressions ---

struct string : rule<ast::expression_ref> {
    static constexpr auto derives =
        sym<short_string>.map_with(new_short_string) | sym<long_string>.map_with(new_long_string);
};

struct arguments : rule<ast::expression_list> {
    static constexpr auto expected_as = "arguments";
    static constexpr auto derives = seq("(", opt(sym<expression_list>).or_empty(), ")") |
                                    (sym<table> | sym<string>).map_with(list_of_one);
};

// Not LL(1): the next three rules are left-recursive through each other, as in the manual. `rewrite` turns
// them into a loop over suffixes, and the actions still nest to the left.
struct variable : rule<ast::expression_ref> {
    static constexpr auto derives =
        sym<name>.map_with(new_expression<ast::name>) |
        seq(sym<prefix_expression>, "[", sym<expression>, "]").map_with(new_expression<ast::index>) |
        seq(sym<prefix_expression>, ".", sym<name>).map_with(new_expression<ast::member>);
};

// Not LL(1), and not even unambiguous: statements need no separator, so the `(` in `a = f (g)()` could call
// `f` or start a statement. Lua always takes it as a call, and `prefer` says so.
struct call : rule<ast::expression_ref> {
    static constexpr auto derives =
        prefer(seq(sym<prefix_expression>, sym<arguments>)).map_with(new_expression<ast::call>) |
        seq(sym<prefix_expression>, ":", sym<name>, sym<arguments>)
            .map_with(new_expression<ast::method_call>);
};

struct prefix_expression : rule<ast::expression_ref> {
    static constexpr auto derives =
        sym<variable> | sym<call> | seq("(", sym<expression>, ")").map_with(new_expression<ast::parentheses>);
};

struct operand : rule<ast::expression_ref> {
    static constexpr auto derives =
        alt(lit("nil").as(ast::constant::nil), lit("false").as(ast::constant::false_value),
            lit("true").as(ast::constant::true_value), lit("...").as(ast::constant::varargs))
            .map_with(new_expression<ast::constant>) |
        sym<numeral>.map_with(new_expression<ast::number>) | sym<string> | sym<table> |
        sym<prefix_expression> | seq("function", sym<function_body>).map_with(new_expression<ast::function>);
};

constexpr auto unary(std::string_view spelling, ast::unary_operator operation) {
    return op_with(lit(spelling).as(operation), new_expression<ast::unary>);
}
constexpr auto binary(std::string_view spelling, ast::binary_operator operation) {
    return op_with(lit(spelling).as(operation), new_expression<ast::binary>);
}

struct expression : rule<ast::expression_ref> {
    using enum ast::unary_operator;
    using enum ast::binary_operator;

    static constexpr auto expected_as = "an expression";
    static constexpr auto derives = operators(
        sym<operand>, //
        infix_right(binary("^", power)),
        prefix(unary("-", negate), unary("not", logical_not), unary("#", length), unary("~", bit_not)),
        infix_left(binary("*", multiply), binary("/", divide), binary("//", floor_divide),
                   binary("%", modulo)),
        infix_left(binary("+", add), binary("-", subtract)), //
        infix_right(binary("..", concatenate)),
        infix_left(binary("<<", shift_left), binary(">>", shift_right)), //
        infix_left(binary("&", bit_and)),                                //
        infix_left(binary("~", bit_xor)),                                //
        infix_left(binary("|", bit_or)),
        infix_left(binary("<", less), binary(">", greater), binary("<=", less_or_equal),
                   binary(">=", greater_or_equal), binary("~=", not_equal), binary("==", equal)),
        infix_left(binary("and", logical_and)), //
        infix_left(binary("or", logical_or)));

    static ast::expression_ref recovered(scope& at) { return new_expression<ast::damaged>(at); }
};

// --- Statements ---

// Not LL(k) for any k: `a.b(c).d` may run on for ever before it turns out to be a call or a target. `rewrite`
// follows both through the same loop. So `f() = 1` and a bare `a.b` are syntax errors, which `validate` sees
// and recovery can repair; with a wider rule and a check in its action, they would be neither.
struct call_or_assignment : rule<ast::statement_ref> {
    static constexpr auto derives =
        sym<call>.map_with(new_statement<ast::call_statement>) |
        seq(sym<variable>, in_arena<ast::expression_ref>(many(seq(",", sym<variable>))), "=",
            sym<expression_list>)
            .map_with(assign);
};

struct local_name : rule<ast::local_name> {
    static constexpr auto derives =
        seq(sym<name>, opt(seq("<", sym<name>, ">").map_with(attribute_named)).or_else(ast::attribute::none));
};

// Not LL(1): both start with `local`. `rewrite` shares it.
struct local_statement : rule<ast::statement_ref> {
    static constexpr auto derives =
        seq("local", "function", sym<name>, sym<function_body>).map_with(new_statement<ast::local_function>) |
        seq("local", in_arena<ast::local_name>(list(sym<local_name>, ",")),
            opt(seq("=", sym<expression_list>)).or_empty())
            .map_with(new_statement<ast::local>);
};

struct loop_body : rule<ast::block> {
    static constexpr auto derives = seq("do", sym<block>, "end");
};

// Not LL(1): both start with `for` and a name. `rewrite` shares those.
struct for_statement : rule<ast::statement_ref> {
    static constexpr auto derives = seq("for", sym<name>, "=", sym<expression>, ",", sym<expression>,
                                        opt(seq(",", sym<expression>)), sym<loop_body>)
                                        .map_with(new_statement<ast::numeric_for>) |
                                    seq("for", in_arena<ast::identifier>(list(sym<name>, ",")), "in",
                                        sym<expression_list>, sym<loop_body>)
                                        .map_with(new_statement<ast::generic_for>);
};

struct branch : rule<ast::branch> {
    static constexpr auto derives = seq(sym<expression>, "then", sym<block>);
};

struct statement : rule<ast::statement_ref> {
    static constexpr auto expected_as = "a statement";
    static constexpr auto derives =
        sym<call_or_assignment> | sym<local_statement> | sym<for_statement> |
        seq("if", in_arena<ast::branch>(list(sym<branch>, "elseif")), opt(seq("else", sym<block>)), "end")
            .map_with(new_statement<ast::if_statement>) |
        seq("while", sym<expression>, sym<loop_body>).map_with(new_statement<ast::while_loop>) |
        seq("repeat", sym<block>, "until", sym<expression>).map_with(new_statement<ast::repeat_loop>) |
        sym<loop_body>.map_with(new_statement<ast::do_block>) |
        seq("function", in_arena<ast::identifier>(list(sym<name>, ".")), opt(seq(":", sym<name>)),
            sym<function_body>)
            .map_with(new_statement<ast::function_statement>) |
        seq("::", sym<name>, "::").map_with(new_statement<ast::label>) |
        seq("goto", sym<name>).map_with(new_statement<ast::goto_statement>) |
        lit("break").map_with(new_statement<ast::break_statement>);

    static ast::statement_ref recovered(scope& at) { return new_statement<ast::damaged>(at); }
};

struct return_statement : rule<ast::statement_ref> {
    static constexpr auto expected_as = "a statement";
    static constexpr auto derives = seq("return", opt(sym<expression_list>).or_empty(), opt(";"))
                                        .map_with(new_statement<ast::return_statement>);
};

/// Lua calls a lone `;` a statement. It leaves nothing in the tree.
struct block : rule<ast::block> {
    static constexpr auto derives =
        seq(many(";"), in_arena<ast::statement_ref>(many(seq(sym<statement>, many(";")))),
            opt(sym<return_statement>))
            .map_with(finish_block);
};

/// Lua source is bytes: strings and comments may be in any encoding.
struct language : grammar<block, context<example::arena>, rewrite, bytes, skip_first<R"(#[^\n]*)">,
                          skip<R"([ \t-\r]+)">, skip<"--.*">, ignore<long_comment>, reject<malformed_number>,
                          reject<bad_escape>, reject<unfinished_string>> {};

} // namespace syntax

using syntax::language;

} // namespace lua
