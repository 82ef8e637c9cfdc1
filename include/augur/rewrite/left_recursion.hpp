#pragma once

// Removes left recursion, direct and indirect, by reading each cycle from the bottom up.
//
// A rule A of a cycle must start with some alternative of a member B that does not itself start in the cycle.
// Then a B is complete, and may be the start of an alternative `C -> B rest`, after which a C is complete,
// and so on until an A is complete and nothing more is taken:
//
//     A       -> base Done(B)       for each B -> base
//     Done(B) -> rest Done(C)       for each C -> B rest
//     Done(A) -> ε
//
// For E -> E + T | T that is the textbook's E -> T E', E' -> + T E' | ε. For a longer cycle it is what
// substituting gives when A comes last, so no order has to be chosen. Marks stay where they were in `base`
// and `rest`, so the actions run as written.

#include <augur/analysis/first.hpp>
#include <augur/grammar/tidy.hpp>

namespace augur::detail {

/// One cycle of left recursion, its alternatives split at their first symbol.
template <class = on_demand>
class left_cycle {
public:
    struct piece {
        rule_id rule;
        rule_id corner; ///< the member that it starts with, or `no_rule` for a base
        buffer<item> rest;
        u32 rank;
        origin from;
        rule_id guard;
    };

    buffer<rule_id> members;
    buffer<piece> pieces;
    buffer<u32> span_slots; ///< those that begin where the whole rule does
    obstacle hindrance = obstacle::absent;

    constexpr left_cycle(const flat_grammar& grammar, const derivations& derives, const first_sets& first,
                         u32 member)
        : grammar_(grammar), derives_(derives), first_(first), height_(first.height[member]) {
        for (u32 rule = 0; rule < grammar.rules.size && grammar.rules.data[rule].kind == rule_kind::named;
             ++rule) {
            if (first.height.data[rule] != height_) continue;
            members.push(rule_id{rule});
            span_slots.push(node_slot(rule_id{rule}));
            for (u32 id = grammar.rules[rule].first; id < grammar.end_of(rule); ++id)
                split(grammar.body(id), grammar.productions[id], 0);
        }
        if (hindrance == obstacle::absent && derives_itself()) hindrance = obstacle::unit_cycle;
    }

    constexpr u32 index_of(rule_id rule) const {
        u32 index = 0;
        while (members.data[index] != rule) ++index;
        return index;
    }

private:
    static constexpr u32 max_pieces = 1000;

    constexpr bool is_member(item step) const {
        return step.kind == item_kind::rule && first_.height[step.number] == height_;
    }

    constexpr void split(slice<item> body, production source, u32 depth) {
        if (depth > 32 || pieces.size > max_pieces) hindrance = obstacle::growth;
        if (hindrance != obstacle::absent) return;
        const u32 position = first_symbol(body);
        const item leader = position < body.size ? body[position] : item{item_kind::terminal, end_of_input};
        if (is_member(leader) && (source.guard != no_rule ||
                                  (grammar_.is_inner(leader) && grammar_.rules[leader.number].has_guards)))
            return void(hindrance = obstacle::guard);
        if (is_member(leader) && grammar_.is_inner(leader)) return unfold(body, position, source, depth);

        for (u32 i = position; i + 1 < body.size && is_nullable(body[i], derives_); ++i)
            if (is_member(body[i + 1])) hindrance = obstacle::hidden;
        if (!is_member(leader)) {
            pieces.push({source.rule, no_rule, buffer<item>(body), source.rank, source.from, source.guard});
            return;
        }
        if (grammar_.rules[leader.number].kind != rule_kind::named) hindrance = obstacle::hidden;
        for (const item mark : body.part(0, position)) {
            if (mark.kind != item_kind::begin)
                hindrance = obstacle::action;
            else if (!span_slots.contains(mark.number))
                span_slots.push(mark.number);
        }
        pieces.push({source.rule, rule_id{leader.number}, buffer<item>(body.from(position + 1)), source.rank,
                     source.from, no_rule});
    }

    /// Opens up a group or an option that the recursion runs through.
    constexpr void unfold(slice<item> body, u32 position, production source, u32 depth) {
        const u32 helper = body[position].number;
        for (u32 id = grammar_.rules[helper].first; id < grammar_.end_of(helper); ++id) {
            buffer<item> unfolded(body.part(0, position));
            unfolded.append(grammar_.body(id));
            unfolded.append(body.from(position + 1));
            production ranked = source;
            ranked.rank += grammar_.productions[id].rank;
            split(unfolded, ranked, depth + 1);
        }
    }

    constexpr bool derives_itself() const {
        graph becomes(members.size);
        for (const piece& current : pieces)
            if (current.corner != no_rule && is_nullable(current.rest, derives_))
                becomes.add(index_of(current.rule), index_of(current.corner));
        return find_components(becomes).cyclic.contains(true);
    }

    const flat_grammar& grammar_;
    const derivations& derives_;
    const first_sets& first_;
    u32 height_;
};

/// Writes the productions of one member of a cycle.
template <class = on_demand>
class cycle_unroller {
public:
    constexpr cycle_unroller(flat_store& out, const left_cycle<>& cycle, rule_id rule)
        : out_(out), cycle_(cycle), rule_(rule), continuations_(cycle.members.size),
          done_(cycle.members.size, no_rule) {
        for (u32 i = cycle.pieces.size; i-- > 0;)
            if (cycle.pieces[i].corner != no_rule)
                continuations_.add(cycle.index_of(cycle.pieces[i].corner), i);
    }

