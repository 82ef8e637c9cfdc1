#pragma once

// From the written grammar to the flat one. Each option, repetition and group becomes a helper rule:
//
//     [ x ]                  H        H -> x | ε
//     { x }                  H        H -> x H | ε
//     some(x)                x H      H -> x H | ε
//     list(x, s)             x H      H -> s x H | ε
//     list(x, s, trailing)   x H      H -> s K | ε      K -> x H | ε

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
        add_production(flat_, rule, {pending_.data + height, pending_.size - height}, rank, from_);
        pending_.size = height;
    }
    constexpr void push(rule_id rule) { pending_.push({item_kind::rule, rule}); }
    constexpr rule_id helper(rule_kind kind, node_id part) { return add_rule(flat_, kind, from_.rule, part); }

    constexpr void add_alternative(rule_id rule, node_id part, u32 extra_rank = 0) {
        const u32 height = pending_.size;
        const u32 rank = emit(part, 0);
        finish(rule, height, rank + extra_rank);
    }

    /// Pushes the items of a part, and gives the rank that it lends to the alternative it leads. `greed` is
    /// the number of `prefer`s directly around it.
    constexpr u32 emit(node_id id, u32 greed) {
        const node part = nodes_[id];
        switch (part.kind) {
        case part_kind::terminal: pending_.push({item_kind::terminal, part.number}); return 0;
        case part_kind::rule: pending_.push({item_kind::rule, part.number}); return 0;
        case part_kind::action: pending_.push({item_kind::action, part.number}); return 0;
        case part_kind::operation: pending_.push({item_kind::operation, part.number}); return 0;
        case part_kind::placed_action: emit_placed_action(id); return 0;
        case part_kind::sequence: return emit_sequence(part, greed);
        case part_kind::prefer: return 1 + emit(part.child, greed + 1);
        case part_kind::spanned: return emit_spanned(id, greed);
        case part_kind::choice: emit_group(id); return 0;
        case part_kind::option: emit_option(id, greed); return 0;
        case part_kind::operators: emit_operators(id, greed); return 0;
        default: return emit_repetition(id, greed);
        }
    }

    constexpr u32 emit_sequence(const node& part, u32 greed) {
        // A sequence of one part and its marks is that part, as far as `prefer` can tell.
        if (greed > 0 && count_parts(part) != 1) greed = 0;
        u32 rank = none;
        for (node_id at = part.child; at != no_node; at = nodes_[at].next) {
            const u32 own = emit(at, greed);
            if (rank == none && !is_mark(nodes_[at])) rank = own;
        }
        return rank == none ? 0 : rank;
    }

    constexpr u32 count_parts(const node& parent) const {
        u32 count = 0;
        for (node_id at = parent.child; at != no_node; at = nodes_[at].next)
            count += is_mark(nodes_[at]) ? 0U : 1U;
        return count;
    }

    constexpr u32 emit_spanned(node_id id, u32 greed) {
        pending_.push({item_kind::begin, span_slot(id)});
        const u32 rank = emit(nodes_[id].child, greed);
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
        emit(mark, 0);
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
        const u32 rank = emit(part.child, 0);
        if (part.kind != part_kind::many && pending_.size - start > 8) {
            // The element is about to be written twice, which must not double at every level of nesting.
            const rule_id element = helper(rule_kind::group, part.child);
            finish(element, start, 0);
            push(element);
        }
        push(loop);
        const u32 height = pending_.size;
        const node_id separator = nodes_[part.child].next;
        u32 round_rank = separator == no_node ? rank : emit(separator, 0);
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
        emit(nodes_[id].child, 0);
        table.atom = take_from(height);
        for (node_id level = written_.child(id, 1); level != no_node; level = nodes_[level].next) {
            const u32 number = table.levels.push(static_cast<level_kind>(nodes_[level].number));
            for (node_id op = nodes_[level].child; op != no_node; op = nodes_[op].next) {
                operator_entry entry{number, number, emit(nodes_[op].child, 0), {}, {}};
                if (nodes_[op].number >= binding_as_level(0))
                    entry.right_level = nodes_[op].number - binding_as_level(0);
                entry.part = take_from(height);
                const node_id mark = written_.child(op, 1);
                if (nodes_[op].number == 1)
                    emit_told_span(id, mark);
                else if (mark != no_node)
                    emit(mark, 0);
                entry.marks = take_from(height);
                table.has_spans = table.has_spans || nodes_[op].number == 1;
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
};

/// The result still needs `tidy`. A grammar with mistakes lowers to one with no rules.
constexpr flat_store lower(const written_grammar& written) { return lowering(written).run(); }

} // namespace augur::detail
