#pragma once

// What each rule does with each token, if the table is followed: takes it, lets it pass by matching nothing,
// or refuses it. That is FIRST and nullable, except where `prefer` has given a cell to an empty alternative.

#include <augur/analysis/table.hpp>

namespace augur::detail {

template <template <class> class Array>
struct basic_verdicts {
    u32 words;
    Array<u64> sets; ///< by rule and by word: the terminals that it takes, and then those that pass

    using fields = field_list<&basic_verdicts::words, &basic_verdicts::sets>;

    constexpr const u64* operator[](u32 rule) const { return sets.data + 2 * words * rule; }
    constexpr bool takes(u32 rule, u32 terminal) const {
        return has_bit((*this)[rule] + 2 * (terminal / 64), terminal % 64);
    }
    constexpr bool passes(u32 rule, u32 terminal) const {
        return has_bit((*this)[rule] + 2 * (terminal / 64) + 1, terminal % 64);
    }
    constexpr bool refuses(slice<item> string, u32 terminal) const {
        for (const item step : string) {
            if (step.kind == item_kind::terminal) return step.number != terminal;
            if (step.kind != item_kind::rule) continue;
            if (takes(step.number, terminal)) return false;
            if (!passes(step.number, terminal)) return true;
        }
        return false;
    }
};

using verdicts = basic_verdicts<slice>;

/// The grammar must have no left recursion.
constexpr basic_verdicts<buffer> find_verdicts(const grammar_sets& sets, const predictive_table& table) {
    const flat_grammar& flat = sets.flat;
    const u32 words = table.words;
    basic_verdicts<buffer> found{words, buffer<u64>(2 * words * flat.rules.size, 0)};
    buffer<u32> by_height(flat.rules.size, 0);
    for (u32 rule = 0; rule < flat.rules.size; ++rule) by_height.data[sets.first.height.data[rule]] = rule;

    buffer<bool> is_swayed(
        table.disputed); // by a preference or a guard in it, or in a rule that it can start with
    for (const u32 rule : by_height) {
        const u32 first = flat.rules.data[rule].first;
        const u32 end = table.has_preferences || flat.header.has_guards ? flat.end_of(rule) : first;
        if (flat.rules.data[rule].has_guards) is_swayed.data[rule] = true;
        for (u32 id = first; id < end; ++id)
            for (const item step : flat.body(id)) {
                if (step.kind == item_kind::rule && is_swayed.data[step.number]) is_swayed.data[rule] = true;
                if (!is_nullable(step, sets.derives)) break;
            }
        for (u32 word = 0; word < words; ++word) {
            u64* const own = found.sets.data + 2 * (words * rule + word);
            if (!is_swayed.data[rule]) {
                own[0] = sets.first.sets.data[rule * words + word];
                own[1] = sets.derives.nullable.data[rule] ? ~own[0] : 0;
                continue;
            }
            for (u32 id = first; id < end; ++id) {
                u64 passing = table[id][word];
                // Text that is no token passes what can surely be empty, by which a guard knows that it is
                // done.
                if (const u32 invalid = flat.header.terminal_count;
                    flat.header.has_guards && invalid / 64 == word && !flat.is_guarded(id) &&
                    has_bit(table[id], end_of_input))
                    passing |= u64{1} << (invalid % 64);
                for (const item step : flat.body(id)) {
                    if (step.kind == item_kind::terminal) {
                        if (step.number / 64 == word) own[0] |= passing & u64{1} << (step.number % 64);
                        passing = 0;
                    } else if (step.kind == item_kind::rule) {
                        own[0] |= passing & found[step.number][2 * word];
                        passing &= found[step.number][2 * word + 1];
                    }
                    if (passing == 0) break;
                }
                own[1] |= passing;
            }
        }
    }
    return found;
}

} // namespace augur::detail
