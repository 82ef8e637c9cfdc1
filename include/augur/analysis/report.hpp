#pragma once

#include <augur/analysis/explain_cycle.hpp>
#include <augur/support/location.hpp>

#include <optional>

namespace augur::detail {

/// The most mistakes and findings that a report explains.
inline constexpr u32 max_report_entries = 100;

/// What a report is made from.
struct report_sources {
    const analysed_grammar& grammar;
    findings found;
    mistake_list token_mistakes;
    flat_grammar as_written;
    slice<bool> rewrite_helps; ///< by the user's rule; empty if the grammar is rewritten already
    std::string_view source;   ///< the grammar text, if there is any
};

/// For each of the user's rules, whether `found`, the findings of the grammar after rewriting, leave it out.
constexpr buffer<bool> find_mended_rules(const written_grammar& written, const flat_grammar& rewritten,
                                         const findings& found) {
    // A cycle hides all disputes, so it says nothing good of any rule.
    buffer<bool> mended(written.rules.size, found.all.size == 0 || found.all[0].rival_count > 0);
    for (const finding& left : found.all) mended[rewritten.rules[left.rule].owner] = false;
    for (const production_id rival : found.rivals) mended[rewritten.productions[rival].from.rule] = false;
    return mended;
}

template <class = on_demand>
constexpr void explain_finding(text& out, const report_sources& sources, u32 index,
                               std::optional<example_finder<>>& examples) {
    const finding& current = sources.found.all[index];
    const rule_id owner = sources.grammar.sets.flat.rules[current.rule].owner;
    const bool rewrite_helps = sources.rewrite_helps.size > 0 && sources.rewrite_helps[owner];
    switch (current.kind) {
    case conflict_kind::left_recursion:
        return explain_left_recursion(out, sources.grammar, current.rule, rewrite_helps);
    case conflict_kind::never_ends: return explain_endless_rule(out, sources.grammar, current.rule);
    case conflict_kind::empty_repetition: return explain_empty_repetition(out, sources.grammar, current.rule);
    default:
        if (!examples) examples.emplace(sources.grammar.sets);
        dispute_explainer(out, sources.grammar, sources.found, index).write(*examples, rewrite_helps);
    }
}

/// Explains up to `most` faults, one after another, and lists the rules that were dropped. Empty if all is
/// well.
template <class = on_demand>
constexpr text write_report(const report_sources& sources, u32 most = max_report_entries) {
    const written_grammar& written = sources.grammar.written;
    text out;
    u32 count = 0;
    for (const mistake_list& list : {mistake_list{written.mistakes, written.chars}, sources.token_mistakes})
        for (const mistake& declared : list.all) {
            if (count++ >= most) continue;
            const location place = locate(sources.source, declared.place);
            if (written.settings.from_text)
                ((out << "grammar text ").number(place.line) << ':').number(place.column) << ": ";
            out << view_of(list.chars, declared.message) << '\n';
        }
    std::optional<example_finder<>> examples;
    for (u32 index = 0; index < sources.found.all.size; ++index)
        if (count++ < most) explain_finding(out, sources, index, examples);
    if (count > most) (out << "and ").number(count - most) << " more\n";
    for (u32 rule = 0;
         written.settings.from_text && rule < written.rules.size && rule < sources.as_written.rules.size;
         ++rule)
        if (sources.as_written.rules[rule].count == 0)
            out << "note: rule " << written.name(rule) << " is never reached, and is dropped\n";
    return out;
}

} // namespace augur::detail
