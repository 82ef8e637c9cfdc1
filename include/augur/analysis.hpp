#pragma once

// Asking about a grammar type.

#include <augur/analysis/grammar_analysis.hpp>
#include <augur/check.hpp>
#include <augur/text/write_grammar.hpp>

#include <string>

namespace augur {
namespace detail {

template <class Grammar>
inline constexpr grammar_facts stored_facts{
    analysis_of<Grammar>, computed<typename compiled<Grammar>::findings>, computed<names_stage<Grammar>>,
    computed<report_stage<Grammar>>.chars};

/// The number of one of a grammar's rules, by its type.
template <class Grammar, class Rule>
constexpr u32 rule_number() {
    using symbols = typename compiled<Grammar>::language::symbol_set;
    static_assert(symbol_traits<Rule>::kind == symbol_kind::rule &&
                      std::is_base_of_v<has_member<Rule>, symbols>,
                  "this type is not a rule of this grammar");
    u32 rule = 0;
    if constexpr (std::is_base_of_v<has_member<Rule>, symbols>)
        while (rule + 1 < analysis_of<Grammar>.written.rules.size &&
               analysis_of<Grammar>.written.rules[rule].declaration != number_in<symbols, Rule>)
            ++rule;
    return rule;
}

} // namespace detail

/// The sets, table and conflicts of a grammar, after any rewriting. A grammar with conflicts has one too.
template <detail::grammar_type Grammar>
inline constexpr grammar_analysis analysis{detail::stored_facts<Grammar>};

/// Whether the rule `Rule` can match nothing.
template <detail::typed_grammar Grammar, class Rule>
inline constexpr bool nullable =
    detail::analysis_of<Grammar>.sets.derives.nullable[detail::rule_number<Grammar, Rule>()];

/// The tokens that the rule `Rule` can start with.
template <detail::typed_grammar Grammar, class Rule>
inline constexpr token_set first = detail::analysis_of<Grammar>.show_set(
    detail::analysis_of<Grammar>.sets.first[detail::rule_number<Grammar, Rule>()]);

/// The tokens that can come after the rule `Rule`.
template <detail::typed_grammar Grammar, class Rule>
inline constexpr token_set follow = detail::analysis_of<Grammar>.show_set(
    detail::analysis_of<Grammar>.sets.follow[detail::rule_number<Grammar, Rule>()]);

/// The grammar after any rewriting, as grammar text that loads again. New rules are named `E'`, `E''`.
template <class = detail::on_demand>
std::string to_text(const grammar_analysis& grammar) {
    const detail::grammar_facts& facts = detail::facts_of(grammar);
    return std::string(
        detail::write_grammar(facts.grammar.written, facts.grammar.sets.flat, facts.names).view());
}

} // namespace augur
