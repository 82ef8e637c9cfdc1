// The textbook's sets, tables, conflicts and rewritings, and the reports on them.

#include "support/expressions.hpp"
#include "support/helpers.hpp"

using namespace test;
using augur::conflict_kind;
using augur::grammar_kind;

namespace {

/// A rule's row of the table, with `.` for an empty cell.
std::string row(const augur::grammar_analysis& analysis, std::string_view rule,
                std::initializer_list<std::string_view> columns) {
    std::string cells;
    for (const std::string_view column : columns) {
        const std::optional<std::size_t> cell = analysis.predict(rule, column);
        cells += cell ? std::to_string(*cell) : ".";
    }
    return cells;
}

void check_conflict(std::string_view text, conflict_kind kind, std::string_view rule,
                    std::string_view tokens) {
    CAPTURE(text);
    const std::vector<augur::conflict> conflicts = loaded(text).analysis().conflicts();
    REQUIRE(conflicts.size() == 1);
    CHECK(conflicts[0].kind == kind);
    CHECK(conflicts[0].rule == rule);
    CHECK(sorted(conflicts[0].tokens) == tokens);
}

std::string report(std::string_view text) { return std::string(loaded(text).analysis().report()); }
std::string rewritten(const std::string& text) {
    return augur::to_text(loaded("%rewrite\n" + text).analysis());
}

void check_mended(const std::string& text, std::initializer_list<std::string_view> good,
                  std::initializer_list<std::string_view> bad) {
    CAPTURE(text);
    CHECK_FALSE(loaded(text).analysis().is_ll1());
    const augur::loaded_grammar parser = loaded("%rewrite\n" + text);
    REQUIRE_MESSAGE(parser.analysis().is_ll1(), parser.analysis().report());
    for (const std::string_view input : good) CHECK_MESSAGE(parser.validate(input), input);
    for (const std::string_view input : bad) CHECK_MESSAGE(!parser.validate(input), input);
}

std::string tree_of(const std::string& text, std::string_view input) {
    return augur::to_sexpr(loaded(text).parse_tree(input).value());
}

} // namespace

TEST_CASE("the expression grammar, from types") {
    using namespace expressions;
    // [queries]
    constexpr auto& a = augur::analysis<language>;
    static_assert(augur::check<language> && augur::is_ll1<language>);
    static_assert(a.nullable("E'"));
    static_assert(a.first("E").is({"'('", "id"}));
    static_assert(a.follow("E").is({"')'", "$"}));
    static_assert(a.select("E'", 1).contains("$"));
    static_assert(a.predict("E'", "'+'") == 0);
    static_assert(augur::first<language, F>.size() == 2);
    // [/queries]
    static_assert(augur::nullable<language, T_tail> && !augur::nullable<language, T>);
    static_assert(augur::follow<language, F>.is({"'*'", "'+'", "')'", "$"}));
    static_assert(a.first("E'", 0).is({"'+'"}) && a.first({"T'", "E'"}).is({"'*'", "'+'"}));
    static_assert(!a.first("E").is({"id"}) && !a.first("E").is({"'('", "id", "$"}));
    static_assert(a.conflicts().empty() && a.report().empty() && a.kind() == grammar_kind::ll1);

    std::string table;
    for (const std::string_view rule : {"E", "E'", "T", "T'", "F"})
        table += std::string(rule) + (a.nullable(rule) ? " yes | " : " no | ") + sorted(a.first(rule)) +
                 " | " + sorted(a.follow(rule)) + " | " +
                 row(a, rule, {"id", "'+'", "'*'", "'('", "')'", "$"}) + "\n";
    CHECK(table == "E no | '(' id | $ ')' | 0..0..\n"
                   "E' yes | '+' | $ ')' | .0..11\n"
                   "T no | '(' id | $ ')' '+' | 0..0..\n"
                   "T' yes | '*' | $ ')' '+' | .10.11\n"
                   "F no | '(' id | $ ')' '*' '+' | 1..0..\n");
    CHECK_THROWS_AS(a.first("nothing"), std::out_of_range);
    CHECK_THROWS_AS(a.select("E", 1), std::out_of_range);
}

