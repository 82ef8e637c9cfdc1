#pragma once

// Gives each slot that marks use a fixed place in the frame of its rule. Rewriting can make two rules share a
// helper, so all the rules that do are one family, with one layout.

#include <augur/grammar/flat.hpp>
#include <augur/program/program.hpp>
#include <augur/support/hash_index.hpp>

namespace augur::detail {

/// Whether a sink has any use for a mark.
constexpr bool is_live_mark(item mark, sink_kind sink) {
    if (!keeps_place(mark)) return builds_values(sink);
    return mark.kind != item_kind::release &&
           (is_span_slot(mark.number) ? builds_values(sink) : builds_tree(sink));
}

constexpr bool makes_node(const flat_grammar& flat, u32 rule, sink_kind sink) {
    return builds_tree(sink) && flat.rules.data[rule].kind == rule_kind::named;
}

class slot_layout {
public:
    constexpr slot_layout(const flat_grammar& flat, sink_kind sink) {
        if (!builds_values(sink) && !builds_tree(sink)) return;
        for (u32 rule = 0; rule < flat.rules.size; ++rule) leaders_.push(rule);
        counts_ = buffer<u32>(flat.rules.size, 0);
        buffer<slot> wanted;
        for (const production& current : flat.productions)
            for (u32 i = current.begin; i < current.begin + current.size; ++i) {
                const item step = flat.items.data[i];
                if (step.kind == item_kind::rule && flat.is_inner(step))
                    leaders_.data[family_of(step.number)] = family_of(current.rule);
                else if (step.kind == item_kind::begin && is_live_mark(step, sink))
                    wanted.push({current.rule, step.number, 0});
            }
        for (const slot& next : wanted) {
            const u32 family = family_of(next.family);
            if (place_of(family, next.name) == none)
                index_.add(mix(family, next.name), slots_.push({family, next.name, counts_.data[family]++}));
        }
    }

    constexpr bool any() const { return slots_.size > 0; }

    /// How many slots a rule can use: its own if it is called, or else those of the rule that it is in.
    constexpr u32 count_for(u32 rule) { return slots_.size == 0 ? 0 : counts_.data[family_of(rule)]; }

    constexpr u32 in_frame_of(const flat_grammar& flat, u32 rule) {
        return is_called(flat.rules.data[rule].kind) ? count_for(rule) : 0;
    }

    constexpr u32 place_of(u32 rule, u32 name) {
        const u32 family = family_of(rule);
        for (u32 at = index_.first(mix(family, name)); at != none; at = index_.next(at))
            if (const slot& known = slots_.data[index_[at]]; known.family == family && known.name == name)
                return known.place;
        return none;
    }

private:
    struct slot {
        u32 family;
        u32 name;
        u32 place;
    };

    constexpr u32 family_of(u32 rule) {
        while (leaders_.data[rule] != rule) rule = leaders_.data[rule] = leaders_.data[leaders_.data[rule]];
        return rule;
    }

    buffer<u32> leaders_;
    buffer<u32> counts_; // by family
    buffer<slot> slots_;
    hash_index index_;
};

} // namespace augur::detail
