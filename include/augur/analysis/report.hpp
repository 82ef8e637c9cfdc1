#pragma once

#include <augur/analysis/explain_cycle.hpp>
#include <augur/analysis/explain_dispute.hpp>
#include <augur/analysis/explain_soft.hpp>
#include <augur/support/location.hpp>

namespace augur::detail {

/// The most mistakes and findings that a report explains.
inline constexpr u32 max_report_entries = 100;

/// The work that the search for one entry may do, in the units of `prediction_stacks`. What a small grammar
/// has to show, it shows soon.
constexpr u32 search_allowance(const flat_grammar& flat, u32 most) {
    const u32 wanted = 4'000 + 100 * flat.productions.size;
    return wanted < most ? wanted : most;
}

/// What a report is made from.
struct report_sources {
    const analysed_grammar& grammar;
    slice<slice<char>> entries; ///< for the first few findings
    u32 findings;
    mistake_list token_mistakes;
    slice<softening> soft_keywords;
    flat_grammar as_written;
    std::string_view source;    ///< the grammar text, if there is any
    slice<finding> explained{}; ///< what the entries are about
    slice<text> places{};       ///< what goes before an entry, by its `place_of`; empty for nothing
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

/// Writes the entry for a finding, and gives the work that its search did.
template <class = on_demand>
constexpr u32 explain_finding(text& out, const entry_sources& sources, u32 index, const outlook& further,
                              u32 allowance) {
    const auto [kind, rule, rivals, rival_count] = sources.found.all[index];
    if (rival_count > 0) return dispute_explainer(out, sources, index, further).write(allowance);
    if (kind == conflict_kind::never_ends)
        explain_endless_rule(out, sources.grammar, rule);
    else if (kind == conflict_kind::empty_repetition)
        explain_empty_repetition(out, sources.grammar, rule);
    else if (is_guard(sources.grammar.sets.flat.rules[rule].kind))
        explain_guard_cycle(out, sources.grammar, rule);
    else
        explain_left_recursion(out, sources.grammar, rule, sources.is_mended_by_rewriting(index));
    return 0;
}

/// Lists the faults, one after another, and then what may surprise. Empty if all is well.
template <class = on_demand>
constexpr text write_report(const report_sources& sources) {
    const written_grammar& written = sources.grammar.written;
    text out;
    const auto write_place = [&](u32 place) {
        if (place < sources.places.size) out << sources.places[place];
    };
    u32 count = 0;
    for (const mistake_list& list : {mistake_list{written.mistakes, written.chars}, sources.token_mistakes})
        for (const mistake& declared : list.all) {
            if (count++ >= max_report_entries) continue;
            write_place(written.settings.from_text ? 0 : declared.place);
            const location place = locate(sources.source, declared.place);
            if (written.settings.from_text)
                ((out << "grammar text ").number(place.line) << ':').number(place.column) << ": ";
            out << view_of(list.chars, declared.message) << '\n';
        }
    for (u32 i = 0; i < sources.entries.size; ++i) {
        if (sources.places.size > 0) {
            const u32 declaration =
                written.rules[sources.grammar.sets.flat.rules[sources.explained[i].rule].owner].declaration;
            write_place(declaration == none ? 0 : place_of(declaration));
        }
        out.chars.append(sources.entries[i]);
    }
    const u32 untold = (count > max_report_entries ? count - max_report_entries : 0) + sources.findings -
                       sources.entries.size;
    if (untold > 0) (out << "and ").number(untold) << " more\n";
    if (count + sources.findings == 0) write_soft_notes(out, sources.grammar, sources.soft_keywords);
    for (u32 rule = 0;
         written.settings.from_text && rule < written.rules.size && rule < sources.as_written.rules.size;
         ++rule)
        if (sources.as_written.rules[rule].count == 0)
            out << "note: rule " << written.name(rule) << " is never reached, and is dropped\n";
    return out;
}

} // namespace augur::detail
