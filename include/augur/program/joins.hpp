#pragma once

// Which rules need no frame. A rule whose mentions all go on to the same place is joined straight to that
// place, as most repetitions and options are. Any other is called, and returns; so is one that counts towards
// max_depth or has slots.

#include <augur/program/slots.hpp>
#include <augur/support/graph.hpp>

namespace augur::detail {

struct mention_use {
    bool is_joined;
    bool opens; ///< whether it counts towards max_depth
};

template <template <class> class Array>
struct basic_joins {
    Array<mention_use> uses; ///< by item

    using fields = field_list<&basic_joins::uses>;
};

using joins = basic_joins<slice>;

/// A sequel is a place to go on from, named by the index among the items of the mention that it comes after.
class join_finder {
public:
    constexpr join_finder(const flat_grammar& flat, sink_kind sink)
        : flat_(flat), sink_(sink), slots_(flat, sink), mentions_(flat.items.size, {none, false}),
          ends_in_(flat.rules.size) {}

    constexpr basic_joins<buffer> run() {
        for (const production& current : flat_.productions) classify(current);
        spread_sequels();
        if (merge_copies()) spread_sequels();
        buffer<mention_use> uses(flat_.items.size, {false, false});
        for (const production& current : flat_.productions)
            for (u32 i = current.begin; i < current.begin + current.size; ++i)
                if (flat_.items.data[i].kind == item_kind::rule)
                    uses.data[i] = {is_joined(i, current.rule), mentions_.data[i].opens};
        return {static_cast<buffer<mention_use>&&>(uses)};
    }

private:
    static constexpr u32 its_caller = none - 1;

    struct mention {
        /// `its_caller` if it needs a frame. Otherwise `none` if nothing comes after it, so that it hands on
        /// that of the rule it is in.
        u32 sequel;
        bool opens;
    };

    constexpr bool is_joined(u32 index, u32 host) const {
        const u32 own = mentions_.data[index].sequel;
        return own != its_caller &&
               sequels_.data[flat_.items.data[index].number] == (own == none ? sequels_.data[host] : own);
    }

    constexpr void classify(const production& current) {
        bool is_last_symbol = true;
        bool is_last = !makes_node(flat_, current.rule, sink_);
        for (u32 i = current.begin + current.size; i-- > current.begin;) {
            const item step = flat_.items.data[i];
            if (step.kind == item_kind::rule) {
                const bool opens = flat_.opens(step, current.rule, is_last_symbol);
                const bool needs_frame =
                    opens || (slots_.any() && slots_.in_frame_of(flat_, step.number) > 0);
                mentions_.data[i] = {needs_frame ? its_caller : is_last ? none : i, opens};
                if (is_last && !needs_frame) ends_in_.add(current.rule, step.number);
            }
            if (step.kind <= item_kind::rule)
                is_last = is_last_symbol = false;
            else if (is_live_mark(step, sink_))
                is_last = false;
        }
    }

    /// Says whether that changes the sequel.
    static constexpr bool meet(u32& sequel, u32 other) {
        const u32 before = sequel;
        sequel = sequel == none || sequel == other ? other : its_caller;
        return sequel != before;
    }

    constexpr void spread_sequels() {
        sequels_ = buffer<u32>(flat_.rules.size, none);
        sequels_.data[flat_.header.start] = its_caller;
        for (u32 i = 0; i < mentions_.size; ++i)
            if (mentions_.data[i].sequel != none)
                meet(sequels_.data[flat_.items.data[i].number], mentions_.data[i].sequel);
        buffer<u32> changed;
        for (u32 rule = flat_.rules.size; rule-- > 0;) {
            if (flat_.header.has_guards && is_guard(flat_.rules.data[rule].kind))
                sequels_.data[rule] = its_caller;
            if (sequels_.data[rule] != none) changed.push(rule);
        }
        while (changed.size > 0) {
            const u32 rule = changed.data[--changed.size];
            for (u32 at = ends_in_.heads.data[rule]; at != none; at = ends_in_.edges.data[at].next)
                if (meet(sequels_.data[ends_in_.edges.data[at].to], sequels_.data[rule]))
                    changed.push(ends_in_.edges.data[at].to);
        }
    }

    /// The element of a list is written twice, before the loop and in it, and both copies go on to the loop.
    /// So they have one sequel after all. Says whether there were any such.
    constexpr bool merge_copies() {
        buffer<u32> earlier(flat_.rules.size, none);
        bool any = false;
        for (const production& current : flat_.productions)
            for (u32 i = current.begin, end = i + current.size; i < end; ++i) {
                if (mentions_.data[i].sequel != i || sequels_.data[flat_.items.data[i].number] != its_caller)
                    continue;
                u32 next = i + 1;
                while (next < end && !is_symbol(flat_.items.data[next])) ++next;
                if (next == end || flat_.items.data[next].kind != item_kind::rule ||
                    sequels_.data[flat_.items.data[next].number] == its_caller)
                    continue;
                u32& first = earlier.data[flat_.items.data[i].number];
                if (first == none) {
                    first = i;
                } else if (flat_.items.part(first, next + 1 - i).equals(flat_.items.part(i, next + 1 - i))) {
                    mentions_.data[i].sequel = first;
                    any = true;
                }
            }
        return any;
    }

    const flat_grammar& flat_;
    sink_kind sink_;
    slot_layout slots_;
    buffer<mention> mentions_; // by item
    buffer<u32> sequels_;      // by rule: where all its productions end, or `its_caller`
    graph ends_in_;
};

} // namespace augur::detail
