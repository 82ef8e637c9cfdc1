#include "support/helpers.hpp"

#include <augur/tables.hpp>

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
    for (const auto& [text, advice] : std::initializer_list<std::pair<const char*, const char*>>{
             {"a = \"x\" / \"y\"", "1:9: alternatives are separated by '|'"},
             {"a = \"x\"/\"/\"/\"z\"", "1:8: alternatives are separated by '|'"},
             {"a = \"x\"\na =/ \"y\"", "2:4: alternatives are separated by '|'"},
             {"a -> /[a-z]/", "a regex is declared with %token"},
             {"a = 1*\"x\"", "1:5: a literal is written in quotes, as '1'; there are no counts"},
             {"a = *\"x\"", "comes after its part, as in x*"},
             {"a = ( %x41-5A )", "1:7: there is no directive %x41-5A; a character is written as a literal"},
             {"a = \"x\" ; the first", "a comment starts with '#'"},
             {"a ::= [0-9]+", "a class of characters belongs"},
             {"a ::= [#x20-#x7E]", "a class of characters belongs"},
             {"odd digit = '1';", "1:1: a name has no blanks"},
             {"%token N\n%%\na : N ;", "2:1: there are no sections: remove '%%'"},
             {"%{\n#include <x>\n%}", "grammar text has no code"},
             {"%token <value> N\na : N ;", "1:8: a token has no type"},
             {"%type <value> a\na : 'n' ;", "grammar text has no values"},
             {"%token A, B\na : A B", "1:9: a directive's list has blanks"},
             {"a : 'n' { $$ = 1; }", "grammar text has no actions"},
             {"S -> 'a' | epsilon", "1:12: epsilon is not defined; the empty alternative is written %empty"},
             {"S -> 'a' | λ", "is written %empty"},
             {"<s> ::= 'a' | <EMPTY>", "is written %empty"},
             {"R -> + 'n' R |",
              "1:6: there is nothing before this to repeat; a literal is written in quotes, as '+'"},
             {"R -> 'n' { 'a' | * 'n' }", "in quotes, as '*'"},
             {"L -> 'n' { , 'n' }", "1:12: a comma may only stand between two parts"},
             {"L -> 'n', | 'm'", "1:9: a comma may only stand between two parts"},
             {"S -> 'n' < 'n'", "in quotes, as '<'"},
             {"S -> 'n' = 'n'", "in quotes, as '='"},
             {"S -> 'n' (* (* *)", "1:10: this comment is never closed"},
             {"S -> 'n' /*/", "1:10: this comment is never closed"},
             {"S -> '\\b'", "as \\x08 for a backspace"},
             {"%token t /\\bif\\b/\nS -> t", "remove a word boundary"},
             {"%token star /*/\nS -> star /* one */", "nothing before this to repeat"},
             {"%skip /*.*?*/\nS -> 'a'", "nothing before this to repeat"},
         })
        CHECK_MESSAGE(has(mistake(text), advice), std::string(text), " gives ", mistake(text));
}

TEST_CASE("comments, angle brackets, commas and epsilons are read") {
    for (const std::string_view text : {
             "// it's\nS -> 'a' /* don't */ T_1 | (* no (* 'nor *) *) ;\nT_1 -> 'b' // end",
             "<S> ::= \"a\" <T  1> | ϵ\n<T 1> ::= 'b'",
             "⟨S⟩ → 'a'⟨T 1⟩ | 𝜖\n⟨T 1⟩ → 'b'",
             "S = 'a' , T_1 | ; (**) T_1 = 'b';",
             "%start S /* one\ntwo */ S : 'a' T_1 | /* empty */ ; T_1 : 'b'",
         }) {
        CHECK_MESSAGE(printed(text) == "S -> 'a' T_1 | %empty ;\nT_1 -> 'b' ;\n", text);
        CHECK_MESSAGE(loaded(text).warnings().empty(), text);
    }
    CHECK(printed("%token a /* one */ b /*two*/ c // three\nS -> a b c") ==
          "%token a\n%token b\n%token c\n\nS -> a b c ;\n");
    static_assert(augur::is_ll1<augur::ebnf<"(* 1 *) <a b> = 'a', <a b> /* 2 */ | ϵ; // 3">>);
}

TEST_CASE("those signs keep their other meanings") {
    CHECK(loaded("%skip_first // S -> 'a'").validate("a"));
    CHECK(loaded("S -> 'a' ϵ\nϵ -> 'b'").validate("ab"));
    CHECK_FALSE(loaded("%token ϵ /b/\nS -> 'a' ϵ").validate("a"));
    CHECK(loaded("S -> '//' '/*' '(*' T','T'<>' '*/' # (* /*\nT -> 'x'").validate("///*(*x,x<>*/"));
    CHECK(loaded("%token a /\\/*x/ b\n/[(*,<]/\n%skip /\\/\\/ */\nS -> a b").validate("/x// <"));
}

