// What has happened, and what is kept, when a parse stops or recovers.

#include "common/arena.hpp"
#include "support/helpers.hpp"

#include <algorithm>
#include <memory>

using namespace test;
using namespace augur::dsl;

namespace {

struct num : token<"[0-9]+", int> {};

using journal = augur::scope<std::string>;

struct deletion : rule<> {
    static constexpr auto derives =
        seq(seq("delete", opt(seq("where", sym<num>))).map_with([](journal& at, std::optional<int> row) {
            at.context += row ? "one " : "all ";
        }),
            ";");
};
struct port : rule<> {
    static constexpr auto derives =
        seq("port", opt(sym<num>).map_with([](journal& at, std::optional<int> given) {
            if (!given) at.fail("no default port");
        }));
};
/// `)` can follow a port, but only inside brackets.
struct command : rule<> {
    static constexpr auto derives = sym<deletion> | seq(sym<port>, ";") | seq("(", sym<port>, ")");
};
struct commands : grammar<command, skip<" ">, context<std::string>> {};

template <class Engine>
std::string story_of(std::string_view input) {
    std::string log;
    const std::string errors = errors_of(augur::parse<commands, Engine>(input, log));
    return log + errors;
}

// [height]
struct node {
    std::unique_ptr<node> left, right;
    int height = 1;
};
using node_ptr = std::unique_ptr<node>;

node_ptr join(augur::scope<>& at, node_ptr left, node_ptr right) {
    const int height = 1 + std::max(left->height, right ? right->height : 0);
    if (height <= 1000) return std::make_unique<node>(std::move(left), std::move(right), height);
    at.fail("the expression is too deep");
    return left;
}
// [/height]

struct term : rule<node_ptr> {
    static constexpr auto derives = lit("1").map([] { return std::make_unique<node>(); }) |
                                    seq("-", sym<term>).map_with([](augur::scope<>& at, node_ptr inner) {
                                        return join(at, std::move(inner), {});
                                    });
};
struct sum : rule<node_ptr> {
    static constexpr auto derives = operators(sym<term>, infix_left(op_with("+", join)));
};

enum class kind : unsigned char { item, comma };

struct counted {
    static inline int live = 0;
    static inline int most = 0;

    enum kind kind;

    explicit counted(enum kind given) : kind(given) { most = std::max(most, ++live); }
    counted(const counted& other) : counted(other.kind) {}
    counted& operator=(const counted&) = delete;
    ~counted() { --live; }
};

struct item : external<kind::item, int> {
    static int convert(const counted&) { return 1; }
};
struct items : rule<int> {
    static constexpr auto derives = list(sym<item>, sym<external<kind::comma>>).fold(0, std::plus{});
};

struct gathered : rule<example::arena_list<int>> {
    static constexpr auto derives = seq("[", example::in_arena<int>(list(sym<num>, ",")), "]");
};

struct places : rule<int> {
    static constexpr auto derives =
        seq("[", many(seq("#", sym<num>))
                     .fold_with([](augur::scope<>& at) { return static_cast<int>(at.span.end); },
                                [](augur::scope<>& at, int so_far, int) {
                                    return 100 * so_far + static_cast<int>(10 * at.span.begin + at.span.end);
                                }));
};

} // namespace

TEST_CASE_TEMPLATE("a token that cannot come runs no action", Engine, augur::table_driven, augur::descent) {
    CHECK(story_of<Engine>("delete;") == "all ");
    CHECK(story_of<Engine>("delete wher 1;").starts_with("7: "));
    CHECK(story_of<Engine>("delete )").starts_with("7: expected"));
    CHECK(story_of<Engine>("delete where 1 )").starts_with("one 15: expected"));
    CHECK(story_of<Engine>("port ;") == "5: no default port");
    CHECK(story_of<Engine>("port @80;").starts_with("5: expected"));
    CHECK(story_of<Engine>("port )").starts_with("5: expected"));
}

TEST_CASE("an action can bound the depth of a value, which max_depth does not") {
    for (const std::string& input : {repeated("-", 200'000) + "1", "1" + repeated("+1", 200'000)}) {
        CHECK(augur::validate<grammar<sum>>(input, {.max_depth = 10}));
        CHECK(has(errors_of(augur::parse<grammar<sum>>(input, {.max_depth = 10})), "too deep"));
    }
    CHECK(augur::parse<grammar<sum>>("1+-1").value()->height == 3);
}

TEST_CASE("a machine holds back 2,000 tokens at most") {
    augur::machine<grammar<items>> parser(repair);
    for (int i = 0; i < 20'000; ++i) parser.feed(counted(kind::item));
    CHECK(counted::most <= 2000);
    CHECK(parser.finish().has_value());
    CHECK(counted::live == 0);
}

TEST_CASE("fold_with is told where the repetition starts, and then each round") {
    using language = grammar<places, skip<" ">>;
    CHECK_BOTH(augur::parse<language>("[ #1 #23").value() == 2'24'58);
    CHECK(augur::parse<language, augur::descent>("[ #1 #23").value() == 2'24'58);

    example::arena memory;
    const auto parsed =
        augur::parse<grammar<gathered, context<example::arena>>>("[1,2,,4,5,6]", memory, panic);
    CHECK(std::ranges::equal(parsed.value(), std::vector{1, 2, 4, 5, 6}));
}

TEST_CASE("a tree that is used again is that of its last input") {
    using language = grammar<sum>;
    augur::tree made;
    CHECK(made.nodes().empty());
    for (const std::string& input : {"1" + repeated("+-1", 1000), std::string("-1"), std::string("1++1")}) {
        const auto fresh = augur::parse_tree<language>(input, repair);
        CHECK(augur::parse_tree_into<language, augur::descent>(made, input, repair).errors() ==
              fresh.errors());
        CHECK(augur::to_sexpr(made) == augur::to_sexpr(fresh.value()));
    }
    CHECK(!augur::parse_tree_into<language>(made, "1+").has_value());
    CHECK(made.size() == 0);
    CHECK(loaded("S -> 'a'").parse_tree_into(made, "a"));
    CHECK(augur::to_sexpr(made) == R"((S "a"))");
}

TEST_CASE("own tokens in a container take either engine") {
    std::vector<counted> tokens;
    for (const kind next : {kind::item, kind::comma, kind::item, kind::item, kind::comma, kind::item})
        tokens.emplace_back(next);
    const auto table = augur::parse<grammar<items>>(tokens, repair);
    const auto descent = augur::parse<grammar<items>, augur::descent>(tokens, repair);
    CHECK(errors_of(table) == "3: unexpected item, expected comma or end of input");
    CHECK(table.value() == 3);
    CHECK(descent.value() == 3);
    CHECK(table.errors() == descent.errors());
    CHECK(augur::to_sexpr(augur::parse_tree<grammar<items>, augur::descent>(tokens, repair).value()) ==
          augur::to_sexpr(augur::parse_tree<grammar<items>>(tokens, repair).value()));
}
