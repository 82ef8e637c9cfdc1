// look_ahead and guards, on both engines, from text and from the user's own tokens.

#include "support/helpers.hpp"

#include <augur/dot.hpp>
#include <augur/html.hpp>
#include <augur/machine.hpp>
#include <augur/tables.hpp>

using namespace test;
using namespace augur::dsl;

namespace {

using blanks = skip<" +">;

namespace arrows {

struct calls {
    int actions = 0;
};

/// Counts how often it is scanned.
struct name : scanned<"[a-z]", std::string> {
    static inline std::size_t scans = 0;
    static std::optional<std::size_t> scan(std::string_view) { return ++scans, 1; }
};

struct expression;
struct parameters : rule<std::string> {
    static constexpr auto derives =
        seq("(", list(sym<name>, ",").fold(0, [](int count, const auto&) { return count + 1; }), ")")
            .map_with([](augur::scope<calls>& at, int count) {
                return ++at.context.actions, "fn" + std::to_string(count) + " ";
            });
};
// [arrows]
struct expression : rule<std::string> {
    static constexpr auto derives =
        seq(seq(sym<parameters>, "=>").if_ahead(), sym<expression>).map(std::plus{}) |
        seq("(", sym<expression>, ")") | sym<name>;
};
// [/arrows]
struct language : grammar<expression, blanks, context<calls>> {};

/// Each guard reads all that is nested in it.
struct nest : rule<> {
    static constexpr auto derives =
        seq("(", sym<nest>, ")", "!").if_ahead() | seq("(", sym<nest>, ")") | sym<name>;
};
/// Each guard reads to the end.
struct run : rule<> {
    static constexpr auto derives =
        many(seq(sym<name>, sym<name>).if_ahead(seq(many(sym<name>), "!")) | sym<name>);
};

template <class Grammar, class Engine>
std::size_t scans_for(const std::string& input, augur::options settings) {
    name::scans = 0;
    settings.max_depth = 1'000'000;
    REQUIRE(augur::validate<Grammar, Engine>(input, settings));
    return name::scans;
}

} // namespace arrows

namespace labels {

struct id : token<"[a-z]+"> {};
struct operand : rule<int> {
    static constexpr auto derives =
        sym<id>.as(1) | seq("-", sym<operand>).map(std::negate{}) | seq("-", sym<id>, "!").as(7);
};
struct statement : rule<int> {
    static constexpr auto derives = seq(sym<id>.as(100), ":", sym<statement>).map(std::plus{}) |
                                    seq(sym<operand>, ";") |
                                    seq(soft("match"), sym<id>, "?").if_ahead().as(1000);
};
struct three : grammar<statement, blanks, look_ahead<3>> {};
struct two : grammar<statement, blanks, look_ahead<2>> {};

} // namespace labels

namespace own {

struct piece {
    int kind;
    int value = 0;
};
struct number : external<int{'n'}, int> {
    static constexpr int convert(const piece& given) { return given.value; }
};
struct comma : external<int{','}> {};
struct bang : external<int{'!'}> {};
struct stop : external<int{'.'}> {};
struct sum : rule<int> {
    static constexpr auto derives = list(sym<number>, sym<comma>).fold(0, std::plus{});
};
struct line : rule<int> {
    static constexpr auto derives =
        seq(sym<sum>, sym<bang>).if_ahead().map(std::negate{}) | seq(sym<sum>, opt(sym<comma>), sym<stop>);
};
struct lines : rule<int> {
    static constexpr auto derives = many(sym<line>).fold(0, std::plus{});
};
struct language : grammar<lines, look_ahead<2>> {};

std::vector<piece> pieces(std::string_view text) {
    std::vector<piece> all;
    for (const char c : text) all.push_back(c >= '0' && c <= '9' ? piece{'n', c - '0'} : piece{c});
    return all;
}

} // namespace own

namespace kinds {

struct word : token<"[A-Za-z]"> {};
struct capital : refined_token<word> {
    static constexpr bool applies(std::string_view text) { return text[0] < 'a'; }
};
struct bracketed : rule<int> {
    static constexpr auto derives = seq("(", sym<capital>, ")", sym<word>).if_ahead().as(1) |
                                    seq("(", sym<word>, ")").as(2) | seq("[", sym<capital>, "]").as(3) |
                                    seq("[", sym<word>, "]").as(4) | sym<word>.if_ahead(sym<capital>).as(5) |
                                    sym<word>.as(6) |
                                    seq("<", seq(sym<capital>, "!").if_ahead().as(7) | sym<word>.as(8));
};
using language = grammar<bracketed, look_ahead<2>>;

} // namespace kinds

constexpr std::string_view arrow_text =
    "%token id /[a-z]+/\n%skip / +/\n"
    "s -> { e ';' } ; e -> &(params '=>') params '=>' e | '(' e ')' | id ; params -> '(' id { ',' id } ')'";

std::string tree_of(std::string_view text, std::string_view input) {
    const augur::result<augur::tree> parsed = loaded(text).parse_tree(input);
    return parsed ? augur::to_sexpr(parsed.value()) : errors_of(parsed);
}

std::string report(std::string_view text) { return std::string(loaded(text).analysis().report()); }

} // namespace

