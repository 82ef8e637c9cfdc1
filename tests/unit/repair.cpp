#include "support/dice.hpp"
#include "support/helpers.hpp"

namespace {
using namespace augur::dsl;
using namespace test;

struct number : token<"[0-9]+", int> {};
struct malformed : token<"[0-9]+[a-z]+", void> {
    static constexpr auto expected_as = "malformed number";
};
struct sum;

struct term : rule<int> {
    static constexpr auto expected_as = "a term";
    static constexpr auto derives =
        sym<number> | seq("[", sym<sum>, "]") |
        seq("if", sym<term>, "then", sym<term>, "else", sym<term>, "fi").map([](int test, int yes, int no) {
            return test != 0 ? yes : no;
        });
};
struct sum : rule<int> {
    static constexpr auto derives =
        list(sym<term>, ",").fold(0, [](int all, int next) { return all + next; });
};
struct sums : grammar<term, skip<" +">, reject<malformed>> {};

std::string errors_in(std::string_view input) { return errors_of(augur::validate<sums>(input, repair)); }

} // namespace

TEST_CASE("each kind of repair has its message") {
    CHECK(errors_in("[1 2]") == "3: missing ',' before '2'");
    CHECK(errors_in("[[1") == "3: missing ']' ']' at end of input");
    CHECK(errors_in("[1]]") == "3: unexpected ']', expected end of input");
    CHECK(errors_in("if 1 fi 2 else 3 fi") == "5: expected 'then' in place of 'fi'");
    CHECK(errors_in("if then 1 2 else 3 fi") == "3: 'then' should come after '1'");
}

TEST_CASE("an exchange keeps the value of either token") {
    CHECK_BOTH(augur::parse<sums>("if then 1 2 else 3 fi", repair).value() == 2);
    CHECK_BOTH(augur::parse<sums>("if 1 2 then else 3 fi", repair).value() == 2);
}

TEST_CASE("a repair does not swallow the next mistake, nor cause one") {
    CHECK(errors_in("[1,,2,,3]") == "3: unexpected ',', expected a term; 6: unexpected ',', expected a term");
    CHECK(errors_in("[[1,],[2,]]") == "4: missing number before ']'; 9: missing number before ']'");
    CHECK_BOTH(augur::parse<sums>("[1, if , 2, 4]", repair).errors().size() == 1);
    CHECK_BOTH(augur::parse<sums>("[1, if 2, 4]", repair).value() == 5);
}

TEST_CASE("a rejected token is a lexical error, and never an echo") {
    CHECK_BOTH(augur::validate<sums>("[3x]").errors().front().kind == augur::error_kind::lexical);
    CHECK(errors_in("[3x, 4y 5z]") ==
          "1: malformed number: '3x'; 5: malformed number: '4y'; 8: malformed number: '5z'");
}

TEST_CASE("single mistakes are still repaired once the wide search has used up its credit") {
    constexpr std::size_t count = 20'000;
    const std::string input = "[" + repeated("[1 2],", count) + "0]";
    const auto parsed =
        augur::parse<sums>(input, {.recovery = augur::recovery::repair, .max_errors = 2 * count});
    REQUIRE(parsed.errors().size() == count);
    CHECK(parsed.errors().back().message() == "missing ',' before '2'");
    CHECK(parsed.value() == 3 * count);
}

TEST_CASE("repair gets to the end of any jumble, and loses none of its text") {
    constexpr std::string_view words[] = {"1", "[", "]", ",", "if", "then", "else", "fi", "?", "3x"};
    dice roll(6);
    for (int round = 0; round < 2000; ++round) {
        std::string input;
        for (auto length = roll.below(20); length > 0; --length)
            input.append(words[roll.below(std::size(words))]).append(" ");
        CAPTURE(input);
        const augur::result<augur::tree> tree = augur::parse_tree<sums>(input, repair);
        REQUIRE(put_together(tree.value()) == input);
        REQUIRE(augur::parse<sums>(input, repair).errors() == tree.errors());
        REQUIRE(static_cast<bool>(tree) == static_cast<bool>(augur::validate<sums>(input)));
    }
}
