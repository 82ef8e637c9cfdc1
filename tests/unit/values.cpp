// The declarations, and the values that they give on every engine.

#include "support/helpers.hpp"

#include <functional>
#include <memory>
#include <tuple>

using namespace test;
using namespace augur::dsl;

namespace {

using blanks = skip<" +">;
struct n : token<"[0-9]+", int> {};
struct id : token<"[a-z]+"> {};

/// The value from the table engine, once descent and the careful engine are seen to agree.
template <class Grammar>
auto value_of(std::string_view input) {
    auto table = augur::parse<Grammar>(input);
    REQUIRE_MESSAGE(table.has_value(), errors_of(table));
    CHECK((augur::parse<Grammar, augur::descent>(input).value() == table.value()));
    CHECK((augur::parse<Grammar>(input, panic).value() == table.value()));
    return std::move(table).value();
}

// --- Shapes ---

using three_lists = std::tuple<std::vector<int>, int, std::vector<int>>;
struct lists : rule<three_lists> {
    static constexpr auto derives = seq(some(sym<n>), ":", sym<n>, many(sym<n>));
};

struct record {
    std::optional<std::tuple<std::string_view, int>> pair;
    std::vector<int> numbers;
    int sum;
    std::string letters;
    std::optional<bool> flag;
    bool operator==(const record&) const = default;
};

struct flag : rule<std::optional<bool>> {
    static constexpr auto derives = lit("+").as(true) | lit("-").as(false) | eps;
};
struct shapes : rule<record> {
    static constexpr auto derives =
        seq(opt(seq(sym<id>, "=", sym<n>)), opt("!"), many("?"), "[", list(sym<n>, ",", trailing), "]",
            list(sym<n>, sym<id>).fold(100, std::plus{}),
            many(seq("'", sym<id>))
                .fold([] { return std::string("<"); },
                      [](std::string so_far, std::string_view more) { return so_far.append(more); }),
            sym<flag>);
};

} // namespace

TEST_CASE("each combinator has its value, and nothing is merged") {
    CHECK(value_of<grammar<lists, blanks>>("1:2 3") == three_lists{{1}, 2, {3}});
    using language = grammar<shapes, blanks>;
    CHECK(value_of<language>("a = 1 ! ?? [2, 3,] 4 and 5 'x 'y -") ==
          record{{{"a", 1}}, {2, 3}, 109, "<xy", false});
    CHECK(value_of<language>("[2] 0") == record{{}, {2}, 100, "<", {}});
    CHECK(errors_of(augur::parse<language>("[,] 0")) == "1: expected n, found ','");
}

namespace {

// --- Association ---

constexpr int power(int base, int exponent) { return exponent <= 0 ? 1 : base * power(base, exponent - 1); }

// [natural]
struct difference;
struct raised : rule<int> {
    static constexpr auto derives =
        seq(sym<n>, "^", sym<raised>).map(power) | sym<n> | seq("(", sym<difference>, ")");
};
struct difference : rule<int> {
    static constexpr auto derives = seq(sym<difference>, "-", sym<raised>).map(std::minus{}) | sym<raised>;
};
struct natural : grammar<difference, blanks, rewrite> {};
// [/natural]

// --- Operators ---

std::string bracket(std::initializer_list<std::string_view> words) { return "(" + joined(words) + ")"; }
template <char Sign>
constexpr auto between = [](const std::string& left, const std::string& right) {
    return bracket({left, std::string{Sign}, right});
};

struct formula;
struct operand : rule<std::string> {
    static constexpr auto derives = sym<id> | seq("{", sym<formula>, "}");
};
struct formula : rule<std::string> {
    static constexpr auto derives = operators(
        sym<operand>,
        postfix(op(seq("(", sym<formula>, ")"), between<'@'>),
                op("!", [](const std::string& x) { return bracket({x, "!"}); })),
        infix_right(op("^", between<'^'>)),
        prefix(op("-", [](const std::string& x) { return bracket({"-", x}); })),
        infix_left(op("*", between<'*'>),
                   op_with("/", [](augur::scope<>& at, const std::string&,
                                   const std::string&) { return "<" + std::string(at.text) + ">"; })),
        infix_left(op("+", between<'+'>), op("-", between<'-'>)), infix_none(op("<", between<'<'>)),
        prefix(op("~", [](const std::string& x) { return bracket({"~", x}); })),
        infix_left(op("&", between<'&'>)));
};
struct formulas : grammar<formula, blanks> {};

struct bare_formula : rule<> {
    static constexpr auto derives =
        operators(sym<n>, prefix(op("-")), infix_left(op("*")), infix_left(op("+")));
};
struct juxtaposed : rule<> {
    static constexpr auto derives = many(operators(sym<n>, prefix(op("-")), infix_left(op("-"))));
};
struct greedy : rule<> {
    static constexpr auto derives = many(operators(sym<n>, prefix(op("-")), infix_left(op(prefer("-")))));
};

} // namespace

