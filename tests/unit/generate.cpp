#include "support/helpers.hpp"
#include "support/random_grammar.hpp"

#include <augur/generate.hpp>

#include <set>

using namespace test;
using namespace augur::dsl;

namespace {

std::size_t tokens_in(const augur::loaded_grammar& grammar, const std::string& sentence) {
    const augur::result<augur::tree> parsed = grammar.parse_tree(sentence);
    REQUIRE_MESSAGE(parsed.errors().empty(), sentence);
    std::size_t count = 0;
    for (const augur::tree::node node : parsed.value().nodes())
        count += node.kind() == augur::node_kind::token ? 1U : 0U;
    return count;
}

std::set<std::string> expansions_in(const augur::loaded_grammar& grammar,
                                    const std::vector<std::string>& sentences) {
    std::set<std::string> used;
    for (const std::string& sentence : sentences) {
        const augur::steps trace = grammar.trace(sentence);
        CHECK_MESSAGE(trace.errors().empty(), sentence);
        for (const augur::step& move : trace)
            if (move.kind == augur::step_kind::expand) used.insert(move.text);
    }
    return used;
}

std::string refusal(augur::generator source) {
    const std::string why = errors_of(source.next());
    CHECK(errors_of(source.cover()).size() > 3);
    return why;
}

std::string refusal(std::string_view text, augur::generate_options settings = {}) {
    return refusal(augur::generator(loaded(text), std::move(settings)));
}

constexpr std::string_view lists = "%token n /[0-9]+/\n%skip / /\nv -> n | '[' [ v { ',' v } ] ']'";

struct word : token<"[A-Za-z]+"> {};
struct type_name : refined_token<word> {
    static bool applies(const std::set<std::string>& types, std::string_view text) {
        return types.contains(std::string(text));
    }
};
struct raw : scanned<"<"> {
    static constexpr std::optional<std::size_t> scan(std::string_view text) {
        return text.find('>') == std::string_view::npos ? std::nullopt : std::optional(text.find('>') + 1);
    }
};
struct bad_number : token<"[0-9]+[a-z]+"> {};
struct number : token<"[0-9]+[a-z]?|[0-9]", void> {
    static constexpr int priority = -1;
};
struct statements : rule<> {
    static constexpr auto derives =
        many(seq(sym<type_name>, sym<word>) | seq(sym<word>, "=", sym<raw> | sym<number>));
};
using declarations = grammar<statements, context<std::set<std::string>>, skip<" ">, reject<bad_number>>;

enum class kind : unsigned char { plus, name };
struct plus : external<kind::plus> {};
struct name : external<kind::name> {};
struct sum : rule<> {
    static constexpr auto derives = list(sym<name>, sym<plus>);
};

} // namespace

TEST_CASE("sentences for a compiler") {
    // [sentences]
    const augur::loaded_grammar grammar = augur::load(lists).value();
    augur::generator source(grammar, {.seed = 7});
    const std::string sentence = source.next(9).value();
    const augur::coverage all = source.cover().value();
    // [/sentences]
    CHECK(sentence == "[ [ [ ] ] , [ ] ]");
    CHECK(all.missed.empty());
    CHECK(augur::generator(grammar, {.seed = 8}).next(9).value() != sentence);
}

