#pragma once

// From a written grammar to its table and report at run time: the stages of compiled.hpp and check.hpp, with
// bounds on the work for all rules together where those have one for each.

#include <augur/analysis/report.hpp>
#include <augur/rewrite/left_factor.hpp>
#include <augur/rewrite/left_recursion.hpp>

namespace augur::detail {

/// No compiler counts steps here, so one proof may do this many times the work, and all of a kind that much
/// more.
inline constexpr u32 run_time_proof_effort = 16 * max_proof_effort;
inline constexpr u32 total_proof_effort = 32 * run_time_proof_effort;
inline constexpr u32 total_factoring_effort = 400 * max_factoring_effort;

/// A total of work that is shared out, first come first served.
struct work_budget {
    u32 left;

    constexpr u32 allow(u32 wanted) const { return wanted < left ? wanted : left; }
    constexpr void spend(u32 effort) { left -= allow(effort); }
};

/// A flat grammar with its sets and table, in memory of its own.
template <class = on_demand>
struct analysed_store {
    flat_store flat;
    basic_derivations<buffer> derives;
    basic_first_sets<buffer> first;
    basic_follow_sets<buffer> follow;
    basic_predictive_table<buffer> table;

    explicit analysed_store(const flat_store& untidy)
        : flat(tidy(view_of(untidy))), derives(find_derivations(view_of(flat))),
          first(find_first(view_of(flat), view_of(derives))),
          follow(find_follow(view_of(flat), view_of(derives), view_of(first))), table(build_table(sets())) {}

    grammar_sets sets() const { return {view_of(flat), view_of(derives), view_of(first), view_of(follow)}; }

    /// This grammar after the rewritings that are asked for, and its `look_ahead`.
    analysed_store finished(const written_grammar& written, bool unroll, bool factor) const {
        analysed_store made =
            unroll && first.left_recursive.contains(true)
                ? analysed_store(remove_left_recursion(view_of(flat), view_of(derives), view_of(first)))
                : *this;
        if (factor) made.factor(written);
        if (written.settings.look_ahead > 0 && can_be_walked(made.sets()))
            made.prove(written.settings.look_ahead);
        return made;
    }

private:
    void factor(const written_grammar& written) {
        const basic_factor_plan<buffer> plan = plan_factoring(sets(), view_of(table));
        if (plan.rules.size == 0) return;
        buffer<flat_store> patches;
        buffer<flat_grammar> views;
        u32 given_up = 0;
        work_budget budget{total_factoring_effort};
        for (const rule_id rule : plan.rules) {
            u32 effort = 0;
            patches.push(left_factor(written, sets(), view_of(plan), rule,
                                     budget.allow(factoring_allowance(given_up)), effort));
            budget.spend(effort);
            given_up += was_given_up(view_of(patches.back())) ? 1U : 0U;
        }
        for (const flat_store& patch : patches) views.push(view_of(patch));
        *this = analysed_store(apply_patches(view_of(flat), views));
    }

    void prove(u32 tokens) {
        buffer<basic_proof<buffer>> proofs;
        buffer<basic_proof<slice>> views;
        work_budget budget{total_proof_effort};
        for (const rule_id rule : table.unsettled) {
            proofs.push(
                prove_rule(sets(), view_of(table), rule, tokens, budget.allow(run_time_proof_effort)));
            budget.spend(proofs.back().effort);
        }
        for (const basic_proof<buffer>& proof : proofs) views.push(view_of(proof));
        table = with_proofs(view_of(table), views);
    }
};

template <class = on_demand>
text report_at_run_time(const analysed_grammar& grammar, const findings& found,
                        const analysed_store<>& as_written, slice<softening> soft_keywords) {
    const written_grammar& written = grammar.written;
    buffer<bool> mended;
    if (found.all.size > 0 && !(written.settings.remove_left_recursion && written.settings.left_factor)) {
        const analysed_store<> tried = as_written.finished(written, true, true);
        mended = find_mended_rules(written, view_of(tried.flat),
                                   view_of(find_conflicts(tried.sets(), view_of(tried.table))));
    }
    buffer<text> entries;
    buffer<slice<char>> views;
    work_budget proofs{total_proof_effort / 2};
    work_budget searches{total_proof_effort / 2};
    for (u32 index = 0; index < found.all.size && index < max_report_entries; ++index) {
        const basic_outlook<buffer> further =
            find_outlook(grammar, found, index, proofs.allow(run_time_proof_effort / 2));
        proofs.spend(further.effort);
        searches.spend(explain_finding(
            entries[entries.push({})], {grammar, found, as_written.sets(), mended}, index, view_of(further),
            search_allowance(grammar.sets.flat, searches.allow(run_time_proof_effort / 4))));
    }
    for (const text& entry : entries) views.push(entry.chars);
    return write_report({grammar, views, found.all.size, {}, soft_keywords, view_of(as_written.flat), {}});
}

} // namespace augur::detail
