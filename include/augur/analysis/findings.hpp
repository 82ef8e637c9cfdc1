#pragma once

// All that keeps a grammar from being LL(1), with one finding for each cause.

#include <augur/analysis/table.hpp>

namespace augur {

/// The ways in which a grammar can fail to be LL(1).
enum class conflict_kind : unsigned char {
    first_first,      ///< two alternatives can start with the same token
    first_follow,     ///< one can start with a token that can also follow another, which can be empty
    two_empty,        ///< two alternatives can be empty
    left_recursion,   ///< a rule can start with itself, or with a guard that does
    never_ends,       ///< a rule derives no finite text
    empty_repetition, ///< what is repeated can be empty
};

namespace detail {

/// The search stops at about this many.
inline constexpr u32 max_findings = 1000;

struct finding {
    conflict_kind kind;
    rule_id rule;
    u32 rivals;      ///< where its productions start in the findings' `rivals`
    u32 rival_count; ///< 0 unless it is about table cells
};

template <template <class> class Array>
struct basic_findings {
    u32 words;
    Array<finding> all;
    Array<production_id> rivals;
    Array<u64> tokens; ///< a set for each finding

    using self = basic_findings;
    using fields = field_list<&self::words, &self::all, &self::rivals, &self::tokens>;

    constexpr slice<production_id> rivals_of(u32 index) const {
        return {rivals.data + all[index].rivals, all[index].rival_count};
    }
    constexpr const u64* tokens_of(u32 index) const { return tokens.data + index * words; }
};

using findings = basic_findings<slice>;

class conflict_finder {
public:
    constexpr conflict_finder(const grammar_sets& sets, const predictive_table& table)
        : sets_(sets), flat_(sets.flat), table_(table), words_(table.words), found_{table.words, {}, {}, {}} {
    }

    constexpr basic_findings<buffer> run() {
        bool any_endless = false;
        bool any_cycle = false;
        for (u32 rule = 0; rule < flat_.rules.size; ++rule) {
            any_endless = any_endless || is_endless(rule);
            any_cycle = any_cycle || sets_.first.left_recursive.data[rule];
        }
        if (any_endless) find_endless_rules();
        if (any_cycle) find_cycles();
        if (!any_cycle && flat_.header.has_guards) find_guard_cycles();
        // Any of those fills the table with disputes that are only its symptoms.
        if (found_.all.size == 0)
            for (u32 i = 0; i < table_.unsettled.size && found_.all.size < max_findings; ++i)
                find_disputes(table_.unsettled[i]);
        return found_;
    }

private:
    constexpr u32 add(conflict_kind kind, u32 rule, slice<production_id> rivals = {}) {
        const u32 index = found_.all.push({kind, rule_id{rule}, found_.rivals.size, rivals.size});
        found_.rivals.append(rivals);
        for (u32 word = 0; word < words_; ++word) found_.tokens.push(0);
        return index;
    }

    constexpr bool is_endless(u32 rule) const {
        return flat_.rules.data[rule].count > 0 && sets_.derives.way_out.data[rule] == no_production;
    }

    /// Blames one rule of each cycle that has no way out, and none of the rules that only lead into one.
    constexpr void find_endless_rules() {
        graph needs(flat_.rules.size);
        for (u32 id = 0; id < flat_.productions.size; ++id)
            for (const item step : flat_.body(id))
                if (step.kind == item_kind::rule && is_endless(step.number) &&
                    is_endless(flat_.productions[id].rule))
                    needs.add(flat_.productions[id].rule, step.number);
        const components cycles = find_components(needs);
        buffer<bool> excused(flat_.rules.size, false);
        for (u32 rule = 0; rule < flat_.rules.size; ++rule)
            for (u32 at = needs.heads[rule]; at != none; at = needs.edges[at].next)
                if (cycles.of[needs.edges[at].to] != cycles.of[rule]) excused[cycles.of[rule]] = true;
        for (u32 rule = 0; rule < flat_.rules.size; ++rule) {
            if (!is_endless(rule) || excused[cycles.of[rule]]) continue;
            add(conflict_kind::never_ends, rule);
            excused[cycles.of[rule]] = true;
        }
    }

    /// The user's rules have the lowest numbers, so a cycle is blamed on a helper only if it has none of
    /// them.
    constexpr void find_cycles() {
        buffer<bool> reported(flat_.rules.size, false);
        for (u32 rule = 0; rule < flat_.rules.size && found_.all.size < max_findings; ++rule) {
            if (!sets_.first.left_recursive[rule] || reported[sets_.first.height[rule]]) continue;
            reported[sets_.first.height[rule]] = true;
            if (flat_.rules[rule].kind == rule_kind::named)
                add(conflict_kind::left_recursion, rule);
            else if (!was_found(conflict_kind::empty_repetition, rule, {}))
                add(conflict_kind::empty_repetition, rule);
        }
    }

