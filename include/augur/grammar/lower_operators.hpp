#pragma once

// Precedence climbing, written as a grammar. With levels numbered from the tightest:
//
//     Operand(p) -> atom Loop(p) | Step(i) Loop(p)    for each prefix level i
//     Loop(p)    -> Step(i) Loop(p) | ε               for each other level i < p
//     Step(i)    -> op Operand(i) {action}            infix_left, infix_none; Operand(i + 1) for infix_right
//                 | op Operand(i + 1) {action}        prefix
//                 | op {action}                       postfix
//
// An operand costs the same few steps however many levels there are. An inner loop is preferred to its ε,
// which is what makes operators bind. The outermost loop is not, so a real conflict with what follows is
// still found. After an operator of level i, a loop also leaves out every infix_none level up to i, so `a < b
// < c` is refused.

#include <augur/grammar/flat.hpp>
#include <augur/grammar/written.hpp>

namespace augur::detail {

struct operator_entry {
    u32 level;
    u32 right_level; ///< by which it holds its right operand
    u32 rank;
    rule_id guard;
    buffer<item> part;
    buffer<item> marks;
};

/// The parts of one `operators(...)`, each lowered already.
struct operator_table {
    node_id part;
    origin from;
    u32 greed;
    buffer<item> atom;
    buffer<level_kind> levels;
    buffer<operator_entry> operators;
    bool has_spans;
    bool is_recursion; ///< whether it was written as e -> e '+' e, so that each operand is a tree node
};

class operator_lowering {
public:
    constexpr operator_lowering(flat_store& flat, const operator_table& table)
        : flat_(flat), table_(table), outermost_(table.levels.size + 1), operands_(outermost_, no_rule),
          loops_((outermost_ + 1) * outermost_, no_rule), whole_(helper(rule_kind::operator_step)) {}

    /// Gives the rule for the whole expression.
    constexpr rule_id run() {
        for (const operator_entry& entry : table_.operators) add_to_step(entry);
        define_operand(whole_, outermost_);
        for (u32 limit = 0; limit < outermost_; ++limit)
            if (operands_[limit] != no_rule) define_operand(operands_[limit], limit);
        while (undefined_loops_.size > 0) define_loop(undefined_loops_.pop());
        return whole_;
    }

private:
    /// The operators of one level that are preferred and guarded alike.
    struct step {
        u32 level;
        u32 right_level;
        u32 rank;
        rule_id guard;
        rule_id rule;
    };

    constexpr rule_id helper(rule_kind kind) { return add_rule(flat_, kind, table_.from.rule, table_.part); }

    constexpr void add_to_step(const operator_entry& entry) {
        u32 found = 0;
        while (found < steps_.size &&
               (steps_[found].level != entry.level || steps_[found].right_level != entry.right_level ||
                steps_[found].rank != entry.rank || steps_[found].guard != entry.guard))
            ++found;
        if (found == steps_.size)
            steps_.push(
                {entry.level, entry.right_level, entry.rank, entry.guard, helper(rule_kind::operator_step)});
        const level_kind kind = table_.levels[entry.right_level];
        buffer<item> body;
        if (table_.is_recursion && table_.levels[entry.level] != level_kind::prefix) push_node(body);
        body.append(entry.part);
        if (kind != level_kind::postfix) {
            const u32 limit =
                entry.right_level + (kind == level_kind::infix_right || kind == level_kind::prefix ? 1 : 0);
            if (operands_[limit] == no_rule) operands_[limit] = helper(rule_kind::operand);
            body.push({item_kind::rule, operands_[limit]});
        }
        body.append(entry.marks);
        if (!table_.is_recursion) push_node(body);
        add_production(flat_, steps_[found].rule, body, 0, table_.from);
    }

    constexpr u32 tree_slot() const { return node_slot(table_.is_recursion ? table_.from.rule : whole_); }

    constexpr void push_node(buffer<item>& body) const {
        body.push({item_kind::end, tree_slot()});
        body.push({item_kind::use, tree_slot()});
    }

    /// The tightest level that may follow an operator of `level`.
    constexpr u32 floor_after(u32 level) const {
        if (table_.levels[level] == level_kind::postfix) return 0;
        u32 floor = level + 1;
        while (floor > 0 && table_.levels[floor - 1] != level_kind::infix_none) --floor;
        return floor;
    }

    constexpr bool continues(const step& candidate, u32 floor, u32 limit) const {
        return candidate.level >= floor && candidate.level < limit &&
               table_.levels[candidate.level] != level_kind::prefix;
    }

    /// Pushes the loop over the levels from `floor` up to `limit`, unless it would have no operator.
    constexpr void push_loop(buffer<item>& body, u32 floor, u32 limit) {
        bool needed = false;
        for (const step& candidate : steps_) needed = needed || continues(candidate, floor, limit);
        if (!needed) return;
        const u32 key = limit * outermost_ + floor;
        if (loops_[key] == no_rule) {
            loops_[key] = helper(limit == outermost_ ? rule_kind::operator_step : rule_kind::operator_loop);
            undefined_loops_.push(key);
        }
        body.push({item_kind::rule, loops_[key]});
    }

    constexpr void define_loop(u32 key) {
        const u32 limit = key / outermost_;
        for (const step& next : steps_) {
            if (!continues(next, key % outermost_, limit)) continue;
            buffer<item> body(1, {item_kind::rule, next.rule});
            push_loop(body, floor_after(next.right_level), limit);
            add_production(flat_, loops_[key], body, next.rank + (limit == outermost_ ? table_.greed : 1),
                           table_.from, next.guard);
        }
        add_production(flat_, loops_[key], {}, 0, table_.from);
    }

    constexpr void define_operand(rule_id rule, u32 limit) {
        add_operand_production(rule, table_.atom, 0, limit, 0, no_rule);
        for (const step& first : steps_) {
            const item prefix{item_kind::rule, first.rule};
            if (table_.levels[first.level] == level_kind::prefix)
                add_operand_production(rule, {&prefix, 1}, floor_after(first.right_level), limit, first.rank,
                                       first.guard);
        }
    }

    constexpr void add_operand_production(rule_id rule, slice<item> head, u32 floor, u32 limit, u32 rank,
                                          rule_id guard) {
        buffer<item> body;
        push_slots(body, item_kind::begin);
        body.append(head);
        push_loop(body, floor, limit);
        if (table_.is_recursion && rule != whole_) push_node(body);
        push_slots(body, item_kind::release);
        add_production(flat_, rule, body, rank, table_.from, guard);
    }

    constexpr void push_slots(buffer<item>& body, item_kind kind) const {
        body.push({kind, tree_slot()});
        if (table_.has_spans) body.push({kind, span_slot(table_.part)});
    }

    flat_store& flat_;
    const operator_table& table_;
    u32 outermost_; // the limit of the whole expression, one more than any operand's
    buffer<rule_id> operands_;
    buffer<rule_id> loops_;
    buffer<u32> undefined_loops_;
    buffer<step> steps_;
    rule_id whole_;
};

} // namespace augur::detail