TEST_CASE("sentences have about the size that is asked for") {
    augur::generator source(loaded(lists));
    for (const std::size_t size : {1U, 10U, 100U, 3000U}) {
        const std::size_t count = tokens_in(loaded(lists), source.next(size).value());
        CHECK(count <= size);
        CHECK(count + 2 >= size);
    }
    CHECK(augur::generator(loaded("S -> 'a' | 'b' 'c'")).next(1000).value() == "bc");
    CHECK(augur::generator(loaded("S -> 'a' 'a' { 'b' }")).next(0).value() == "aa");
    CHECK(augur::generator(loaded("S -> '(' S ')' | 'x'")).next(30'000).value().size() == 8001);
}

TEST_CASE("every feature of a grammar is kept to, and covered") {
    for (const std::string_view text : {
             "%rewrite\n%token n /[0-9]+/\nE -> E '+' T | T\nT -> n | n '!' | '(' E ')'",
             "%skip / /\nS -> 'if' S [ %prefer 'else' S ] | '{' { S } '}' | 'x'",
             "%nonassoc '<'\n%left '-'\n%right '^' N\ne -> e '<' e | e '-' e | e '^' e | '-' e %prec N | '(' "
             "e ')' | 'n'",
             "%look_ahead 3\nS -> { 'a' 'a' 'b' | 'a' 'a' 'c' } 'a' 'd'",
             "S -> { &( '1' '2' '3' '4' '5' ) D D D D D '!' | !'0' D D ';' }\nD -> "
             "'0'|'1'|'2'|'3'|'4'|'5'|'6'|'7'|'8'|'9'",
             "%token id /[a-c]/\n%skip / /\nS -> { id ';' | 'a' | 'b' }",
             "%token a /[a-z]{5}/ b /[a-y][a-z]{4}|z[a-y][a-z]{3}|zz[a-y][a-z]{2}/\n%priority b 1\nS -> { a "
             "b }",
             "%token id /[a-c]+/\n%soft 'a'\n%nocase 'end'\n%skip /#.*|\\n/\nS -> { 'a' id | id id } 'end'",
             "%token id /[a-z]+/\n%skip / +/\nS -> { id ( %glued '(' S ')' | '(' ')' | ';' ) }",
             "%contextual\n%token id /[a-z]+/ text /[^<]+/\n%skip /\\s+/\nE -> '<' %glued id '>' { text | E "
             "} '</' id '>'",
             "%contextual\n%token id /[a-c]{1,2}/\n%reserved id\n%skip / /\nS -> { 'a' id | 'bb' | id '=' }",
             "%token id /[a-z]+/\n%layout NL IN DE\n%joined '(' ')'\n%skip / +/\nB -> S+\nS -> V ( NL | ':' "
             "NL IN B DE )\nV -> id | '(' { V } ')'",
             "S -> { 'a' ( ';' | %end ) }",
             "%bytes\n%token b /[\\x80-\\xFF]\\x00/\nS -> b+",
             "%token id /\\p{Lu}[^\\p{L}\\0-\\x7F]\\P{Nd}/ c /\\/\\*(.|\\n)*?\\*\\//\nS -> { id | c }",
             "S -> { '.' | '...' ';' | '+' | '++' }",
         }) {
        CAPTURE(text);
        const augur::loaded_grammar grammar = loaded(text);
        augur::generator source(grammar);
        std::size_t total = 0;
        for (int round = 0; round < 10; ++round) total += tokens_in(grammar, source.next(40).value());
        CHECK(total > 300);
        CHECK(total < 500);
        const augur::coverage all = source.cover().value();
        CHECK(joined(all.missed).empty());
        CHECK(all.sentences.size() <= 4);
        CHECK(expansions_in(grammar, all.sentences).size() >= grammar.analysis().rules().size());
    }
}

TEST_CASE("on random grammars, it finds all that trying every short text does") {
    dice random(17);
    std::size_t tried = 0;
    for (std::uint64_t round = 0; round < test::share_of(150U); ++round) {
        const random_grammar made(random, 4, 5);
        const char* const leads[] = {" %prefer", " &'a'", " !( 'a' 'b' )", " &( 'b' 'c' )", "", "", "", "",
                                     "",         ""};
        const char* const settings[] = {"", "%rewrite\n", "%look_ahead 2\n"};
        const std::string text = settings[round % 3] +
                                 made.text([&](std::size_t, std::size_t) { return leads[random.below(10)]; });
        CAPTURE(text);
        const augur::loaded_grammar grammar = loaded(text);
        if (!grammar.analysis().can_parse()) continue;
        std::vector<std::string> texts{""};
        for (std::size_t i = 0; texts[i].size() < 3; ++i)
            for (std::size_t terminal = 0; terminal < made.terminals; ++terminal)
                texts.push_back(texts[i] + letter(terminal));
        std::erase_if(texts, [&](const std::string& input) { return !grammar.validate(input); });
        if (texts.empty()) continue;
        ++tried;
        augur::generator source(grammar, {.seed = round});
        for (const std::size_t size : {0U, 20U}) CHECK(grammar.validate(source.next(size).value()));
        const augur::coverage all = source.cover().value();
        const std::set<std::string> used = expansions_in(grammar, all.sentences);
        for (const std::string& expansion : expansions_in(grammar, texts))
            CHECK_MESSAGE(used.contains(expansion), expansion);
    }
    CHECK(tried > test::share_of(40));
}

TEST_CASE("what no sentence can use is listed") {
    const augur::coverage found =
        augur::generator(loaded("S -> %prefer 'a' | 'a' 'b' | &'c' 'c' | 'c' 'd'")).cover().value();
    CHECK(found.missed == std::vector<std::string>{"S -> 'a' 'b'", "S -> 'c' 'd'"});
    CHECK(found.sentences.size() == 2);
}

TEST_CASE("where there can be no sentence, the error says why") {
    CHECK(has(refusal("S -> 'a' | 'a'"), "cannot parse"));
    CHECK(has(refusal("%token id\nS -> id"), "token id has no regex"));
    CHECK(has(refusal("%token id /[a-z]+/\nS -> id id"), "the scanner did not read id"));
    CHECK(has(refusal("S -> { %prefer 'a' } 'a'"), "no way to the end"));
    CHECK(has(refusal("S -> !'a' 'a'"), "the last try was 'a'"));
    CHECK(has(refusal(lists, {.samples = {{"m", {"1"}}}}), "no token of that name"));
    CHECK(has(refusal(lists, {.samples = {{"n", {"1 2"}}}}), "'1 2' is not read as one token n"));
    std::string doubling = "A40 -> 'a'\n%start A0\n";
    for (int i = 0; i < 40; ++i)
        doubling += "A" + std::to_string(i) + " ->" + repeated(" A" + std::to_string(i + 1), 2) + "\n";
    CHECK(has(refusal(doubling), "2,000,000 tokens or more"));
}

TEST_CASE("samples and checks narrow the sentences") {
    CHECK(augur::generator(loaded(lists), {.samples = {{"n", {"42"}}}}).next(1).value() == "42");
    CHECK(augur::generator(loaded(lists), {.samples = {{"n", {}}}}).next(1).value() == "[ ]");
    const auto has_no_seven = [](std::string_view text) {
        std::vector<augur::error> errors;
        if (const std::size_t at = text.find('7'); at != std::string_view::npos)
            errors.emplace_back(augur::error_kind::semantic, augur::span{at, at + 1}, "seven");
        return errors;
    };
    const std::string sentence = augur::generator(loaded(lists), {.check = has_no_seven}).next(300).value();
    CHECK_FALSE(has(sentence, "7"));
    CHECK(tokens_in(loaded(lists), sentence) > 250);
}

TEST_CASE("scanned and refined tokens need samples") {
    std::set<std::string> types{"T"};
    CHECK(has(refusal(augur::generator_for<declarations>(types)), "token type_name is refined"));
    CHECK(has(refusal(augur::generator_for<declarations>(types, {.samples = {{"type_name", {}}}})),
              "token raw is scanned"));
    // [samples]
    augur::generator source = augur::generator_for<declarations>(
        types, {.samples = {{"type_name", {"T"}}, {"raw", {"<a b>", "<>"}}}});
    // [/samples]
    const std::string sentence = source.next(300).value();
    CHECK(augur::validate<declarations>(sentence, types));
    CHECK((has(sentence, " T ") && has(sentence, "<a b>") && has(sentence, "<>")));
    CHECK(source.cover().value().missed.empty());
}

TEST_CASE("external tokens are their samples, with blanks between") {
    CHECK(has(refusal(augur::generator_for<grammar<sum>>()), "is external"));
    CHECK(
        augur::generator_for<grammar<sum>>({.samples = {{"name", {"x"}}, {"plus", {"+"}}}}).next(5).value() ==
        "x + x + x");
}