TEST_CASE("juxtaposition, from text in the compiler") {
    using juxtaposition = augur::ebnf<R"(
        E -> T E' ;  E' -> '+' E | ε ;  T -> F T' ;  T' -> T | ε
        F -> P F' ;  F' -> '*' F' | ε ;  P -> '(' E ')' | 'a' | 'b' | '&')">;
    constexpr auto& a = augur::analysis<juxtaposition>;
    CHECK_BOTH(augur::validate<juxtaposition>("(a+b)**a&") && !augur::validate<juxtaposition>("a+*"));
    for (const std::string_view rule : {"E", "T", "T'", "F", "P"})
        CHECK(sorted(a.first(rule)) == "'&' '(' 'a' 'b'");
    CHECK(sorted(a.first("E'")) == "'+'");
    CHECK(sorted(a.first("F'")) == "'*'");
    for (const std::string_view rule : {"E", "E'"}) CHECK(sorted(a.follow(rule)) == "$ ')'");
    for (const std::string_view rule : {"T", "T'"}) CHECK(sorted(a.follow(rule)) == "$ ')' '+'");
    for (const std::string_view rule : {"F", "F'"})
        CHECK(sorted(a.follow(rule)) == "$ '&' '(' ')' '+' 'a' 'b'");
    CHECK(sorted(a.follow("P")) == "$ '&' '(' ')' '*' '+' 'a' 'b'");
}

TEST_CASE("SELECT of a nullable alternative that is not empty") {
    const augur::grammar_analysis a =
        loaded("S -> A 'z'; A -> B C | 'w'; B -> 'x' | ; C -> 'y' | ").analysis();
    CHECK(a.is_ll1());
    CHECK(sorted(a.select("A", 0)) == "'x' 'y' 'z'");
}

TEST_CASE("FOLLOW reaches its fixed point") {
    CHECK(loaded("S -> A '!'; A -> 'a' [B]; B -> 'b' [C]; C -> 'c' [A]").validate("abc!"));
}

TEST_CASE("kinds") {
    CHECK(loaded("S -> 'a' S | 'b'").analysis().kind() == grammar_kind::simple);
    CHECK(loaded("S -> 'a' S | %empty").analysis().kind() == grammar_kind::q);
    CHECK(loaded("S -> 'a' S | 'a'").analysis().kind() == grammar_kind::none);
}

TEST_CASE("conflicts") {
    check_conflict("S -> 'i' E 't' S S' | 'a'; S' -> 'e' S | ε; E -> 'b'", conflict_kind::first_follow, "S'",
                   "'e'");
    check_conflict("A -> B 'x' | 'y'; B -> 'x' | ε", conflict_kind::first_follow, "B", "'x'");
    CHECK(loaded("A -> B 'c' | 'e'; B -> 'd' | ε").analysis().conflicts().empty());
    check_conflict("S -> 'c' A 'd'; A -> 'a' 'b' | 'a'", conflict_kind::first_first, "A", "'a'");
    check_conflict("S -> A | B; A -> 'a' | ε; B -> 'b' | ε", conflict_kind::two_empty, "S", "$");
    check_conflict("E -> E '+' E | E '*' E | 'x'", conflict_kind::left_recursion, "E", "");
    CHECK_FALSE(loaded("%rewrite\nE -> E '+' E | E '*' E | 'x'").analysis().is_ll1());
    static_assert(!augur::is_ll1<augur::ebnf<"E -> E '+' 'x' | 'x'">>);
    static_assert(augur::analysis<augur::ebnf<"S -> 'a' 'b' | 'a'">>.conflicts()[0].kind ==
                  conflict_kind::first_first);
}

TEST_CASE("cells with one cause make one entry") {
    check_conflict("S -> X '=' | X '(' | X ';'; X -> 'a' | 'b' | 'c'", conflict_kind::first_first, "S",
                   "'a' 'b' 'c'");
    check_conflict("S -> T T; T -> 'x' '=' | 'x' '('", conflict_kind::first_first, "T", "'x'");
    check_conflict("A -> ['-'] B; B -> A 'x' | 'y'", conflict_kind::left_recursion, "A", "");
    check_conflict("S -> { ['a'] }", conflict_kind::empty_repetition, "S", "");
    check_conflict("S -> 'a' | 'b' T; T -> '(' T ')'", conflict_kind::never_ends, "T", "");
}

