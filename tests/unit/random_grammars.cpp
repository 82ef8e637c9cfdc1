// Thousands of seeded grammars, against the definitions.

#include "support/further_reference.hpp"
#include "support/helpers.hpp"
#include "support/marked_grammar.hpp"
#include "support/sentences.hpp"

using namespace test;

namespace {

std::string sorted(const reference_grammar::letters& set) {
    std::vector<std::string> words;
    for (const char token : set) words.push_back(spelling(token));
    return joined(words);
}

/// Walks at random through what the reference allows, and checks the parser at each step and at one wrong
/// turn.
void check_language(const augur::loaded_grammar& parser, const reference_grammar& reference, dice& random) {
    for (std::string input; input.size() < 7;) {
        CAPTURE(input);
        const reference_grammar::letters next = reference.continuations(input);
        REQUIRE(test::sorted(parser.expected_after(input)) == sorted(next));
        REQUIRE(static_cast<bool>(parser.validate(input)) == next.contains('$'));
        if (const char wrong = letter(random.below(6)); !next.contains(wrong)) {
            const augur::result<void> refused = parser.validate(input + wrong + "a");
            REQUIRE(refused.errors().size() == 1);
            REQUIRE(refused.errors()[0].span.begin == input.size());
            REQUIRE(test::sorted(refused.errors()[0].expected) == sorted(next));
        }
        if (next.size() == (next.contains('$') ? 1 : 0)) return;
        input += *std::next(next.rbegin(),
                            static_cast<long>(random.below(next.size() - (next.contains('$') ? 1 : 0))));
    }
}

void check_sets(const augur::grammar_analysis& analysis, const reference_grammar& reference,
                std::size_t rule) {
    const std::string name = rule_name(rule);
    CAPTURE(name);
    REQUIRE(analysis.nullable(name) == reference.nullable[rule]);
    REQUIRE(test::sorted(analysis.first(name)) == sorted(reference.first[rule]));
    REQUIRE(test::sorted(analysis.follow(name)) == sorted(reference.follow[rule]));
    for (std::size_t i = 0; i < reference.rules[rule].size(); ++i)
        REQUIRE(test::sorted(analysis.select(name, i)) ==
                sorted(reference.select(rule, reference.rules[rule][i])));
}

void check_recovery(const augur::loaded_grammar& parser, dice& random) {
    std::string input;
    for (std::size_t length = random.below(12); length > 0; --length) input += letter(random.below(7));
    CAPTURE(input);
    const augur::result<void> plain = parser.validate(input);
    for (const augur::options& settings : {panic, repair}) {
        const augur::result<augur::tree> recovered = parser.parse_tree(input, settings);
        REQUIRE(recovered.has_value());
        REQUIRE(put_together(recovered.value()) == input);
        REQUIRE(recovered.value().root().size() == recovered.value().size());
        REQUIRE(errors_of(recovered) == errors_of(parser.validate(input, settings)));
        REQUIRE(static_cast<bool>(recovered) == static_cast<bool>(plain));
        if (!plain) REQUIRE(recovered.errors()[0].expected == plain.errors()[0].expected);
    }
}

} // namespace

TEST_CASE("sets, verdicts, examples and languages agree with the definitions") {
    int parsers = 0;
    int examples = 0;
    for (unsigned seed = 0; seed < test::share_of(3000U); ++seed) {
        dice random(seed);
        const random_grammar model(random, 7, 6);
        const std::string text = model.text();
        CAPTURE(text);
        const reference_grammar reference(model);
        const augur::loaded_grammar parser = loaded(text);
        for (std::size_t rule = 0; rule < model.rules.size(); ++rule)
            if (reference.reachable[rule]) check_sets(parser.analysis(), reference, rule);
        REQUIRE(parser.analysis().is_ll1() == reference.is_ll1());
        for (const augur::conflict& conflict : parser.analysis().conflicts()) {
            std::string input;
            for (const std::string_view token : conflict.example()) input += token[token.size() / 2];
            if (input.empty()) continue;
            CAPTURE(input);
            REQUIRE(conflict.tokens.contains(spelling(input.back())));
            REQUIRE(reference.has_choice(input.substr(0, input.size() - 1), input.back()));
            ++examples;
        }
        if (!reference.is_ll1()) continue;
        ++parsers;
        check_language(parser, reference, random);
        check_recovery(parser, random);
        REQUIRE(augur::to_text(loaded("%rewrite\n" + text).analysis()) == augur::to_text(parser.analysis()));
    }
    CHECK(parsers > test::share_of(500));
    CHECK(examples > test::share_of(500));
}

