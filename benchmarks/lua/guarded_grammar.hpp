#pragma once

// The example's Lua with a guard wherever that relies on `left_factor`, and with no values.

#include "lua/tokens.hpp"

#include <augur/augur.hpp>

namespace bench::guarded_lua {

using namespace augur::dsl;
using lua::syntax::name;

struct block;
struct expression;
struct prefix_expression;

struct expression_list : rule<> {
    static constexpr auto derives = list(sym<expression>, ",");
};

struct field : rule<> {
    static constexpr auto derives = seq("[", sym<expression>, "]", "=", sym<expression>) |
                                    seq(seq(sym<name>, "=").if_ahead(), sym<expression>) | sym<expression>;
};
struct table : rule<> {
    static constexpr auto derives = seq("{", opt(list(sym<field>, alt(",", ";"), trailing)), "}");
};

struct function_body : rule<> {
    static constexpr auto derives =
        seq("(", opt(seq(sym<name>, many(seq(",", sym<name>).if_ahead()), opt(seq(",", "..."))) | "..."), ")",
            sym<block>, "end");
};

struct string : rule<> {
    static constexpr auto derives = sym<lua::syntax::short_string> | sym<lua::syntax::long_string>;
};
struct arguments : rule<> {
    static constexpr auto derives = seq("(", opt(sym<expression_list>), ")") | sym<table> | sym<string>;
};
struct variable : rule<> {
    static constexpr auto derives = sym<name> | seq(sym<prefix_expression>, "[", sym<expression>, "]") |
                                    seq(sym<prefix_expression>, ".", sym<name>);
};
struct call : rule<> {
    static constexpr auto derives = prefer(seq(sym<prefix_expression>, sym<arguments>)) |
                                    seq(sym<prefix_expression>, ":", sym<name>, sym<arguments>);
};
struct prefix_expression : rule<> {
    static constexpr auto derives = sym<variable> | prefer(sym<call>) | seq("(", sym<expression>, ")");
};

struct operand : rule<> {
    static constexpr auto derives =
        alt("nil", "false", "true", "...", sym<lua::syntax::numeral>, sym<string>, sym<table>,
            sym<prefix_expression>, seq("function", sym<function_body>));
};
struct expression : rule<> {
    static constexpr auto derives = operators(
        sym<operand>, infix_right(op("^")), prefix(op("-"), op("not"), op("#"), op("~")),
        infix_left(op("*"), op("/"), op("//"), op("%")), infix_left(op("+"), op("-")), infix_right(op("..")),
        infix_left(op("<<"), op(">>")), infix_left(op("&")), infix_left(op("~")), infix_left(op("|")),
        infix_left(op("<"), op(">"), op("<="), op(">="), op("~="), op("==")), infix_left(op("and")),
        infix_left(op("or")));
};

struct loop_body : rule<> {
    static constexpr auto derives = seq("do", sym<block>, "end");
};
struct statement : rule<> {
    static constexpr auto derives =
        seq(list(sym<variable>, ","), "=", sym<expression_list>).if_ahead(seq(sym<variable>, alt(",", "="))) |
        sym<call> | seq(seq("local", "function").if_ahead(), sym<name>, sym<function_body>) |
        seq("local", list(seq(sym<name>, opt(seq("<", sym<name>, ">"))), ","),
            opt(seq("=", sym<expression_list>))) |
        seq(seq("for", sym<name>, "=").if_ahead(), sym<expression>, ",", sym<expression>,
            opt(seq(",", sym<expression>)), sym<loop_body>) |
        seq("for", list(sym<name>, ","), "in", sym<expression_list>, sym<loop_body>) |
        seq("if", list(seq(sym<expression>, "then", sym<block>), "elseif"), opt(seq("else", sym<block>)),
            "end") |
        seq("while", sym<expression>, sym<loop_body>) | seq("repeat", sym<block>, "until", sym<expression>) |
        sym<loop_body> | seq("function", list(sym<name>, "."), opt(seq(":", sym<name>)), sym<function_body>) |
        seq("::", sym<name>, "::") | seq("goto", sym<name>) | "break";
};
struct block : rule<> {
    static constexpr auto derives =
        seq(many(sym<statement> | ";"), opt(seq("return", opt(sym<expression_list>), opt(";"))));
};

struct language
    : grammar<block, remove_left_recursion, bytes, skip_first<R"(#[^\n]*)">, skip<R"([ \t-\r]+)">,
              skip<"--.*">, ignore<lua::syntax::long_comment>, reject<lua::syntax::malformed_number>,
              reject<lua::syntax::bad_escape>, reject<lua::syntax::unfinished_string>> {};

} // namespace bench::guarded_lua
