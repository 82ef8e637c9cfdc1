#pragma once

// What scripts/random_types.py builds its grammars from, and the trials that it puts each to. Every value is
// the sum of the numbers under it and a hash of how it was made; every alternative of a rule writes both in a
// log.

#include "support/lossless.hpp"
#include "support/sentences.hpp"

#include <augur/augur.hpp>

#include <cstdio>
#include <cstdlib>
#include <memory>
#include <string>
#include <vector>

namespace trials {

using namespace augur::dsl;

struct tally {
    unsigned sum = 0;
    unsigned hash = 0;

    bool operator==(const tally&) const = default;
};

/// The same as a value that owns memory, and so waits on a stack of its own.
struct boxed {
    std::unique_ptr<tally> content;

    boxed(tally given) : content(std::make_unique<tally>(given)) {}
    operator tally() const { return *content; }
};

inline tally add(tally total, tally part) { return {total.sum + part.sum, total.hash * 31 + part.hash + 1}; }

template <class Value>
tally add(tally total, const std::optional<Value>& part);
template <class Value>
tally add(tally total, const std::vector<Value>& parts);

template <class... Values>
tally add(tally total, const std::tuple<Values...>& parts) {
    std::apply([&](const auto&... each) { ((total = add(total, each)), ...); }, parts);
    return total;
}

template <class Value>
tally add(tally total, const std::optional<Value>& part) {
    return part ? add(total, *part) : add(total, tally{});
}

template <class Value>
tally add(tally total, const std::vector<Value>& parts) {
    for (const Value& part : parts) total = add(total, part);
    return total;
}

inline constexpr auto mixed = [](const auto&... values) {
    tally total;
    ((total = add(total, values)), ...);
    return total;
};

struct call {
    int rule; ///< -1 for an action inside an alternative
    augur::span where;
    tally value;

    bool operator==(const call&) const = default;
};

struct journal {
    std::vector<call> calls;
    bool refuses = false; ///< whether some actions do
};

template <int Rule>
inline constexpr auto logged = [](augur::scope<journal>& at, const auto&... values) {
    const tally total = mixed(values...);
    at.context.calls.push_back({Rule, at.span, total});
    if (at.context.refuses && (total.hash + at.span.begin) % 13 == 0) at.fail("refused");
    return total;
};

struct number : token<"[0-9]+", tally> {
    static std::optional<tally> convert(std::string_view text) {
        if (text.size() > 3) return std::nullopt;
        const auto value = static_cast<unsigned>(std::stoi(std::string(text)));
        return tally{value, value};
    }
};
struct name : token<"[a-z]+", void> {};
struct quoted : token<R"("[^"]*")", void> {};
/// Its automaton has loops with two ways in.
struct real : token<R"(#((0|[1-9](_?\d)*)(\.\d(_?\d)*([eE]\d(_?\d)*)?|[eE]\d(_?\d)*)))", void> {};

inline std::string current_input;

inline void require(bool holds, const char* claim) {
    if (holds) return;
    std::printf("it is not so that %s, on: %s\n", claim, current_input.c_str());
    std::exit(1);
}

inline void require_same(const std::string& one, const std::string& other, const char* claim) {
    if (one != other) std::printf("%s\n%s\n", one.c_str(), other.c_str());
    require(one == other, claim);
}

/// All that a parse with values shows.
struct run {
    std::vector<augur::error> errors;
    std::optional<tally> value;
    std::size_t consumed;
    std::vector<call> calls;

