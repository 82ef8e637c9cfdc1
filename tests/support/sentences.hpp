#pragma once

// Random input for any grammar: sentences of it, and sentences with a slip.

#include "support/dice.hpp"

#include <augur/analysis/grammar_analysis.hpp>

#include <map>
#include <string>
#include <vector>

namespace test {

/// Texts to choose from for each pattern token, by its name.
using token_samples = std::map<std::string_view, std::vector<std::string>>;

inline std::string random_input(const augur::grammar_analysis& analysis, const token_samples& samples,
                                dice& random, std::size_t least_gap = 0) {
    namespace detail = augur::detail;
    const detail::analysed_grammar& grammar = detail::facts_of(analysis).grammar;
    std::vector<std::string> words;
    std::vector<detail::item> work{{detail::item_kind::rule, grammar.sets.flat.header.start}};
    for (int fuel = 60; !work.empty();) {
        const detail::item next = work.back();
        work.pop_back();
        if (next.kind == detail::item_kind::rule) {
            const detail::flat_rule& rule = grammar.sets.flat.rules[next.number];
            const auto body = grammar.sets.flat.body(
                --fuel < 0 ? grammar.sets.derives.way_out[next.number]
                           : rule.first + static_cast<detail::u32>(random.below(rule.count)));
            work.insert(work.end(), std::reverse_iterator(body.end()), std::reverse_iterator(body.begin()));
        } else if (next.kind == detail::item_kind::terminal) {
            const auto texts = samples.find(grammar.written.spelling(next.number));
            if (texts != samples.end())
                words.push_back(texts->second[random.below(texts->second.size())]);
            else
                words.emplace_back(grammar.written.text_of(grammar.written.terminals[next.number].pattern));
        }
    }
    std::string input;
    for (const std::string& word : words)
        input += word + std::string(random.one_in(20) ? 20 : least_gap + random.below(3), ' ');
    if (input.empty() || random.one_in(2)) return input;
    const std::size_t place = random.below(input.size());
    if (random.one_in(2)) return input.erase(place, 1 + random.below(3));
    return input.insert(
        place, random.one_in(4) ? "\xE9" : words[random.below(words.size())].substr(0, 1 + random.below(3)));
}

} // namespace test
