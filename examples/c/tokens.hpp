#pragma once

// The tokens of C (6.4 of the standard), apart from keywords and punctuation, which the grammar spells where
// it uses them.

#include "c/scopes.hpp"

#include <augur/dsl/declarations.hpp>

namespace c::syntax {
using namespace augur::dsl;

struct identifier : token<R"(([A-Za-z_$\x80-\xFF]|\\u[0-9a-fA-F]{4}|\\U[0-9a-fA-F]{8}))"
                          R"(([\w$\x80-\xFF]|\\u[0-9a-fA-F]{4}|\\U[0-9a-fA-F]{8})*)"> {
    static constexpr auto expected_as = "a name";
};

struct typedef_name : refined_token<identifier> {
    static constexpr auto expected_as = "a type name";
    static bool applies(const scopes& names, std::string_view text) { return names.is_type(text); }
};

struct integer_constant : token<R"(([1-9]\d*|0[0-7]*|0[xX][0-9a-fA-F]+|0[bB][01]+))"
                                R"([iIjJ]?([uU]([lL]|ll|LL)?|([lL]|ll|LL)[uU]?)?[iIjJ]?)",
                                void> {
    static constexpr auto expected_as = "a number";
};

struct floating_constant : token<R"(((\d+\.\d*|\.\d+)([eE][+-]?\d+)?|\d+[eE][+-]?\d+)"
                                 R"(|0[xX]([0-9a-fA-F]+\.?[0-9a-fA-F]*|\.[0-9a-fA-F]+)[pP][+-]?\d+))"
                                 R"([iIjJ]?([fFlLqQwWdD]|[fF](16|32x?|64x?|128)|d[fdl]|D[FDL])?[iIjJ]?)",
                                 void> {
    static constexpr auto expected_as = "a number";
};

/// A preprocessing number that is no constant, such as `08` or `1x`.
struct malformed_number : token<R"(\.?\d([\w.]|[eEpP][+-])*)", void> {
    static constexpr auto expected_as = "malformed number";
    static constexpr int priority = -1;
};

struct character_constant : token<R"([LuU]?'([^'\\\r\n]|\\[^\r\n])+')", void> {
    static constexpr auto expected_as = "a character constant";
};

struct string_literal : token<R"((u8|[LuU])?"([^"\\\r\n]|\\[^\r\n])*")", void> {
    static constexpr auto expected_as = "a string";
};

// As tokens, digraphs stay out of messages and repairs.
struct brace_digraph : token<"<%", void> {
    static constexpr auto expected_as = "'{'";
};
struct end_brace_digraph : token<"%>", void> {
    static constexpr auto expected_as = "'}'";
};
struct bracket_digraph : token<"<:", void> {
    static constexpr auto expected_as = "'['";
};
struct end_bracket_digraph : token<":>", void> {
    static constexpr auto expected_as = "']'";
};

/// Before a parenthesis, `_Atomic` is a type specifier and not a qualifier (6.7.2.4).
struct atomic_opening : token<R"(_Atomic\s*\()", void> {
    static constexpr auto shown_as = "'_Atomic('";
};

/// What a preprocessor leaves behind.
struct line_marker : token<R"(#[ \t]*(\d|line|pragma|ident)[^\r\n]*)", void> {};

struct directive : token<R"(#[^\r\n]*)", void> {
    static constexpr auto expected_as = "this needs the preprocessor";
    static constexpr int priority = -1;
};

struct comment : token<R"(/\*([^*]|\*+[^*/])*\*+/|//[^\r\n]*)", void> {};

} // namespace c::syntax