TEST_CASE("rewriting keeps the language, and its result loads again") {
    int mended = 0;
    for (unsigned seed = 0; seed < test::share_of(3000U); ++seed) {
        dice random(seed + 1'000'000);
        const random_grammar model(random, 8, 3);
        const std::string text = model.text();
        CAPTURE(text);
        const reference_grammar reference(model);
        const augur::loaded_grammar parser = loaded("%rewrite\n" + text);
        const augur::loaded_grammar reloaded = loaded(augur::to_text(parser.analysis()));
        REQUIRE(reloaded.analysis().is_ll1() == parser.analysis().is_ll1());
        if (reference.is_ll1() || !parser.analysis().is_ll1()) continue;
        ++mended;
        REQUIRE(has(loaded(text).analysis().report(), "add %rewrite"));
        check_language(parser, reference, random);
        check_language(reloaded, reference, random);
        check_recovery(parser, random);
    }
    CHECK(mended > test::share_of(300));
}

TEST_CASE("rewriting keeps the values, actions, spans and tree of the derivation as written") {
    int compared = 0;
    for (unsigned seed = 0; seed < test::share_of(6000U); ++seed) {
        dice random(seed + 2'000'000);
        const random_grammar model(random, 10, 3);
        const std::string text = model.text();
        CAPTURE(seed);
        CAPTURE(text);
        const marked_grammar marked(model, random);
        if (!marked.grammar().analysis().is_ll1()) continue;
        const bool was_rewritten = !loaded(text).analysis().is_ll1();
        for (int round = 0; round < 6; ++round) {
            const auto sentence = marked.derive(random);
            if (!sentence) continue;
            const std::string& input = sentence->first;
            CAPTURE(input);
            const reading parsed = marked.parse(input);
            REQUIRE(parsed.value == sentence->second.value);
            REQUIRE(parsed.actions == sentence->second.actions);
            REQUIRE(augur::to_sexpr(marked.grammar().parse_tree(input).value()) == sentence->second.tree);
            compared += was_rewritten ? 1 : 0;
        }
    }
    CHECK(compared > test::share_of(3000));
}

TEST_CASE("look_ahead takes exactly the strong LL(K) grammars, with their languages and first errors") {
    int further = 0;
    for (unsigned seed = 0; seed < test::share_of(2000U); ++seed) {
        dice random(seed + 3'000'000);
        const random_grammar model(random, 7, 20);
        const reference_grammar reference(model);
        if (reference.is_ll1() || !reference.all_productive()) continue;
        const std::size_t tokens = seed % 8 == 0 ? 4 : 2 + seed % 2;
        const std::string text = "%look_ahead " + std::to_string(tokens) + "\n" + model.text();
        CAPTURE(text);
        const augur::loaded_grammar parser = loaded(text);
        REQUIRE(parser.analysis().can_parse() == is_strong_ll(reference, tokens));
        if (!parser.analysis().can_parse()) continue;
        ++further;
        REQUIRE_FALSE(parser.analysis().is_ll1());
        for (int round = 0; round < 3; ++round) {
            check_language(parser, reference, random);
            check_recovery(parser, random);
        }
    }
    CHECK(further > test::share_of(200));
}