TEST_CASE("reports") {
    CHECK(
        report("%token id\nstmt -> 'if' id 'then' stmt else_part | id\nelse_part -> 'else' stmt | %empty") ==
        "rule else_part is not LL(1): FIRST/FOLLOW conflict on 'else'\n"
        "  0: else_part -> 'else' stmt\n"
        "  1: else_part -> %empty\n"
        "  example: 'if' id 'then' 'if' id 'then' id . 'else'\n"
        "  'else' can follow else_part because else_part ends stmt, and stmt is followed by else_part in "
        "stmt\n"
        "  ambiguous, with two readings of 'if' id 'then' 'if' id 'then' id 'else' id\n"
        "    by 0: stmt( 'if' id 'then' stmt( 'if' id 'then' id else_part( . 'else' id ) ) )\n"
        "    by 1: stmt( 'if' id 'then' stmt( 'if' id 'then' id else_part( . ) ) else_part( 'else' id ) )\n"
        "  to take 'else' here, put %prefer before alternative 0\n");
    CHECK(has(report("A -> ['-'] B; B -> A 'x' | 'y'"), "left recursion, in the cycle A -> B -> A"));
    CHECK(has(report("S -> {'a'} 'a'"), "on 'a' in the repetition\n  in 0: S -> { 'a' } 'a'"));
    CHECK(report("S -> 'a'; T -> 'b'") == "note: rule T is never reached, and is dropped\n");
    CHECK(has(report("E -> E '-' 'x' | 'x'"), "add %rewrite"));
    CHECK_FALSE(has(report("E -> E '-' E | 'x'"), "%rewrite"));
}

TEST_CASE("a grammar with conflicts loads, and does not parse") {
    const augur::loaded_grammar parser = loaded("S -> 'a' | 'a' 'b'");
    CHECK(parser.validate("a").errors().at(0).kind == augur::error_kind::grammar);
    CHECK_FALSE(parser.parse_tree("a").has_value());
    CHECK_FALSE(parser.analysis().predict("S", "'a'"));
    CHECK(has(errors_of(loaded("%token id\nS -> id").validate("a")), "token id has no regex"));
}

TEST_CASE("prefer settles only what it leads, and never makes a loop") {
    CHECK(tree_of("S -> 'i' E 't' S S' | 'a'; S' -> %prefer 'e' S | ε; E -> 'b'", "ibtibtaea") ==
          R"((S "i" (E "b") "t" (S "i" (E "b") "t" (S "a") (S' "e" (S "a"))) (S')))");
    check_conflict("S -> %prefer 'a' ['b'] 'b' | 'a'", conflict_kind::first_follow, "S", "'b'");
    check_conflict("S -> %prefer 'a' 'b' | %prefer 'a'", conflict_kind::first_first, "S", "'a'");
    check_conflict("S -> %prefer S 'a' | 'a'", conflict_kind::left_recursion, "S", "");
    check_conflict("S -> { %prefer ['a'] }", conflict_kind::empty_repetition, "S", "");
    CHECK(sorted(loaded("S -> A 'x' 'y'; A -> 'x' 'z' | 'w' | %prefer %empty").expected_after("x")) == "'y'");
}

TEST_CASE("rewriting gives the textbook's grammars") {
    CHECK(rewritten("E -> E '+' T | T; T -> T '*' F | F; F -> '(' E ')' | 'x'") ==
          "E -> T E' ;\nE' -> '+' T E' | %empty ;\nT -> F T' ;\nT' -> '*' F T' | %empty ;\nF -> '(' E ')' | "
          "'x' ;\n");
    CHECK(rewritten("A -> A 'a' | A 'b' | 'c' | 'd'") ==
          "A -> 'c' A' | 'd' A' ;\nA' -> 'a' A' | 'b' A' | %empty ;\n");
    CHECK(rewritten("S -> Q 'c' | 'c'; Q -> R 'b' | 'b'; R -> S 'a' | 'a'") ==
          "S -> 'a' 'b' 'c' S' | 'b' 'c' S' | 'c' S' ;\nS' -> 'a' 'b' 'c' S' | %empty ;\n");
    CHECK(rewritten("S -> 'a' S 'b' | 'a' S 'c' | 'd'") == "S -> 'a' S S' | 'd' ;\nS' -> 'b' | 'c' ;\n");
    CHECK(rewritten("A -> A 'a' | A'; A' -> 'b'") ==
          "A -> A' A'' ;\nA'' -> 'a' A'' | %empty ;\nA' -> 'b' ;\n");
}

