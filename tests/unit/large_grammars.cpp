// Grammars that must build at the compilers' default limits.

#include "support/helpers.hpp"

#include <utility>

using namespace test;
using namespace augur::dsl;

namespace {

/// Distinct words: a first character, and the number in three digits.
template <char First, int Number>
constexpr char word[] = {First, '0' + Number / 100, '0' + Number / 10 % 10, '0' + Number % 10, '\0'};

struct keyword : rule<int> {
    static constexpr auto derives = []<int... Is>(std::integer_sequence<int, Is...>) {
        return (... | lit(word<'k', Is>).as(Is)) | alt(lit(word<'q', Is>).as(-Is)...);
    }(std::make_integer_sequence<int, 150>{});
};

template <int Level, int... Is>
constexpr auto level_of(std::integer_sequence<int, Is...>) {
    return infix_left(op(word<'#', 10 * Level + Is>,
                         [](unsigned left, unsigned right) { return left * (Level + 2) + right; })...);
}

struct number : token<"[0-9]", unsigned> {};
struct expression : rule<unsigned> {
    static constexpr auto derives = []<int... Levels>(std::integer_sequence<int, Levels...>) {
        return operators(sym<number>,
                         level_of<Levels>(std::make_integer_sequence<int, (Levels < 5 ? 4 : 3)>{})...);
    }(std::make_integer_sequence<int, 15>{});
};

template <int Number>
struct chained : rule<> {
    static constexpr auto derives = seq("x", opt(sym<chained<Number + 1>>));
};
template <>
struct chained<150> : rule<> {
    static constexpr auto derives = "y";
};

/// Opening these up leaves long lists of marks to be put off.
template <int Number>
struct layer : rule<int> {
    static constexpr auto derives = sym<layer<Number - 1>>.map_with([](augur::scope<>&, int) {
        return 1;
    }) | seq(sym<layer<Number - 1>>, "x").map_with([](augur::scope<>&, int) { return 2; });
};
template <>
struct layer<0> : rule<int> {
    static constexpr auto derives =
        seq(sym<number>, sym<number>).map_with([](augur::scope<>&, unsigned, unsigned) { return 0; });
};
struct put_off : rule<> {
    static constexpr auto derives = sym<layer<7>> | seq(sym<number>, "y");
};

} // namespace

TEST_CASE("a choice of 300 keywords") {
    CHECK(augur::parse<grammar<keyword>>("k149").value() == 149);
    CHECK(augur::parse<grammar<keyword>, augur::descent>("q077").value() == -77);
    CHECK_FALSE(augur::parse<grammar<keyword>>("k150"));
}

TEST_CASE("50 operators on 15 levels, at a few steps for each operand") {
    using language = grammar<expression>;
    CHECK(augur::parse<language>("1#1422#0033#0704").value() == 1 * 16 + ((2 * 2 + 3) * 9 + 4));
    CHECK(augur::parse<language, augur::descent>("1#0002#1403").value() == (1 * 2 + 2) * 16 + 3);
    CHECK(augur::trace<language>("1" + repeated("#1401", 100)).size() < 8 * 100);
}

TEST_CASE("sixty rules that start alike are factored") {
    std::string text = "%rewrite\n";
    for (int i = 0; i < 60; ++i) {
        const std::string number = std::to_string(i);
        text.append("S -> R")
            .append(number)
            .append("; R")
            .append(number)
            .append(" -> 'create' 'k")
            .append(number)
            .append("';");
    }
    CHECK(augur::to_sexpr(loaded(text).parse_tree("createk42").value()) == R"((S (R42 "create" "k42")))");
}

TEST_CASE("factoring gives up before a compiler does") {
    using exploding =
        augur::ebnf<"S -> { A | B } A (A|B) (A|B) (A|B) (A|B) (A|B) (A|B) (A|B) (A|B) (A|B) (A|B) | C;"
                    "C -> A 'z'; A -> 'a'; B -> 'b' %rewrite">;
    CHECK(has(augur::analysis<exploding>.report(), "factoring gave up"));
}

TEST_CASE("a chain of 150 rules") {
    CHECK(augur::validate<grammar<chained<1>>>(repeated("x", 149) + "y"));
    CHECK_FALSE(augur::validate<grammar<chained<1>>>(repeated("x", 148) + "y"));
}

TEST_CASE("advice and proofs give up before a compiler does") {
    using alike = augur::ebnf<"%look_ahead 4 S -> A '!' | B '?'; A -> X X X | 'a' A 'a'; B -> Y Y Y 'z';"
                              "X -> 'a' 'a' | 'b' ['c'] | 'd' ['e'] | 'f' ['g'] | 'h' ['i'];"
                              "Y -> 'a' | 'b' | 'd' | 'f' | 'h' | 'c' | 'e' | 'g' | 'i'">;
    CHECK(has(augur::analysis<alike>.report(), "four tokens do not settle it"));
    static_assert(!augur::is_ll1<grammar<put_off, rewrite>>);
}
