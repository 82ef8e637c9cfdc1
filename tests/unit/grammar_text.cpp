#include "support/helpers.hpp"

using namespace test;

namespace {

/// The first mistake, as `line:column: message`.
std::string mistake(std::string_view text) {
    const augur::result<augur::loaded_grammar> read = augur::load(text);
    if (read) return "none";
    const augur::location place = augur::locate(text, read.errors()[0].span.begin);
    return std::to_string(place.line) + ":" + std::to_string(place.column) + ": " +
           read.errors()[0].message();
}

std::string regex_mistake(const std::string& regex) { return mistake("%token t /" + regex + "/\nS -> t"); }
std::string printed(std::string_view text) { return augur::to_text(loaded(text).analysis()); }

} // namespace

TEST_CASE("every spelling reads the same") {
    const std::string plain = "S -> 'a' T | %empty ;\nT -> { 'b' } [ 'c' ] ;\n";
    for (const std::string_view text : {
             "S -> 'a' T | %empty ; T -> { 'b' } [ 'c' ] ;",
             "S → \"a\" T | ε\nT ::= 'b'* 'c'?",
             "S = 'a' T # one\nT : ('b')* ['c']\nS = ;",
             "\xEF\xBB\xBFS -> 'a' T |\r\nT -> {'b'}['c'] # two\r\n",
             "# old line ends\r%start S\rT -> {'b'} ['c']\rS -> 'a' T |",
         })
        CHECK_MESSAGE(printed(text) == plain, text);
}

TEST_CASE("names may have primes, hyphens and letters beyond ASCII") {
    CHECK(printed("a-list->E''größe'('; E''größe->'x'") == "a-list -> E''größe '(' ;\nE''größe -> 'x' ;\n");
}

TEST_CASE("directives, printed, load again") {
    const std::string text = R"(%token word /[a-z\/]+/
%token hex /[0-9a-f]+/
%priority hex -1
%nocase 'end'
%soft 'get'
%skip / +/
%skip_first /#!.*\n/
S -> 'get' word hex '\'\\\n' 'END')";
    const std::string again = printed(text);
    CHECK(printed(again) == again);
    for (const std::string& grammar : {text, again})
        CHECK(loaded(grammar).validate("#!x\nget get 1f '\\\n eNd"));
    CHECK(loaded("%nocase\nS -> 'ab' 'c'").validate("aBC"));
    CHECK(loaded("%bytes\n%token b /[\\x80-\\xFF]./\nS -> b").validate("\xFF\xFE"));
}

TEST_CASE("a mistake has its line, column and cause") {
    CHECK(mistake("expr -> term\nterm -> 'x' | '(' exrp ')'") ==
          "2:19: exrp is not defined; did you mean expr?");
    CHECK(mistake("S -> 'a' plus").starts_with("1:10: plus is not defined; give it a rule"));
    CHECK(mistake("%tokn a /a/\nS -> 'a'") == "1:1: there is no directive %tokn; did you mean %token?");
    CHECK(mistake("S -> 'a\nT -> 'b'") == "1:6: this literal is not closed on its line");
    CHECK(mistake("S -> ( 'a' ;") == "1:6: this '(' is never closed");
    CHECK(mistake("S -> [ 'a' )") == "1:12: expected ']', found ')'");
    CHECK(mistake("S 'a'") == "1:3: expected '->' after the name of the rule, found a literal");
    CHECK(mistake("\r\n\r\nS -> ‘a’").starts_with("3:6: this character has no meaning here"));
    CHECK(mistake("S -> ''").starts_with("1:6: a literal is empty"));
    CHECK(mistake("S -> 'a' %prefer 'b'") == "1:10: %prefer must come first in its alternative");
    CHECK(mistake("%token S /s/\nS -> 'a'") == "2:1: S is a token already, so it cannot be a rule");
    CHECK(mistake("# nothing").starts_with("1:10: the grammar has no rule"));
    CHECK(mistake("S -> 'caf\xE9'").starts_with("1:10: the encoding is not UTF-8"));
}

