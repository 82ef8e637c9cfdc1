#pragma once

// Left factoring, as the subset construction.
//
// Alternatives that start with the same symbol become one: the symbol, then a new rule for the set of their
// rests. Groups, options and repetitions at the front are opened up first, and a set that comes round again
// gets the rule it had, so a rule's right side turns into a deterministic automaton over its symbols. Where
// different symbols can start with the same token, the one that is a rule is replaced by its alternatives.

#include <augur/rewrite/deferral.hpp>
#include <augur/rewrite/factor_plan.hpp>

namespace augur::detail {

/// The work that one attempt on one rule may do, in units of one item looked up in a list. It bounds the
/// result's size, and keeps an attempt and its fall-back within Clang's limit on steps.
inline constexpr u32 max_factoring_effort = 25'000;

/// Once a few rules have used all theirs in vain, the rest get less, so that a hopeless grammar fails
/// quickly.
constexpr u32 factoring_allowance(u32 given_up) {
    return given_up < 4 ? max_factoring_effort : max_factoring_effort / 8;
}

constexpr bool was_given_up(const flat_grammar& patch) {
    return patch.rules[0].left_because >= obstacle::marks;
}

template <class = on_demand>
class factoring {
public:
    obstacle hindrance = obstacle::absent;
    bool merged = false;      ///< whether any two alternatives became one
    bool substituted = false; ///< whether it went through a leading rule
    flat_store patch{};

    constexpr factoring(const written_grammar& written, const grammar_sets& sets, const factor_plan& plan,
                        rule_id rule, bool through_rules, u32 allowance)
        : written_(written), sets_(sets), flat_(sets.flat), plan_(plan), rule_(rule),
          through_rules_(through_rules), lists_(allowance) {
        patch.header = {rule, flat_.header.terminal_count};
        patch.rules.push(flat_.rules[rule]);
        buffer<thread> start;
        for (u32 id = flat_.rules[rule].first; id < flat_.end_of(rule); ++id) {
            const production& written_way = flat_.productions[id];
            const thread way{lists_.prepend(flat_.body(id), none), none, written_way.rank, written_way.from};
            if (written_way.guard == no_rule)
                start.push(way);
            else
                add_production(patch, rule, follow(buffer<thread>(1, way), false), 0, way.from,
                               written_way.guard);
        }
        // The rule itself is never a state that comes round again: calling it would make a tree node.
        define(rule, open_up(start));
        for (u32 next = 0; next < states_.size && is_going(); ++next)
            define(rule_id{flat_.rules.size + next}, buffer<thread>(states_[next]));
    }

    constexpr u32 effort() const { return lists_.effort; }

private:
    using thread_groups = buffer<buffer<thread>>;

    constexpr bool is_going() {
        if (hindrance == obstacle::absent && lists_.is_spent()) hindrance = obstacle::growth;
        return hindrance == obstacle::absent;
    }

    /// Whether a mark would do nothing after those that are pending.
    constexpr bool is_idle(item mark, u32 pending) const {
        for (; pending != none && lists_.head(pending).kind == item_kind::begin;
             pending = lists_.tail(pending))
            if (lists_.head(pending) == mark) return true;
        return mark.kind == item_kind::release;
    }

    /// Moves each thread on to its next terminal or called rule, or to its end, branching at helper rules.
    constexpr buffer<thread> unfold(buffer<thread> work) {
        buffer<thread> unfolded;
        buffer<thread> seen;
        hash_index seen_index;
        work.reverse();
        while (work.size > 0 && is_going()) {
            thread current = work.pop();
            lists_.effort += 4;
            for (; current.rest != none && !is_symbol(lists_.head(current.rest));
                 current.rest = lists_.tail(current.rest))
                if (!is_idle(lists_.head(current.rest), current.pending))
                    current.pending = lists_.prepend(lists_.head(current.rest), current.pending);
            if (is_repeat(current, seen, seen_index)) continue;
            if (current.rest == none || !can_unfold(flat_, lists_.head(current.rest))) {
                unfolded.push(current);
                continue;
            }
            const flat_rule& helper = flat_.rules[lists_.head(current.rest).number];
            for (u32 id = helper.first + helper.count; id-- > helper.first;) {
                const production& way = flat_.productions[id];
                const bool has_own_origin = helper.kind == rule_kind::derived && helper.owner == rule_;
                work.push({lists_.prepend(flat_.body(id), lists_.tail(current.rest)), current.pending,
                           current.rank + way.rank, has_own_origin ? way.from : current.from});
            }
        }
        return unfolded;
    }