    /// Stops early, and says so, once the grammar has more than `most_items`.
    constexpr bool run(u32 most_items) {
        for (const u32 base : bases_in_order()) {
            const left_cycle<>::piece& current = cycle_.pieces[base];
            buffer<item> body;
            for (const u32 slot : cycle_.span_slots) body.push({item_kind::begin, slot});
            body.append(current.rest);
            push_done(body, current.rule);
            for (const u32 slot : cycle_.span_slots) body.push({item_kind::release, slot});
            add_production(out_, rule_, body, current.rank, current.from, current.guard);
            if (out_.items.size > most_items) return false;
        }
        while (undefined_.size > 0 && out_.items.size <= most_items) define_done(undefined_.pop());
        return out_.items.size <= most_items;
    }

private:
    /// The order that substituting each member in its place would give.
    constexpr buffer<u32> bases_in_order() const {
        buffer<u32> bases;
        buffer<rule_id> opened(1, rule_);
        buffer<u32> work;
        push_pieces(work, rule_);
        while (work.size > 0) {
            const u32 next = work.pop();
            const rule_id corner = cycle_.pieces[next].corner;
            if (corner == no_rule)
                bases.push(next);
            else if (!opened.contains(corner))
                push_pieces(work, opened[opened.push(corner)]);
        }
        return bases;
    }

    constexpr void push_pieces(buffer<u32>& work, rule_id rule) const {
        for (u32 i = cycle_.pieces.size; i-- > 0;)
            if (cycle_.pieces.data[i].rule == rule) work.push(i);
    }

    /// No call makes the tree node of a rule that was a left corner, so marks do.
    static constexpr void push_rest(buffer<item>& body, const left_cycle<>::piece& next) {
        body.push({item_kind::end, node_slot(next.corner)});
        body.push({item_kind::use, node_slot(next.corner)});
        body.append(next.rest);
    }

    /// Pushes Done(member); where that has only one way on, the way itself.
    constexpr void push_done(buffer<item>& body, rule_id member) {
        for (;;) {
            const graph::edge only = continuations_.edges[continuations_.heads[cycle_.index_of(member)]];
            if (member == rule_ || only.next != none) break;
            push_rest(body, cycle_.pieces[only.to]);
            member = cycle_.pieces[only.to].rule;
        }
        const u32 index = cycle_.index_of(member);
        if (done_[index] == no_rule) {
            done_[index] = add_rule(out_, rule_kind::derived, rule_, out_.rules[rule_].part);
            undefined_.push(index);
        }
        body.push({item_kind::rule, done_[index]});
    }

    constexpr void define_done(u32 index) {
        for (u32 at = continuations_.heads[index]; at != none; at = continuations_.edges[at].next) {
            const left_cycle<>::piece& next = cycle_.pieces[continuations_.edges[at].to];
            buffer<item> body;
            push_rest(body, next);
            push_done(body, next.rule);
            add_production(out_, done_[index], body, next.rank, next.from);
        }
        if (cycle_.members[index] == rule_) add_production(out_, done_[index], {}, 0, {rule_, none});
    }

    flat_store& out_;
    const left_cycle<>& cycle_;
    rule_id rule_;
    graph continuations_; // from a member to the pieces that start with it
    buffer<rule_id> done_;
    buffer<u32> undefined_;
};

/// Rewrites each left-recursive rule that is entered from outside its cycle; the others are left unreachable.
/// A cycle that cannot be mended stays as written. The result, which still needs `tidy`, has at most 16 times
/// the grammar's items, and 10,000 more.
template <class = on_demand>
constexpr flat_store remove_left_recursion(const flat_grammar& grammar, const derivations& derives,
                                           const first_sets& first) {
    flat_store out{grammar.header, buffer<flat_rule>(grammar.rules), {}, buffer<item>(grammar.items)};
    const u32 most_items = 16 * grammar.items.size + 10'000;
    buffer<bool> reached(grammar.rules.size, false);
    buffer<u32> work;
    if (grammar.rules.size > 0) reached[work[work.push(grammar.header.start)]] = true;
    buffer<obstacle> hindrances(grammar.rules.size, obstacle::absent); // by cycle
    bool has_room = true;
    while (work.size > 0) {
        const rule_id rule{work.pop()};
        const u32 first_new = out.productions.size;
        if (first.left_recursive[rule] && grammar.rules[rule].kind == rule_kind::named &&
            derives.way_out[rule] != no_production) {
            obstacle& hindrance = hindrances[first.height[rule]];
            const u32 items_before = out.items.size;
            if (hindrance == obstacle::absent && has_room) {
                const left_cycle cycle(grammar, derives, first, rule);
                hindrance = cycle.hindrance;
                if (hindrance == obstacle::absent)
                    has_room = cycle_unroller(out, cycle, rule).run(most_items);
            }
            if (!has_room) {
                hindrance = obstacle::growth;
                out.productions.size = first_new;
                out.items.size = items_before;
            }
            out.rules[rule].left_because = hindrance;
        }
        if (out.productions.size == first_new)
            out.productions.append(
                grammar.productions.part(grammar.rules[rule].first, grammar.rules[rule].count));
        for (u32 id = first_new; id < out.productions.size; ++id) {
            for (const item step : out.body(id))
                if (step.kind == item_kind::rule && step.number < reached.size && !reached.data[step.number])
                    reached.data[work[work.push(step.number)]] = true;
            for (u32 guard = out.productions[id].guard; guard != none; guard = out.rules[guard].next_guard)
                if (!reached.data[guard]) reached.data[work[work.push(guard)]] = true;
        }
    }
    return out;
}

} // namespace augur::detail
