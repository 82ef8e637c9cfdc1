// Tokens beyond plain patterns, and the user's own.

#include "support/helpers.hpp"

#include <memory>
#include <sstream>

using namespace test;
using namespace augur::dsl;

namespace {

struct id : token<"[a-zA-Z]+"> {};
using blanks = skip<" +">;

struct getter : rule<std::string_view> {
    static constexpr auto derives = seq(soft("get"), sym<id>);
};
struct names : rule<> {
    static constexpr auto derives = seq(sym<id>, sym<names>) | eps;
};
struct by_stack : rule<> {
    static constexpr auto derives = seq("a", sym<names>, soft("get")) | seq("b", sym<names>, ";");
};
struct shouting : rule<std::string_view> {
    static constexpr auto derives = seq(nocase("begin"), sym<id>, nocase("end-of-it"));
};

// [scanned]
struct comment : scanned<R"(/\*)", void> {
    static constexpr std::optional<std::size_t> scan(std::string_view text) {
        for (std::size_t at = 2, depth = 1; at + 1 < text.size(); ++at) {
            const std::string_view pair = text.substr(at, 2);
            if (pair != "/*" && pair != "*/") continue;
            ++at;
            depth = pair == "/*" ? depth + 1 : depth - 1;
            if (depth == 0) return at + 1;
        }
        return std::nullopt;
    }
};
// [/scanned]
struct signs : token<R"([/*]+)"> {};
struct commented : rule<std::vector<std::string_view>> {
    static constexpr auto derives = many(sym<id> | sym<signs>);
};
struct with_comments : grammar<commented, blanks, ignore<comment>, skip_first<"#.*\n">> {};

struct hex : token<"[a-f]+"> {
    static constexpr int priority = 1;
};
struct by_priority : rule<bool> {
    static constexpr auto derives = sym<hex>.as(true) | sym<id>.as(false);
};

struct high_bytes : rule<std::string_view> {
    static constexpr auto derives = seq("\0", sym<token<R"([\x80-\xFF].)">>);
};

// --- The user's own tokens ---

enum class kind : char { number = 'n', plus = '+', open = '(', close = ')', note = '#', other = '?' };

struct lexed {
    enum kind kind;
    std::string text;
    augur::span span;
};

struct number : external<kind::number, int> {
    static int convert(const lexed& token) { return std::stoi(token.text); }
};
struct total;
struct term : rule<int> {
    static constexpr auto derives =
        sym<number> | seq(sym<external<kind::open>>, sym<total>, sym<external<kind::close>>);
};
struct total : rule<int> {
    static constexpr auto derives =
        list(sym<term>, sym<external<kind::plus>>).fold(0, [](int sum, int more) { return sum + more; });
};
struct totals : grammar<total, ignore<external<kind::note>>> {};

/// It cannot be copied, and has no text if it is punctuation.
struct owning_token {
    enum kind kind;
    std::unique_ptr<std::string> word;
    const char* text = nullptr;
};
struct word : external<kind::number, std::string_view> {
    static std::string_view convert(const owning_token& token) { return *token.word; }
};
struct words : rule<std::vector<std::string_view>> {
    static constexpr auto derives = list(sym<word>, sym<external<kind::plus>>);
};

/// Words of a stream as tokens, ten positions apart. It can be read only once.
struct token_stream {
    std::istringstream words;
    lexed current{};
    std::size_t place = 0;
    bool ended = false;

    struct iterator {
        token_stream* stream;
        const lexed& operator*() const { return stream->current; }
        void operator++() const { stream->advance(); }
        bool operator!=(std::default_sentinel_t) const { return !stream->ended; }
    };

    explicit token_stream(const std::string& text) : words(text) {}
    iterator begin() { return advance(), iterator{this}; }
    static std::default_sentinel_t end() { return {}; }

    void advance() {
        ended = !(words >> current.text);
        place += 10;
        current = {current.text[0] >= '0' && current.text[0] <= '9' ? kind::number : kind{current.text[0]},
                   current.text,
                   {place, place + 1}};
    }
};

} // namespace

TEST_CASE("a soft keyword is one only where the stack can take it") {
    CHECK_BOTH(augur::parse<grammar<getter, blanks>>("get get").value() == "get");
    CHECK(augur::parse<grammar<getter, blanks>, augur::descent>("get get").value() == "get");
    using language = grammar<by_stack, blanks>;
    CHECK_BOTH(augur::validate<language>("b get ;") && augur::validate<language>("a x get") &&
               !augur::validate<language>("a get get"));
    CHECK(augur::to_sexpr(augur::parse_tree<language>("b get ;").value()) ==
          R"((by_stack "b" (names "get" (names)) ";"))");
}

