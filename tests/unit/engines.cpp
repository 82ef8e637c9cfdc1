// The engines against each other, and their limits.

#include "support/helpers.hpp"
#include "support/logging_grammar.hpp"
#include "support/sentences.hpp"
#include "json/grammar.hpp"
#include "json/print.hpp"

#include <pthread.h>

#include <functional>

using namespace test;
using logging::program;

namespace {

const token_samples samples{
    {"number", {"1", "23", "99999999999"}},
    {"real", {"1.5"}},
    {"name", {"a", "iff", "els"}},
    {"string", {R"("")", R"("aé\n\u00e9 and a run that is longer than any vector")"}}};

template <class Result>
void check_same_errors(const Result& one, const Result& other) {
    REQUIRE(errors_of(one) == errors_of(other));
    REQUIRE((one.errors() == other.errors() && one.has_value() == other.has_value() &&
             one.consumed() == other.consumed()));
}

/// Runs a function on a thread whose whole stack is as large as the manual says that a parse needs.
void on_small_stack(std::function<void()> work) {
    pthread_attr_t attributes;
    pthread_attr_init(&attributes);
    REQUIRE(pthread_attr_setstacksize(&attributes, std::size_t{160} * 1024) == 0);
    pthread_t thread{};
    REQUIRE(pthread_create(
                &thread, &attributes,
                [](void* given) -> void* { return (*static_cast<std::function<void()>*>(given))(), nullptr; },
                &work) == 0);
    pthread_join(thread, nullptr);
    pthread_attr_destroy(&attributes);
}

template <class Grammar>
int check_validation(const std::string& input, const augur::options& settings) {
    const augur::result<void> table = augur::validate<Grammar>(input, settings);
    check_same_errors(table, augur::validate<Grammar, augur::descent>(input, settings));
    REQUIRE(errors_of(table) == errors_of(augur::trace<Grammar>(input, settings)));
    return table ? 1 : 0;
}

void check_program(const std::string& input, augur::options settings) {
    std::string logs[3];
    const augur::result<unsigned> table = augur::parse<program>(input, logs[0], settings);
    const augur::result<unsigned> descent = augur::parse<program, augur::descent>(input, logs[1], settings);
    check_same_errors(table, descent);
    REQUIRE(logs[0] == logs[1]);
    settings.recovery = augur::recovery::repair;
    const augur::result<unsigned> repaired = augur::parse<program>(input, logs[2], settings);
    REQUIRE(static_cast<bool>(repaired) == static_cast<bool>(table));
    if (table)
        REQUIRE(
            (table.value() == descent.value() && table.value() == repaired.value() && logs[0] == logs[2]));
}

void check_large_program(const std::string& input, const augur::options& settings) {
    std::string logs[2];
    const auto table = augur::parse<program>(input, logs[0], settings);
    const auto queued = augur::parse<logging::large_program, augur::descent>(input, logs[1], settings);
    REQUIRE(logs[0] == logs[1]);
    REQUIRE((table.has_value() == queued.has_value() && table.consumed() == queued.consumed()));
    if (table)
        REQUIRE(table.value() == queued.value());
    else
        REQUIRE(table.errors()[0].span == queued.errors().at(0).span);
}

} // namespace

TEST_CASE("the engines give the same values, actions and errors") {
    int sound = 0;
    for (unsigned seed = 0; seed < share_of(3000U); ++seed) {
        dice random(seed);
        const augur::options settings{.max_depth = random.one_in(3) ? random.below(12) : 10'000,
                                      .prefix = random.one_in(5)};
        const std::string input = random_input(augur::analysis<program>, samples, random);
        CAPTURE(input);
        sound += check_validation<program>(input, settings);
        check_program(input, settings);
    }
    CHECK(sound > share_of(500));
}

TEST_CASE("and so they do for tokens that are known by their first byte") {
    int sound = 0;
    for (unsigned seed = 0; seed < share_of(3000U); ++seed) {
        dice random(seed);
        const augur::options settings{.max_depth = random.one_in(3) ? random.below(6) : 10'000};
        const std::string input = random_input(augur::analysis<json::language>, samples, random);
        CAPTURE(input);
        sound += check_validation<json::language>(input, settings);
        example::arena memory;
        const auto table = augur::parse<json::language>(input, memory, settings);
        const auto descent = augur::parse<json::language, augur::descent>(input, memory, settings);
        check_same_errors(table, descent);
        REQUIRE(errors_of(table) == errors_of(augur::validate<json::language>(input, settings)));
        if (table) REQUIRE(json::to_text(table.value()) == json::to_text(descent.value()));
    }
    CHECK(sound > share_of(500));
}

TEST_CASE("and for tokens from a queue") {
    for (unsigned seed = 0; seed < share_of(2000U); ++seed) {
        dice random(seed);
        std::string input;
        for (std::size_t parts = 1 + random.below(6); parts > 0; --parts)
            input += random_input(augur::analysis<program>, samples, random) + "/* */";
        CAPTURE(input);
        check_large_program(input, {.prefix = random.one_in(5)});
    }
}

TEST_CASE("reading ahead calls no scan function before the parser comes to its token") {
    std::string log;
    const auto notes_in = [&](const std::string& input) {
        logging::notes_scanned = 0;
        CHECK(augur::parse<logging::large_program, augur::descent>(input, log, {.prefix = true}));
        return logging::notes_scanned;
    };
    CHECK(notes_in("?; # ?; # ?;" + repeated(" ", 100)) == 2);
    CHECK(notes_in("?; # ?; ) # ?;" + repeated(" ", 100)) == 1);
}

TEST_CASE("a million brackets are a depth error, on a small stack too") {
    on_small_stack([] {
        const std::string input(1'000'000, '[');
        example::arena memory;
        for (const std::vector<augur::error>& errors :
             {augur::validate<json::language>(input).errors(),
              augur::validate<json::language, augur::descent>(input).errors(),
              augur::parse<json::language>(input, memory).errors(),
              augur::parse<json::language, augur::descent>(input, memory).errors(),
              augur::parse<json::language>(input, memory, repair).errors(),
              augur::parse_tree<json::language>(input, panic).errors()}) {
            CHECK((errors.size() == 1 && errors[0].kind == augur::error_kind::limit &&
                   errors[0].span.begin == 10'000));
        }
    });
}

TEST_CASE("descent hands deep input to the table engine, and tail positions open nothing") {
    on_small_stack([] {
        constexpr std::size_t depth = 50'000;
        const std::string nested = "a = " + repeated("(1^", depth) + "2" + repeated(")", depth) + "; b = -1;";
        CHECK(check_validation<program>(nested, {.max_depth = 4 * depth}) == 1);
        check_program(nested, {.max_depth = 4 * depth});
        check_large_program(nested, {.max_depth = 4 * depth});
        const std::string tail = "?" + repeated("+", 200'001) + ";";
        std::string log;
        CHECK(augur::parse<program, augur::descent>(tail, log, {.max_depth = 3}).value() == 1);
        CHECK(augur::parse<program>(tail, log, {.max_depth = 3}).value() == 1);
    });
}

TEST_CASE("descent can hand over at any depth") {
    for (std::size_t depth = 1; depth < 1500; depth += 7) {
        const std::string nested =
            "a = " + repeated("(", depth) + "2-3^1" + repeated(")", depth) + "; b(1, -1)";
        check_program(nested, {});
        check_large_program(nested, {});
    }
}