    /// Blames one guard of each cycle of rules that can start with one another or be looked for at once.
    constexpr void find_guard_cycles() {
        graph leads_to(flat_.rules.size);
        for (u32 id = 0; id < flat_.productions.size; ++id) {
            const production& current = flat_.productions[id];
            for (u32 guard = current.guard; guard != none; guard = flat_.rules[guard].next_guard)
                leads_to.add(current.rule, guard);
            for (const item step : flat_.body(id)) {
                if (step.kind == item_kind::rule) leads_to.add(current.rule, step.number);
                if (!is_nullable(step, sets_.derives)) break;
            }
        }
        const components cycles = find_components(leads_to);
        buffer<bool> reported(flat_.rules.size, false);
        for (u32 rule = 0; rule < flat_.rules.size && found_.all.size < max_findings; ++rule) {
            if (!cycles.cyclic[rule] || !is_guard(flat_.rules[rule].kind) || reported[cycles.of[rule]])
                continue;
            reported[cycles.of[rule]] = true;
            add(conflict_kind::left_recursion, rule);
        }
    }

    constexpr void find_disputes(rule_id id) {
        const flat_rule& rule = flat_.rules[id];
        buffer<u64> shared(words_, 0);
        find_disputed_cells(shared.data, table_.cells.data, flat_, rule, words_);
        if (table_.proved.size > 0) subtract(shared.data, table_.proved.data + id * words_, words_);
        buffer<production_id> involved;
        for (u32 candidate = rule.first; candidate < rule.first + rule.count; ++candidate)
            if (!flat_.is_guarded(candidate) && overlap(table_[candidate], shared.data, words_))
                involved.push(production_id{candidate});
        const u32 first_of_rule = found_.all.size;
        for (u32 token = next_bit(shared.data, words_); token != none;
             token = next_bit(shared.data, words_, token + 1)) {
            buffer<production_id> rivals;
            for (const production_id candidate : involved)
                if (has_bit(table_[candidate], token)) rivals.push(candidate);
            const conflict_kind kind = classify(rivals, token);
            u32 index = first_of_rule;
            while (index < found_.all.size &&
                   !(found_.all[index].kind == kind && found_.rivals_of(index).equals(rivals)))
                ++index;
            if (index == found_.all.size) {
                if (was_found(kind, id, rivals, token)) continue;
                add(kind, id, rivals);
            }
            set_bit(found_.tokens.data + index * words_, token);
        }
    }

    constexpr conflict_kind classify(slice<production_id> rivals, u32 token) const {
        u32 nullable = 0;
        bool all_start_with_it = true;
        buffer<u64> first(words_, 0);
        for (const production_id rival : rivals) {
            clear(first.data, words_);
            nullable += add_first(first.data, flat_.body(rival), sets_.derives, sets_.first) ? 1U : 0U;
            all_start_with_it = all_start_with_it && has_bit(first.data, token);
        }
        if (all_start_with_it) return conflict_kind::first_first;
        return nullable > 1 ? conflict_kind::two_empty : conflict_kind::first_follow;
    }

    /// One written part can become several helpers, each of which shows its fault.
    constexpr bool was_found(conflict_kind kind, u32 rule, slice<production_id> rivals,
                             u32 token = none) const {
        for (u32 index = 0; index < found_.all.size; ++index) {
            const finding& earlier = found_.all[index];
            if (earlier.kind != kind || flat_.rules[earlier.rule].part != flat_.rules[rule].part) continue;
            if (token == none) return true;
            bool same = has_bit(found_.tokens_of(index), token) && earlier.rival_count == rivals.size;
            for (u32 i = 0; same && i < rivals.size; ++i)
                same =
                    flat_.productions[rivals[i]].from == flat_.productions[found_.rivals_of(index)[i]].from;
            if (same) return true;
        }
        return false;
    }

    const grammar_sets& sets_;
    const flat_grammar& flat_;
    const predictive_table& table_;
    u32 words_;
    basic_findings<buffer> found_;
};

constexpr basic_findings<buffer> find_conflicts(const grammar_sets& sets, const predictive_table& table) {
    return conflict_finder(sets, table).run();
}

} // namespace detail
} // namespace augur
