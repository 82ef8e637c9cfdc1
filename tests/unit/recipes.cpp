// The code of docs/recipes.md, and of the start of docs/tutorial.md.

#include "lua/grammar.hpp"
#include "support/helpers.hpp"

#include <list>
#include <memory>
#include <variant>

namespace first_steps {

// [tokens]
using namespace augur::dsl;

struct name : token<"[a-z]+"> {};
struct number : token<"[0-9]+", int> {};
// [/tokens]

// [ast]
struct expression;
using expression_ptr = std::unique_ptr<expression>;

struct sum {
    expression_ptr left, right;
};
struct expression {
    std::variant<int, std::string_view, sum> form;
};
struct definition {
    std::string_view name;
    expression_ptr value;
};
// [/ast]

// [rules]
constexpr auto leaf = [](auto value) { return std::make_unique<expression>(value); };
constexpr auto add = [](expression_ptr left, expression_ptr right) {
    return std::make_unique<expression>(sum{std::move(left), std::move(right)});
};

struct expr;
struct atom : rule<expression_ptr> {
    static constexpr auto derives = sym<number>.map(leaf) | sym<name>.map(leaf) | seq("(", sym<expr>, ")");
};
struct expr : rule<expression_ptr> {
    static constexpr auto derives = seq(sym<expr>, "+", sym<atom>).map(add) | sym<atom>;
};
struct statement : rule<definition> {
    static constexpr auto derives = seq("let", sym<name>, "=", sym<expr>, ";");
};
struct program : rule<std::vector<definition>> {
    static constexpr auto derives = some(sym<statement>);
};

struct language : grammar<program, skip<R"(\s+)">, rewrite> {};
// [/rules]

// [parse]
std::string summary_of(std::string_view text) {
    const auto parsed = augur::parse<language>(text);
    if (!parsed) return augur::render(parsed.errors().front(), text, "input");
    return "defines " + std::string(parsed.value().back().name);
}
// [/parse]

TEST_CASE("the tutorial's first parser") {
    CHECK(summary_of("let a = 1; let b = (a + 2) + a;") == "defines b");
    const std::string_view in_the_tutorial = R"(
// [error]
input:1:15: error: expected '+' or ')', found ';'
let b = (a + 2;
              ^
input:1:9: note: what starts here needs its ')'
let b = (a + 2;
        ^
// [/error]
)";
    CHECK(test::has(in_the_tutorial, "]\n" + summary_of("let b = (a + 2;") + "//"));
}

} // namespace first_steps

namespace in_an_arena {

using namespace augur::dsl;
using first_steps::name;

// [arena]
struct term {
    std::string_view head;
    example::arena_list<const term*> arguments;
};
using scope = augur::scope<example::arena>;

const term* new_term(scope& at, std::string_view head, example::arena_list<const term*> arguments) {
    return new (at.context.room_for<term>(1)) term{head, arguments};
}

struct call : rule<const term*> {
    static constexpr auto arguments =
        list(sym<call>, ",")
            .or_empty()
            .fold_with(example::arena_list<const term*>{}, [](scope& at, auto so_far, const term* next) {
                return at.context.append(so_far, next);
            });
    static constexpr auto derives = seq(sym<name>, "(", arguments, ")").map_with(new_term);