    static constexpr u32 hash_of_thread(const thread& current) {
        return mix(mix(current.rest, current.pending), current.rank);
    }
    static constexpr bool is_same(const thread& one, const thread& other) {
        return one.rest == other.rest && one.pending == other.pending && one.rank == other.rank;
    }

    constexpr bool is_repeat(const thread& current, buffer<thread>& seen, hash_index& index) {
        const u32 hash = hash_of_thread(current);
        for (u32 at = index.first(hash); at != none; at = index.next(at))
            if (is_same(seen[index[at]], current)) return merged = true;
        index.add(hash, seen.push(current));
        return false;
    }

    constexpr item leader_of(const thread& current) const {
        return current.rest == none ? item{item_kind::terminal, end_of_input} : lists_.head(current.rest);
    }

    /// Threads by their next symbol, in the order that they come; those that are at their end form one group.
    constexpr thread_groups group(slice<thread> threads) {
        thread_groups groups;
        hash_index index;
        for (const thread& current : threads) {
            const item leader = leader_of(current);
            const u32 key = 2 * leader.number + (leader.kind == item_kind::rule ? 1 : 0);
            if (index.first(key) == none) index.add(key, groups.push({}));
            groups[index[index.first(key)]].push(current);
        }
        lists_.effort += 2 * threads.size + 4 * groups.size;
        return groups;
    }

    static constexpr u32 rank_of(slice<thread> threads) {
        u32 rank = 0;
        for (const thread& current : threads) rank = current.rank > rank ? current.rank : rank;
        return rank;
    }

    constexpr buffer<u64> first_of(slice<thread> threads) const {
        buffer<u64> set(sets_.first.words, 0);
        for (const thread& current : threads)
            for (u32 at = current.rest; at != none; at = lists_.tail(at)) {
                const item step = lists_.head(at);
                if (!add_first(set.data, {&step, 1}, sets_.derives, sets_.first)) break;
            }
        return set;
    }

    /// A rule is not put inside itself: that would never end, and its slots are in use.
    constexpr bool can_substitute(slice<thread> threads) const {
        const item leader = leader_of(threads[0]);
        if (leader.kind != item_kind::rule || leader.number == rule_ ||
            flat_.rules[leader.number].kind != rule_kind::named || flat_.rules[leader.number].has_guards)
            return false;
        for (const thread& current : threads)
            for (u32 at = current.rest; at != none; at = lists_.tail(at))
                if (keeps_place(lists_.head(at)) &&
                    lists_.head(at).number == node_slot(rule_id{leader.number}))
                    return false;
        return true;
    }

    /// Of the leading rules that share a first token with another group, those of the highest level, since
    /// the other may be where they lead.
    constexpr buffer<u32> rules_to_substitute(const thread_groups& groups) {
        const u32 words = sets_.first.words;
        buffer<u64> firsts;
        for (const buffer<thread>& threads : groups) firsts.append(first_of(threads));
        lists_.effort += 2 * words * groups.size;
        buffer<u64> shared(words, 0);
        flat_rule all_groups{};
        all_groups.count = groups.size;
        buffer<u32> best;
        if (!find_shared_cells(shared.data, firsts.data, all_groups, words)) return best;
        buffer<u32> disputants;
        for (u32 i = 0; i < groups.size; ++i) {
            if (!overlap(firsts.data + i * words, shared.data, words)) continue;
            disputants.push(i);
            if (!can_substitute(groups[i])) continue;
            const u32 candidate = leader_of(groups[i][0]).number;
            if (best.size > 0 && plan_.levels[candidate] > plan_.levels[best[0]]) best.size = 0;
            if (best.size == 0 || plan_.levels[candidate] == plan_.levels[best[0]]) best.push(candidate);
        }
        if (best.size > 0) return best;
        lists_.effort += disputants.size * disputants.size / 8;
        for (const u32 one : disputants)
            for (const u32 other : disputants)
                if (hindrance == obstacle::absent && one < other &&
                    rank_of(groups[one]) == rank_of(groups[other]) &&
                    overlap(firsts.data + one * words, firsts.data + other * words, words))
                    hindrance = has_guards(groups[one]) || has_guards(groups[other]) ? obstacle::guard
                                                                                     : obstacle::nesting;
        return best;
    }