    bool operator==(const run&) const = default;
};

template <class Grammar, class Engine>
run values_of(const std::string& input, const augur::options& settings, bool refuses) {
    journal log{{}, refuses};
    const auto parsed = augur::parse<Grammar, Engine>(input, log, settings);
    return {parsed.errors(), parsed.has_value() ? std::optional<tally>(parsed.value()) : std::nullopt,
            parsed.consumed(), log.calls};
}

/// The messages are left out: a loaded grammar lists its tokens in another order.
template <class Result>
std::string places_of(const Result& parsed) {
    std::string out = std::to_string(parsed.consumed());
    for (const augur::error& error : parsed.errors())
        out += " " + std::to_string(static_cast<int>(error.kind)) + "@" + std::to_string(error.span.begin);
    return out;
}

/// The nodes of operators are left out for a loaded grammar, where each operand has one more.
inline std::string picture_of(const augur::result<augur::tree>& parsed, bool with_operators = true) {
    std::string out = places_of(parsed);
    if (!parsed.has_value()) return out;
    for (const augur::tree::node node : parsed.value().nodes()) {
        if (!with_operators && node.name().starts_with('e')) continue;
        out.append(" ").append(node.name()).append(":" + std::to_string(with_operators ? node.size() : 0));
        out.append("@" + std::to_string(node.span().begin) + "-" + std::to_string(node.span().end));
    }
    return out;
}

/// What the actions of the rules should have been told, read from the tree. Gives the sum under `node`.
inline unsigned read_calls(augur::tree::node node, std::vector<call>& calls) {
    if (node.kind() != augur::node_kind::rule)
        return node.name() == "number" ? static_cast<unsigned>(std::stoi(std::string(node.text()))) : 0;
    unsigned sum = 0;
    for (const augur::tree::node child : node.children()) sum += read_calls(child, calls);
    if (node.name()[0] == 'r' && node.span().size() > 0)
        calls.push_back({std::stoi(std::string(node.name().substr(1))), node.span(), {sum, 0}});
    return sum;
}

inline void hold_against_tree(const run& parsed, const augur::tree& made) {
    std::vector<call> wanted;
    require(read_calls(made.root(), wanted) == parsed.value.value().sum, "the value has every number");
    std::vector<call> told;
    for (const call& one : parsed.calls)
        if (one.rule >= 0 && one.where.size() > 0) told.push_back({one.rule, one.where, {one.value.sum, 0}});
    require(told == wanted, "the actions ran in the tree's order, with its spans");
}

template <class Grammar>
bool try_input(const augur::loaded_grammar& loaded, const std::string& input, augur::options settings,
               bool refuses) {
    using augur::descent;
    using augur::table_driven;
    const run plain = values_of<Grammar, table_driven>(input, settings, refuses);
    const augur::result<void> valid = augur::validate<Grammar>(input, settings);
    const augur::result<augur::tree> tree = augur::parse_tree<Grammar>(input, settings);
    require_same(places_of(valid), places_of(loaded.validate(input, settings)), "load validates alike");
    require_same(picture_of(tree, false), picture_of(loaded.parse_tree(input, settings), false),
                 "load makes the same tree");
    if (plain.errors.empty()) hold_against_tree(plain, tree.value());
    if (plain.errors.empty() || plain.errors[0].kind != augur::error_kind::semantic)
        require(plain.errors == valid.errors(), "parse and validate find the same error");
    if (!valid && valid.errors()[0].kind == augur::error_kind::syntax && !settings.prefix) {
        const std::string cut = input.substr(0, valid.errors()[0].span.begin) + "\x01";
        require(values_of<Grammar, descent>(cut, settings, refuses).calls == plain.calls,
                "a token that cannot come runs no action");
    }

    for (const auto recovery : {augur::recovery::none, augur::recovery::panic, augur::recovery::repair}) {
        settings.recovery = recovery;
        const run table = values_of<Grammar, table_driven>(input, settings, refuses);
        require(table == values_of<Grammar, descent>(input, settings, refuses), "the engines parse alike");
        require(table.calls.size() >= plain.calls.size() &&
                    std::equal(plain.calls.begin(), plain.calls.end(), table.calls.begin()),
                "recovery changes nothing before the first error");
        const augur::result<void> checked = augur::validate<Grammar, descent>(input, settings);
        const augur::result<augur::tree> built = augur::parse_tree<Grammar, descent>(input, settings);
        require(checked.errors() == augur::validate<Grammar>(input, settings).errors(),
                "the engines validate alike");
        require_same(picture_of(built), picture_of(augur::parse_tree<Grammar>(input, settings)),
                     "the engines make the same tree");
        require(built.errors() == checked.errors(), "a tree has the errors of validation");
        require(!built.has_value() || test::put_together(built.value()) == input, "a tree loses nothing");
        if (recovery == augur::recovery::none) continue;
        std::vector<augur::error> of_syntax;
        for (const augur::error& error : table.errors)
            if (error.kind != augur::error_kind::semantic) of_syntax.push_back(error);
        require(of_syntax == checked.errors(), "values do not change what recovery does");
        const augur::result<augur::tree> by_load = loaded.parse_tree(input, settings);
        require(static_cast<bool>(by_load) == static_cast<bool>(valid) &&
                    (!by_load.has_value() || test::put_together(by_load.value()) == input),
                "load recovers, and loses nothing");
    }
    return plain.errors.empty();
}

/// `text` is the same grammar with no actions.
template <class Grammar>
void try_grammar(std::string_view text, unsigned seed) {
    const augur::loaded_grammar loaded = augur::load(text).value();
    const test::token_samples samples{{"number", {"1 ", "23 ", "456 ", "7 ", "8 ", "90 ", "5 ", "1000 "}},
                                      {"name", {"x ", "abc ", "soft "}},
                                      {"quoted", {R"("")", R"("a b")"}},
                                      {"real", {"#1_0.5 ", "#0e1_2 "}}};
    int sound = 0;
    constexpr int inputs = 400;
    for (unsigned round = 0; round < inputs; ++round) {
        test::dice random(seed * inputs + round);
        current_input = test::random_input(augur::analysis<Grammar>, samples, random, 1);
        const augur::options settings{.max_errors = 1000,
                                      .max_depth = random.one_in(6) ? random.below(8) : 10'000,
                                      .prefix = random.one_in(8)};
        sound += try_input<Grammar>(loaded, current_input, settings, random.one_in(5)) ? 1 : 0;
    }
    std::printf("grammar %u: %d sound inputs of %d\n", seed, sound, inputs);
    require(sound > 20 && sound < inputs - 20, "there were inputs of both kinds");
}

} // namespace trials
