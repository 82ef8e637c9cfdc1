#pragma once

// C11 after preprocessing (annex A.2 of the standard), with GNU's extensions, implicit int and old-style
// definitions. It lacks `[[attributes]]`, forward declarations of parameters and nested old-style
// definitions, and a digraph pairs only with a digraph. Constraints are not checked, so `a + b = c`
// passes, as does an assignment where a constant belongs.
//
// Where C is not LL(1), and what settles it:
//
//   `T * x;`, `(T) - x`, `f(T)`        typedef_name is a refined token, which asks the scopes
//   `long T;`, which declares T        after a type specifier, no typedef_name can come
//   a label, `x:`; `[*]`; `{ x: 1 }`   a guard
//   an old-style definition            a guard
//   `(` of a cast or of an expression  factored by hand; so are declarations and function definitions
//   `_Atomic (`                        one token
//   the dangling else, attributes, `__extension__`, `sizeof (`     prefer

#include "c/actions.hpp"
#include "c/tokens.hpp"

#include <augur/augur.hpp>

namespace c::syntax {
using namespace actions;

struct assignment_expression;
struct attribute;
struct attribute_specifier;
struct block_item;
struct braced_initializer;
struct compound_statement;
struct declaration_specifiers;
struct declarator;
struct expression;
struct parameter_list;
struct specifier_qualifier_list;
struct statement;
struct type_name;
struct type_qualifier;

inline constexpr auto constant_expression = sym<assignment_expression>;
inline constexpr auto attributes = many(prefer(sym<attribute_specifier>));
inline constexpr auto strings = some(sym<string_literal>);

constexpr auto in_braces(const auto& part) {
    return seq("{", part, "}") | seq(sym<brace_digraph>, part, sym<end_brace_digraph>);
}
constexpr auto in_brackets(const auto& part) {
    return seq("[", part, "]") | seq(sym<bracket_digraph>, part, sym<end_bracket_digraph>);
}

/// A part that is a scope of its own.
constexpr auto scoped(const auto& part) {
    return seq(eps.map_with(open_scope), part, eps.map_with(close_scope));
}

/// A name that is not an ordinary identifier: that of a member, a tag or a label.
inline constexpr auto other_name = sym<identifier>.map([](std::string_view) {});

// --- Expressions (6.5) ---

struct postfix_operator : rule<> {
    static constexpr auto expected_as = "an operator";
    static constexpr auto derives = in_brackets(sym<expression>) |
                                    seq("(", opt(list(sym<assignment_expression>, ",")), ")") |
                                    seq(lit(".") | "->", sym<identifier>) | "++" | "--";
};

struct generic_selection : rule<> {
    static constexpr auto derives =
        seq("_Generic", "(", sym<assignment_expression>,
            some(seq(",", sym<type_name> | "default", ":", sym<assignment_expression>)), ")");
};

/// The built-in functions that take a type.
struct builtin_call : rule<> {
    static constexpr auto derives =
        alt(seq(lit("__builtin_va_arg") | "__builtin_convertvector", "(", sym<assignment_expression>, ",",
                sym<type_name>, ")"),
            seq("__builtin_offsetof", "(", sym<type_name>, ",", sym<identifier>,
                many(seq(lit(".") | "->", sym<identifier>) | in_brackets(sym<expression>)), ")"),
            seq("__builtin_types_compatible_p", "(", sym<type_name>, ",", sym<type_name>, ")"),
            seq("__builtin_has_attribute", "(", sym<type_name> | sym<assignment_expression>, ",",
                sym<attribute>, ")"));
};

inline constexpr auto primary_expression =
    alt(sym<identifier>.map_with(use_as_value), sym<integer_constant>, sym<floating_constant>,
        sym<character_constant>, strings, sym<generic_selection>, sym<builtin_call>);

inline constexpr auto postfixes = many(sym<postfix_operator>);
inline constexpr auto compound_literal = seq(sym<braced_initializer>, postfixes);
inline constexpr auto rest_of_parentheses = seq(sym<expression> | sym<compound_statement>, ")", postfixes);

/// With postfix expressions and casts.
struct unary_expression : rule<> {
    static constexpr auto expected_as = "an expression";
    static constexpr auto derives = alt(
        seq(primary_expression, postfixes),
        seq("(", seq(sym<type_name>, ")", compound_literal | sym<unary_expression>) | rest_of_parentheses),
        seq(alt("++", "--", "&", "*", "+", "-", "~", "!", "__extension__", "__real__", "__imag__", "__real",
                "__imag"),
            sym<unary_expression>),
        seq(alt("sizeof", "_Alignof", "__alignof__", "__alignof"),
            prefer(seq("(", seq(sym<type_name>, ")", opt(compound_literal)) | rest_of_parentheses)) |
                sym<unary_expression>),
        seq("&&", sym<identifier>));
};

struct assignment_expression : rule<> {
    static constexpr auto expected_as = "an expression";
    static constexpr auto derives = operators(
        sym<unary_expression>, infix_left(op(alt("*", "/", "%"))), infix_left(op(alt("+", "-"))),
        infix_left(op(alt("<<", ">>"))), infix_left(op(alt("<", ">", "<=", ">="))),
        infix_left(op(alt("==", "!="))), infix_left(op("&")), infix_left(op("^")), infix_left(op("|")),
        infix_left(op("&&")), infix_left(op("||")), infix_right(op(seq("?", opt(sym<expression>), ":"))),
        infix_right(op(alt("=", "*=", "/=", "%=", "+=", "-=", "<<=", ">>=", "&=", "^=", "|="))));
};

struct expression : rule<> {
    static constexpr auto expected_as = "an expression";
    static constexpr auto derives = list(sym<assignment_expression>, ",");
};

// --- Specifiers (6.7.1 to 6.7.5) ---

inline constexpr auto basic_type =
    alt("int", "void", "char", "short", "long", "float", "double", "signed", "unsigned", "_Bool", "_Complex");
inline constexpr auto storage_keyword = alt("extern", "static", "_Thread_local", "auto", "register",
                                            "__thread", "inline", "_Noreturn", "__inline", "__inline__");

struct attribute : rule<> {
    static constexpr auto expected_as = "an attribute";
    static constexpr auto derives =
        seq(alt(sym<identifier>, sym<type_qualifier>, basic_type, storage_keyword, "typedef"),
            opt(seq("(", opt(list(sym<assignment_expression>, ",")), ")")));
};

struct attribute_specifier : rule<> {
    static constexpr auto expected_as = "an attribute";
    static constexpr auto derives = seq(lit("__attribute__") | "__attribute", "(", "(", opt(sym<attribute>),
                                        many(seq(",", opt(sym<attribute>))), ")", ")");
};

struct type_qualifier : rule<> {
    static constexpr auto expected_as = "a qualifier";
    static constexpr auto derives =
        alt("const", "restrict", "volatile", "_Atomic", "__const", "__const__", "__restrict", "__restrict__",
            "__volatile", "__volatile__", "__seg_fs", "__seg_gs");
};

inline constexpr auto qualifier = sym<type_qualifier> | sym<attribute_specifier>;
inline constexpr auto type_or_expression = seq("(", sym<type_name> | sym<expression>, ")");

struct alignment_specifier : rule<> {
    static constexpr auto derives = seq("_Alignas", type_or_expression);
};

/// With the function specifiers.
struct storage_class : rule<> {
    static constexpr auto expected_as = "a storage class";
    static constexpr auto derives = lit("typedef").map_with(begin_typedef) | storage_keyword;
};

struct static_assertion : rule<> {
    static constexpr auto derives =
        seq("_Static_assert", "(", constant_expression, opt(seq(",", strings)), ")");
};

struct member_declarator : rule<> {
    static constexpr auto width = seq(":", constant_expression);
    static constexpr auto derives =
        seq(seq(sym<declarator>.map([](const declared&) {}), opt(width)) | width, attributes);
};

struct member_declaration : rule<> {
    static constexpr auto expected_as = "a member";
    static constexpr auto derives =
        alt(seq(sym<specifier_qualifier_list>, opt(list(sym<member_declarator>, seq(",", attributes)))),
            sym<static_assertion>, seq("__extension__", sym<member_declaration>));
};

/// GNU lets the last `;` be left out.
inline constexpr auto members =
    seq(opt(sym<member_declaration>), many(seq(";", opt(sym<member_declaration>))));

/// A tag, a body or both.
constexpr auto tagged(const auto& body) { return seq(attributes, seq(other_name, opt(prefer(body))) | body); }

struct struct_or_union_specifier : rule<> {
    static constexpr auto derives = seq(lit("struct") | "union", tagged(in_braces(members)));
};

struct enumerator : rule<> {
    static constexpr auto derives =
        seq(sym<identifier>, attributes, opt(seq("=", constant_expression))).map_with(declare_object);
};

struct enum_specifier : rule<> {
    static constexpr auto derives = seq("enum", tagged(in_braces(list(sym<enumerator>, ",", trailing))));
};

struct type_specifier : rule<> {
    static constexpr auto expected_as = "a type";
    static constexpr auto derives = alt(
        basic_type,
        alt("__signed", "__signed__", "__complex", "__complex__", "__int128", "__auto_type", "_Float16",
            "_Float32", "_Float64", "_Float128", "_Float32x", "_Float64x", "_Decimal32", "_Decimal64",
            "_Decimal128"),
        sym<struct_or_union_specifier>, sym<enum_specifier>, seq(sym<atomic_opening>, sym<type_name>, ")"),
        seq(alt("typeof", "__typeof", "__typeof__"), type_or_expression));
};

/// Any number of `other`, among either one typedef name or any number of type specifiers (6.7.2).
constexpr auto specifiers(const auto& other) {
    const auto from_type = seq(sym<typedef_name>.map([](std::string_view) {}), many(prefer(other))) |
                           seq(sym<type_specifier>, many(prefer(sym<type_specifier> | other)));
    return from_type | seq(some(prefer(other)), opt(prefer(from_type)));
}

struct specifier_qualifier_list : rule<> {
    static constexpr auto expected_as = "a type";
    static constexpr auto derives = specifiers(qualifier | sym<alignment_specifier>);
};

struct declaration_specifiers : rule<> {
    static constexpr auto expected_as = "a type";
    static constexpr auto derives = specifiers(qualifier | sym<alignment_specifier> | sym<storage_class>);
};

// --- Declarators (6.7.6, 6.7.7) ---

struct pointer : rule<> {
    static constexpr auto derives = some(seq("*", many(prefer(qualifier))));
};

struct array_suffix : rule<> {
    static constexpr auto derives = in_brackets(
        seq(many(qualifier | "static"),
            opt(lit("*").if_ahead(seq("*", "]" | sym<end_bracket_digraph>)) | sym<assignment_expression>)));
};

struct identifier_list : rule<> {
    static constexpr auto derives = list(sym<identifier>.map_with(declare_object), ",");
};

struct declarator_suffix : rule<suffix> {
    static constexpr auto derives =
        sym<array_suffix>.as(suffix{suffix::array}) |
        seq(lit("(").map_with(open_scope), opt(sym<parameter_list> | sym<identifier_list>),
            lit(")").map_with(close_parameters))
            .map_with(closed_parameters);
};

struct declarator : rule<declared> {
    static constexpr auto expected_as = "a declarator";
    static constexpr auto derives =
        seq(opt(sym<pointer>), sym<identifier>.map(named) | seq("(", attributes, sym<declarator>, ")"),
            many(sym<declarator_suffix>).fold(suffix{}, first_suffix))
            .map(with_suffix);
};

inline constexpr auto parameters = opt(scoped(sym<parameter_list>));
inline constexpr auto abstract_suffixes = many(sym<array_suffix> | seq("(", parameters, ")"));

struct abstract_declarator : rule<> {
    static constexpr auto direct =
        seq(sym<array_suffix> | seq("(", attributes, sym<abstract_declarator> | parameters, ")"),
            abstract_suffixes);
    static constexpr auto derives = seq(sym<pointer>, opt(direct)) | direct;
};

/// With a name or without. In `int (T)`, a typedef name is a parameter's type, as 6.7.6.3 says.
struct parameter_declarator : rule<std::string_view> {
    static constexpr auto expected_as = "a declarator";
    static constexpr auto direct =
        seq(alt(sym<identifier>, sym<array_suffix>.as(std::string_view()),
                seq("(", attributes, sym<parameter_declarator> | parameters.as(std::string_view()), ")")),
            abstract_suffixes);
    static constexpr auto derives = seq(sym<pointer>, opt(direct).or_else("")) | direct;
};

struct parameter_declaration : rule<> {
    static constexpr auto derives =
        seq(sym<declaration_specifiers>,
            opt(seq(sym<parameter_declarator>.map_with(declare_object), attributes)));
};

struct parameter_list : rule<> {
    static constexpr auto more = seq(",", sym<parameter_list> | "...");
    static constexpr auto derives = seq(sym<parameter_declaration>, opt(more));
};

struct type_name : rule<> {
    static constexpr auto derives = seq(sym<specifier_qualifier_list>, opt(sym<abstract_declarator>));
};

// --- Initializers (6.7.9) ---

inline constexpr auto constant_range = seq(constant_expression, opt(seq("...", constant_expression)));
inline constexpr auto initializer = sym<assignment_expression> | sym<braced_initializer>;

/// GNU has the older forms `[0] x` and `member: x` too.
struct designation : rule<> {
    static constexpr auto index = in_brackets(constant_range);
    static constexpr auto member = seq(".", sym<identifier>);
    static constexpr auto more = seq(many(index | member), "=");
    static constexpr auto derives = seq(index, opt(more)) | seq(member, more);
};

struct braced_initializer : rule<> {
    static constexpr auto element = alt(initializer, seq(sym<designation>, initializer),
                                        seq(other_name, ":", initializer).if_ahead(seq(other_name, ":")));
    static constexpr auto derives = in_braces(opt(list(element, ",", trailing)));
};

// --- Declarations (6.7) and function definitions (6.9.1) ---

inline constexpr auto asm_keyword = alt("asm", "__asm", "__asm__");

struct simple_asm : rule<> {
    static constexpr auto expected_as = "'asm'";
    static constexpr auto derives = seq(asm_keyword, "(", strings, ")");
};

/// A name is in scope from the end of its declarator, and so in its own initializer.
inline constexpr auto declaring = sym<declarator>.map_with(declare);
inline constexpr auto after_declarator = seq(opt(sym<simple_asm>), attributes, opt(seq("=", initializer)));
inline constexpr auto declaration_end = lit(";").map_with(end_declaration);
inline constexpr auto rest_of_declaration =
    seq(after_declarator, many(seq(",", attributes, declaring, after_declarator)), declaration_end);

struct function_body : rule<> {
    static constexpr auto derives =
        seq(eps.map_with(open_function), in_braces(many(sym<block_item>)), eps.map_with(close_scope));
};

/// Or the definition of a function, which GNU allows in a block too.
struct declaration : rule<> {
    static constexpr auto expected_as = "a declaration";
    static constexpr auto derives =
        seq(sym<declaration_specifiers>,
            seq(declaring, rest_of_declaration | sym<function_body>) | declaration_end) |
        seq(sym<static_assertion>, ";");
};

struct plain_declaration : rule<> {
    static constexpr auto expected_as = "a declaration";
    static constexpr auto derives =
        seq(sym<declaration_specifiers>, seq(declaring, rest_of_declaration) | declaration_end);
};

struct old_style_body : rule<> {
    static constexpr auto derives = seq(eps.map_with(open_function), some(sym<plain_declaration>),
                                        sym<compound_statement>, eps.map_with(close_scope));
};

// --- Statements (6.8) ---

struct asm_operands : rule<> {
    static constexpr auto derives =
        seq(":", opt(list(alt(seq(opt(in_brackets(other_name)), strings, opt(seq("(", sym<expression>, ")"))),
                              other_name),
                          ",")));
};

struct asm_statement : rule<> {
    static constexpr auto derives =
        seq(asm_keyword,
            many(alt("volatile", "__volatile", "__volatile__", "inline", "__inline", "__inline__", "goto")),
            "(", strings, many(sym<asm_operands>), ")", ";");
};

struct case_label : rule<> {
    static constexpr auto derives = seq(seq("case", constant_range) | "default", ":");
};

struct label : rule<> {
    static constexpr auto derives = seq(sym<identifier> | sym<typedef_name>, ":");
};

inline constexpr auto condition = seq("(", sym<expression>, ")");
inline constexpr auto substatement = scoped(sym<statement>);

struct selection_statement : rule<> {
    static constexpr auto derives =
        scoped(seq("if", condition, substatement, opt(prefer(seq("else", substatement)))) |
               seq("switch", condition, substatement));
};

struct for_clause : rule<> {
    static constexpr auto derives =
        alt(sym<plain_declaration>, seq(sym<static_assertion>, ";"), seq(opt(sym<expression>), ";"),
            prefer(seq("__extension__", sym<for_clause>)));
};

struct iteration_statement : rule<> {
    static constexpr auto derives =
        scoped(alt(seq("while", condition, substatement), seq("do", substatement, "while", condition, ";"),
                   seq("for", "(", sym<for_clause>, opt(sym<expression>), ";", opt(sym<expression>), ")",
                       substatement)));
};

struct jump_statement : rule<> {
    static constexpr auto derives = seq(alt(seq("goto", other_name | seq("*", sym<expression>)), "continue",
                                            "break", seq("return", opt(sym<expression>))),
                                        ";");
};

struct expression_statement : rule<> {
    static constexpr auto derives = seq(opt(sym<expression>), ";");
};

inline constexpr auto unlabeled_statement =
    alt(sym<expression_statement>, sym<compound_statement>, sym<selection_statement>,
        sym<iteration_statement>, sym<jump_statement>, sym<asm_statement>);

struct statement : rule<> {
    static constexpr auto expected_as = "a statement";
    static constexpr auto derives =
        alt(seq(sym<label>.if_ahead(), sym<statement>),
            seq(sym<case_label> | sym<attribute_specifier>, sym<statement>), unlabeled_statement);
};

/// As in GNU C, a label may come before a declaration or the end of a block.
struct block_item : rule<> {
    static constexpr auto expected_as = "a statement";
    static constexpr auto derives =
        alt(sym<label>.if_ahead(), sym<case_label>, sym<declaration>, unlabeled_statement,
            prefer(seq("__extension__", sym<block_item>)), seq("__label__", list(other_name, ","), ";"));
};

struct compound_statement : rule<> {
    static constexpr auto derives = scoped(in_braces(many(sym<block_item>)));
};

// --- External definitions (6.9) ---

/// Only after a list of names can declarations come before a body. Were they allowed after any declarator, a
/// missing `;` would go unnoticed up to the next function.
struct old_style_head : rule<> {
    static constexpr auto derives = seq(many(alt("*", "(", sym<type_qualifier>)), sym<identifier>, many(")"),
                                        "(", list(sym<identifier>, ","), ")");
};

inline constexpr auto definition =
    seq(declaring, alt(prefer(rest_of_declaration), sym<function_body>, sym<old_style_body>))
        .if_ahead(sym<old_style_head>) |
    seq(declaring, rest_of_declaration | sym<function_body>);

struct external_declaration : rule<> {
    static constexpr auto expected_as = "a declaration";
    static constexpr auto derives = alt(seq(opt(sym<declaration_specifiers>), definition | declaration_end),
                                        seq(sym<static_assertion>, ";"), seq(sym<simple_asm>, ";"),
                                        seq("__extension__", sym<external_declaration>));
};

struct translation_unit : rule<> {
    static constexpr auto derives = many(sym<external_declaration>);
};

} // namespace c::syntax

namespace c {

struct language
    : augur::dsl::grammar<syntax::translation_unit, augur::dsl::context<scopes>, augur::dsl::bytes,
                          augur::dsl::skip<R"(\s+)">, augur::dsl::ignore<syntax::line_marker>,
                          augur::dsl::ignore<syntax::comment>, augur::dsl::reject<syntax::directive>,
                          augur::dsl::reject<syntax::malformed_number>> {};

} // namespace c
