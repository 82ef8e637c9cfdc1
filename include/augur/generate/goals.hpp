#pragma once

// The productions that a covering sentence is to use, and the way to the nearest of them from each rule.

#include <augur/generate/lengths.hpp>
#include <augur/generate/random.hpp>

namespace augur::detail {

/// The productions that a sentence can use. What only a guard looks for is not among them.
inline std::vector<u32> reached_productions(const flat_grammar& grammar) {
    graph mentions(grammar.rules.size);
    for (u32 id = 0; id < grammar.productions.size; ++id)
        for (const item step : grammar.body(id))
            if (step.kind == item_kind::rule) mentions.add(grammar.productions[id].rule, step.number);
    buffer<bool> is_reached(grammar.rules.size, false);
    is_reached[grammar.header.start] = true;
    spread(mentions, is_reached);
    std::vector<u32> reached;
    for (u32 id = 0; id < grammar.productions.size; ++id)
        if (is_reached[grammar.productions[id].rule]) reached.push_back(id);
    return reached;
}

/// Whether a production stands for something that the user wrote. Those that only climb precedence do not,
/// and many of them can never be taken.
inline bool is_alternative(const flat_grammar& grammar, u32 id) {
    const auto climbs = [&](u32 rule) {
        const rule_kind kind = grammar.rules[rule].kind;
        return kind == rule_kind::operand || kind == rule_kind::operator_step ||
               kind == rule_kind::operator_loop;
    };
    const u32 rule = grammar.productions[id].rule;
    if (grammar.rules[rule].kind != rule_kind::operator_step) return !climbs(rule);
    for (const item step : grammar.body(id))
        if (step.kind == item_kind::terminal || (step.kind == item_kind::rule && !climbs(step.number)))
            return true;
    return false;
}

class goals {
public:
    /// `work` counts the steps of finding ways.
    goals(const flat_grammar& grammar, const derived_lengths& lengths, u64& work)
        : grammar_(grammar), lengths_(lengths), work_(work), is_wanted_(grammar.productions.size),
          tolls_(grammar.productions.size, 1) {}

    /// Starts a sentence.
    void aim_at(const std::vector<u32>& productions) {
        is_wanted_.assign(is_wanted_.size(), false);
        for (const u32 id : productions) is_wanted_[id] = lengths_.is_usable(id);
        claims_.clear();
        dropped_ = 0;
        find_ways();
    }

    /// Makes other ways the nearest, since a production may be possible only in some places.
    void vary_ways(random_numbers& random) {
        for (u32& toll : tolls_) toll = 1U << random.below(8);
    }

    /// It grows whenever the sentence uses a goal or gives one up.
    u32 progress() const { return claim_count() + dropped_; }
    u32 claim_count() const { return static_cast<u32>(claims_.size()); }
    bool is_wanted(u32 id) const { return is_wanted_[id]; }

    /// The sentence uses a goal.
    void claim(u32 id) {
        claims_.push_back(id);
        is_wanted_[id] = false;
        is_stale_ = true;
    }

    /// This sentence does without a goal.
    void drop(u32 id) {
        ++dropped_;
        is_wanted_[id] = false;
        is_stale_ = true;
    }

    /// Undoes the claims after the first `count`. The earliest of those is dropped if it `is_suspect`.
    void go_back(u32 count, bool is_suspect) {
        if (count >= claims_.size()) return;
        for (u32 i = count; i < claims_.size(); ++i) is_wanted_[claims_[i]] = true;
        if (is_suspect) drop(claims_[count]);
        claims_.resize(count);
        find_ways();
    }

    /// Whether a production is a first step from its rule to the nearest goal.
    bool is_on_way(u32 id) const {
        const u32 lead = lead_of(id);
        return lead != none && distances_[grammar_.body(id)[lead].number] + tolls_[id] ==
                                   distances_[grammar_.productions[id].rule];
    }

    /// The place in a production of the rule that is nearest to a goal, or `none`.
    u32 lead_of(u32 id) const {
        const slice<item> body = grammar_.body(id);
        u32 lead = none;
        for (u32 i = 0, nearest = none; i < body.size; ++i)
            if (body[i].kind == item_kind::rule && distances_[body[i].number] < nearest) {
                nearest = distances_[body[i].number];
                lead = i;
            }
        return lead;
    }

    /// Ways are found again only once one has led to a rule whose goals are gone.
    void refresh_at(u32 rule) {
        if (is_stale_ && distances_[rule] == 0) find_ways();
    }

private:
    void find_ways() {
        distances_.assign(grammar_.rules.size, none);
        is_stale_ = false;
        work_ += grammar_.productions.size + lengths_.mentioned_in.edges.size;
        nearest_first queue;
        const auto reach = [&](u32 id, u32 distance) {
            const u32 rule = grammar_.productions[id].rule;
            if (distance < distances_[rule] && lengths_.is_usable(id))
                queue.emplace(distances_[rule] = distance, rule);
        };
        for (u32 id = 0; id < grammar_.productions.size; ++id)
            if (is_wanted_[id]) reach(id, 0);
        const graph& users = lengths_.mentioned_in;
        while (!queue.empty()) {
            const auto [distance, rule] = queue.top();
            queue.pop();
            for (u32 at = users.heads[rule]; at != none && distance == distances_[rule];
                 at = users.edges[at].next)
                reach(users.edges[at].to, distance + tolls_[users.edges[at].to]);
        }
    }

    const flat_grammar& grammar_;
    const derived_lengths& lengths_;
    u64& work_;
    std::vector<bool> is_wanted_; // by production
    std::vector<u32> tolls_;      // likewise
    std::vector<u32> distances_;  // by rule
    std::vector<u32> claims_;
    u32 dropped_ = 0;
    bool is_stale_ = false;
};

} // namespace augur::detail