    constexpr bool has_guards(slice<thread> threads) const {
        const item leader = leader_of(threads[0]);
        return leader.kind == item_kind::rule && flat_.rules[leader.number].has_guards;
    }

    /// No call will make the substituted rule's tree node, so marks do.
    constexpr buffer<thread> substitute(slice<thread> threads, slice<u32> rules) {
        substituted = true;
        buffer<thread> out;
        lists_.effort += threads.size * rules.size / 16;
        for (const thread& current : threads) {
            const item leader = leader_of(current);
            if (leader.kind != item_kind::rule || !rules.contains(leader.number)) {
                out.push(current);
                continue;
            }
            const rule_id rule{leader.number};
            const item closing[] = {{item_kind::end, node_slot(rule)}, {item_kind::use, node_slot(rule)}};
            const u32 after = lists_.prepend({closing, 2}, lists_.tail(current.rest));
            for (u32 id = flat_.rules[rule].first; id < flat_.end_of(rule); ++id)
                out.push({lists_.prepend(item{item_kind::begin, node_slot(rule)},
                                         lists_.prepend(flat_.body(id), after)),
                          current.pending, current.rank + flat_.productions[id].rank, current.from});
        }
        return out;
    }

    constexpr buffer<thread> open_up(const buffer<thread>& threads) {
        buffer<thread> opened = unfold(threads);
        while (through_rules_ && opened.size > 1 && is_going()) {
            const buffer<u32> rules = rules_to_substitute(group(opened));
            if (rules.size == 0) break;
            opened = unfold(substitute(opened, rules));
        }
        return opened;
    }

    constexpr rule_id state_for(const buffer<thread>& threads) {
        u32 hash = 0;
        for (const thread& current : threads) hash += hash_of_thread(current);
        for (u32 at = state_index_.first(hash); at != none; at = state_index_.next(at)) {
            const buffer<thread>& known = states_[state_index_[at]];
            u32 found = 0;
            for (u32 i = 0; i < threads.size && known.size == threads.size; ++i)
                for (u32 j = 0; j < known.size && found == i; ++j)
                    found += is_same(threads[i], known[(i + j) % known.size]) ? 1U : 0U;
            if (found == threads.size) return rule_id{flat_.rules.size + state_index_[at]};
        }
        state_index_.add(hash, states_.size);
        add_rule(patch, rule_kind::derived, flat_.rules[rule_].owner, flat_.rules[rule_].part);
        return rule_id{flat_.rules.size + states_.push(threads)};
    }

    constexpr void define(rule_id rule, const buffer<thread>& threads) {
        for (const buffer<thread>& alike : group(threads)) {
            if (!is_going()) return;
            u32 best = 0;
            while (alike[best].rank != rank_of(alike)) ++best;
            const buffer<item> body = follow(alike, true);
            lists_.effort += 2 * body.size;
            add_production(patch, rule, body, alike[best].rank, alike[best].from);
        }
    }

    constexpr bool is_untroubled(u32 rest) const {
        for (; rest != none; rest = lists_.tail(rest))
            if (can_unfold(flat_, lists_.head(rest)) && plan_.troubled[lists_.head(rest).number])
                return false;
        return true;
    }