TEST_CASE("guards choose as a parser with no memo would, with rewriting too") {
    int accepted = 0;
    for (unsigned seed = 0; seed < test::share_of(5000U); ++seed) {
        dice random(seed + 4'000'000);
        const random_grammar model(random, 1'000'000, 20);
        const guarded_grammar reference(model, random);
        const std::string text = reference.text();
        CAPTURE(text);
        const augur::loaded_grammar parser = loaded(text);
        if (!parser.analysis().can_parse() || parser.analysis().is_ll1()) continue;
        const augur::loaded_grammar reloaded = loaded("%rewrite\n" + augur::to_text(parser.analysis()));
        for (int round = 0; round < 12; ++round) {
            std::string input = random_input(parser.analysis(), {}, random).substr(0, 24);
            std::erase_if(input, [](char c) { return c < 'a' || c > 'z'; });
            CAPTURE(input);
            const bool is_sentence = reference.matches(0, input);
            REQUIRE(static_cast<bool>(parser.validate(input)) == is_sentence);
            REQUIRE(static_cast<bool>(parser.parse_tree(input, repair)) == is_sentence);
            REQUIRE(static_cast<bool>(reloaded.validate(input)) == is_sentence);
            accepted += is_sentence ? 1 : 0;
        }
        check_recovery(parser, random);
    }
    CHECK(accepted > test::share_of(1000));
}

TEST_CASE("following the advice for a conflict gives what the report said") {
    std::map<std::string_view, int> followed;
    for (unsigned seed = 0; seed < test::share_of(3000U); ++seed) {
        dice random(seed + 5'000'000);
        const random_grammar model(random, 1'000'000, 20);
        const augur::grammar_analysis analysis = loaded(model.text()).analysis();
        const std::vector<augur::conflict> conflicts = analysis.conflicts();
        if (conflicts.size() != 1 || conflicts[0].tokens.empty()) continue;
        const reference_grammar reference(model);
        const std::string report = model.text() + std::string(analysis.report());
        CAPTURE(report);
        const auto line_after = [&](std::string_view phrase) -> std::optional<std::string> {
            const std::size_t at = report.rfind(phrase);
            if (at == std::string::npos) return std::nullopt;
            ++followed[phrase];
            return report.substr(at + phrase.size(), report.find('\n', at) - at - phrase.size());
        };
        const auto sentence_in = [](const std::string& line) {
            std::string input;
            for (std::size_t at = 2; line.starts_with(" '") && at < line.size(); at += 4) input += line[at];
            return input;
        };
        const auto with = [&](auto lead) {
            return loaded(model.text([&](std::size_t rule, std::size_t alternative) {
                return rule_name(rule) == conflicts[0].rule ? lead(std::to_string(alternative))
                                                            : std::string();
            }));
        };
        const auto loses = [&](const augur::loaded_grammar& parser) {
            for (int round = 0; round < 20; ++round) {
                std::string input = random_input(analysis, {}, random).substr(0, 16);
                std::erase(input, ' ');
                if (!parser.validate(input) && count_readings(reference, input) > 0) return true;
            }
            return false;
        };

        if (line_after("add %rewrite")) REQUIRE(loaded("%rewrite\n" + model.text()).analysis().is_ll1());
        const auto tokens = line_after("add %look_ahead ");
        for (const std::size_t tried : {2U, 3U})
            REQUIRE(is_strong_ll(reference, tried) == (tokens && std::stoul(*tokens) <= tried));
        if (tokens) REQUIRE(loaded("%look_ahead " + *tokens + "\n" + model.text()).analysis().can_parse());
        if (const auto line = line_after("with two readings of"))
            REQUIRE(count_readings(reference, sentence_in(*line)) == 2);
        if (line_after("use a guard: put")) {
            const augur::loaded_grammar guarded = with([&](const std::string& alternative) {
                const std::size_t end = report.find(") before alternative " + alternative);
                const std::size_t begin = report.rfind(" &(", end);
                return end == std::string::npos ? std::string() : report.substr(begin, end + 1 - begin);
            });
            REQUIRE(guarded.analysis().can_parse());
            REQUIRE_FALSE(loses(guarded));
        }
        if (const auto winner = line_after("put %prefer before alternative ")) {
            const augur::loaded_grammar preferred = with([&](const std::string& alternative) {
                return std::string(alternative == *winner ? " %prefer" : "");
            });
            REQUIRE(preferred.analysis().is_ll1());
            if (const auto lost = line_after("but then this is refused:")) {
                REQUIRE(count_readings(reference, sentence_in(*lost)) > 0);
                REQUIRE_FALSE(preferred.validate(sentence_in(*lost)));
            } else {
                REQUIRE_FALSE(loses(preferred));
            }
        }
    }
    CHECK(followed.size() == 6);
    for (const auto& [phrase, count] : followed) CHECK_MESSAGE(count >= test::share_of(4), phrase);
}
