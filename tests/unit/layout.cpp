// Indented blocks. docs/tokens.md quotes the first grammar.

#include "support/dice.hpp"
#include "support/helpers.hpp"

using namespace augur::dsl;
using namespace test;

namespace {

namespace outline {
// [blocks]
struct name : token<"[a-z]+"> {};
struct newline : layout_token {};
struct indent : layout_token {};
struct dedent : layout_token {};

struct value : rule<> {
    static constexpr auto derives = sym<name> | seq("(", many(sym<value>), ")");
};

struct statement : rule<> {
    static constexpr auto derives = seq(
        sym<value>, sym<newline> | seq(":", sym<newline>, sym<indent>, some(sym<statement>), sym<dedent>));
};

struct script : rule<> {
    static constexpr auto derives = many(sym<statement>);
};

struct language : grammar<script, indented_blocks<newline, indent, dedent>, joined_within<"(", ")">,
                          skip<R"(\s+)">, skip<"#.*">, skip<R"(\\\r?\n)">> {};
// [/blocks]
} // namespace outline

/// The leaves, with `;`, `{` and `}` for the layout tokens.
std::string leaves(const augur::result<augur::tree>& parsed) {
    if (!parsed.has_value()) return errors_of(parsed);
    std::vector<std::string> all;
    for (const augur::tree::node leaf : parsed.value().nodes()) {
        const std::string_view name = leaf.name();
        const bool is_missing = leaf.kind() == augur::node_kind::missing;
        const std::string shown(name == "newline"  ? ";"
                                : name == "indent" ? "{"
                                : name == "dedent" ? "}"
                                : is_missing       ? name
                                                   : leaf.text());
        if (leaf.kind() == augur::node_kind::token) all.push_back(shown);
        if (is_missing) all.push_back("+" + shown);
        if (leaf.kind() == augur::node_kind::error) all.push_back("-" + shown);
    }
    return joined(all);
}

const augur::loaded_grammar& twin() {
    static const augur::loaded_grammar made = loaded(augur::to_text(augur::analysis<outline::language>));
    return made;
}

/// The leaves or the errors, which must be the same on both engines, and with the grammar printed and loaded.
std::string read(std::string_view input) {
    const augur::result<augur::tree> parsed = twin().parse_tree(input);
    const augur::result<void> checked = augur::validate<outline::language>(input);
    CHECK(errors_of(augur::validate<outline::language, augur::descent>(input)) == errors_of(checked));
    REQUIRE(checked.has_value() == parsed.has_value());
    if (!checked) {
        CHECK(checked.errors()[0].span == parsed.errors()[0].span);
        CHECK(sorted(checked.errors()[0].expected) == sorted(parsed.errors()[0].expected));
    }
    return leaves(parsed);
}

std::string repaired(std::string_view input) {
    const augur::result<augur::tree> parsed = twin().parse_tree(input, repair);
    return errors_of(parsed) + " => " + leaves(parsed);
}

const std::string heading = "%layout newline indent dedent\n%joined '(' ')'\n%token name /[a-z]+/\n";

std::string read(const std::string& grammar, std::string_view input) {
    const augur::result<augur::loaded_grammar> made = augur::load(grammar);
    return made ? leaves(made.value().parse_tree(input)) : made.errors()[0].message();
}

TEST_CASE("lines make blocks") {
    CHECK(read("a:\n b\n#c\n d\n") == "a : ; { b ; d ; }");
    CHECK(read("a:\n b:\n   c\n\n  \n      # x\nd\n") == "a : ; { b : ; { c ; } } d ;");
    CHECK(read("\n \n").empty());
    CHECK(read("\xEF\xBB\xBF"
               "a:\n\tb\n \f\tc\n\fd") == "a : ; { b ; c ; } d ;");
    CHECK(read(" a") == "0: expected name, '(' or end of input, found an indent");
    CHECK(read("a:\nb") == "3: expected an indent, found 'b'");
    CHECK(read("a\n:") == "2: expected name, '(' or end of input, found ':'");
    CHECK_BOTH(augur::validate<outline::language>("a:\n (b\nc):\n  d\ne").errors().empty());
    CHECK_BOTH(augur::validate<outline::language>("a:\n  b\n c").errors().size() == 1);
}

TEST_CASE("brackets and skipped text join lines, and the end closes all") {
    CHECK(read("a:\n (b\nc # x\n    (\n)):\n  d") == "a : ; { ( b c ( ) ) : ; { d ; } }");
    CHECK(read("a:\r\n b \r\n\r\n #c\r\n (\r\n)\r\nd\r\n") == "a : ; { b ; ( ) ; } d ;");
    CHECK(read("a \\\n:\n  b\n  \\\n c # \\\nd") == "a : ; { b ; c ; } d ;");
    CHECK(read("(a\n") == "3: expected name, '(' or ')', found end of input");
    const std::string rules = "s -> {name+ newline [indent s dedent]}";
    CHECK(read(heading + "%skip / /\n%skip /<(.|\\n)*?>/\n" + rules, "a <\n> b\n <\n>c\n<>\nd") ==
          "a b ; { c ; } d ;");
    for (const std::string gap : {"", "\n", "\n "})
        CHECK(has(read(heading + "%token tag /<a+>/\n%skip / /\ns -> tag | '(' name ')'", "(" + gap + "<a"),
                  "unterminated tag"));
    CHECK(read(heading + "%skip /\\n/\n" + rules, "a\n  b\n") == "a ; { b ; }");
}

TEST_CASE("wrong indentation is a lexical error") {
    CHECK(read("a:\n    b\n  c\n") == "9: this dedent matches no open level of indentation");
    const std::string mixed =
        ": tabs and spaces are mixed so that the indentation depends on the width of a tab";
    CHECK(read("a:\n\tb\n        c\n") == "6" + mixed);
    CHECK(read("a:\n   b:\n\tc\n") == "9" + mixed);
    CHECK(twin().parse_tree("a:\n    b\n  c\n").errors()[0].kind == augur::error_kind::lexical);
}

TEST_CASE("layout follows a repair") {
    CHECK(repaired("a:\n (b\n c:\n  d\ne\n") ==
          "9: missing ')' before ':' => a : ; { ( b c +')' : ; { d ; } } e ;");
    CHECK(repaired("a\n b\n c\nd:\n e\n") ==
          "2: unexpected indent, expected name, '(' or end of input => a ; -  b ; c ; d : ; { e ; }");
    CHECK(repaired("a:\n    b\n  c\n  d\n    e\nf\n") ==
          "9: this dedent matches no open level of indentation => a : ; { b ; -   c ; d ; e ; } f ;");
    CHECK(twin().parse_tree("a:\n  b c\n d\n", repair).errors().size() == 2);
    const auto made = loaded(heading + "%skip / /\ns -> {name ['(' name ')'] newline [indent s dedent]}");
    CHECK(leaves(made.parse_tree("a\n b(c\nd\n e\n", repair)) == "a ; { b ( c +')' ; } d ; { e ; }");
}

TEST_CASE("completion closes nothing") {
    const auto after = [](std::string_view prefix) {
        CHECK(sorted(augur::expected_after<outline::language>(prefix)) ==
              sorted(twin().expected_after(prefix)));
        return sorted(twin().expected_after(prefix));
    };
    CHECK(after("a") == "':' newline");
    CHECK(after("a:\n") == "indent");
    CHECK(after("a:\n  ") == "'(' name");
    CHECK(after("a:\n  b\n") == "'(' dedent name");
    CHECK(after("(\n") == "'(' ')' name");
}

TEST_CASE("layout goes with contextual tokens, glue and guards") {
    CHECK(read(heading + "%contextual\n%token rest /.+/\n%skip /\\s+/\ns -> {name ('=' rest newline | "
                         "newline indent s dedent)}",
               "a\n  b=( x\n  c=y \nd=z") == "a ; { b = ( x ; c = y  ; } d = z ;");
    CHECK(read(heading + "%skip / /\ns -> '(' name [%glued '!'] ')' newline", "(a\n!)") ==
          "3: expected ')' or '!', found '!'");
    const std::string guarded =
        heading + "s -> {&(b 'else') b 'else' newline | b}\nb -> name newline [indent s dedent]";
    CHECK(read(guarded, "a\n b\n  c\n   d\n else\nelse\ne") ==
          "a ; { b ; { c ; { d ; } } else ; } else ; e ;");
    CHECK(read(heading +
                   "%look_ahead 3\ns -> name newline indent name newline dedent | name newline name newline",
               "a\nb") == "a ; b ;");
}

TEST_CASE("with layout, a glued token is sought after all that it can follow") {
    const std::string grammar = heading + "%token rest /[a-z ]+/\n%skip / /\n"
                                          "s -> {(('!' | '(' name ')' | inner) %glued rest | name) newline}\n"
                                          "inner -> '<' ['?'] {'+'} | '=' [name]";
    CHECK(read(grammar, "a\n! b c\n(a) b\n<a b\n<? a\n<?++ a\n= a") ==
          "a ; !  b c ; ( a )  b ; < a b ; < ?  a ; < ? + +  a ; =  a ;");
}

// A line that starts with skipped text takes the scanner's long way.
TEST_CASE("skipped text before a line's first token changes nothing") {
    const augur::loaded_grammar grammar = loaded(
        heading + "%skip /[ \\t\\f]+/\n%skip /~/\ns -> {(name | '(' {name} ')') newline [indent s dedent]}");
    const std::string_view margins[] = {
        "", "", " ", " ", "  ", "\t", "        ", " \f ", "                  "};
    const std::string_view lines[] = {"a\n", "a\n", "b\r\n", "\n", "(a)\n", "(\n", ")\n", "a"};
    dice random(5);
    int sound = 0;
    for (int round = 0; round < 3000; ++round) {
        std::string plain = "a\n";
        std::string marked = plain;
        for (auto count = random.below(6); count > 0 && plain.back() == '\n'; --count) {
            const std::string margin(margins[random.below(std::size(margins))]);
            const std::string line(lines[random.below(std::size(lines))]);
            plain += margin + line;
            marked += margin + "~" + line;
        }
        CAPTURE(plain);
        const augur::result<augur::tree> one = grammar.parse_tree(plain);
        const augur::result<augur::tree> other = grammar.parse_tree(marked);
        REQUIRE(one.has_value() == other.has_value());
        if (one) CHECK(leaves(one) == leaves(other));
        sound += one ? 1 : 0;
    }
    CHECK(sound > 600);
}

TEST_CASE("mistakes in declaring layout") {
    CHECK(has(read("%layout a b\ns -> a", ""), "three names after %layout"));
    CHECK(has(read("%layout a b a\ns -> a", ""), "a is defined twice"));
    CHECK(has(read("%layout a b c\n%layout d e f\ns -> a", ""), "named twice"));
    CHECK(has(read("%joined '(' ')'\ns -> '(' ')'", ""), "without %layout"));
    CHECK(has(read("%layout a b c\n%joined '|' '|'\ns -> a", ""), "both open and close"));
    CHECK(has(read("%layout a b c\n%joined '('\ns -> a", ""), "pairs of literals"));
    CHECK(has(read("%layout a b c\ns -> %glued b", ""), "cannot be glued"));
}

TEST_CASE("recovery ends, and keeps all the text, whatever the grammar does with layout") {
    const std::string_view pieces[] = {"a", "b:", "\n", "\n ", "\n  ", "\n\t", "\n    ",
                                       "(", ")",  " ",  ":",   "?",    "\\\n"};
    const augur::loaded_grammar grammars[] = {
        twin(), loaded(heading + "%skip / /\ns -> {indent name dedent | newline ':' | '(' s ')'}"),
        loaded(heading + "s -> name newline indent name newline {dedent indent name} ':'"),
        loaded(heading + "%contextual\n%skip / /\ns -> {&(b ':') b ':' newline | b}\nb -> name newline "
                         "[indent s dedent]")};
    dice random(14);
    for (int round = 0; round < 1500; ++round) {
        std::string input;
        for (auto count = random.below(16); count > 0; --count)
            input += pieces[random.below(std::size(pieces))];
        CAPTURE(input);
        read(input);
        for (const augur::loaded_grammar& grammar : grammars)
            for (const augur::options& settings : {panic, repair}) {
                const augur::result<augur::tree> parsed = grammar.parse_tree(input, settings);
                REQUIRE(parsed.has_value());
                CHECK(parsed.errors().empty() == grammar.parse_tree(input).has_value());
                CHECK(put_together(parsed.value()) == input);
            }
    }
}

} // namespace
