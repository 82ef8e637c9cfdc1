// Refined tokens, and the forms of validate and parse_tree that take a context.

#include "support/dice.hpp"
#include "support/helpers.hpp"

namespace {

using namespace augur::dsl;
using augur::descent;
using augur::table_driven;

// [refined]
struct symbol_table {
    std::vector<std::string_view> types;
};

struct name : token<"[a-zA-Z]+"> {};

struct type_name : refined_token<name> {
    static constexpr bool applies(const symbol_table& known, std::string_view text) {
        return std::ranges::count(known.types, text) > 0;
    }
};

constexpr auto declare = [](augur::scope<symbol_table>& at, std::string_view text) {
    at.context.types.push_back(text);
};

struct item : rule<> {
    static constexpr auto derives = alt(seq("type", sym<name>, ";").map_with(declare), // from here on, a type
                                        seq(sym<type_name>, "*", sym<name>, ";"),      // a pointer
                                        seq(sym<name>, "*", sym<name>, ";"));          // a product
};
// [/refined]

constexpr auto forget = [](augur::scope<symbol_table>& at, std::string_view) { at.context.types.pop_back(); };
constexpr auto begin_with = [](augur::scope<symbol_table>& at, std::string_view text) {
    if (text == "bad") at.fail("no such type");
    at.context.types.push_back(text);
    return text;
};

struct sum : rule<> {
    static constexpr auto derives = operators(sym<item>, infix_left(op("+")));
};

/// The actions of `with` and `new` run only once the token after them has been read.
struct statement : rule<> {
    static constexpr auto derives =
        alt(sym<sum>, seq(seq("with", sym<name>.map_with(begin_with), sym<item>, opt("!")).map_with(forget)),
            seq(seq(soft("new"), "<", sym<name>, opt("!")).map_with(declare), sym<type_name>),
            seq("?", seq(sym<type_name>, ":").if_ahead() | seq(sym<type_name> | sym<name>, ";")));
};

struct program : rule<> {
    static constexpr auto derives = many(sym<statement>);
};

struct language : grammar<program, skip<" +">, context<symbol_table>> {};

/// The kinds of the names, `T` for a type and `n` for any other; then the errors.
template <class Engine>
std::string kinds_by(std::string_view text, const augur::options& settings) {
    symbol_table known;
    const augur::result<augur::tree> parsed = augur::parse_tree<language, Engine>(text, known, settings);
    symbol_table again;
    const augur::result<void> checked = augur::validate<language, Engine>(text, again, settings);
    CHECK_MESSAGE(checked.errors() == parsed.errors(), text);
    CHECK_MESSAGE(again.types == known.types, text);
    std::string kinds;
    if (parsed.has_value())
        for (const augur::tree::node node : parsed.value().nodes())
            if (node.kind() == augur::node_kind::token)
                kinds += node.name() == "type_name" ? "T" : node.name() == "name" ? "n" : "";
    return kinds + (parsed ? "" : " " + test::errors_of(parsed));
}

std::string kinds(std::string_view text, const augur::options& settings = {}) {
    const std::string by_table = kinds_by<table_driven>(text, settings);
    CHECK_MESSAGE(kinds_by<descent>(text, settings) == by_table, text);
    return by_table;
}

constexpr std::size_t count_nodes(std::string_view text) {
    symbol_table known;
    const augur::result<augur::tree> parsed = augur::parse_tree<language>(text, known);
    return parsed ? parsed.value().size() : 0;
}

struct number : token<R"(\d+)", int> {};
struct year : refined_token<number> {
    static constexpr bool applies(std::string_view text) { return text.size() == 4; }
};
struct padded : refined_token<number> {
    static constexpr bool applies(std::string_view text) { return text[0] == '0'; }
};
struct figure : rule<int> {
    static constexpr auto derives =
        sym<year>.map([](int n) { return -n; }) | sym<padded>.as(0) | seq("#", sym<number>);
};
struct figures : grammar<figure> {};

// Rewriting and spans keep places of their own, in the same frames.
constexpr auto log_text = [](augur::scope<std::string>& at, auto...) {
    at.context.append(at.text).append("|");
};
struct chain;
struct link : rule<> {
    static constexpr auto derives = alt(seq(sym<number>, "!").map_with(log_text), seq(sym<number>, "?"),
                                        seq("(", opt(sym<chain>), ")").map_with(log_text));
};
struct chain : rule<> {
    static constexpr auto derives = seq(sym<chain>, "-", sym<link>).map_with(log_text) | sym<link>;
};
struct chains : grammar<chain, rewrite, skip<" +">, context<std::string>> {};

struct own_token {
    int kind;
    std::string_view text;
};
struct letter : external<1, std::string_view> {
    static constexpr std::string_view convert(const own_token& given) { return given.text; }
};
struct letters : rule<> {
    static constexpr auto derives = many(sym<letter>.map_with(declare));
};
struct own_letters : grammar<letters, context<symbol_table>> {};

} // namespace

