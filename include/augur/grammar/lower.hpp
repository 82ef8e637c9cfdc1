#pragma once

// From the written grammar to the flat one. Each option, repetition and group becomes a helper rule:
//
//     [ x ]                  H        H -> x | ε
//     { x }                  H        H -> x H | ε
//     some(x)                x H      H -> x H | ε
//     list(x, s)             x H      H -> s x H | ε
//     list(x, s, trailing)   x H      H -> s K | ε      K -> x H | ε
//
// What a guard looks for becomes a rule too. The guard belongs to the production that it leads; anywhere else
// it gets an empty production of its own.

#include <augur/grammar/flat.hpp>
#include <augur/grammar/lower_operators.hpp>
#include <augur/grammar/written.hpp>

namespace augur::detail {

class lowering {
public:
    constexpr explicit lowering(const written_grammar& written)
        : written_(written), nodes_(written.nodes.data) {}

    constexpr flat_store run() {
        flat_.header = {written_.settings.start, written_.terminals.size};
        if (written_.mistakes.size > 0) return flat_;
        flat_.items.reserve(written_.nodes.size);
        for (u32 rule = 0; rule < written_.rules.size; ++rule)
            add_rule(flat_, rule_kind::named, rule_id{rule}, written_.rules[rule].body);
        for (u32 rule = 0; rule < written_.rules.size; ++rule) {
            from_ = {rule_id{rule}, 0};
            for (node_id at = nodes_[written_.rules[rule].body].child; at != no_node;
                 at = nodes_[at].next, ++from_.alternative)
                add_alternative(rule_id{rule}, at);
        }
        return static_cast<flat_store&&>(flat_);
    }

private:
    // Items gather on one stack, `pending_`; a production takes those from some height up.

    constexpr void finish(rule_id rule, u32 height, u32 rank) {
        const rule_id guard = take_guards(height);
        add_production(flat_, rule, {pending_.data + height, pending_.size - height}, rank, from_, guard);
        pending_.size = height;
    }
    constexpr void push(rule_id rule) { pending_.push({item_kind::rule, rule}); }
    constexpr rule_id helper(rule_kind kind, node_id part) { return add_rule(flat_, kind, from_.rule, part); }

    /// Until its production is finished, a guard is a mention of its rule.
    constexpr bool is_guard_at(u32 place) const {
        return pending_[place].kind == item_kind::rule && is_guard(flat_.rules[pending_[place].number].kind);
    }

    /// Takes out the guards that lead the items from `height` up, and gives the first of their chain.
    constexpr rule_id take_guards(u32 height) {
        if (!has_guards_) return no_rule;
        rule_id first = no_rule;
        u32 last = none;
        u32 kept = height;
        bool leads = true;
        for (u32 i = height; i < pending_.size; ++i) {
            if (leads && is_guard_at(i)) {
                (last == none ? first : flat_.rules[last].next_guard) = rule_id{pending_[i].number};
                last = pending_[i].number;
                continue;
            }
            leads = leads && !is_symbol(pending_[i]);
            pending_[kept++] = is_guard_at(i) ? lone_guard(rule_id{pending_[i].number}) : pending_[i];
        }
        pending_.size = kept;
        return first;
    }

    constexpr item lone_guard(rule_id guard) {
        const rule_id place = helper(rule_kind::group, flat_.rules[guard].part);
        add_production(flat_, place, {}, 0, from_, guard);
        return {item_kind::rule, place};
    }

    constexpr void emit_guard(node_id id) {
        const rule_id guard =
            helper(nodes_[id].number == 0 ? rule_kind::if_ahead : rule_kind::unless_ahead, id);
        has_guards_ = true;
        ++guard_depth_;
        add_alternative(guard, nodes_[id].child);
        --guard_depth_;
        push(guard);
    }

    constexpr void add_alternative(rule_id rule, node_id part, u32 extra_rank = 0) {
        const u32 height = pending_.size;
        const u32 rank = lay_down(part, 0);
        finish(rule, height, rank + extra_rank);
    }

    /// Pushes the items of a part, and gives the rank that it lends to the alternative it leads. `greed` is
    /// the number of `prefer`s directly around it.
    constexpr u32 lay_down(node_id id, u32 greed) {
        const node part = nodes_[id];
        if (guard_depth_ > 0 && is_mark(part)) return 0;
        switch (part.kind) {
        case part_kind::guard: emit_guard(id); return 0;
        case part_kind::terminal: pending_.push({item_kind::terminal, part.number}); return 0;
        case part_kind::rule: pending_.push({item_kind::rule, part.number}); return 0;
        case part_kind::action: pending_.push({item_kind::action, part.number}); return 0;
        case part_kind::operation: pending_.push({item_kind::operation, part.number}); return 0;
        case part_kind::placed_action: emit_placed_action(id); return 0;
        case part_kind::sequence: return emit_sequence(part, greed);
        case part_kind::prefer: return 1 + lay_down(part.child, greed + 1);
        case part_kind::spanned: return emit_spanned(id, greed);
        case part_kind::choice: emit_group(id); return 0;
        case part_kind::option: emit_option(id, greed); return 0;
        case part_kind::operators: emit_operators(id, greed); return 0;
        default: return emit_repetition(id, greed);
        }
    }

    static constexpr bool can_lead(const node& part) {
        return !is_mark(part) && part.kind != part_kind::guard;
    }