TEST_CASE("rewriting mends the textbook's grammars") {
    check_mended("S -> A 'a' | 'b'; A -> S 'c' | 'd'", {"b", "da", "bca", "daca"}, {"d", "bc"});
    check_mended("S -> A 'a' | 'b'; A -> S 'd' | ε", {"a", "b", "ada", "bda"}, {"", "aa"});
    check_mended("A -> B 'a' | 'a'; B -> A 'b' | 'c'", {"a", "ca", "aba", "caba"}, {"aaa"});
    check_mended("S -> 'c' A 'd'; A -> 'a' 'b' | 'a'", {"cad", "cabd"}, {"cbd"});
    check_mended("S -> 'x' A 'y'; A -> '*' '*' | '*'", {"x*y", "x**y"}, {"x***y"});
}

TEST_CASE("factoring goes through brackets and leading rules") {
    check_mended("S -> 'x' (',' 'x')* [',']", {"x", "x,", "x,x,"}, {"x,,", ","});
    check_mended("S -> (p ',')* '*' q | p (',' p)* [',']; p -> 'n' ['=' 'v']; q -> 'n'",
                 {"*n", "n=v,n,*n", "n,n,"}, {"n*n", "*n,"});
    const std::string statements =
        "stmt -> call | assignment; call -> name '(' ')'; assignment -> name '=' name; name -> 'n' {'.' 'n'}";
    check_mended(statements, {"n.n()", "n=n"}, {"n"});
    CHECK(tree_of("%left_factor\n" + statements, "n=n") ==
          R"((stmt (assignment (name "n") "=" (name "n"))))");

    const std::string suffixes = "stat -> var '=' 'v' | call; prefix -> var | call | '(' 'v' ')'; var -> 'n' "
                                 "| prefix '.' 'n'; call -> prefix '!'";
    check_mended(suffixes, {"n=v", "n!", "n!.n=v", "(v).n!!"}, {"n", "n!=v", "(v)=v", "n.n"});
    CHECK(tree_of("%rewrite\n" + suffixes, "n!.n=v") ==
          R"((stat (var (prefix (call (prefix (var "n")) "!")) "." "n") "=" "v"))");
}

TEST_CASE("the two rewritings can be asked for apart") {
    CHECK_FALSE(loaded("%left_factor\nS -> S 'a' | 'b'").analysis().is_ll1());
    CHECK_FALSE(loaded("%remove_left_recursion\nS -> 'a' 'b' | 'a'").analysis().is_ll1());
    CHECK(loaded("%remove_left_recursion\nS -> S 'a' | 'b'").analysis().is_ll1());
}

TEST_CASE("what rewriting cannot mend is reported in the rules as written") {
    const std::string dangling = "%rewrite\nS -> 'i' 'b' 't' S | 'i' 'b' 't' S 'e' S | 'a'";
    check_conflict(dangling, conflict_kind::first_follow, "S", "'e'");
    CHECK(has(report(dangling), "  1: S -> 'i' 'b' 't' S 'e' S\n"));
    CHECK(has(report(dangling), "%prefer before alternative 1"));
    const std::string preferred = "%rewrite\nS -> 'i' 'b' 't' S | %prefer 'i' 'b' 't' S 'e' S | 'a'";
    CHECK(tree_of(preferred, "ibtibtaea") == R"((S "i" "b" "t" (S "i" "b" "t" (S "a") "e" (S "a"))))");

    check_conflict("%rewrite\nS -> A | B; A -> 'a' A 'b' | 'c'; B -> 'a' B 'd' | 'e'",
                   conflict_kind::first_first, "S", "'a'");
    CHECK(has(report("%rewrite\nA -> B | 'a'; B -> A"), "derives itself"));
    CHECK(has(report("%rewrite\nA -> ['-'] B; B -> A 'x' | 'y'"), "behind what can be empty"));
    CHECK(has(report("%rewrite\nS -> A | B; A -> 'a'; B -> 'a'"), "two ways"));
}

