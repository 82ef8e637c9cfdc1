#pragma once

// The fewest and the most tokens that each rule and production can derive.

#include <augur/grammar/flat.hpp>
#include <augur/support/bits.hpp>
#include <augur/support/graph.hpp>

#include <algorithm>
#include <functional>
#include <queue>
#include <utility>
#include <vector>

namespace augur::detail {

/// Lengths stop counting here, and no sentence is made that needs so many tokens.
inline constexpr u32 too_long = 2'000'000;

constexpr u32 add_lengths(u32 one, u32 other) { return one + other < too_long ? one + other : too_long; }

/// Gives the pair with the least first number. Pairs have a total order, so all libraries agree on it.
using nearest_first =
    std::priority_queue<std::pair<u32, u32>, std::vector<std::pair<u32, u32>>, std::greater<>>;

struct length_range {
    u32 least = too_long;
    u32 most = 0;
};

class derived_lengths {
public:
    std::vector<length_range> of_rule;
    std::vector<length_range> of_production;
    graph mentioned_in; ///< from a rule to productions, once for each mention
    std::vector<bool>
        nests; ///< by rule, whether it leads to a cycle of several rules, and not only to repetitions

    /// A terminal that is not `usable` counts as too long.
    derived_lengths(const flat_grammar& grammar, const u64* usable)
        : of_rule(grammar.rules.size), of_production(grammar.productions.size, {0, 0}),
          mentioned_in(grammar.rules.size), nests(grammar.rules.size) {
        find_least(grammar, usable);
        find_most(grammar);
    }

    bool is_usable(u32 production) const { return of_production[production].least < too_long; }

    length_range of(item symbol) const {
        return symbol.kind == item_kind::rule ? of_rule[symbol.number] : length_range{1, 1};
    }

private:
    /// Knuth's form of Dijkstra's algorithm: a production is ready once all its rules are settled.
    void find_least(const flat_grammar& grammar, const u64* usable) {
        std::vector<u32> unsettled(grammar.productions.size);
        nearest_first ready;
        for (u32 id = 0; id < grammar.productions.size; ++id) {
            u32& least = of_production[id].least;
            for (const item step : grammar.body(id)) {
                if (step.kind == item_kind::terminal)
                    least = add_lengths(least, has_bit(usable, step.number) ? 1 : too_long);
                if (step.kind != item_kind::rule) continue;
                mentioned_in.add(step.number, id);
                ++unsettled[id];
            }
            if (unsettled[id] == 0) ready.emplace(least, id);
        }
        while (!ready.empty() && ready.top().first < too_long) {
            const auto [least, id] = ready.top();
            ready.pop();
            const u32 rule = grammar.productions[id].rule;
            if (of_rule[rule].least < too_long) continue;
            of_rule[rule].least = least;
            for (u32 at = mentioned_in.heads[rule]; at != none; at = mentioned_in.edges[at].next) {
                const u32 user = mentioned_in.edges[at].to;
                of_production[user].least = add_lengths(of_production[user].least, least);
                if (--unsettled[user] == 0) ready.emplace(of_production[user].least, user);
            }
        }
        for (u32 id = 0; id < grammar.productions.size; ++id)
            if (unsettled[id] > 0) of_production[id].least = too_long;
    }

    /// With no left recursion, each round of a cycle adds a token.
    void find_most(const flat_grammar& grammar) {
        graph mentions(grammar.rules.size);
        for (u32 id = 0; id < grammar.productions.size; ++id)
            for (const item step : grammar.body(id))
                if (step.kind == item_kind::rule && is_usable(id))
                    mentions.add(grammar.productions[id].rule, step.number);
        const components found = find_components(mentions);
        for (u32 rule = 0; rule < grammar.rules.size; ++rule)
            if (found.cyclic[rule]) of_rule[rule].most = too_long;
        for (const u32 rule : found.order)
            for (u32 at = mentions.heads[rule]; at != none; at = mentions.edges[at].next) {
                const u32 other = mentions.edges[at].to;
                if (other != rule && (nests[other] || found.of[other] == found.of[rule])) nests[rule] = true;
            }
        for (const u32 rule : found.order)
            for (u32 id = grammar.rules[rule].first; id < grammar.end_of(rule); ++id) {
                u32& most = of_production[id].most;
                for (const item step : grammar.body(id))
                    if (is_symbol(step) && is_usable(id)) most = add_lengths(most, of(step).most);
                of_rule[rule].most = std::max<u32>(of_rule[rule].most, most);
            }
    }
};

} // namespace augur::detail
