#pragma once

// Python's expressions, under the names that chapter 10 of its language reference has. That grammar is a PEG,
// which tries one alternative after another. Each comment that starts "Not LL(1)" says where one token cannot
// choose, and what settles it. Mostly the grammar takes a little more, and checks.cpp looks at the tree.

#include "python/tokens.hpp"

namespace python::syntax {

struct expression;
struct disjunction;
struct bitwise_or;
struct primary;
struct for_if_clauses;

// Not LL(1): `name := value` starts as any expression may. The checks see that a name is on the left.
inline constexpr auto assigned = opt(seq(":=", sym<expression>));

struct named_expression : rule<> {
    static constexpr auto expected_as = "an expression";
    static constexpr auto derives = seq(sym<expression>, assigned);
};

struct starred : rule<> {
    static constexpr auto derives = seq("*", sym<bitwise_or>);
};

struct star_expressions : rule<> {
    static constexpr auto expected_as = "an expression";
    static constexpr auto derives = list(sym<starred> | sym<expression>, ",", trailing);
};

struct yield_expr : rule<> {
    static constexpr auto derives = seq("yield", opt(seq("from", sym<expression>) | sym<star_expressions>));
};

// Not LL(1): only the last suffix of `a.b(c)[d]` shows that it is a target. The checks look at that.
struct star_target : rule<> {
    static constexpr auto expected_as = "a target";
    static constexpr auto derives = seq(opt("*"), sym<primary>);
};

struct star_targets : rule<> {
    static constexpr auto derives = list(sym<star_target>, ",", trailing);
};

struct for_if_clauses : rule<> {
    static constexpr auto derives = some(seq(opt("async"), "for", sym<star_targets>, "in", sym<disjunction>,
                                             many(seq("if", sym<disjunction>))));
};

// --- Displays ---

// Not LL(1): a group, a tuple and a generator share their first element, as do the forms in other brackets.
// So each pair of brackets is one rule, which decides after that element.
struct more_elements : rule<> {
    static constexpr auto derives = seq(",", opt(list(sym<starred> | sym<named_expression>, ",", trailing)));
};

struct parentheses : rule<> {
    static constexpr auto derives =
        seq("(",
            opt(sym<yield_expr> | seq(sym<starred>, sym<more_elements>) |
                seq(sym<named_expression>, opt(sym<for_if_clauses> | sym<more_elements>))),
            ")");
};

struct brackets : rule<> {
    static constexpr auto derives =
        seq("[",
            opt(seq(sym<starred>, opt(sym<more_elements>)) |
                seq(sym<named_expression>, opt(sym<for_if_clauses> | sym<more_elements>))),
            "]");
};

inline constexpr auto unpacked_pairs = seq("**", sym<bitwise_or>);

struct more_pairs : rule<> {
    static constexpr auto derives =
        seq(",", opt(list(unpacked_pairs | seq(sym<expression>, ":", sym<expression>), ",", trailing)));
};

struct braces : rule<> {
    static constexpr auto derives =
        seq("{",
            opt(seq(unpacked_pairs, opt(sym<more_pairs>)) | seq(sym<starred>, opt(sym<more_elements>)) |
                seq(sym<expression>, seq(":", sym<expression>, opt(sym<for_if_clauses> | sym<more_pairs>)) |
                                         seq(assigned, opt(sym<for_if_clauses> | sym<more_elements>)))),
            "}");
};

// --- Strings ---

struct replacement_field;

inline constexpr auto more_values = seq(",", opt(sym<star_expressions>));

// Quotes are text here. The checks see that none of them ends the string.
struct format_spec : rule<> {
    static constexpr auto derives = many(sym<format_text>.glued() | sym<escape>.glued() | lit("'").glued() |
                                         lit("\"").glued() | lit("\n").glued() | sym<replacement_field>);
};

// In `{x:=5}` the scanner finds `:=`, which is the colon and the start of the format.
struct replacement_field : rule<> {
    static constexpr auto derives =
        seq(lit("{").glued(),
            sym<yield_expr> | seq(sym<starred>, more_values) |
                seq(sym<expression>, opt(sym<for_if_clauses> | more_values)),
            opt("="),
            "}" | seq(alt(":", ":="), sym<format_spec>, lit("}").glued()) |
                seq(sym<conversion>, opt(seq(lit(":").glued(), sym<format_spec>)), lit("}").glued()));
};

/// An f-string that `Start` or `RawStart` opens, in which `other` is text too.
template <class Start, class RawStart>
constexpr auto quoted(auto other, auto quote) {
    const auto piece = sym<fstring_text>.glued() | sym<replacement_field> | other;
    return seq(seq(sym<Start>, many(piece | sym<escape>.glued())) |
                   seq(sym<RawStart>, many(piece | sym<raw_escape>.glued())),
               quote.glued());
}

struct fstring : rule<> {
    static constexpr auto quote_or_line_end = lit("'").glued() | lit("\"").glued() | lit("\n").glued();
    static constexpr auto derives = quoted<f_single, rf_single>(lit("\"").glued(), lit("'")) |
                                    quoted<f_double, rf_double>(lit("'").glued(), lit("\"")) |
                                    quoted<f_long_single, rf_long_single>(quote_or_line_end, lit("'''")) |
                                    quoted<f_long_double, rf_long_double>(quote_or_line_end, lit("\"\"\""));
};

struct strings : rule<> {
    static constexpr auto derives = some(sym<string> | sym<fstring>);
};

// --- Primaries ---

// Not LL(1): `name = value` starts as an expression does. The checks see to the name, and to the order.
struct argument : rule<> {
    static constexpr auto expected_as = "an argument";
    static constexpr auto derives =
        seq(alt("*", "**"), sym<expression>) |
        seq(sym<expression>, seq("=", sym<expression>) | seq(assigned, opt(sym<for_if_clauses>)));
};

struct arguments : rule<> {
    static constexpr auto derives = seq("(", opt(list(sym<argument>, ",", trailing)), ")");
};

struct slice : rule<> {
    static constexpr auto bounds = seq(":", opt(sym<expression>), opt(seq(":", opt(sym<expression>))));
    static constexpr auto derives =
        seq("*", sym<expression>) | bounds | seq(sym<expression>, bounds | assigned);
};

struct slices : rule<> {
    static constexpr auto derives = seq("[", list(sym<slice>, ",", trailing), "]");
};

struct primary : rule<> {
    static constexpr auto expected_as = "an expression";
    static constexpr auto atom = sym<name> | sym<number> | sym<imaginary> | sym<strings> | "True" | "False" |
                                 "None" | "..." | sym<parentheses> | sym<brackets> | sym<braces>;
    static constexpr auto suffixes = many(seq(".", sym<name>) | sym<arguments> | sym<slices>);
    static constexpr auto derives = seq(atom | seq("await", atom), suffixes);
};

// --- Operators ---

// The reference has a rule for each level. Here they are two tables, so that a lone name has three nodes
// above it. They cannot be one, since a prefix may start any operand of its table, as in `a + not b`.

/// The levels up to `|`, and then `looser`.
constexpr auto arithmetic(auto... looser) {
    return operators(sym<primary>, infix_right(op("**")), prefix(op("+"), op("-"), op("~")),
                     infix_left(op("*"), op("/"), op("//"), op("%"), op("@")), infix_left(op("+"), op("-")),
                     infix_left(op("<<"), op(">>")), infix_left(op("&")), infix_left(op("^")),
                     infix_left(op("|")), looser...);
}

struct bitwise_or : rule<> {
    static constexpr auto expected_as = "an expression";
    static constexpr auto derives = arithmetic();
};

// In the chain `a < b < c`, the left operand is a comparison with no parentheses.
struct comparison : rule<> {
    static constexpr auto expected_as = "an expression";
    static constexpr auto derives =
        arithmetic(infix_left(op("=="), op("!="), op("<"), op("<="), op(">"), op(">="), op("in"),
                              op(seq("not", "in")), op(seq("is", opt("not")))));
};

inline constexpr auto logic =
    operators(sym<comparison>, prefix(op("not")), infix_left(op("and")), infix_left(op("or")));

struct disjunction : rule<> {
    static constexpr auto expected_as = "an expression";
    static constexpr auto derives = logic;
};

// Not LL(1): which parameters may come depends on `/`, `*` and defaults before them. The checks see to that.
struct lambda_parameter : rule<> {
    static constexpr auto derives = "/" | seq("*", opt(sym<name>)) | seq("**", sym<name>) |
                                    seq(sym<name>, opt(seq("=", sym<expression>)));
};

struct lambda_parameters : rule<> {
    static constexpr auto derives = list(sym<lambda_parameter>, ",", trailing);
};

struct expression : rule<> {
    static constexpr auto expected_as = "an expression";
    static constexpr auto derives = seq(logic, opt(seq("if", sym<disjunction>, "else", sym<expression>))) |
                                    seq("lambda", opt(sym<lambda_parameters>), ":", sym<expression>);
};

} // namespace python::syntax