    /// The production for threads with the same next symbol: all that they share, then a rule for their
    /// choice. Unless they `are_unfolded`, there is one, at the start of its production.
    constexpr buffer<item> follow(buffer<thread> threads, bool are_unfolded) {
        buffer<item> body;
        for (; is_going(); are_unfolded = true) {
            if (threads[0].rest == none) keep_one_ending(threads);
            if (threads.size == 1 && is_untroubled(threads[0].rest)) {
                deferral(lists_, threads, body).finish();
                lists_.append_to(body, threads[0].rest);
                break;
            }
            if (are_unfolded) take_symbol(threads, body);
            if (threads.size == 1 && is_untroubled(threads[0].rest)) continue;
            threads = open_up(threads);
            if (!is_going()) break;
            deferral(lists_, threads, body).finish();
            if (group(threads).size == 1) continue;
            body.push({item_kind::rule, state_for(threads)});
            break;
        }
        return body;
    }

    /// Two ways to end at one place are an ambiguity, unless they come to the same or `prefer` chooses.
    constexpr void keep_one_ending(buffer<thread>& threads) {
        const u32 rank = rank_of(threads);
        buffer<thread> best;
        for (const thread& current : threads)
            if (current.rank == rank) best.push(current);
        if (best.size > 1) hindrance = obstacle::ambiguity;
        best.size = 1;
        threads = best;
    }

    constexpr void take_symbol(buffer<thread>& threads, buffer<item>& body) {
        const item symbol = lists_.head(threads[0].rest);
        const bool is_rule = symbol.kind == item_kind::rule;
        merged = merged || threads.size > 1;
        deferral marks(lists_, threads, body);
        if (!flat_.is_inner(symbol)) {
            const obstacle met = marks.pass_symbol(value_declaration(written_, flat_, symbol),
                                                   is_rule && plan_.runs_actions[symbol.number]);
            if (met != obstacle::absent) hindrance = met;
        } else if (marks.has_put_off()) {
            hindrance = obstacle::guard;
        }
        marks.finish();
        body.push(symbol);

        // A preference counts only among threads that are still together.
        u32 least = none;
        for (const thread& current : threads) least = current.rank < least ? current.rank : least;
        for (thread& current : threads) {
            current.rest = lists_.tail(current.rest);
            current.rank = current.rank - least < max_rank ? current.rank - least : max_rank;
        }
    }

    static constexpr u32 max_rank = 8;

    const written_grammar& written_;
    const grammar_sets& sets_;
    const flat_grammar& flat_;
    const factor_plan& plan_;
    rule_id rule_;
    bool through_rules_;

    item_lists lists_;
    buffer<buffer<thread>> states_;
    hash_index state_index_;
};

/// The patch for one rule. Going through leading rules is kept only if it ends their dispute. The work is
/// added to `effort`.
template <class = on_demand>
constexpr flat_store left_factor(const written_grammar& written, const grammar_sets& sets,
                                 const factor_plan& plan, rule_id rule, u32 allowance, u32& effort) {
    // A helper cannot know which slots are in use around it, so it opens up no rule.
    const bool is_helper = !is_called(sets.flat.rules[rule].kind);
    const factoring deep(written, sets, plan, rule, !is_helper, allowance);
    flat_store patch = deep.patch;
    effort += deep.effort();
    bool usable = deep.merged && deep.hindrance == obstacle::absent;
    if (!usable &&
        (deep.substituted || deep.hindrance == obstacle::nesting || deep.hindrance == obstacle::guard)) {
        const factoring shallow(written, sets, plan, rule, false,
                                deep.hindrance >= obstacle::marks ? allowance / 3 : allowance);
        patch = shallow.patch;
        effort += shallow.effort();
        usable = shallow.merged && shallow.hindrance == obstacle::absent;
    }
    if (!usable) {
        patch.rules.size = 1;
        patch.productions.size = patch.items.size = 0;
    }
    if (usable && is_helper) patch.rules[0].kind = rule_kind::derived;
    patch.rules[0].left_because = deep.hindrance;
    return patch;
}

} // namespace augur::detail
