// bison's parser and augur's on the same array of tokens, whose kinds are bison's.

#include "harness/contender.hpp"
#include "lua/first_line.hpp"

#include <augur/augur.hpp>

#include <cstdint>
#include <vector>

namespace {

struct lexed {
    int kind;
    std::uint32_t begin;
    std::uint32_t end;
};

const lexed* next_for_bison = nullptr;

} // namespace

static int yylex() { return next_for_bison++->kind; }
static void yyerror(const char*) {}

#include <parser.inc>

#define YY_DECL static int scan_token()
YY_DECL;

#include <scanner.inc>

namespace {

std::vector<lexed> tokens_of(bench::source& input) {
    const std::size_t start = bench::start_of_lua(input.text());
    YY_BUFFER_STATE buffer = yy_scan_buffer(input.data() + start, input.size() - start + 2);
    BEGIN(INITIAL);
    std::vector<lexed> tokens;
    for (int kind = YYEMPTY; kind != YYEOF;) {
        kind = kind == YYUNDEF ? YYEOF : scan_token();
        const auto begin = static_cast<std::uint32_t>(yytext - input.data());
        tokens.push_back({kind, begin, begin + static_cast<std::uint32_t>(yyleng)});
    }
    yy_delete_buffer(buffer);
    return tokens;
}

// The rules of examples/lua/grammar.hpp, less its values.
namespace syntax {

using namespace augur::dsl;

template <int Kind>
constexpr auto t = sym<external<Kind>>;

struct block;
struct expression;
struct prefix_expression;

constexpr auto expressions = list(sym<expression>, t<','>);

struct field : rule<> {
    static constexpr auto derives = seq(t<'['>, sym<expression>, t<']'>, t<'='>, sym<expression>) |
                                    seq(t<NAME>, t<'='>, sym<expression>) | sym<expression>;
};
struct table : rule<> {
    static constexpr auto derives = seq(t<'{'>, opt(list(sym<field>, t<','> | t<';'>, trailing)), t<'}'>);
};
struct function_body : rule<> {
    static constexpr auto derives =
        seq(t<'('>, opt(seq(list(t<NAME>, t<','>), opt(seq(t<','>, t<ELLIPSIS>))) | t<ELLIPSIS>), t<')'>,
            sym<block>, t<END>);
};
struct arguments : rule<> {
    static constexpr auto derives = seq(t<'('>, opt(expressions), t<')'>) | sym<table> | t<STRING>;
};
struct variable : rule<> {
    static constexpr auto derives = t<NAME> | seq(sym<prefix_expression>, t<'['>, sym<expression>, t<']'>) |
                                    seq(sym<prefix_expression>, t<'.'>, t<NAME>);
};
struct call : rule<> {
    static constexpr auto derives = prefer(seq(sym<prefix_expression>, sym<arguments>)) |
                                    seq(sym<prefix_expression>, t<':'>, t<NAME>, sym<arguments>);
};
struct prefix_expression : rule<> {
    static constexpr auto derives = sym<variable> | sym<call> | seq(t<'('>, sym<expression>, t<')'>);
};
struct operand : rule<> {
    static constexpr auto derives = alt(t<CONSTANT>, t<ELLIPSIS>, t<NUMERAL>, t<STRING>, sym<table>,
                                        sym<prefix_expression>, seq(t<FUNCTION>, sym<function_body>));
};
struct expression : rule<> {
    static constexpr auto derives = operators(
        sym<operand>, infix_right(op(t<'^'>)), prefix(op(alt(t<'-'>, t<NOT>, t<'#'>, t<'~'>))),
        infix_left(op(alt(t<'*'>, t<'/'>, t<FLOOR_DIVIDE>, t<'%'>))), infix_left(op(t<'+'> | t<'-'>)),
        infix_right(op(t<CONCATENATE>)), infix_left(op(t<SHIFT>)), infix_left(op(t<'&'>)),
        infix_left(op(t<'~'>)), infix_left(op(t<'|'>)), infix_left(op(alt(t<'<'>, t<'>'>, t<COMPARISON>))),
        infix_left(op(t<AND>)), infix_left(op(t<OR>)));
};
struct call_or_assignment : rule<> {
    static constexpr auto derives =
        sym<call> | seq(sym<variable>, many(seq(t<','>, sym<variable>)), t<'='>, expressions);
};

constexpr auto loop_body = seq(t<DO>, sym<block>, t<END>);

struct statement : rule<> {
    static constexpr auto derives =
        alt(t<';'>, sym<call_or_assignment>,
            seq(t<LOCAL>, seq(t<FUNCTION>, t<NAME>, sym<function_body>) |
                              seq(list(seq(t<NAME>, opt(seq(t<'<'>, t<NAME>, t<'>'>))), t<','>),
                                  opt(seq(t<'='>, expressions)))),
            seq(t<FOR>, t<NAME>,
                seq(t<'='>, sym<expression>, t<','>, sym<expression>, opt(seq(t<','>, sym<expression>))) |
                    seq(many(seq(t<','>, t<NAME>)), t<IN>, expressions),
                loop_body),
            seq(t<IF>, list(seq(sym<expression>, t<THEN>, sym<block>), t<ELSEIF>),
                opt(seq(t<ELSE>, sym<block>)), t<END>),
            seq(t<WHILE>, sym<expression>, loop_body), seq(t<REPEAT>, sym<block>, t<UNTIL>, sym<expression>),
            loop_body, seq(t<FUNCTION>, list(t<NAME>, t<'.'>), opt(seq(t<':'>, t<NAME>)), sym<function_body>),
            seq(t<DOUBLE_COLON>, t<NAME>, t<DOUBLE_COLON>), seq(t<GOTO>, t<NAME>), t<BREAK>);
};
struct block : rule<> {
    static constexpr auto derives =
        seq(many(sym<statement>), opt(seq(t<RETURN>, opt(expressions), opt(t<';'>))));
};
struct file : rule<> {
    static constexpr auto derives = seq(sym<block>, t<YYEOF>);
};

struct language : grammar<file, rewrite> {};

} // namespace syntax

bool by_bison(const std::vector<lexed>& tokens) {
    next_for_bison = tokens.data();
    return yyparse() == 0;
}

template <class Engine>
bool by_augur(const std::vector<lexed>& tokens) {
    return static_cast<bool>(
        augur::validate<syntax::language, Engine>(tokens, {.recovery = augur::recovery::repair}));
}

bench::answer verdict(bool is_sound) { return is_sound ? bench::accepted : bench::refused; }

const bench::entrant entries[] = {
    {bench::role::baseline, "bison", tokens_of, by_bison, verdict},
    {bench::role::ours, "augur descent", tokens_of, by_augur<augur::descent>, verdict},
    {bench::role::ours, "augur table", tokens_of, by_augur<augur::table_driven>, verdict}};

} // namespace
