// What a front end needs beside the parse: defaults, mixed lists, scopes, comments and typed trees.

#include "support/helpers.hpp"

#include <functional>
#include <memory>
#include <ranges>
#include <variant>

using namespace augur::dsl;

namespace {

struct number : token<"[0-9]+", int> {};
struct name : token<"[a-z]+"> {};
struct remark : token<"///.*"> {
    static constexpr int priority = 1;
};
using blanks = skip<R"(\s+)">;

/// Parses with both engines, which must agree.
template <class Grammar, class... Context>
auto parsed(std::string_view text, Context&... context) {
    auto made = augur::parse<Grammar>(text, context..., test::repair);
    const auto other = augur::parse<Grammar, augur::descent>(text, context..., test::repair);
    CHECK(made.errors() == other.errors());
    REQUIRE(made.has_value() == other.has_value());
    if (made.has_value()) CHECK(made.value() == other.value());
    return made;
}

struct settings {
    bool is_loud;
    double scale;
    std::vector<int> sizes;
    int product;
    std::vector<int> others;
    bool operator==(const settings&) const = default;
};

struct numbers : rule<std::vector<int>> {
    static constexpr auto derives = seq("<", some(sym<number>), ">");
};
struct real : token<R"([0-9]+\.[0-9]+)", double> {};
struct defaults : rule<settings> {
    static constexpr auto derives =
        seq(opt("!").present(), opt(sym<real>).or_else(1), '(', list(sym<number>, ',').or_empty(), ')',
            some(sym<number>).fold(1, std::multiplies{}).or_empty(), opt(sym<numbers>).or_empty(), u8"€");
};
struct with_defaults : grammar<defaults, blanks> {};

TEST_CASE("what is absent has a default") {
    CHECK(parsed<with_defaults>("()€").value() == settings{false, 1, {}, 1, {}});
    CHECK(parsed<with_defaults>("! 2.5 (1, 2) 3 4 <5 6> €").value() ==
          settings{true, 2.5, {1, 2}, 12, {5, 6}});
    CHECK_BOTH(augur::parse<with_defaults>("!(7)€").value().sizes[0] == 7);
    CHECK(augur::validate<with_defaults>(u8"()€"));
}

TEST_CASE("recovery may leave a list empty, and keeps what is around it") {
    for (const char* const text : {"!(99999999999)€", "!()<99999999999>€"}) {
        const auto damaged = parsed<with_defaults>(text);
        CHECK(damaged.errors().size() == 1);
        CHECK(damaged.value() == settings{true, 1, {}, 1, {}});
    }
}

struct shape {
    virtual ~shape() = default;
    virtual int corners() const = 0;
};
template <int Corners>
struct polygon : shape {
    int corners() const override { return Corners; }
};
template <int Corners>
constexpr auto new_polygon = [] { return std::make_unique<polygon<Corners>>(); };

using atom = std::variant<int, std::string_view>;
struct drawing {
    std::vector<atom> atoms;
    std::vector<std::unique_ptr<shape>> shapes;
    std::optional<atom> last;
};
struct atoms : rule<std::vector<atom>> {
    static constexpr auto derives = many(sym<number> | sym<name>);
};
struct picture : rule<drawing> {
    static constexpr auto derives =
        seq(sym<atoms>, many(lit("^").map(new_polygon<3>) | lit("#").map(new_polygon<4>)), ";",
            opt(sym<name> | sym<number>));
};

TEST_CASE("alternatives of different types go into one list") {
    const drawing made = augur::parse<grammar<picture, blanks>>("1 a 2 # ^ ; b").value();
    CHECK(made.atoms == std::vector<atom>{1, "a", 2});
    REQUIRE(made.shapes.size() == 2);
    CHECK(made.shapes[0]->corners() == 4);
    CHECK(made.shapes[1]->corners() == 3);
    CHECK(made.last == atom("b"));
}

struct notes {
    std::string log;
};
using scope = augur::scope<notes>;

std::string shown(scope& at) {
    std::string out;
    for (const augur::skipped_text& piece : at.leading())
        out += (piece.is<remark>() ? "R" : "S") + std::to_string(piece.span.begin) + std::string(piece.text);
    return out;
}

struct colour : token<"#[a-z]+", std::string> {
    static std::string convert(scope& at, std::string_view text) {
        if (text != "#red") at.fail(at.span, "no such colour", {{0, 1}, "in this list"});
        return shown(at) + std::string(text);
    }
};
struct entry : rule<std::string> {
    static constexpr auto derives =
        seq(sym<name>, "=", sym<number>).map_with([](scope& at, std::string_view, int) {
            return at.context.log = shown(at);
        }) |
        seq(sym<name>, ":", sym<colour>).map([](std::string_view, std::string value) { return value; });
    static std::string recovered(scope& at) { return at.context.log = "?" + std::string(at.text); }
};
struct entries : rule<std::vector<std::string>> {
    static constexpr auto derives = list(sym<entry>, ";");
};
template <class... Options>
struct commented : grammar<entries, blanks, skip<"//.*">, ignore<remark>, skip_first<"#!.*">, context<notes>,
                           rewrite, Options...> {};

TEST_CASE_TEMPLATE("an action sees the comments before its part", Grammar, commented<>,
                   commented<contextual_tokens>) {
    notes kept;
    CHECK(parsed<Grammar>("#!x\n/// a\nb = 1;c=2; // d\n/// e\nf // g\n= 3; h:/// i\n#red", kept).value() ==
          std::vector<std::string>{"S0#!xS3\nR4/// aS9\n", "", "S20 S21// dS25\nR26/// eS31\n",
                                   "R46/// iS51\n#red"});
}

TEST_CASE("a tree that runs the actions gives them their comments too") {
    notes kept;
    CHECK(augur::parse_tree<commented<>>("a=1;/// b\nc=2", kept));
    CHECK(kept.log == "R4/// bS9\n");
}

TEST_CASE("convert says why it refuses, and recovered reaches the context") {
    notes kept;
    const auto made = parsed<commented<>>("a:#blue", kept);
    CHECK(test::errors_of(made) == "2: no such colour");
    CHECK(made.value() == std::vector<std::string>{"?a:#blue"});
    CHECK(kept.log == "?a:#blue");
    CHECK(augur::render(made.errors()[0], "a:#blue", "f") ==
          "f:1:3: error: no such colour\na:#blue\n  ^~~~~\nf:1:1: note: in this list\na:#blue\n^\n");
}

struct sum;
struct operand : rule<> {
    static constexpr auto derives = sym<number> | sym<name> | seq("(", list(sym<sum>, ",").or_empty(), ")");
};
struct sum : rule<> {
    static constexpr auto derives = seq(sym<sum>, "+", sym<operand>) | sym<operand>;
};
struct sums : grammar<sum, blanks, rewrite> {};
using node = augur::tree::node;

static_assert(std::ranges::borrowed_range<augur::tree::node_range>);
static_assert(std::ranges::forward_range<augur::tree::typed_range<sum>> &&
              std::ranges::borrowed_range<augur::tree::typed_range<sum>>);

void check_links(const augur::tree& made) {
    CHECK(augur::tree().symbol_count() == 0);
    CHECK(!made.root().parent());
    CHECK(!made.root().next_sibling());
    CHECK(!made.root().previous_sibling());
    for (const node parent : made.nodes()) {
        REQUIRE(made[parent.index()] == parent);
        const std::vector<node> children(parent.children().begin(), parent.children().end());
        for (std::size_t i = 0; i < children.size(); ++i) {
            REQUIRE(parent.child(i) == children[i]);
            REQUIRE(children[i].parent() == parent);
            REQUIRE(children[i].next_sibling() == parent.child(i + 1));
            REQUIRE(children[i].previous_sibling() == (i == 0 ? std::nullopt : parent.child(i - 1)));
        }
        REQUIRE(!parent.child(children.size()));
        REQUIRE(parent.is<sum>() == (parent.name() == "sum"));
        REQUIRE(parent.is<number>() == (parent.name() == "number"));
        REQUIRE(parent.symbol() < made.symbol_count());
        REQUIRE((parent.symbol() == made.root().symbol()) == parent.is<sum>());
    }
    for (std::size_t offset = 0; offset <= made.source().size(); ++offset) {
        const std::optional<node> leaf = made.node_at(offset);
        REQUIRE(leaf.has_value() == (offset < made.source().size() && made.source()[offset] != ' '));
        if (leaf) REQUIRE((leaf->size() == 1 && leaf->span().begin <= offset && offset < leaf->span().end));
    }
}

TEST_CASE("every way through a tree agrees with its children") {
    const augur::loaded_grammar text = test::loaded(
        "%token number /[0-9]+/ %token name /[a-z]+/ %skip / +/ %rewrite\n"
        "sum -> sum '+' operand | operand; operand -> number | name | '(' [ sum { ',' sum } ] ')';");
    augur::tree made;
    CHECK(!made.node_at(0));
    for (const char* const input : {"1", " (ab, 12 + (), c) + 3 ", "(1 + , $ 2 + ", "+ 1) 2"}) {
        REQUIRE(augur::parse_tree_into<sums>(made, input, test::repair).has_value());
        check_links(made);
        const augur::tree copy = made;
        check_links(copy);
        CHECK(copy.root() != made.root());
        check_links(text.parse_tree(input, test::repair).value());
    }
}

TEST_CASE("children are found by type") {
    CHECK_BOTH([] {
        const auto made = augur::parse_tree<sums>("(a, 1, b)");
        const node list = made.value().root().find<operand>().value();
        return std::ranges::distance(list.all<sum>()) == 3 && !list.find<name>() &&
               list.all<colour>().empty() && list.child(3).value().text() == "1" &&
               list.parent() == made.value().root();
    }());
}

TEST_CASE("a wide tree is walked by number, and backwards") {
    const std::string input = "(1" + test::repeated(",1", 50'000) + ")";
    const augur::tree made = augur::parse_tree<sums>(input).value();
    std::size_t count = 0;
    while (made[1].child(count)) ++count;
    CHECK(count == 100'003);
    for (std::optional<node> at = made[1].child(count - 1); at; at = at->previous_sibling()) --count;
    CHECK(count == 0);
}

// --- Messages ---

const char* const statements =
    R"(%token name /[a-z]+/ %token number /[0-9]+/ %skip /[ \n]+/ %skip /\/\*(.|\n)*?\*\//
    block -> { statement } ;
    statement -> 'let' name '=' sum ';' | 'while' sum 'do' block 'end' | sum [ '=' sum ] ';' ;
    sum -> atom { '/' atom } ;
    atom -> name | number | 'nothing' | '(' sum ')' | '[' [ sum ] ']' ;)";

std::string noted(const augur::result<void>& made) {
    std::string out;
    for (const augur::error& error : made.errors())
        out += error.note() ? std::to_string(error.note().value().span.begin) + " " : "- ";
    return out;
}

TEST_CASE("an error shows what it leaves open") {
    for (const char* const option : {"", "%contextual %reserved name"}) {
        const augur::loaded_grammar grammar = test::loaded(std::string(statements) + option);
        for (const augur::options& settings : {augur::options{}, test::repair}) {
            CHECK(noted(grammar.validate("x = ((1) / (2);", settings)) == "4 ");
            CHECK(noted(grammar.validate("x = [ /* ( */ (1];", settings)) == "14 ");
            CHECK(noted(grammar.validate("while a do end while b do while c do end", settings)) == "15 ");
            CHECK(noted(grammar.validate("let x 1;", settings)) == "- ");
        }
        CHECK(noted(grammar.validate("while a do x = (1; y = [2; z = 3; end", test::repair)) == "15 23 ");
        CHECK(noted(grammar.validate("x = (1 2);", test::repair)) == "- ");
    }
    CHECK(noted(augur::validate<sums, augur::descent>("(1, (2)")) == "0 ");
}

TEST_CASE("a misspelt keyword is suggested where it would have done") {
    const augur::loaded_grammar grammar = test::loaded(statements);
    for (const augur::options& settings : {augur::options{}, test::repair}) {
        const auto message = [&](std::string_view input) {
            return test::errors_of(grammar.validate(input, settings));
        };
        CHECK(message("lett x = 1;").ends_with("found 'x'; did you mean 'let' for 'lett'?"));
        CHECK(test::has(message("whlie x do end"), "did you mean 'while' for 'whlie'?"));
        CHECK(test::has(message("while x od end"), "'do'"));
        CHECK(!test::has(message("y = lett x;"), "did you mean"));
        CHECK(!test::has(message("lett 1;"), "did you mean"));
        CHECK(!test::has(message("nothin x;"), "did you mean"));
    }
}

TEST_CASE("text that is no token is shown whole, and as it is written") {
    const augur::loaded_grammar grammar = test::loaded(R"(%skip / /  S -> { 'null' | 'a' | '"' } ;)");
    CHECK(test::errors_of(grammar.validate("NaN")).ends_with("found 'N'"));
    CHECK(test::errors_of(grammar.validate("Infinity", test::repair)).ends_with("found 'Infinity'"));
    CHECK(test::errors_of(grammar.validate("nulx")).ends_with("found 'nulx'"));
    CHECK(test::errors_of(grammar.validate("\\")).ends_with("found '\\'"));
    CHECK(test::errors_of(test::loaded("S -> 'null' | 'false';").validate("NaN")).ends_with("found 'NaN'"));
    CHECK(test::errors_of(test::loaded(statements).validate("x = 1; déjà été à côté x = 2;", test::repair))
              .ends_with("found 'déjà'"));
}

TEST_CASE("a byte that is not UTF-8 in a comment is one error of encoding") {
    for (const char* const option : {"", "%contextual %reserved name"}) {
        const auto made = test::loaded(std::string(statements) + option)
                              .validate("x = a /* caf\xE9 ( */ / b;", test::repair);
        REQUIRE(made.errors().size() == 1);
        CHECK(made.errors()[0].kind == augur::error_kind::encoding);
        CHECK(made.errors()[0].span.begin == 12);
    }
    CHECK(augur::decode_source(std::string("ab\0cd\0", 6)));
    CHECK(!augur::decode_source(std::string("a\0b\0c\0", 6)));
}

TEST_CASE("the caret allows for the width of each character") {
    const auto caret = [](std::string_view text) {
        const std::string lines = render(augur::error({}, {text.size() - 1, text.size()}, ""), text, "");
        return lines.size() - 3 - lines.rfind('\n', lines.size() - 2);
    };
    CHECK(caret("\u2B50x") == 2);
    CHECK(caret("\u0915\u094Dx") == 1);
    CHECK(caret("\u1112\u1161\u11ABx") == 2);
    CHECK(caret("\uFFFFx") == 12);
}

TEST_CASE("the report notes a line end that skipped text can swallow") {
    const auto report = [](std::string_view blank) {
        return std::string(
            test::loaded("%skip /" + std::string(blank) + "/ S -> 'a' '\\n' 'b';").analysis().report());
    };
    CHECK(test::has(report("\\s+"), "matches all of ' \\n', so the token '\\n' is lost after ' '"));
    CHECK(report("[ \\t]+").empty());
}

} // namespace
