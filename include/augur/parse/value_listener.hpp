#pragma once

// Values under the careful engine, where recovery can leave holes. A hole stands where a value should be, and
// is on no typed stack. An operation that meets one does not run: its result is a hole too, up to a
// repetition, which goes on without that round, or a rule whose `recovered` stands in. So no action ever sees
// a made-up value.

#include <augur/parse/listener.hpp>
#include <augur/parse/value_tables.hpp>

namespace augur::detail {

class value_listener : public listener {
public:
    constexpr value_listener(const written_grammar& grammar, const value_tables& functions)
        : grammar_(grammar), functions_(functions) {
        hears_marks = true;
    }

    /// Must be called before the parse starts.
    constexpr void attach(store_base& store) {
        store_ = &store;
        refused = &store.state->refused;
    }

    /// Whether a finished parse left a value.
    constexpr bool has_value() const { return is_hole_.size == 1 && !is_hole_[0]; }

    constexpr void match(const token& taken) override {
        const terminal& declared = grammar_.terminals.data[taken.terminal];
        if (declared.has_value) is_hole_.push(!read(declared.declaration, taken));
    }

    constexpr void missing(item symbol, const progress& at) override {
        if (symbol.kind == item_kind::terminal) {
            if (grammar_.terminals[symbol.number].has_value) is_hole_.push(true);
        } else if (grammar_.rules[symbol.number].has_value) {
            const store_function stand_in =
                functions_.symbols[grammar_.rules[symbol.number].declaration].stand_in;
            store_->state->told = {at.next_begin, at.next_begin};
            is_hole_.push(stand_in == nullptr || !stand_in(*store_));
        }
    }

    constexpr void enter(rule_id, const progress&) override { store_->slots.enter(); }
    constexpr void leave(rule_id, const progress&) override { store_->slots.leave(); }

    constexpr void mark(item step, const progress& at) override {
        if (keeps_place(step) && !is_span_slot(step.number)) return;
        switch (step.kind) {
        case item_kind::begin: store_->slots[step.number].begin = at.next_begin; break;
        case item_kind::end: store_->slots[step.number].end = at.last_end; break;
        case item_kind::use: store_->state->told = store_->slots.covered(step.number); break;
        case item_kind::set_aside:
            move_top(is_hole_, is_hole_aside_, functions_.symbols[step.number].set_aside);
            break;
        case item_kind::take_back:
            move_top(is_hole_aside_, is_hole_, functions_.symbols[step.number].take_back);
            break;
        case item_kind::action:
        case item_kind::operation: run(functions_.operations[step.number], at); break;
        default: break;
        }
    }

protected:
    /// Pushes a token's value, unless its conversion refuses.
    constexpr virtual bool read(u32 declaration, const token& taken) {
        return functions_.symbols[declaration].read(*store_, text_at(store_->state->source, taken.where));
    }

private:
    constexpr void move_top(buffer<bool>& from, buffer<bool>& to, store_function move_value) {
        if (!from.back()) move_value(*store_);
        to.push(from.pop());
    }

    constexpr void run(const operation_entry& operation, const progress& at) {
        if (operation.kind == operation_kind::stands_in) {
            if (is_hole_.back()) is_hole_.back() = !operation.run(*store_);
            return;
        }
        const u32 first = is_hole_.size - operation.arity;
        const bool adds_round =
            operation.kind == operation_kind::accumulates || operation.kind == operation_kind::appends;
        const bool is_damaged = is_hole_.view().from(first).contains(true) ||
                                (operation.kind == operation_kind::invents && at.made_up);
        if (!is_damaged) operation.run(*store_);
        for (u32 i = operation.arity; is_damaged && i-- > (adds_round ? 1 : 0);)
            if (!is_hole_[first + i]) operation.drops[i](*store_);
        is_hole_.size = first + (adds_round ? 1 : 0);
        if (operation.has_result && !adds_round) is_hole_.push(is_damaged);
    }

    const written_grammar& grammar_;
    const value_tables& functions_;
    store_base* store_ = nullptr;
    buffer<bool> is_hole_; // for each value, whatever its type
    buffer<bool> is_hole_aside_;
};

} // namespace augur::detail
