#pragma once

// Python's statements and patterns. expressions.hpp says how this relates to the language reference.

#include "python/expressions.hpp"

namespace python {
namespace syntax {

struct block;

// --- Simple statements ---

// Not LL(1): targets look like expressions up to the `=` or `:`. So they are read as such, and then checked.
struct assignment_or_expression : rule<> {
    static constexpr auto value = sym<yield_expr> | sym<star_expressions>;
    static constexpr auto augassign =
        alt("+=", "-=", "*=", "@=", "/=", "%=", "&=", "|=", "^=", "<<=", ">>=", "**=", "//=");
    static constexpr auto derives = seq(value, many(seq("=", value)) | seq(augassign, value) |
                                                   seq(":", sym<expression>, opt(seq("=", value))));
};

struct return_stmt : rule<> {
    static constexpr auto derives = seq("return", opt(sym<star_expressions>));
};

struct raise_stmt : rule<> {
    static constexpr auto derives =
        seq("raise", opt(seq(sym<expression>, opt(seq("from", sym<expression>)))));
};

struct global_stmt : rule<> {
    static constexpr auto derives = seq(alt("global", "nonlocal"), list(sym<name>, ","));
};

struct del_stmt : rule<> {
    static constexpr auto derives = seq("del", list(sym<primary>, ",", trailing));
};

struct assert_stmt : rule<> {
    static constexpr auto derives = seq("assert", sym<expression>, opt(seq(",", sym<expression>)));
};

struct dotted_name : rule<> {
    static constexpr auto derives = list(sym<name>, ".");
};

inline constexpr auto renamed = opt(seq("as", sym<name>));

struct import_name : rule<> {
    static constexpr auto derives = seq("import", list(seq(sym<dotted_name>, renamed), ","));
};

struct import_from : rule<> {
    static constexpr auto imported = seq(sym<name>, renamed);
    static constexpr auto derives =
        seq("from", sym<dotted_name> | seq(some(alt(".", "...")), opt(sym<dotted_name>)), "import",
            "*" | list(imported, ",") | seq("(", list(imported, ",", trailing), ")"));
};

struct simple_stmts : rule<> {
    static constexpr auto expected_as = "a statement";
    static constexpr auto simple_stmt = sym<assignment_or_expression> | sym<return_stmt> | sym<import_name> |
                                        sym<import_from> | sym<raise_stmt> | "pass" | sym<del_stmt> |
                                        sym<assert_stmt> | "break" | "continue" | sym<global_stmt>;
    static constexpr auto derives = seq(list(simple_stmt, ";", trailing), sym<newline>);
};

// --- Patterns ---

struct pattern;

struct signed_number : rule<> {
    static constexpr auto derives =
        seq(opt("-"), sym<imaginary> | seq(sym<number>, opt(seq(alt("+", "-"), sym<imaginary>))));
};

inline constexpr auto literal_pattern = sym<signed_number> | sym<strings> | "None" | "True" | "False";

struct star_pattern : rule<> {
    static constexpr auto derives = seq("*", sym<name>);
};

inline constexpr auto sequence_items = list(sym<star_pattern> | sym<pattern>, ",", trailing);

struct patterns : rule<> {
    static constexpr auto derives = seq(sym<star_pattern>, ",", opt(sequence_items)) |
                                    seq(sym<pattern>, opt(seq(",", opt(sequence_items))));
};

struct double_star_pattern : rule<> {
    static constexpr auto derives = seq("**", sym<name>);
};

struct mapping_pattern : rule<> {
    static constexpr auto key = literal_pattern | seq(sym<name>, ".", sym<dotted_name>);
    static constexpr auto derives =
        seq("{", opt(list(seq(key, ":", sym<pattern>) | sym<double_star_pattern>, ",", trailing)), "}");
};

// Not LL(1): `name = pattern` starts as a pattern does. It is checked as an argument is.
struct pattern_argument : rule<> {
    static constexpr auto derives = seq(sym<pattern>, opt(seq("=", sym<pattern>)));
};

struct pattern_arguments : rule<> {
    static constexpr auto derives = seq("(", opt(list(sym<pattern_argument>, ",", trailing)), ")");
};

// Not LL(1): a capture, the wildcard, a value and a class all start with a name, so they are one alternative.
struct closed_pattern : rule<> {
    static constexpr auto expected_as = "a pattern";
    static constexpr auto derives = literal_pattern | seq(sym<dotted_name>, opt(sym<pattern_arguments>)) |
                                    seq("(", opt(sym<patterns>), ")") | seq("[", opt(sequence_items), "]") |
                                    sym<mapping_pattern>;
};

struct pattern : rule<> {
    static constexpr auto derives = seq(list(sym<closed_pattern>, "|"), renamed);
};

// --- Compound statements ---

inline constexpr auto body = seq(":", sym<block>);
inline constexpr auto else_block = opt(seq("else", body));

struct if_stmt : rule<> {
    static constexpr auto derives =
        seq("if", sym<named_expression>, body, many(seq("elif", sym<named_expression>, body)), else_block);
};

struct while_stmt : rule<> {
    static constexpr auto derives = seq("while", sym<named_expression>, body, else_block);
};

struct for_stmt : rule<> {
    static constexpr auto derives =
        seq("for", sym<star_targets>, "in", sym<star_expressions>, body, else_block);
};

struct with_item : rule<> {
    static constexpr auto derives = seq(sym<expression>, opt(seq("as", sym<star_target>)));
};

// Not LL(1), nor LL(k): `with (a, b):` has two items, and `with (a, b)[0]:` one. A guard tries the former.
struct with_stmt : rule<> {
    static constexpr auto derives = seq("with",
                                        seq("(", list(sym<with_item>, ",", trailing), ")", ":").if_ahead() |
                                            seq(list(sym<with_item>, ","), ":"),
                                        sym<block>);
};

// Not LL(1): `except` and `except*` start alike. The checks see that one statement has only one kind.
struct except_block : rule<> {
    static constexpr auto derives = seq("except", opt(seq(opt("*"), sym<expression>, renamed)), body);
};

struct try_stmt : rule<> {
    static constexpr auto finally_block = seq("finally", body);
    static constexpr auto derives =
        seq("try", body, finally_block | seq(some(sym<except_block>), else_block, opt(finally_block)));
};

struct case_block : rule<> {
    static constexpr auto derives =
        seq(soft("case"), sym<patterns>, opt(seq("if", sym<named_expression>)), body);
};

struct subject_expr : rule<> {
    static constexpr auto derives =
        seq(sym<starred>, sym<more_elements>) | seq(sym<named_expression>, opt(sym<more_elements>));
};

struct match_stmt : rule<> {
    static constexpr auto heading = seq(soft("match"), sym<subject_expr>, ":", sym<newline>);
    static constexpr auto derives = seq(heading, sym<indent>, some(sym<case_block>), sym<dedent>);
};

// Not LL(1), as for `lambda_parameter`.
struct parameter : rule<> {
    static constexpr auto expected_as = "a parameter";
    static constexpr auto annotation = opt(seq(":", sym<expression>));
    static constexpr auto derives =
        "/" | seq("*", opt(seq(sym<name>, opt(seq(":", sym<starred> | sym<expression>))))) |
        seq("**", sym<name>, annotation) | seq(sym<name>, annotation, opt(seq("=", sym<expression>)));
};

struct parameters : rule<> {
    static constexpr auto derives = list(sym<parameter>, ",", trailing);
};

struct function_def : rule<> {
    static constexpr auto derives =
        seq("def", sym<name>, "(", opt(sym<parameters>), ")", opt(seq("->", sym<expression>)), body);
};

struct class_def : rule<> {
    static constexpr auto derives = seq("class", sym<name>, opt(sym<arguments>), body);
};

// Not LL(1): functions and classes share their decorators, and three statements share `async`.
struct decorated : rule<> {
    static constexpr auto derives = seq(some(seq("@", sym<named_expression>, sym<newline>)),
                                        sym<class_def> | seq(opt("async"), sym<function_def>));
};

struct async_stmt : rule<> {
    static constexpr auto derives = seq("async", sym<function_def> | sym<for_stmt> | sym<with_stmt>);
};

// Not LL(1), nor LL(k): `match (a):` starts a statement, and `match (a)` is a call. A guard reads the line.
struct statement : rule<> {
    static constexpr auto expected_as = "a statement";
    static constexpr auto derives = sym<match_stmt>.if_ahead(match_stmt::heading) | sym<simple_stmts> |
                                    sym<function_def> | sym<if_stmt> | sym<class_def> | sym<with_stmt> |
                                    sym<for_stmt> | sym<try_stmt> | sym<while_stmt> | sym<decorated> |
                                    sym<async_stmt>;
};

struct block : rule<> {
    static constexpr auto derives =
        seq(sym<newline>, sym<indent>, some(sym<statement>), sym<dedent>) | sym<simple_stmts>;
};

struct file : rule<> {
    static constexpr auto derives = many(sym<statement>);
};

struct language : grammar<file, indented_blocks<newline, indent, dedent>, joined_within<"(", ")">,
                          joined_within<"[", "]">, joined_within<"{", "}">, skip<R"([ \t\f]+)">, skip<"#.*">,
                          skip<R"(\\\r?\n)">, reject<old_octal>, reject<open_string>> {};

} // namespace syntax

using syntax::language;

} // namespace python
