#pragma once

// How an automaton becomes straight code with no goto. A state's code is placed inside that of its immediate
// dominator, the last state on every path to it: right at the edge if it has only one way in, and otherwise
// after the dominator's own code. An edge back to a dominator is then a loop.

#include <augur/lexer/automaton.hpp>
#include <augur/lexer/byte_class.hpp>
#include <augur/support/graph.hpp>

namespace augur::detail {

/// Beyond these, straight code costs more to compile than it is worth, and the plain scanner does the work.
inline constexpr u32 max_straight_states = 320;
inline constexpr u32 max_straight_depth = 48;

/// All the edges from one state to one other.
struct branch {
    byte_set bytes;
    u32 to;
    bool is_jump; ///< whether the code of `to` is elsewhere
};

struct state_layout {
    byte_set stays_on;
    u32 first_branch;
    u32 branch_count;
    u32 first_join; ///< the states with several ways in that it dominates, in an order that edges follow
    u32 join_count;
    bool is_join;
    bool heads_loop;
    bool loops;         ///< whether `stays_on` has any byte
    bool loops_on_text; ///< whether every character beyond ASCII leads back here
    bool can_fail;      ///< whether it, or a state after it, accepts nothing
};

struct layout_header {
    bool is_straight;
    bool is_tangled;    ///< some loop has two ways in, so no order of the joins will do
    bool can_overshoot; ///< a false start can run on for any length past a whole token
};

template <template <class> class Array>
struct basic_layout {
    layout_header header;
    Array<state_layout> states;
    Array<branch> branches;
    Array<u32> joins;

    using self = basic_layout;
    using fields = field_list<&self::header, &self::states, &self::branches, &self::joins>;
};

/// Whether skipping each of the bytes of a branch from the start comes to the same as following it.
constexpr bool is_run_of_blanks(const branch& way, const automaton& tables,
                                const basic_layout<slice>& layout) {
    const state_layout& after = layout.states[way.to];
    return tables.states[way.to].leads_to == only_skipped && tables.states[way.to].accepts != none &&
           after.branch_count == 0 &&
           (!after.loops || slice<u64>{after.stays_on.words, 4}.equals({way.bytes.words, 4}));
}

class layout_planner {
public:
    constexpr explicit layout_planner(const automaton& tables)
        : tables_(tables), count_(tables.states.size) {}

    constexpr basic_layout<buffer> run() {
        if (count_ > max_straight_states) return out_;
        graph sources(count_);
        for (u32 state = 0; state < count_; ++state) add_state(state, sources);
        order_states();
        find_dominators(sources);
        out_.header.is_straight = place_states(sources);
        find_failures(sources);
        return out_;
    }

private:
    constexpr slice<branch> branches_of(u32 state) const {
        return {out_.branches.data + out_.states.data[state].first_branch,
                out_.states.data[state].branch_count};
    }

    constexpr void add_state(u32 state, graph& sources) {
        state_layout placed{};
        placed.first_branch = out_.branches.size;
        for (const byte_edge edge : tables_.edges_of(state)) {
            if (edge.to == state) {
                placed.stays_on.add(edge.low, edge.high);
                placed.loops = true;
                continue;
            }
            u32 index = placed.first_branch;
            while (index < out_.branches.size && out_.branches.data[index].to != edge.to) ++index;
            if (index == out_.branches.size) {
                out_.branches.push({{}, edge.to, false});
                sources.add(edge.to, state);
            }
            out_.branches.data[index].bytes.add(edge.low, edge.high);
        }
        placed.branch_count = out_.branches.size - placed.first_branch;
        placed.loops_on_text = placed.loops && !tables_.header.bytes && returns_on_wide_text(state);
        out_.states.push(placed);
    }

    /// Whether all strings with their bytes in these ranges lead from `state` to `home`.
    constexpr bool all_lead_to(u32 home, u32 state, const utf8_range& range, u32 index) const {
        if (index == range.low.length) return state == home;
        if (tables_.states[state].decodes) {
            const byte_edge only = tables_.edges_of(state)[0];
            return only.to == home && only.low == 1 && only.high == tables_.header.wide_class_count;
        }
        u32 next = static_cast<u8>(range.low.bytes[index]);
        for (const byte_edge edge : tables_.edges_of(state)) {
            if (edge.high < next) continue;
            if (edge.low > next || !all_lead_to(home, edge.to, range, index + 1)) return false;
            next = edge.high + 1U;
            if (next > static_cast<u8>(range.high.bytes[index])) return true;
        }
        return false;
    }

    constexpr bool returns_on_wide_text(u32 state) const {
        if (tables_.next(state, 0xC2) == none) return false;
        buffer<utf8_range> ranges;
        split_by_encoding(ranges, 0x80, 0xFFFF);
        for (const utf8_range& range : ranges)
            if (!all_lead_to(state, state, range, 0)) return false;
        return true;
    }

