#pragma once

// The strong LL(K) test, for one cell at a time: no two of its productions, each followed by whatever can
// follow their rule, may start with the same K tokens. The sets of K tokens are never listed. The productions
// are run side by side, and only through the tokens that two of them still share.

#include <augur/analysis/prediction_stacks.hpp>
#include <augur/grammar/written.hpp>
#include <augur/support/token_set.hpp>

namespace augur::detail {

/// The work that the proof for one rule may do in a compiler, in the units of `prediction_stacks`.
inline constexpr u32 max_proof_effort = 30'000;

template <class = on_demand>
class look_ahead_prover {
public:
    /// After a failure, the tokens that two productions share; empty if the work allowed was used up.
    buffer<terminal_id> shared;

    constexpr look_ahead_prover(const grammar_sets& sets, const predictive_table& table, u32 allowance)
        : flat_(sets.flat), table_(table), stacks_(sets, table, allowance) {}

    constexpr bool is_spent() const { return stacks_.is_spent(); }
    constexpr u32 effort() const { return stacks_.effort; }

    /// The least number of tokens, up to `most`, that settles a cell; or `none`.
    constexpr u32 tokens_needed(u32 rule, u32 token, u32 most) {
        shared.size = 0;
        if (is_spent()) return none;
        rivals start;
        for (u32 id = flat_.rules[rule].first; id < flat_.end_of(rule); ++id)
            if (has_bit(table_[id], token) && !flat_.is_guarded(id))
                start.push(buffer<configuration>(1, {stacks_.push(id, stacks_.after(rule)), 0}));
        stacks_.effort += flat_.rules[rule].count / 2;
        const u32 needed = part_after(start, token, most);
        if (is_spent()) shared.size = 0;
        shared.reverse();
        return is_spent() ? none : needed;
    }

private:
    /// The stacks of each production that is still in the running.
    using rivals = buffer<buffer<configuration>>;

    struct result {
        buffer<u32> key;
        u32 needed;
    };

    /// How many tokens, of which `token` is the first, leave at most one rival.
    constexpr u32 part_after(const rivals& before, u32 token, u32 most) {
        rivals left;
        for (const buffer<configuration>& rival : before) {
            buffer<configuration> next = stacks_.advance(rival, token, [](configuration&, u32) {});
            stacks_.effort += 3;
            if (next.size > 0) left.push(static_cast<buffer<configuration>&&>(next));
        }
        if (left.size < 2) return 1;
        const u32 more = most == 1 || token == end_of_input ? none : part(left, most - 1);
        if (more == none) shared.push(terminal_id{token});
        return more == none ? none : more + 1;
    }

    constexpr u32 part(const rivals& left, u32 most) {
        // Many tokens lead to the same stacks, as all that start an expression may.
        buffer<u32> key;
        u32 hash = 0;
        for (const buffer<configuration>& rival : left) {
            for (const configuration& way : rival) hash = mix(hash, key[key.push(way.stack)]);
            key.push(none);
        }
        stacks_.effort += key.size;
        for (u32 at = index_.first(hash); at != none; at = index_.next(at))
            if (const result& known = results_[index_[at]];
                known.needed <= most && known.key.view().equals(key))
                return known.needed;

        const u32 words = table_.words;
        buffer<u64> next(words * (left.size + 1), 0);
        for (u32 i = 0; i < left.size; ++i)
            for (const configuration& way : left[i]) stacks_.add_next(next.data + (i + 1) * words, way.stack);
        flat_rule all{};
        all.first = production_id{1};
        all.count = left.size;
        find_shared_cells(next.data, next.data, all, words);

        u32 needed = 1;
        for (u32 token = next_listed(next.data, words, none); token != none && needed != none;
             token = next_listed(next.data, words, token)) {
            const u32 own = is_spent() ? none : part_after(left, token, most);
            needed = own > needed ? own : needed;
        }
        if (needed != none) index_.add(hash, results_.push({key, needed}));
        return needed;
    }

    const flat_grammar& flat_;
    const predictive_table& table_;
    prediction_stacks<> stacks_;
    buffer<result> results_;
    hash_index index_;
};

template <template <class> class Array>
struct basic_proof {
    u32 effort;
    Array<u64> cells; ///< the disputed ones of a rule that are settled

    using fields = field_list<&basic_proof::effort, &basic_proof::cells>;
};

template <class = on_demand>
constexpr basic_proof<buffer> prove_rule(const grammar_sets& sets, const predictive_table& table,
                                         rule_id rule, u32 tokens, u32 allowance) {
    buffer<u64> disputed(table.words, 0);
    find_disputed_cells(disputed.data, table.cells.data, sets.flat, sets.flat.rules[rule], table.words);
    look_ahead_prover prover(sets, table, allowance);
    buffer<u64> settled(table.words, 0);
    for (u32 token = next_bit(disputed.data, table.words); token != none;
         token = next_bit(disputed.data, table.words, token + 1))
        if (prover.tokens_needed(rule, token, tokens) != none) set_bit(settled.data, token);
    return {prover.effort(), settled};
}

/// A table, given a proof for each of its unsettled rules.
template <class = on_demand>
constexpr basic_predictive_table<buffer> with_proofs(const predictive_table& table,
                                                     slice<basic_proof<slice>> proofs) {
    buffer<u64> proved;
    for (u32 i = 0; i < proofs.size; ++i) {
        if (next_bit(proofs[i].cells.data, table.words) == none) continue;
        if (proved.size == 0) proved = buffer<u64>(table.disputed.size * table.words, 0);
        unite(proved.data + table.unsettled[i] * table.words, proofs[i].cells.data, table.words);
    }
    return {table.words,
            table.has_preferences,
            buffer<u64>(table.cells),
            buffer<bool>(table.disputed),
            buffer<rule_id>(table.unsettled),
            proved};
}

} // namespace augur::detail