TEST_CASE("factoring stops on an automaton that would explode") {
    CHECK_FALSE(loaded("%rewrite\nS -> ('a' | 'b')* 'a'" + repeated(" ('a' | 'b')", 30)).analysis().is_ll1());
}

TEST_CASE("a rule of operators is given precedence, not prefer") {
    for (const std::string options : {"", "%rewrite\n"}) {
        const std::string advice = report(options + "e -> e '*' e | e '+' e | 'n'");
        CHECK(has(advice,
                  "    e( e( e '*' e ) '*' e )\n    e( e '*' e( e '*' e ) )\n  say which by precedence"));
        CHECK_FALSE(has(advice, "%prefer"));
    }
}

TEST_CASE("a report claims only what is so") {
    const std::string labels = "stmt -> 'id' ':' stmt | e ';'; e -> 'id' | '-' e | ";
    CHECK(has(report(labels + "'-' 'id' '!'"), "two tokens settle it"));
    CHECK(has(report(labels + "'-' 'id' '!'"), "three tokens settle it"));
    CHECK(has(report("%rewrite\n" + labels + "'-' 'id' '!'"), "inlined into itself\n  two tokens settle it"));
    CHECK(has(report("%look_ahead 2\n" + labels + "'-' 'id' '!'"),
              "two tokens do not settle it: both can start with '-' 'id'\n"));
    CHECK(has(report("%rewrite\n" + labels + "e '+' 'id'"), "e is followed by '+' in e\n"));
    CHECK(has(report("%rewrite\nS -> ('a' | 'b')* 'a'" + repeated(" ('a' | 'b')", 30)),
              "at its limit on the work"));
}

TEST_CASE("a guard is advised for the alternative that cannot match the start of the other") {
    CHECK(has(report("%rewrite\ns -> A | B; A -> 'a' A 'b' | 'c'; B -> 'a' B 'd' | 'e'"),
              "put &( A ) before alternative 0\n"));
    CHECK(has(report("s -> call | target; call -> '[' call ']' | 'n' '!'; target -> '[' y ']' '=' | 'm'; y "
                     "-> '[' y ']' | 'n' '!'"),
              "put &( target ) before alternative 1\n"));
}

TEST_CASE("a soft keyword that hides a name is noted") {
    const std::string tokens = "%token id /[a-z]+/\n%skip / +/\n%soft 'match'\n";
    CHECK(has(report(tokens + "s -> 'match' id ':' | id '=' id"),
              "'match' can never start alternative 1 of s as id"));
    const augur::loaded_grammar guarded = loaded(tokens + "s -> &('match' id) 'match' id ':' | id '=' id");
    CHECK(guarded.analysis().report().empty());
    CHECK(guarded.validate("match = x"));
    CHECK(guarded.validate("match x:"));
}

TEST_CASE("a long literal is cut short in a report") {
    CHECK(report("S -> A 'a' | A 'b'; A -> '" + repeated("x", 1000) + "'").size() < 600);
}

TEST_CASE("panic mode does not go round a loop that prefer keeps from its token") {
    CHECK(loaded("A -> { B 'w' B } 'b'; B -> %prefer %empty | 'e'").validate("eb", panic).errors().size() ==
          1);
}

TEST_CASE("a priority is advised only for a token that leaves the other some text") {
    const auto advice = [](const std::string& other, const std::string& more = "") {
        return errors_of(augur::load("%token A /[0-9]+/\n%token B /" + other + "/\nS -> A ',' B\n" + more));
    };
    CHECK(has(advice("[0-9]"), "give token B a higher priority"));
    CHECK(advice("[0-9]", "%priority B 1").empty());
    CHECK(has(advice("[0-9]+"),
              "keep only one of them, or if they never come at the same place, add %contextual"));
    CHECK(advice("[0-9]+", "%contextual").empty());
}
