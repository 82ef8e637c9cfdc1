#pragma once

// Stacks for finding out what the parser would do, while the real one stays as it is.

#include <augur/parse/listener.hpp>
#include <augur/parse/parser_tables.hpp>
#include <augur/parse/prediction_stack.hpp>

namespace augur::detail {

/// Recovery looks no further down the stack than this in one step, so that its cost does not grow with depth.
inline constexpr u32 max_stack_reach = 256;

/// The lowest `shared` entries of the real stack, under a chain of links that never change. So a copy is
/// free.
struct trial_stack {
    u32 shared = 0;
    u32 top = none;
};

class trial_stacks {
public:
    /// Counts the symbols looked at, for whoever has a budget.
    u32 effort = 0;

    constexpr trial_stacks(const parser_tables& tables, prediction_stack& real)
        : scanner_(tables.scanner), real_(real) {}

    /// Ends the life of all earlier trials.
    constexpr void reset() { links_.size = effort = 0; }

    constexpr bool can_take(trial_stack stack, u32 terminal) {
        ++effort;
        for (u32 at = stack.top; at != none; at = links_.data[at].below, ++effort)
            if (const verdict said = real_.judge(links_.data[at].symbol, terminal); said != verdict::passes)
                return said == verdict::takes;
        return has_bit(real_.expected_at(stack.shared), terminal);
    }

    /// The terminal that a token would be taken as, or `none`.
    constexpr u32 reading_of(const token& next, trial_stack stack) {
        if (next.terminal == scanner_.invalid()) return none;
        if (can_take(stack, next.terminal)) return next.terminal;
        const u32 otherwise = scanner_.terminals.data[next.terminal].softens_to;
        return otherwise != none && can_take(stack, otherwise) ? otherwise : none;
    }

    /// `terminal` must be able to come next, or be `none`. False for that, or if its place is out of reach.
    [[gnu::noinline]] constexpr bool take(trial_stack& stack, u32 terminal) {
        if (terminal == none) return false;
        predicted_.size = 0;
        for (const u32 height = stack.shared;; ++effort) {
            if (height - stack.shared == max_stack_reach) return false;
            const item symbol = predicted_.size > 0 ? predicted_.pop() : pop(stack);
            if (symbol.kind == item_kind::terminal) break;
            if (real_.first_verdict(symbol, terminal) == verdict::takes)
                real_.push_prediction(predicted_, symbol.number, terminal);
        }
        for (const item symbol : predicted_) push(stack, symbol);
        return true;
    }

    /// Whether the latest `take` began something that a further terminal has to end, as a bracket does.
    constexpr bool has_just_opened() const {
        for (const item symbol : predicted_)
            if (symbol.kind == item_kind::terminal) return true;
        return false;
    }

    constexpr bool are_same(trial_stack one, trial_stack other) const {
        if (one.shared != other.shared || hash_of(one.top) != hash_of(other.top)) return false;
        for (; one.top != other.top; one.top = links_[one.top].below, other.top = links_[other.top].below)
            if (one.top == none || other.top == none || links_[one.top].symbol != links_[other.top].symbol)
                return false;
        return true;
    }

private:
    struct link {
        item symbol;
        u32 below;
        u32 hash; ///< of the chain from here down
    };

    constexpr u32 hash_of(u32 top) const { return top == none ? 0 : links_.data[top].hash; }

    constexpr item pop(trial_stack& stack) const {
        if (stack.top == none) return real_[--stack.shared].symbol;
        const link& top = links_.data[stack.top];
        stack.top = top.below;
        return top.symbol;
    }

    constexpr void push(trial_stack& stack, item symbol) {
        // A loop that has put itself back leaves the same stack, which should compare as the same.
        if (stack.top == none && stack.shared < real_.size() && real_[stack.shared].symbol == symbol) {
            ++stack.shared;
            return;
        }
        const u32 code = 2 * symbol.number + (symbol.kind == item_kind::rule ? 1 : 2);
        stack.top = links_.push({symbol, stack.top, (hash_of(stack.top) + code) * 0x9E3779B1U});
    }

    const automaton& scanner_;
    prediction_stack& real_;
    buffer<link> links_;
    buffer<item> predicted_;
};

} // namespace augur::detail