TEST_CASE_TEMPLATE("three tokens, and a soft keyword with a guard", Engine, augur::table_driven,
                   augur::descent) {
    using namespace labels;
    static_assert(augur::check<three> && !augur::is_ll1<three> && augur::analysis<three>.can_parse());
    static_assert(augur::analysis<two>.conflicts().size() == 1 &&
                  augur::analysis<two>.conflicts()[0].rule == "operand");
    CHECK_BOTH(augur::parse<three, Engine>("a: -b!;").value() == 107);
    CHECK_BOTH(augur::parse<three, Engine>("match: match x?").value() == 1100);
    CHECK(augur::parse<three, Engine>("a: b: --c!;").value() == 193);
    CHECK(augur::parse<three, Engine>("-match;").value() == -1);
    CHECK(errors_of(augur::parse<three, Engine>("-b:")) == "2: expected ';' or '!', found ':'");
    CHECK(errors_of(augur::parse<three, Engine>("match x;")) == "7: expected '?', found ';'");
    CHECK(sorted(augur::expected_after<three>("match")) == "':' ';' id");
}

TEST_CASE_TEMPLATE("a guard runs no action, and an error behind it is where the input goes wrong", Engine,
                   augur::table_driven, augur::descent) {
    using namespace arrows;
    calls seen;
    CHECK(augur::parse<language, Engine>("(a, b) => ((c) => (a))", seen).value() == "fn2 fn1 a");
    CHECK(seen.actions == 2);
    for (const augur::options& settings : {augur::options{}, panic, repair}) {
        CHECK(errors_of(augur::parse<language, Engine>("(a, b c) => a", seen, settings)) ==
              "6: expected ')' or ',', found 'c'");
        CHECK(errors_of(augur::parse<language, Engine>("(a, b) a", seen, settings)) ==
              "7: expected '=>', found 'a'");
    }
    CHECK(errors_of(augur::parse<language, Engine>("(a) b", seen)) ==
          "4: expected '=>' or end of input, found 'b'");
    CHECK(augur::parse<language, Engine>("(a, b c) => a", seen, repair).value() == "fn2 a");
    const std::string deep = repeated("(", 1000) + "a" + repeated(")", 1000);
    CHECK(augur::parse<language, Engine>(deep, seen, {.max_depth = 2000}).value() == "a");
}

