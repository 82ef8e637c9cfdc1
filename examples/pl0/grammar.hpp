#pragma once

// Wirth's PL/0. docs/tutorial.md goes through this file.

#include "pl0/actions.hpp"

#include <augur/augur.hpp>

namespace pl0 {
namespace syntax {
// [tokens]
using namespace augur::dsl;

struct name : token<"[A-Za-z_][A-Za-z0-9_]*"> {
    static constexpr auto expected_as = "a name";
};

struct number : token<"[0-9]+", word> {
    static constexpr auto expected_as = "a number";
};

struct comment : scanned<R"(\{|\(\*)", void> {
    static constexpr std::optional<std::size_t> scan(std::string_view from_opening) {
        const std::string_view closing = from_opening.starts_with('{') ? "}" : "*)";
        const std::size_t found = from_opening.find(closing, closing.size());
        if (found == std::string_view::npos) return std::nullopt;
        return found + closing.size();
    }
};
// [/tokens]

// [expressions]
struct expression;

struct factor : rule<> {
    static constexpr auto derives = sym<name>.map_with(push_name) |     //
                                    sym<number>.map_with(push_number) | //
                                    seq("(", sym<expression>, ")");
};

struct expression : rule<> {
    static constexpr auto expected_as = "an expression";
    static constexpr auto derives =
        operators(sym<factor>, //
                  prefix(op("+"), op_with("-", emit<opcode::negate>)),
                  infix_left(op_with("*", emit<opcode::multiply>), op_with("/", emit<opcode::divide>)),
                  infix_left(op_with("+", emit<opcode::add>), op_with("-", emit<opcode::subtract>)));
};
// [/expressions]

// [conditions]
struct comparison : rule<opcode> {
    static constexpr auto expected_as = "a comparison";
    static constexpr auto derives = lit("=").as(opcode::equal) | lit("#").as(opcode::unequal) |
                                    lit("<").as(opcode::less) | lit("<=").as(opcode::at_most) |
                                    lit(">").as(opcode::greater) | lit(">=").as(opcode::at_least);
};

struct condition : rule<> {
    static constexpr auto expected_as = "a condition";
    static constexpr auto derives =
        seq(nocase("odd"), sym<expression>).map_with(emit<opcode::odd>) |
        seq(sym<expression>, sym<comparison>, sym<expression>).map_with(emit_chosen);
};
// [/conditions]

// [statements]
struct variable : rule<symbol> {
    static constexpr auto derives = sym<name>.map_with(look_up_as<meaning::variable>);
};

struct callee : rule<symbol> {
    static constexpr auto derives = sym<name>.map_with(look_up_as<meaning::procedure>);
};

struct statement : rule<> {
    static constexpr auto expected_as = "a statement";
    static constexpr auto test = sym<condition>.map_with(jump_unless);
    static constexpr auto derives =
        seq(sym<variable>, ":=", sym<expression>).map_with(store) |
        seq(nocase("call"), sym<callee>).map_with(call) | //
        seq("?", sym<variable>).map_with(read_into) |     //
        seq("!", sym<expression>).map_with(emit<opcode::write>) |
        seq(nocase("begin"), list(sym<statement>, ";"), nocase("end")) |
        seq(nocase("if"), test, nocase("then"), sym<statement>).map_with(land) |
        seq(nocase("while").map_with(here), test, nocase("do"), sym<statement>).map_with(close_loop) | //
        eps;
};
// [/statements]

// [stand_ins]
struct new_name : rule<located_name> {
    static constexpr auto derives = sym<name>.map_with(with_place);
    static located_name recovered(augur::span where) { return {"", where}; }
};

struct constant_value : rule<word> {
    static constexpr auto derives = sym<number>;
    static word recovered(augur::span) { return 0; }
};
// [/stand_ins]

// [blocks]
struct block;

struct constants : rule<> {
    static constexpr auto definition =
        seq(sym<new_name>, "=", sym<constant_value>).map_with(declare_constant);
    static constexpr auto derives = seq(nocase("const"), list(definition, ","), ";");
};

struct variables : rule<> {
    static constexpr auto derives =
        seq(nocase("var"), list(sym<new_name>.map_with(declare_variable), ","), ";");
};

struct subroutine : rule<> {
    static constexpr auto heading = seq(nocase("procedure"), sym<new_name>).map_with(open_procedure);
    static constexpr auto derives = seq(heading, ";", sym<block>, ";").map_with(close_procedure);
};

struct block : rule<> {
    static constexpr auto derives = seq(opt(sym<constants>), opt(sym<variables>), many(sym<subroutine>),
                                        sym<statement>.map_with(emit<opcode::leave>));
};
// [/blocks]

// [language]
struct source_file : rule<> {
    static constexpr auto derives = seq(sym<block>, ".");
};

struct language : grammar<source_file, skip<R"([ \t\r\n]+)">, ignore<comment>, context<compiler>> {};
// [/language]

} // namespace syntax

using syntax::language;

} // namespace pl0