TEST_CASE("text that probably means something else gets a warning") {
    struct sample {
        std::string text;
        std::string_view place;
        std::string_view advice;
    };
    const auto regex = [](const std::string& given) { return "%token t /x" + given + "/\nS -> t"; };
    for (const auto& [text, place, advice] : {
             sample{"doc ::= \"a\" #x20 \"b\"", "#x20", "starts a comment"},
             sample{"doc ::= 'a'\n  | #xA\nb ::= 'b'", "#xA", "starts a comment"},
             sample{"l = \"[\" i *( \",\" i ) \"]\"\ni = \"i\"", "*", "close the gap before it; ABNF's"},
             sample{"E -> T + T\nT -> 'n'", "+", "quote the sign if it is a literal, or close the gap"},
             sample{"S -> 'a' | 'b' S S *", "*", "close the gap"},
             sample{"E -> T ? T\nT -> 'n'", "?", "optional"},
             sample{"E -> T+T\nT -> 'n'", "+", "put a blank after it"},
             sample{"F -> 'n' | 'f' ( F )", "( F )", "only group"},
             sample{"L -> S , L | S\nS -> 's'", ",", "only separates"},
             sample{"P = '(' S, S ')'; S = 's';", ",", "only separates"},
             sample{"S -> L = R | R\nL -> 'l'\nR -> 'r'", "=", "starts a new rule, L"},
             sample{"<do> ::= 'x' | do 'y'", "do", "the rule <do>"},
             sample{regex("[a-z&&[^b]]"), "[a-z&&[^b]]", "no intersection"},
             sample{regex("[a-z-[aeiou]]"), "[a-z-[aeiou]]", "do not nest or subtract"},
             sample{regex("[a-c[0-9]]"), "[a-c[0-9]]", "do not nest"},
             sample{regex("[:alpha:]+"), "[:alpha:]", "[[:alpha:]]"},
             sample{regex("[^:space:]"), "[^:space:]", "[[:alpha:]]"},
             sample{regex("[#x20#x7E]"), "[#x20#x7E]", "\\x20"},
         }) {
        CAPTURE(text);
        const std::vector<augur::error> found = loaded(text).warnings();
        REQUIRE(found.size() == 1);
        CHECK(text.substr(found[0].span.begin, found[0].span.size()) == place);
        CHECK(has(found[0].message(), advice));
    }
    CHECK(loaded("%token id /i/ num /n/\nE -> id * ( num )").warnings().size() == 2);
    CHECK(loaded("S -> " + repeated("'a' + ", 500)).warnings().size() == 100);
    for (const std::string& text : {
             std::string(
                 "#xylophone\n# x20\nS -> T+ T* ('a' | T) * | (T)+ '*' | !(T) 'b'*'c' T -> '#x20'; U = T"),
             std::string("list = '[', [item, {',', item}], ']'; item = name, name; name = 'n';"),
             regex(R"([[:alpha:]_][[]\[[^[]*][&|][\[a\]][:;][+-[])"),
         })
        CHECK_MESSAGE(loaded(text).warnings().empty(), text);
}

TEST_CASE("a conflict has the place of its rule") {
    const std::vector<augur::conflict> found =
        loaded("S -> <a b>\n<a b> -> ['a'] 'a'").analysis().conflicts();
    CHECK(found.at(0).span == augur::span{11, 16});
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
    for (int i = 0; i < 4100; ++i) keywords += " | 'k" + std::to_string(i) + "'";
    CHECK(has(mistake(keywords), "too many tokens"));
}

TEST_CASE("a long class is the same in any order") {
    std::string members;
    for (unsigned i = 0; i < 3000; ++i)
        members += augur::detail::encode_utf8(0x4E00 + i * 1237 % 3000 * 2).view();
    const augur::loaded_grammar grammar = loaded("%token t /[" + members + "a-c]/\nS -> t");
    for (unsigned code = 0x4DFE; code < 0x4E00 + 6002; code += 7)
        CHECK(grammar.validate(augur::detail::encode_utf8(code).view()).has_value() ==
              (code % 2 == 0 && code >= 0x4E00 && code < 0x4E00 + 6000));
    CHECK(grammar.validate("b"));
}

TEST_CASE("rules that match nothing cannot make a parse endless") {
    const auto doubling = [](int count, const std::string& start) {
        std::string text = "S -> " + start + " 'x'\n";
        for (int i = 0; i < count; ++i)
            text += "A" + std::to_string(i) + " ->" + repeated(" A" + std::to_string(i + 1), 2) + "\n";
        return errors_of(loaded(text + "A" + std::to_string(count) + " -> ").validate("x"));
    };
    CHECK(doubling(10, "A0").empty());
    CHECK(has(doubling(40, "A0"), "rule A23 expands too many rules that match nothing"));
    CHECK(has(doubling(10, "B\nB -> " + repeated("A0 ", 100) + "C\nC -> " + repeated("A0 ", 100)),
              "rule B expands"));
    CHECK(doubling(0, repeated("A0 ", 90'000)).empty());
}

TEST_CASE("a long literal in many conflicts is cut short") {
    std::string text = "%token id /[a-z]+/\nS -> ";
    for (int i = 0; i < 50; ++i) text += "[ L ] L ";
    const augur::loaded_grammar grammar = loaded(text + "\nL -> '" + repeated("a", 100'000) + "'");
    CHECK(grammar.analysis().conflicts().size() == 50);
    CHECK(grammar.analysis().report().size() < 200'000);
    CHECK(augur::sets_table(grammar.analysis()).size() < 100'000);
    CHECK(augur::parse_table(grammar.analysis()).size() < 100'000);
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