    /// Reverse postorder from the start: only an edge that closes a loop goes backwards in it.
    constexpr void order_states() {
        rank_ = buffer<u32>(count_, none);
        buffer<u32> taken(count_, none);
        buffer<u32> path(1, 0);
        taken[0] = 0;
        while (path.size > 0) {
            const u32 state = path.back();
            if (taken.data[state] == out_.states.data[state].branch_count) {
                order_.push(path.pop());
                continue;
            }
            const u32 to = branches_of(state)[taken.data[state]++].to;
            if (taken.data[to] == none) taken.data[path[path.push(to)]] = 0;
        }
        order_.reverse();
        for (u32 i = 0; i < order_.size; ++i) rank_.data[order_.data[i]] = i;
    }

    constexpr u32 common_dominator(u32 one, u32 other) const {
        while (one != other) {
            if (rank_.data[one] > rank_.data[other])
                one = dominator_.data[one];
            else
                other = dominator_.data[other];
        }
        return one;
    }

    /// The iteration of Cooper, Harvey and Kennedy.
    constexpr void find_dominators(const graph& sources) {
        dominator_ = buffer<u32>(count_, none);
        dominator_[0] = 0;
        for (bool changed = true; changed;) {
            changed = false;
            for (const u32 state : order_.view().from(1)) {
                u32 common = none;
                for (u32 at = sources.heads.data[state]; at != none; at = sources.edges.data[at].next)
                    if (const u32 from = sources.edges.data[at].to; dominator_.data[from] != none)
                        common = common == none ? from : common_dominator(common, from);
                changed = changed || dominator_.data[state] != common;
                dominator_.data[state] = common;
            }
        }
    }

    /// A name with Unicode properties is entered by ASCII and by decoded characters. The start state has a
    /// copy of its code, which spares ASCII the way through the joins.
    constexpr bool follows_decoding(u32 state, const graph& sources) const {
        for (u32 at = sources.heads.data[state]; at != none; at = sources.edges.data[at].next)
            if (tables_.states.data[sources.edges.data[at].to].decodes)
                return tables_.states[state].leads_to < tables_.invalid();
        return false;
    }

    /// Says whether the code nests shallowly enough.
    constexpr bool place_states(const graph& sources) {
        graph joins_under(count_);
        for (u32 i = order_.size; i-- > 1;) {
            const u32 state = order_.data[i];
            u32 ways_in = 0;
            for (u32 at = sources.heads.data[state]; at != none; at = sources.edges.data[at].next) {
                const u32 from = sources.edges.data[at].to;
                if (rank_.data[from] == none) continue;
                const bool goes_back = rank_.data[from] > i;
                if (goes_back && common_dominator(from, state) == state) {
                    out_.states[state].heads_loop = true;
                    continue;
                }
                out_.header.is_tangled = out_.header.is_tangled || goes_back;
                ++ways_in;
            }
            // A state with no way out is only a `return`, which each way in can have for itself.
            if (ways_in < 2 || tables_.states[state].edge_count == 0) continue;
            out_.states[state].is_join = true;
            joins_under.add(dominator_[state], state);
        }
        buffer<u32> depth(count_, 0);
        for (const u32 state : order_) {
            state_layout& placed = out_.states[state];
            placed.first_join = out_.joins.size;
            for (u32 at = joins_under.heads.data[state]; at != none; at = joins_under.edges[at].next)
                out_.joins.push(joins_under.edges[at].to);
            placed.join_count = out_.joins.size - placed.first_join;
            for (u32 i = placed.first_branch; i < placed.first_branch + placed.branch_count; ++i) {
                branch& way = out_.branches.data[i];
                way.is_jump = out_.states.data[way.to].is_join || rank_.data[way.to] < rank_.data[state];
                if (state == 0 && way.is_jump && follows_decoding(way.to, sources)) way.is_jump = false;
            }
            depth.data[state] = depth.data[dominator_.data[state]] + 1;
            if (depth.data[state] > max_straight_depth || placed.join_count > 200 ||
                placed.branch_count > 200)
                return false;
        }
        return true;
    }

    constexpr void find_failures(const graph& sources) {
        buffer<bool> can_fail;
        for (const scanner_state& state : tables_.states) can_fail.push(state.accepts == none);
        buffer<bool> past_a_token(count_, false);
        graph unaccepted(count_);
        for (const u32 state : order_)
            for (const branch& way : branches_of(state)) {
                if (!can_fail.data[way.to]) continue;
                if (can_fail.data[state])
                    unaccepted.add(state, way.to);
                else
                    past_a_token.data[way.to] = true;
            }
        spread(unaccepted, past_a_token);
        spread(sources, can_fail);
        // Of any loop, some edge goes backwards in the order.
        for (const u32 state : order_) {
            out_.states.data[state].can_fail = can_fail.data[state];
            if (!past_a_token.data[state]) continue;
            bool loops = out_.states[state].loops;
            for (u32 at = unaccepted.heads[state]; at != none; at = unaccepted.edges[at].next)
                loops = loops || rank_[unaccepted.edges[at].to] < rank_[state];
            out_.header.can_overshoot = out_.header.can_overshoot || loops;
        }
    }

    const automaton& tables_;
    u32 count_;
    basic_layout<buffer> out_{};
    buffer<u32> order_;
    buffer<u32> rank_;
    buffer<u32> dominator_;
};

constexpr basic_layout<buffer> plan_layout(const automaton& tables) { return layout_planner(tables).run(); }

} // namespace augur::detail
