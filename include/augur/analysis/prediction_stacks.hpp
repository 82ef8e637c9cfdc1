#pragma once

// The stacks that a parser can have if it follows the table and takes every way out of a disputed cell. The
// proof of `look_ahead` and the search for counterexamples both walk these. Guards are taken to allow
// anything.

#include <augur/analysis/table.hpp>
#include <augur/support/hash_index.hpp>

namespace augur::detail {

/// One way that a parse may be going.
struct configuration {
    u32 stack;          ///< `none` once the end of input is taken
    u32 group;          ///< below 64. Those of one group that come to the same stack are merged
    u32 history = none; ///< the walker's own
};

/// Each stack is stored once, so two are equal exactly when their numbers are.
template <class = on_demand>
class prediction_stacks {
public:
    /// Counts the work done, so that a walk can stop before a compiler's step limit does.
    u32 effort = 0;

    constexpr prediction_stacks(const grammar_sets& sets, const predictive_table& table, u32 allowance)
        : sets_(sets), flat_(sets.flat), table_(table), items_(sets.flat.items.data), allowance_(allowance),
          mentions_(0) {}

    constexpr bool is_spent() const { return effort > allowance_; }

    /// The stack that has only the end of input.
    constexpr u32 end_of_all() { return intern({none, none, none}); }

    /// The stack that stands for whatever can follow a rule, anywhere in the grammar.
    constexpr u32 after(u32 rule) { return intern({none, rule, none}); }

    constexpr u32 push(u32 id, u32 below) {
        const production& pushed = flat_.productions.data[id];
        return push_items(pushed.begin, pushed.begin + pushed.size, below);
    }

    /// The items that are left of the top production, which start with a symbol; none at the bottom.
    constexpr slice<item> top(u32 stack) const {
        const frame& own = frames_.data[stack];
        return own.at == none ? slice<item>{} : slice<item>{items_ + own.at, own.end - own.at};
    }
    constexpr u32 below(u32 stack) const { return frames_.data[stack].below; }

    /// Adds the terminals that may come next, and perhaps some that `prefer` has ruled out.
    constexpr void add_next(u64* set, u32 stack) {
        for (; frames_.data[stack].at != none; stack = frames_.data[stack].below) {
            effort += 1 + table_.words / 2;
            if (!add_first(set, top(stack), sets_.derives, sets_.first)) return;
        }
        if (frames_.data[stack].end == none)
            set_bit(set, end_of_input);
        else
            unite(set, sets_.follow[frames_.data[stack].end], table_.words);
    }

    /// Gives what becomes of `work` when it takes a token. Each time a configuration, whose stack is then
    /// what comes after a rule, takes one of that rule's productions, `note(configuration&, id)` is called.
    template <class Note>
    constexpr buffer<configuration> advance(buffer<configuration> work, u32 token, Note note) {
        buffer<configuration> taken;
        ++round_;
        work.reverse();
        while (work.size > 0 && !is_spent()) {
            configuration current = work.data[--work.size];
            if (!is_new(current)) continue;
            const frame own = frames_.data[current.stack];
            if (own.at == none) {
                leave(own.end, current, token, work, taken);
                continue;
            }
            const item symbol = items_[own.at];
            if (!may_lead(symbol, token)) continue;
            current.stack = push_items(own.at + 1, own.end, own.below);
            if (symbol.kind == item_kind::terminal) {
                taken.push(current);
                continue;
            }
            const flat_rule& rule = flat_.rules.data[symbol.number];
            effort += rule.count / 4;
            for (u32 id = rule.first + rule.count; id-- > rule.first;) {
                if (((table_.cells.data[id * table_.words + token / 64] >> (token % 64)) & 1U) == 0) continue;
                configuration next = current;
                note(next, id);
                next.stack = push(id, current.stack);
                work.push(next);
            }
        }
        return taken;
    }

private:
    /// The items from `at` to `end`, on top of a stack. At the bottom `at` is `none`, and `end` is the rule
    /// that it is after, or `none`.
    struct frame {
        u32 at;
        u32 end;
        u32 below;
        u32 round = 0;  ///< the latest in which it was met
        u64 groups = 0; ///< by which
    };

    constexpr u32 intern(frame wanted) {
        effort += 2;
        const u32 hash = mix(wanted.at ^ (wanted.end << 16U), wanted.below);
        for (u32 at = index_.first(hash); at != none; at = index_.next(at)) {
            const frame& known = frames_.data[index_[at]];
            if (known.at == wanted.at && known.end == wanted.end && known.below == wanted.below)
                return index_[at];
        }
        ++effort;
        index_.add(hash, frames_.size);
        return frames_.push(wanted);
    }

    constexpr u32 push_items(u32 at, u32 end, u32 below) {
        for (; at < end && items_[at].kind > item_kind::rule; ++at) effort += at % 8 == 0 ? 1 : 0;
        return at == end ? below : intern({at, end, below});
    }

    constexpr bool is_new(const configuration& current) {
        ++effort;
        frame& own = frames_.data[current.stack];
        const u64 before = own.round == round_ ? own.groups : 0;
        own.round = round_;
        own.groups = before | u64{1} << current.group;
        return own.groups != before;
    }

    constexpr bool may_lead(item symbol, u32 token) const {
        if (symbol.kind != item_kind::rule)
            return symbol.kind != item_kind::terminal || symbol.number == token;
        return sets_.derives.nullable.data[symbol.number] || has_bit(sets_.first[symbol.number], token);
    }

    /// Goes on behind each mention of a rule.
    constexpr void leave(u32 rule, configuration current, u32 token, buffer<configuration>& work,
                         buffer<configuration>& taken) {
        if (rule == none ? token != end_of_input : !has_bit(sets_.follow[rule], token)) return;
        if (token == end_of_input) return void(taken.push({none, current.group, current.history}));
        if (mentions_.heads.size == 0) find_mentions();
        for (u32 at = mentions_.heads.data[rule]; at != none; at = mentions_.edges.data[at].next) {
            ++effort;
            const production& host = flat_.productions.data[hosts_.data[at]];
            const u32 rest = mentions_.edges.data[at].to + 1;
            if (rest < host.begin + host.size && !may_lead(items_[rest], token)) continue;
            current.stack = push_items(rest, host.begin + host.size, after(host.rule));
            work.push(current);
        }
    }

    constexpr void find_mentions() {
        mentions_ = graph(flat_.rules.size);
        for (u32 id = 0; id < flat_.productions.size; ++id)
            for (u32 i = flat_.productions.data[id].begin, end = i + flat_.productions.data[id].size; i < end;
                 ++i)
                if (items_[i].kind == item_kind::rule) {
                    mentions_.add(items_[i].number, i);
                    hosts_.push(id);
                }
    }

    const grammar_sets& sets_;
    const flat_grammar& flat_;
    const predictive_table& table_;
    const item* items_;
    u32 allowance_;
    u32 round_ = 0;
    buffer<frame> frames_;
    hash_index index_;
    graph mentions_;    // from a rule to the items that mention it
    buffer<u32> hosts_; // the production of each of those edges
};

} // namespace augur::detail