    static const term* recovered(scope& at) { return new_term(at, "?", {}); }
};

struct language : grammar<call, context<example::arena>> {};
// [/arena]

TEST_CASE("nodes, lists and error nodes in an arena") {
    example::arena memory;
    const term* const made = augur::parse<language>("f(g(),(),h())", memory, test::repair).value();
    std::vector<std::string_view> heads;
    for (const term* const argument : made->arguments) heads.push_back(argument->head);
    CHECK(test::joined(heads) == "g ? h");
}

} // namespace in_an_arena

namespace with_parameters {

using namespace augur::dsl;
using first_steps::name;
using first_steps::number;

// [parameters]
constexpr auto in_brackets(auto element) { return seq("[", list(element, ",", trailing).or_empty(), "]"); }

template <class Element, class T>
struct tuple_of : rule<std::vector<T>> {
    static constexpr auto derives = seq("(", list(sym<Element>, ","), ")");
};

struct table : rule<std::pair<std::vector<std::string_view>, std::vector<std::vector<int>>>> {
    static constexpr auto derives =
        seq(sym<tuple_of<name, std::string_view>>, in_brackets(sym<tuple_of<number, int>>));
};
// [/parameters]

TEST_CASE("rules with parameters") {
    const auto [heads, rows] = augur::parse<grammar<table>>("(x,y)[(1,2),(3,4),]").value();
    CHECK(test::joined(heads) == "x y");
    CHECK(rows == std::vector<std::vector<int>>{{1, 2}, {3, 4}});
}

} // namespace with_parameters

namespace documented {

using namespace augur::dsl;
using first_steps::name;

// [comments]
struct doc_comment : token<"///.*"> {
    static constexpr int priority = 1; // over the plain comment
};

std::string documentation(augur::scope<>& at, std::string_view) {
    std::string lines;
    for (const augur::skipped_text& piece : at.leading())
        if (piece.is<doc_comment>()) lines += piece.text.substr(3);
    return lines;
}

struct function : rule<std::string> {
    static constexpr auto derives = seq("fn", sym<name>, ";").map_with(documentation);
};

struct language : grammar<function, skip<R"(\s+)">, skip<"//.*">, ignore<doc_comment>> {};
// [/comments]

TEST_CASE("doc comments") {
    CHECK(augur::parse<language>("/// One.\n// Not this.\n/// Two.\nfn f; /// Nor this.").value() ==
          " One. Two.");
}

} // namespace documented

namespace linter {

// [linter]
using namespace lua::syntax;
using node = augur::tree::node;

class unused_locals {
public:
    std::vector<node> found;

    void visit(node part) {
        const std::size_t outer = locals_.size();
        if (part.is<variable>() && part.child(0)->is<name>()) use(part.text());
        for (const node child : part.children()) {
            // A loop's variables, and the name of a local function, are in scope in its body.
            if (child.is<loop_body>() || (child.is<function_body>() && part.is<local_statement>()))
                for (const node own : part.all<name>()) locals_.push_back({own, part.is<for_statement>()});
            visit(child);
        }
        if (part.is<parameters>())
            for (const node own : part.all<name>()) locals_.push_back({own, true});
        for (const node own : part.all<local_name>()) locals_.push_back({*own.find<name>(), false});
        for (; ends_scope(part) && locals_.size() > outer; locals_.pop_back())
            if (!locals_.back().is_excused) found.push_back(locals_.back().declared);
    }

private:
    struct local {
        node declared;
        bool is_excused;
    };

    void use(std::string_view text) {
        for (std::size_t i = locals_.size(); i-- > 0;)
            if (locals_[i].declared.text() == text) return void(locals_[i].is_excused = true);
    }

    /// The condition of a `repeat` is inside the scope of its block.
    static bool ends_scope(node part) {
        const auto is_repeat = [](node whole) {
            return whole.is<statement>() && whole.child(0)->text() == "repeat";
        };
        if (part.is<block>()) return !part.parent() || !is_repeat(*part.parent());
        return part.is<function_body>() || part.is<for_statement>() || is_repeat(part);
    }

    std::vector<local> locals_;
};
// [/linter]

TEST_CASE("a linter finds the unused locals of Lua") {
    const augur::tree made = augur::parse_tree<lua::language>(R"(
        local a, b, c <const> = 1, 2, 3
        local a = a
        local function f(b) return f(b), t.c end
        local function g() end
        for c = 1, 2 do print(c) end
        repeat local done, extra = true until done)")
                                 .value();
    unused_locals check;
    check.visit(made.root());
    std::vector<std::string_view> names;
    for (const node declared : check.found) names.push_back(declared.text());
    CHECK(test::joined(names) == "extra g a c b");
}

} // namespace linter

namespace beside_std {

using namespace std;
using namespace augur::dsl;

// [std]
namespace syntax {
using augur::dsl::ignore;
using augur::dsl::list;

struct word : token<"[a-z]+"> {};
struct blank : token<" +"> {};
struct words : rule<vector<string_view>> {
    static constexpr auto derives = list(sym<word>, ",");
};
struct language : grammar<words, ignore<blank>> {};
} // namespace syntax
// [/std]

TEST_CASE("beside using namespace std") { CHECK(augur::parse<syntax::language>("a, b").value().size() == 2); }

} // namespace beside_std
