#pragma once

// Transition diagrams and parse trees, for Graphviz.

#include <augur/report/transition_diagram.hpp>
#include <augur/report/tree_dot.hpp>

#include <string>
#include <string_view>
#include <vector>

namespace augur {

/// One graph with the transition diagram of each rule, after any rewriting. Options, repetitions and groups
/// are drawn inside their rule.
inline std::string to_dot(const grammar_analysis& grammar) {
    const detail::grammar_facts& facts = detail::facts_of(grammar);
    std::vector<detail::rule_id> rules;
    for (const detail::rule_id rule : detail::listed_rules(facts.grammar.sets.flat))
        if (!detail::is_bracketed(facts.grammar.sets.flat.rules[rule].kind)) rules.push_back(rule);
    return detail::transition_diagrams(facts, rules);
}

/// The transition diagram of one of `grammar.rules()`. Any other name throws std::out_of_range.
inline std::string to_dot(const grammar_analysis& grammar, std::string_view rule) {
    const detail::grammar_facts& facts = detail::facts_of(grammar);
    for (const detail::rule_id listed : detail::listed_rules(facts.grammar.sets.flat))
        if (facts.names[listed] == rule) return detail::transition_diagrams(facts, {listed});
    detail::the_grammar_has_no_such_symbol_or_alternative(rule);
}

/// A parse tree of any depth, with what recovery skipped or went on without. A token's text is cut after 32
/// characters.
inline std::string to_dot(const tree& parsed) { return detail::tree_as_dot(parsed); }

} // namespace augur