    constexpr u32 emit_sequence(const node& part, u32 greed) {
        // A sequence of one part and its marks is that part, as far as `prefer` can tell.
        if (greed > 0 && count_parts(part) != 1) greed = 0;
        u32 rank = none;
        for (node_id at = part.child; at != no_node; at = nodes_[at].next) {
            const u32 own = lay_down(at, greed);
            if (rank == none && can_lead(nodes_[at])) rank = own;
        }
        return rank == none ? 0 : rank;
    }

    constexpr u32 count_parts(const node& parent) const {
        u32 count = 0;
        for (node_id at = parent.child; at != no_node; at = nodes_[at].next)
            count += can_lead(nodes_[at]) ? 1U : 0U;
        return count;
    }

    constexpr u32 emit_spanned(node_id id, u32 greed) {
        if (guard_depth_ > 0) return lay_down(nodes_[id].child, greed);
        pending_.push({item_kind::begin, span_slot(id)});
        const u32 rank = lay_down(nodes_[id].child, greed);
        emit_told_span(id, written_.child(id, 1));
        return rank;
    }

    constexpr void emit_placed_action(node_id id) {
        for (const item_kind kind : {item_kind::begin, item_kind::end, item_kind::use})
            pending_.push({kind, span_slot(id)});
        pending_.push({item_kind::action, nodes_[id].number});
    }

    constexpr void emit_told_span(node_id slot, node_id mark) {
        pending_.push({item_kind::end, span_slot(slot)});
        pending_.push({item_kind::use, span_slot(slot)});
        lay_down(mark, 0);
    }

    constexpr void emit_group(node_id id) {
        const rule_id group = helper(rule_kind::group, id);
        for (node_id at = nodes_[id].child; at != no_node; at = nodes_[at].next) add_alternative(group, at);
        push(group);
    }

    constexpr void emit_option(node_id id, u32 greed) {
        const rule_id option = helper(rule_kind::option, id);
        add_alternative(option, nodes_[id].child, greed);
        const node_id absence = written_.child(id, 1);
        if (absence != no_node)
            add_alternative(option, absence);
        else
            finish(option, pending_.size, 0);
        push(option);
    }

    constexpr u32 emit_repetition(node_id id, u32 greed) {
        const node part = nodes_[id];
        const bool trailing = part.kind == part_kind::trailing_list;
        const rule_id loop = helper(trailing ? rule_kind::before_separator : rule_kind::repetition, id);
        const u32 start = pending_.size;
        const u32 rank = lay_down(part.child, 0);
        if (part.kind != part_kind::many && pending_.size - start > 8) {
            // The element is about to be written twice, which must not double at every level of nesting.
            const rule_id element = helper(rule_kind::group, part.child);
            rule_id guard = take_guards(start);
            finish(element, start, 0);
            for (; guard != no_rule; guard = flat_.rules[guard].next_guard) push(guard);
            push(element);
        }
        push(loop);
        const u32 height = pending_.size;
        const node_id separator = nodes_[part.child].next;
        u32 round_rank = separator == no_node ? rank : lay_down(separator, 0);
        rule_id round = loop;
        if (trailing) {
            round = helper(rule_kind::after_separator, id);
            push(round);
            finish(loop, height, round_rank + greed);
            finish(loop, height, 0);
            round_rank = rank;
        }
        for (u32 i = start; i < height; ++i) pending_.push(pending_.data[i]);
        finish(round, height, round_rank + greed);
        finish(round, height, 0);
        if (part.kind != part_kind::many) return rank;
        pending_.size = start;
        push(loop);
        return 0;
    }

    constexpr buffer<item> take_from(u32 height) {
        buffer<item> taken(pending_.view().from(height));
        pending_.size = height;
        return taken;
    }

    constexpr void emit_operators(node_id id, u32 greed) {
        const u32 height = pending_.size;
        operator_table table{id, from_, greed, {}, {}, {}, false, written_.settings.from_text};
        lay_down(nodes_[id].child, 0);
        if (const rule_id guard = take_guards(height); guard != no_rule) table.atom.push(lone_guard(guard));
        table.atom.append(take_from(height));
        for (node_id level = written_.child(id, 1); level != no_node; level = nodes_[level].next) {
            const u32 number = table.levels.push(static_cast<level_kind>(nodes_[level].number));
            for (node_id op = nodes_[level].child; op != no_node; op = nodes_[op].next) {
                operator_entry entry{number, number, lay_down(nodes_[op].child, 0), take_guards(height),
                                     {},     {}};
                if (nodes_[op].number >= binding_as_level(0))
                    entry.right_level = nodes_[op].number - binding_as_level(0);
                entry.part = take_from(height);
                const node_id mark = written_.child(op, 1);
                const bool is_told = nodes_[op].number == 1 && guard_depth_ == 0;
                if (is_told)
                    emit_told_span(id, mark);
                else if (mark != no_node)
                    lay_down(mark, 0);
                entry.marks = take_from(height);
                table.has_spans = table.has_spans || is_told;
                table.operators.push(entry);
            }
        }
        push(operator_lowering(flat_, table).run());
    }

    const written_grammar& written_;
    const node* nodes_;
    flat_store flat_{};
    buffer<item> pending_;
    origin from_{};
    bool has_guards_ = false;
    u32 guard_depth_ = 0; // inside a guard, marks are left out
};

/// The result still needs `tidy`. A grammar with mistakes lowers to one with no rules.
constexpr flat_store lower(const written_grammar& written) { return lowering(written).run(); }

} // namespace augur::detail