TEST_CASE("the habits of other notations get their own advice") {
    CHECK(has(mistake("a -> [a-z]+"), "a class of characters belongs in %token"));
    CHECK(has(mistake("S -> 'a'..'z'"), "a range of characters belongs in %token"));
    CHECK(has(mistake("%lfet '+'\nS -> 'a'"), "did you mean %left?"));
    CHECK(has(mistake("S <- 'a'"), "a rule is defined with '->'"));
    CHECK(has(mistake("S = 'a', 'b';"), "with no comma"));
}

TEST_CASE("a bad regex has its position") {
    CHECK(regex_mistake("a(b") == "1:12: token t has a bad regex, at position 2: this '(' is never closed");
    CHECK(has(regex_mistake("ab)"), "position 3: this ')' closes no group"));
    CHECK(has(regex_mistake("[z-a]"), "position 2: the range is the wrong way round"));
    CHECK(has(regex_mistake("*a"), "position 1: there is nothing before this to repeat"));
    CHECK(has(regex_mistake("a.*+b"), "position 4: a repeat cannot be repeated"));
    CHECK(has(regex_mistake("a{3,2}"), "the counts are the wrong way round"));
    CHECK(has(regex_mistake("é\\q"), "position 2: there is no such escape"));
    CHECK(has(regex_mistake("\\u{D800}"), "not a Unicode character"));
    CHECK(has(regex_mistake("\\x4"), "two hexadecimal digits"));
}

TEST_CASE("tokens that cannot work") {
    CHECK(has(regex_mistake("[0-9]*"), "token t matches the empty text"));
    CHECK(has(regex_mistake("[^\\x00-\\u{10FFFF}]"), "token t matches no text"));
    CHECK(has(mistake("%token t /if|do/\nS -> t | 'if' | 'do'"), "token t can never win"));
    CHECK(has(mistake("%token a /[a-z]+/\n%token b /[a-f]+/\n%priority a 1\nS -> a | b"),
              "token b can never win"));
    CHECK(has(mistake("%token a /[a-z]+/\n%token b /[0-9a-f]{2}/\nS -> a | b"),
              "token a and token b both match 'aa'"));
    CHECK(has(mistake("%token id /[a-z]+/\n%soft 'get'\n%nocase\nS -> 'get' id"),
              "token id matches only some of its cases"));
    CHECK(mistake("%skip / +/\n%skip /[ \\t]/\nS -> 'a'") == "none");
}

TEST_CASE("past a limit, text is refused") {
    CHECK(has(regex_mistake("(a|b)*a(a|b){40}"), "token t needs too large an automaton"));
    CHECK(has(regex_mistake("((a{1000}){1000}){1000}"), "token t needs too large an automaton"));
    CHECK(has(regex_mistake(repeated("(", 100'000)), "64 deep at most"));
    CHECK(has(mistake("S -> " + repeated("(", 90'000)), "brackets nest too deeply"));
    CHECK(has(mistake("S -> " + repeated("S ", 200'000)), "too long"));
    CHECK(has(mistake(repeated(" ", 2'000'000)), "too long"));
    std::string keywords = "S -> 'k'";
    for (int i = 0; i < 1100; ++i) keywords += " | 'k" + std::to_string(i) + "'";
    CHECK(has(mistake(keywords), "too many tokens"));
}

TEST_CASE("nested repetitions print in linear size") {
    const std::string text = printed("S -> " + repeated("('a' ", 40) + repeated(" 'b')+", 40));
    CHECK(text.size() < 10'000);
    CHECK(loaded(text).validate(repeated("a", 40) + "bab" + repeated("b", 39)));
}

TEST_CASE("a long chain of rules loads and parses") {
    std::string chain;
    for (int i = 0; i < 10'000; ++i)
        chain += "r" + std::to_string(i) + " -> r" + std::to_string(i + 1) + "\n";
    CHECK(loaded(chain + "r10000 -> 'x'").validate("x"));
}

TEST_CASE("errors, sets and trees outlive a loaded grammar") {
    const augur::result<augur::tree> parsed = loaded("list -> 'a' 'b'").parse_tree("a", repair);
    CHECK(sorted(parsed.errors().at(0).expected) == "'b'");
    CHECK(augur::to_sexpr(parsed.value()) == R"((list "a" (%missing 'b')))");
}