TEST_CASE("left and right recursion associate as written") {
    CHECK_BOTH(augur::parse<natural>("9-4-3").value() == 2);
    CHECK_BOTH(augur::parse<natural, augur::descent>("2^3^2").value() == 512);
    CHECK_BOTH(augur::parse<natural>("9-(4", repair).value() == 5);
    CHECK_BOTH(augur::parse<natural>("9-").errors()[0].expected.is({"n", "'('"}));
    CHECK(value_of<natural>("20 - (3 - 1) - 2^2") == 14);
    CHECK(value_of<natural>("0" + repeated("-1", 1'000'000)) == -1'000'000);
    CHECK(augur::to_sexpr(augur::parse_tree<natural>("9-4").value()) ==
          R"((difference (difference (raised "9")) "-" (raised "4")))");
}

TEST_CASE("operators bind by their levels") {
    const std::pair<std::string_view, std::string_view> cases[] = {
        {"a-b-c", "((a - b) - c)"},
        {"a^b^c", "(a ^ (b ^ c))"},
        {"-a^b", "(- (a ^ b))"},
        {"a^-b*c", "((a ^ (- b)) * c)"},
        {"a+b*c+d", "((a + (b * c)) + d)"},
        {"--f(x)!", "(- (- ((f @ x) !)))"},
        {"~a<b&c", "((~ (a < b)) & c)"},
        {"a<b&c<d", "((a < b) & (c < d))"},
        {"a + -b * {c} / d  + e", "((a + <-b * {c} / d>) + e)"}};
    for (const auto& [input, wanted] : cases) CHECK(value_of<formulas>(input) == wanted);
    for (const std::string_view chained : {"a<b<c", "x&a<b+c<d", "~a<b<c"})
        CHECK(augur::validate<formulas>(chained).errors().at(0).span.begin == chained.rfind('<'));
    CHECK_FALSE(augur::expected_after<formulas>("a<b").contains("'<'"));
    CHECK(loaded(augur::to_text(augur::analysis<formulas>)).validate("a<b & -c!"));
}

TEST_CASE("operators in trees, and in conflicts") {
    CHECK(augur::to_sexpr(augur::parse_tree<grammar<bare_formula>>("1+-2*3").value()) ==
          R"((bare_formula "1" "+" (bare_formula (bare_formula "-" "2") "*" "3")))");
    CHECK(augur::to_sexpr(augur::parse_tree<grammar<bare_formula>>("1").value()) == R"((bare_formula "1"))");
    static_assert(augur::analysis<grammar<juxtaposed>>.conflicts().size() == 1 &&
                  augur::is_ll1<grammar<greedy>>);
}

namespace {

// --- Factoring with values ---

struct place : rule<std::string> {
    static constexpr auto derives = sym<id>.map_with([](augur::scope<>& at, std::string_view) {
        return std::string(at.text) + "@" + std::to_string(at.span.end);
    });
};
struct statement : rule<std::string> {
    static constexpr auto derives =
        seq(sym<place>, ".", sym<n>, sym<id>, "=", sym<n>)
            .map([](const std::string& name, int x, std::string_view field, int y) {
                return bracket({name, field, std::to_string(x - y)});
            }) |
        seq(sym<id>, lit(".").as(7), sym<n>, sym<id>, "!")
            .map_with([](augur::scope<>& at, std::string_view, int x, int y, std::string_view) {
                return bracket({at.text, std::to_string(x - y)});
            });
};

// --- Ownership ---

struct owned {
    static inline int alive = 0;
    std::unique_ptr<int> number;

    explicit owned(int given) : number(std::make_unique<int>(given)) { ++alive; }
    owned(owned&& other) noexcept : number(std::move(other.number)) { ++alive; }
    ~owned() { --alive; }
};

struct owner : rule<owned> {
    static constexpr auto derives = sym<n>.map(
        [](int number) { return number != 13 ? owned(number) : throw std::runtime_error("unlucky"); });
};
struct owners : rule<std::vector<owned>> {
    static constexpr auto derives =
        seq(opt(seq("?", sym<owner>)), many(sym<owner>), ";")
            .map([](std::optional<owned>, std::vector<owned> all) { return all; });
};

// --- Context and spans ---

using names = std::vector<std::string_view>;

struct declared : rule<> {
    static constexpr auto derives = sym<id>.map_with([](augur::scope<names>& at, std::string_view name) {
        if (std::find(at.context.begin(), at.context.end(), name) != at.context.end())
            at.fail(std::string(name) + " again");
        at.context.push_back(name);
    });
};
struct declarations : rule<> {
    static constexpr auto derives = many(sym<declared>);
};

constexpr auto its_span = [](auto& at, auto...) { return at.span; };
struct spans : rule<std::vector<augur::span>> {
    static constexpr auto derives =
        seq(seq(sym<id>, opt("!")).map_with(its_span), eps.map_with(its_span), ";");
};

// --- Tokens ---

struct byte : token<"-?[0-9]+", signed char> {};
struct even : token<"#[0-9]", int> {
    static constexpr std::optional<int> convert(std::string_view text) {
        return text[1] % 2 == 0 ? std::optional(text[1] - '0') : std::nullopt;
    }
};
struct word : token<"[a-z]+", std::string> {};
struct mark : token<"[.!]+", void> {};
struct conversions : rule<std::tuple<signed char, int, std::string>> {
    static constexpr auto derives = seq(sym<byte>, sym<even>, sym<word>, sym<mark>);
};

} // namespace

