#pragma once

// Values under the careful engine, where recovery can leave holes. A hole stands where a value should be, and
// is on no typed stack. An operation that meets one does not run: its result is a hole too, up to a
// repetition, which goes on without that round unless it needs one, or a rule whose `recovered` stands in. So
// no action ever sees a made-up value.

#include <augur/parse/listener.hpp>
#include <augur/parse/value_dispatch.hpp>

namespace augur::detail {

template <class Compiled>
class value_listener : public listener {
    using language = typename Compiled::language;
    using typed = value_dispatch<Compiled>;

public:
    value_store<language> store;

    constexpr value_listener(std::string_view source, typename language::context* context)
        : store(source, context) {
        hears_marks = true;
        refused = &store.seen.refused;
    }

    /// Whether a finished parse left a value.
    constexpr bool has_value() const { return states_.size == 1 && states_[0] != state::hole; }

    constexpr void match(const token& taken) override {
        const terminal& declared = grammar().terminals.data[taken.terminal];
        if (declared.has_value) push(read(declared.declaration, taken));
    }

    constexpr void missing(item symbol, const progress& at) override {
        if (symbol.kind == item_kind::terminal) {
            if (grammar().terminals[symbol.number].has_value) push(false);
        } else if (grammar().rules[symbol.number].has_value) {
            store.seen.told = {at.next_begin, at.next_begin};
            push(typed::stand_in(store, grammar().rules[symbol.number].declaration));
        }
    }

    constexpr void enter(rule_id, const progress&) override { store.slots.enter(); }
    constexpr void leave(rule_id, const progress&) override { store.slots.leave(); }

    constexpr void mark(item step, const progress& at) override {
        if (keeps_place(step) && !is_span_slot(step.number)) return;
        switch (step.kind) {
        case item_kind::begin: store.slots[step.number].begin = at.next_begin; break;
        case item_kind::end: store.slots[step.number].end = at.last_end; break;
        case item_kind::use: store.seen.told = store.slots.covered(step.number); break;
        case item_kind::set_aside: move_top(states_, states_aside_, step); break;
        case item_kind::take_back: move_top(states_aside_, states_, step); break;
        case item_kind::action:
        case item_kind::operation: run(step.number, at); break;
        default: break;
        }
    }

protected:
    /// Pushes a token's value, unless its conversion refuses.
    constexpr virtual bool read(u32 declaration, const token& taken) {
        return typed::read(store, declaration, text_at(store.seen.source, taken.where));
    }

private:
    enum class state : u8 { hole, sound, has_round };

    static constexpr const written_grammar& grammar() { return computed<language>; }

    constexpr void push(bool is_there) { states_.push(is_there ? state::sound : state::hole); }

    constexpr void move_top(buffer<state>& from, buffer<state>& to, item step) {
        if (from.back() != state::hole)
            typed::move_aside(store, step.number, step.kind == item_kind::take_back);
        to.push(from.pop());
    }

    constexpr void run(u32 number, const progress& at) {
        const operation_shape operation = Compiled::operation_shapes()[number];
        if (operation.kind == operation_kind::stands_in) {
            if (states_.back() == state::hole && typed::run(store, number)) states_.back() = state::sound;
            return;
        }
        if (operation.kind == operation_kind::needs_round) {
            if (states_.back() == state::sound) typed::drop_argument(store, number, 0);
            return push(states_.pop() == state::has_round);
        }
        const u32 first = states_.size - operation.arity;
        const bool adds_round =
            operation.kind == operation_kind::accumulates || operation.kind == operation_kind::appends;
        const bool is_damaged = states_.view().from(first).contains(state::hole) ||
                                (operation.kind == operation_kind::invents && at.made_up);
        if (!is_damaged) typed::run(store, number);
        for (u32 i = operation.arity; is_damaged && i-- > (adds_round ? 1 : 0);)
            if (states_[first + i] != state::hole) typed::drop_argument(store, number, i);
        states_.size = first + (adds_round ? 1 : 0);
        if (adds_round && !is_damaged) states_.back() = state::has_round;
        if (operation.has_result && !adds_round) push(!is_damaged);
    }

    buffer<state> states_; // for each value, whatever its type
    buffer<state> states_aside_;
};

} // namespace augur::detail