TEST_CASE_TEMPLATE("guards take linear time, and count towards max_depth", Engine, augur::table_driven,
                   augur::descent) {
    using namespace arrows;
    const auto nested = [](std::size_t depth) { return repeated("(", depth) + "a" + repeated(")", depth); };
    for (const augur::options& settings : {augur::options{}, repair}) {
        CHECK(scans_for<grammar<nest>, Engine>(nested(10'000), settings) <=
              11 * scans_for<grammar<nest>, Engine>(nested(1000), settings));
        CHECK(scans_for<grammar<run>, Engine>(repeated("a", 10'000), settings) <=
              11 * scans_for<grammar<run>, Engine>(repeated("a", 1000), settings));
    }
    CHECK(augur::validate<grammar<nest>, Engine>(nested(10), {.max_depth = 21}));
    CHECK(augur::validate<grammar<nest>, Engine>(nested(10), {.max_depth = 20}).errors().at(0).kind ==
          augur::error_kind::limit);
}

TEST_CASE("own tokens are held back for as long as a choice needs") {
    using namespace own;
    CHECK(augur::parse<language>(pieces("1,2!9,8,.3.")).value() == 17);
    CHECK(augur::parse<language, augur::descent>(pieces(repeated("1,", 50'000) + "1!")).value() == -50'001);
    CHECK(augur::parse<language>(pieces("1,2,!3."), repair).errors().size() == 1);

    augur::machine<language> machine;
    // A machine cannot read twice, as a container can.
    for (const std::string& text : {repeated("1,", 50'000) + "1!", std::string("1,2"),
                                    std::string("1!2,,3!4,5."), std::string("1,2,!3.")}) {
        augur::machine<language> fed(repair);
        for (const piece& next : pieces(text)) fed.feed(next);
        const augur::result<int> held = fed.finish();
        const augur::result<int> direct = augur::parse<language, augur::descent>(pieces(text), repair);
        CHECK(errors_of(held) == errors_of(direct));
        CHECK(held.value() == direct.value());
    }
    for (const piece& next : pieces("1,2,")) CHECK(machine.feed(next));
    CHECK(sorted(machine.expected()) == "number stop");
    for (const piece& next : pieces("4!5,")) CHECK(machine.feed(next));
    CHECK(machine.feed(piece{'.'}));
    CHECK(machine.finish().value() == -2);
}

TEST_CASE("a last comma") {
    const std::string text = "enum -> '{' ids [','] '}'; ids -> 'a' {',' 'a'}";
    CHECK(has(report(text), "  two tokens settle it: add %look_ahead 2\n"
                            "  to take ',' here, put %prefer before what is inside the repetition\n"
                            "  but then this is refused: '{' 'a' ',' '}'\n"));
    CHECK(tree_of("%look_ahead 2\n" + text, "{a,}") == R"((enum "{" (ids "a") "," "}"))");
    CHECK(tree_of("%look_ahead 2\n" + text, "{a,a}") == R"((enum "{" (ids "a" "," "a") "}"))");
    // The tree keeps a frame for each element, and each choice looks beneath them all.
    const std::string input = repeated("ab", 100'000) + "ac";
    CHECK(loaded("%look_ahead 2\ns -> l 'a' 'c'; l -> 'a' 'b' l | %empty").parse_tree(input));
}

TEST_CASE("look_ahead leaves alone what prefer has settled") {
    const augur::loaded_grammar parser = loaded("%look_ahead 2\ns -> %prefer 'a' 'b' | 'a' 'c'");
    CHECK(parser.analysis().is_ll1());
    CHECK_FALSE(parser.validate("ac"));
}

TEST_CASE("where a guard may stand") {
    CHECK(tree_of("s -> &('a' 'b') x | &'a' y | z; x -> 'a' 'b'; y -> 'a' 'c'; z -> 'a' | 'd'", "ac") ==
          R"((s (y "a" "c")))");
    CHECK(tree_of("s -> { !('a' 'c') !('a' 'd') 'a' } 'a' ('c' | 'd')", "aad") == R"((s "a" "a" "d"))");
    CHECK(tree_of("s -> ( &('a' 'a') x )+ 'a'; x -> 'a'", "aaa") == R"((s (x "a") (x "a") "a"))");
    CHECK(tree_of("s -> 'a' !'b' ('b' | 'c')", "ab") == "1: expected 'c', found 'b'");
    CHECK(tree_of("s -> &('a' ['b' 'c']) 'a' 'b' 'd'", "abd") == R"((s "a" "b" "d"))");
    CHECK(tree_of("%left '<'\ns -> e '<' '>'; e -> e !('<' '>') '<' e | 'n'", "n<n<>") ==
          R"((s (e (e "n") "<" (e "n")) "<" ">"))");
    CHECK(tree_of("%rewrite\ns -> s '+' | &('a' 'b' 'c') 'a' ('b' 'c' | 'b' 'c' 'd') | 'a' 'b' | 'a' 'e'",
                  "abcd+") == R"((s (s "a" "b" "c" "d") "+"))");
    CHECK(tree_of("%rewrite\ns -> { &('a' 'b') ('a' 'b' 'c' | 'a' 'b' 'd') } 'a'", "abdabca") ==
          R"((s "a" "b" "d" "a" "b" "c" "a"))");
}

TEST_CASE("mistakes with guards") {
    CHECK(has(report("s -> &'a' 'a' | 'a' 'b' | 'a' 'c'"),
              "FIRST/FIRST conflict on 'a'\n  1: s -> 'a' 'b'\n  2:"));
    CHECK(has(report("s -> &('a' | 'a' 'b') 'a'"), "conflict on 'a' in the choice"));
    CHECK(has(report("s -> !t 'a'; t -> ['b'] s"), "left recursion through the guard !t"));
    CHECK(has(report("%rewrite\ns -> &'a' s 'b' | 'a'"), "from behind a guard"));
    CHECK(has(errors_of(augur::load("s -> & | 'a'")), "for the guard to look for"));
    CHECK(has(errors_of(augur::load("%look_ahead 5\ns -> 'a'")), "expected 2, 3 or 4"));
}

TEST_CASE("tokens that depend on the place") {
    const std::string text = "%contextual\n%token word /[a-z]+/\n%token rest /[^;=:]+/\n%skip / +/\n";
    CHECK(tree_of(text + "%look_ahead 3\ns -> word '=' rest ';' | word '=' ';'", "k=v w;") ==
          R"((s "k" "=" "v w" ";"))");
    CHECK(tree_of(text + "s -> &(word '=' rest ':') word '=' rest ':' | word '=' word word", "k=v w") ==
          R"((s "k" "=" "v" "w"))");
    CHECK(tree_of("%skip / +/\ns -> 'f' ( &(%glued '(') x | y ); x -> '(' ')'; y -> '(' ')'", "f()") ==
          R"-((s "f" (x "(" ")")))-");
    CHECK(tree_of("%skip / +/\ns -> 'f' ( &(%glued '(') x | y ); x -> '(' ')'; y -> '(' ')'", "f ()") ==
          R"-((s "f" (y "(" ")")))-");
    CHECK(tree_of("s -> 'a' ( &%end x | y ); x -> %empty; y -> ['b']", "a") == R"((s "a" (x)))");
    CHECK(has(errors_of(augur::load("s -> { &'a' %end 'a' | %end } 'b'")), "could go round for ever"));
}

TEST_CASE_TEMPLATE("refined tokens ahead", Engine, augur::table_driven, augur::descent) {
    int expected = 0;
    for (const char* const input : {"(T)x", "(T)", "[T]", "[x]", "T", "x", "<T!", "<T"})
        CHECK(augur::parse<kinds::language, Engine>(input).value() == ++expected);
}

TEST_CASE("blocks by indentation") {
    const std::string text = "%token w /[a-z]/\n%skip / +/\n%layout NL IN OUT\n"
                             "s -> { &(block 'else') block 'else' NL | block }; block -> w NL [ IN s OUT ]";
    CHECK(has(tree_of(text, "a\n b\n  c\n else\nelse\nd"), R"((block "d")"));
    CHECK(has(tree_of(text, "a\n b\nelse else"), "10: expected end of line"));
}

TEST_CASE("a prefix may end at a choice") {
    const augur::loaded_grammar parser = loaded("%look_ahead 2\ns -> 'a' | 'a' 'b' [ &('c' 'd') 'c' 'd' ]");
    CHECK(parser.validate("ax", {.prefix = true}).consumed() == 1);
    CHECK(parser.validate("abcx", {.prefix = true}).consumed() == 2);
    CHECK(parser.validate("abcdx", {.prefix = true}).consumed() == 4);
}

TEST_CASE("repair knows that either way may be taken") {
    CHECK(errors_of(loaded(arrow_text).validate("a (b); (c, d) => e; ((f) => g; (h);", repair)) ==
          "2: missing ';' before '('; 29: missing ')' before ';'");
}

TEST_CASE("tables, traces and pictures show how a cell is decided") {
    const augur::loaded_grammar parser = loaded(arrow_text);
    CHECK(has(augur::parse_table(parser.analysis()), "guarded: &( params '=>' ) params"));
    CHECK(has(augur::parse_table(loaded("%look_ahead 2\ns -> 'a' 'b' | 'a'").analysis()),
              "look ahead: 'a' 'b' / 'a'"));
    CHECK(has(augur::trace_table(parser.trace("(a) => a;")), "e -> &( params '=>' ) params '=>' e"));
    CHECK(has(augur::to_dot(parser.analysis()), "&amp;( params"));
    const std::string page = augur::to_html(parser.analysis());
    CHECK(has(page, "if ahead: params"));
    CHECK_FALSE(has(page, "id=\"conflicts\""));
    CHECK_FALSE(parser.analysis().predict("e", "'('"));
}