namespace left {
struct item : rule<int> {
    static constexpr auto derives = seq("<", sym<n>);
};
} // namespace left
namespace right {
struct item : rule<int> {
    static constexpr auto derives = seq(">", sym<n>) | sym<left::item>;
};
} // namespace right

TEST_CASE("factoring puts actions off past tokens, and they never notice") {
    using language = grammar<statement, blanks, left_factor>;
    CHECK(value_of<language>("ab . 5 x = 2") == "(ab@2 x 3)");
    CHECK(value_of<language>(" ab . 5 x ! ") == "(ab . 5 x ! 2)");
}

TEST_CASE("values need only be movable, and none leaks") {
    using language = grammar<owners, blanks>;
    const std::string many_numbers = "? " + repeated("1 ", 40);
    const std::string unlucky = many_numbers + "13 ;";
    CHECK(*augur::parse<language>("1 2 ;").value().at(1).number == 2);
    CHECK_FALSE(augur::parse<language>(many_numbers).has_value());
    CHECK_FALSE(augur::parse<language, augur::descent>(many_numbers).has_value());
    CHECK(augur::parse<language>(many_numbers, panic).value().size() == 39);
    CHECK_THROWS_WITH((void)augur::parse<language>(unlucky), "unlucky");
    CHECK_THROWS_WITH(((void)augur::parse<language, augur::descent>(unlucky)), "unlucky");
    CHECK_THROWS_WITH((void)augur::parse<language>(unlucky, repair), "unlucky");
    CHECK(owned::alive == 0);
}

TEST_CASE("an action can refuse") {
    using language = grammar<declarations, blanks, context<names>>;
    names seen;
    const augur::result<void> parsed = augur::parse<language>("p q p r", seen);
    CHECK(parsed.errors().at(0).kind == augur::error_kind::semantic);
    CHECK(parsed.errors().at(0).span == augur::span{4, 5});
    CHECK(joined(seen) == "p q p");
    CHECK(errors_of(augur::parse<language>("r q s p", seen, panic)) == "2: q again; 6: p again");
    CHECK(augur::validate<language>("p p"));
}

TEST_CASE("a span covers tokens and no blanks") {
    CHECK(value_of<grammar<spans, blanks>>("ab ;") == std::vector<augur::span>{{0, 2}, {3, 3}});
    CHECK(value_of<grammar<spans, blanks>>(" ab !;") == std::vector<augur::span>{{1, 5}, {5, 5}});
}

TEST_CASE("tokens convert, or refuse") {
    using language = grammar<conversions, blanks>;
    CHECK(value_of<language>("-128 #4 ab!") == std::tuple<signed char, int, std::string>{-128, 4, "ab"});
    CHECK(errors_of(augur::parse<language>("128 #4 ab!")) == "0: '128' is out of range for byte");
    CHECK(errors_of(augur::parse<language, augur::descent>("1 #3 ab!")) == "2: '#3' is not a valid even");
    const auto both = augur::parse<language>("999 #3 ab!", panic);
    CHECK(both.errors().size() == 2);
    CHECK_FALSE(both.has_value());
}

TEST_CASE("namesakes go by their namespaces, and share a token") {
    using language = grammar<right::item>;
    CHECK_BOTH(augur::parse<language>("<7").value() == 7);
    static_assert(augur::analysis<language>.first("left::item").is({"'<'"}) &&
                  augur::analysis<language>.first("right::item").size() == 2);
}

TEST_CASE("entry starts from another rule, with all the tokens") {
    using only_raised = augur::entry<natural, raised>;
    CHECK_BOTH(augur::parse<only_raised>("2 ^ (5 - 2)").value() == 8);
    CHECK_FALSE(augur::parse<only_raised>("5 - 2"));
    CHECK(augur::validate<augur::entry<grammar<shapes>, flag>>("[").errors().at(0).kind ==
          augur::error_kind::syntax);
}