TEST_CASE("a name is refined where that can come and the context says so") {
    CHECK(kinds("a * b; type a; a * a; b * a;") == "nnnTnnn");
    CHECK(kinds("type a; type a;") == "nn");
    CHECK(kinds("type new; ? new; ? x;") == "nTn");
}

TEST_CASE("the token is read again after an action") {
    CHECK(kinds("with a a * x; a * x;") == "nTnnn");
    CHECK(kinds("with a a * x; ! a * x;") == "nTnnn");
    CHECK(kinds("new < a a") == "nT");
    CHECK(kinds("new < a b") == " 8: expected type_name, found 'b'");
}

TEST_CASE("a guard sees refined tokens") {
    CHECK(kinds("type a; ? a: ? a; ? b;") == "nTTn");
    CHECK(kinds("? a:") == " 3: expected ';', found ':'");
}

TEST_CASE("repair does not stumble over names that are declared after the error") {
    CHECK(kinds("x * y type a; ? a: a * b; ? a:", test::repair) == "nnnTTnT 6: missing ';' before 'type'");
    CHECK(kinds("type a ? a:", test::repair) == "nT 7: missing ';' before '?'");
}

TEST_CASE("a tree is built beside the actions") {
    symbol_table known;
    augur::tree made;
    const auto parsed =
        augur::parse_tree_into<language>(made, "with bad x*y; a*b; + c*d;", known, test::repair);
    CHECK(test::errors_of(parsed) == "5: no such type");
    CHECK(augur::to_sexpr(made) == R"((program (statement "with" "bad" (item "x" "*" "y" ";")) )"
                                   R"((statement (sum (item "a" "*" "b" ";") "+" (item "c" "*" "d" ";")))))");
    CHECK_BOTH(count_nodes("type a; new < b b") == 12);
}

TEST_CASE("engines and sinks agree on any text") {
    const char* const pieces[] = {"type a;", "a*b;", "b*a;", "with", "new <", "a",   "b",
                                  "!",       "?",    ":",    ";",    "+",     "bad", "new"};
    test::dice roll(14);
    for (int round = 0; round < 1000; ++round) {
        std::string text;
        for (auto count = roll.below(10); count > 0; --count) text.append(pieces[roll.below(14)]).append(" ");
        for (const augur::options& settings : {augur::options{}, test::panic, test::repair})
            kinds(text, settings);
    }
}

TEST_CASE("with no context, every form works, and the value is the base's") {
    CHECK_BOTH(augur::parse<figures>("1999").value() == -1999);
    CHECK(augur::parse<figures, descent>("07").value() == 0);
    CHECK(augur::parse<figures>("0123").value() == -123);
    CHECK(augur::parse<figures>("#1999").value() == 1999);
    CHECK(test::errors_of(augur::validate<figures>("12")) == "0: expected year, padded or '#', found '12'");
    CHECK(augur::parse_tree<figures>("07").value().size() == 2);
    CHECK(augur::expected_after<figures>("2024").is({"$"}));
    CHECK(augur::trace<figures>("2024")[1].symbol == "year");
}

TEST_CASE_TEMPLATE("together, the tree and the actions are what each is alone", Engine, table_driven,
                   descent) {
    const char* const pieces[] = {"1!", "2?", "-", "-3! ", "- 4?", "(", ")"};
    test::dice roll(4);
    for (int round = 0; round < 500; ++round) {
        std::string text = "0!";
        for (auto count = roll.below(8); count > 0; --count) text += pieces[roll.below(7)];
        std::string alone;
        std::string together;
        const auto values = augur::parse<chains>(text, alone, test::repair);
        const auto both = augur::parse_tree<chains, Engine>(text, together, test::repair);
        CHECK_MESSAGE(both.errors() == values.errors(), text);
        CHECK_MESSAGE(together == alone, text);
        CHECK(augur::to_sexpr(both.value()) ==
              augur::to_sexpr(augur::parse_tree<chains>(text, test::repair).value()));
    }
}

TEST_CASE("the forms with a context take one's own tokens") {
    const own_token tokens[] = {{1, "x"}, {1, "y"}};
    symbol_table known;
    CHECK(augur::to_sexpr(augur::parse_tree<own_letters>(tokens, known).value()) == R"((letters "x" "y"))");
    CHECK(augur::validate<own_letters>(tokens, known));
    CHECK(test::joined(known.types) == "x y x y");
}