TEST_CASE("a deep stack that refuses soft keywords is not walked for each") {
    using nested =
        augur::ebnf<"%soft 'get' 'set'\n%token id /[a-z]+/\n%skip / /\n"
                    "S -> { '1' L 'get' | '2' L ';' | '3' L 'set' }; L -> id L [%prefer '!'] | %empty">;
    const std::string names = repeated("get set ", 100'000);
    const std::string input =
        "2 " + names + "; 1 " + repeated("set ", 50) + "get 3 " + repeated("get ", 50) + "set";
    constexpr augur::options deep{.max_depth = 1'000'000};
    CHECK(augur::validate<nested>(input, deep));
    CHECK(augur::parse_tree<nested>(input, deep));
    CHECK(augur::validate<nested>(input + " set", deep).errors().at(0).span.begin == input.size() + 1);
}

TEST_CASE("nocase") {
    CHECK_BOTH(augur::parse<grammar<shouting, blanks>>("BeGIN Beginning End-Of-IT").value() == "Beginning");
    CHECK_FALSE(augur::validate<grammar<shouting, blanks>>("begin BEGIN end-of-it"));
}

TEST_CASE("a scanned opening beats a plain pattern") {
    CHECK_BOTH(augur::parse<with_comments>("#!x\n/***/*/ a /*/*b*/*/ c").value().size() == 3);
    CHECK(joined(augur::parse<with_comments, augur::descent>("/*a**/ x /*b*/").value()) == "x");
    CHECK(errors_of(augur::validate<with_comments>("/*/**/")) == "0: unterminated comment");
    CHECK(errors_of(augur::validate<with_comments>(" #!x\n")).starts_with("1: "));
    CHECK(augur::validate<with_comments>("\xEF\xBB\xBF#!x\na"));
}

TEST_CASE("priority, and bytes") {
    CHECK_BOTH(augur::parse<grammar<by_priority>>("face").value() &&
               !augur::parse<grammar<by_priority>>("facet").value());
    CHECK_BOTH(augur::parse<grammar<high_bytes, bytes>>(std::string_view("\0\xFF\x80", 3)).value().size() ==
               2);
}

TEST_CASE("the user's tokens parse from any range, with the user's positions") {
    CHECK(augur::parse<totals>(token_stream("1 + # ( 20 + 300 )")).value() == 321);
    CHECK(augur::parse<totals>(std::vector<lexed>{{kind::number, "5", {}}}).value() == 5);
    CHECK(errors_of(augur::validate<totals>(token_stream("1 + )"))) ==
          "30: expected number or open, found close");
    CHECK(augur::validate<totals>(token_stream("1 ?")).errors().at(0).kind == augur::error_kind::lexical);
    CHECK(sorted(augur::expected_after<totals>(token_stream("( 1"))) == "close plus");
    CHECK(augur::trace<totals>(token_stream("1")).back().kind == augur::step_kind::accept);

    const augur::result<int> repaired =
        augur::parse<totals>(token_stream("1 + 2 ) + 30 + 400 + ( 5000"), repair);
    CHECK(repaired.value() == 5433);
    CHECK(repaired.errors().size() == 2);
    const augur::result<augur::tree> parsed = augur::parse_tree<totals>(token_stream("( 1 ? + 2"), repair);
    CHECK(augur::to_sexpr(parsed.value()) ==
          R"((total (term "(" (total (term "1") (%error "?") "+" (term "2")) (%missing close))))");
    CHECK(parsed.value().root().span() == augur::span{10, 51});

    token_stream rest("1 + 2 3 4");
    CHECK(augur::parse<totals>(rest, {.prefix = true}).consumed() == 31);
    CHECK(rest.current.text == "3");
}

TEST_CASE("tokens in a container are never copied, so values may view them") {
    std::vector<owning_token> tokens;
    for (const char each : std::string_view("n++n+n"))
        tokens.push_back({kind{each}, std::make_unique<std::string>(40, each)});
    const augur::result<std::vector<std::string_view>> parsed = augur::parse<grammar<words>>(tokens, repair);
    REQUIRE(parsed.value().size() == 3);
    CHECK(parsed.value()[1].data() == tokens[3].word->data());
    CHECK(augur::parse_tree<grammar<words>>(tokens, repair).value().root().span() == augur::span{0, 6});
}

TEST_CASE("a node covers its tokens, in whatever order their positions come") {
    const std::vector<lexed> tokens{
        {kind::number, "1", {100, 101}}, {kind::plus, "+", {3, 4}}, {kind::number, "2", {7, 8}}};
    CHECK(augur::parse_tree<totals>(tokens).value().root().span() == augur::span{3, 101});
}

TEST_CASE("an exception stops a machine, until it is finished") {
    augur::machine<totals> parser;
    CHECK_THROWS_AS(parser.feed(lexed{kind::number, "99999999999999999999", {}}), std::out_of_range);
    CHECK_FALSE(parser.feed(lexed{kind::plus, "+", {}}));
    CHECK(errors_of(parser.finish()) == "0: an exception broke the parse off");
    CHECK(parser.feed(lexed{kind::number, "7", {}}));
    CHECK(parser.finish().value() == 7);
}

TEST_CASE("a machine shows an error before its repair is chosen") {
    augur::machine<totals> parser(repair);
    for (const lexed& token : token_stream("( 1 2")) CHECK(parser.feed(token));
    CHECK(parser.errors().size() == 1);
}

TEST_CASE("a machine can be put aside between tokens") {
    std::vector<augur::machine<totals>> machines;
    machines.emplace_back();
    for (const lexed& token : token_stream("( 1 + 2")) {
        CHECK(machines[0].feed(token));
        machines.emplace_back();
    }
    CHECK(sorted(machines[0].expected()) == "close plus");
    CHECK(machines[0].feed(lexed{kind::close, ")", {}}));
    CHECK(machines[0].finish().value() == 3);
    CHECK_FALSE(machines[0].feed(lexed{kind::plus, "+", {7, 8}}));
    CHECK(machines[0].errors().at(0).span.begin == 7);
    CHECK_FALSE(machines[0].finish().has_value());
}
