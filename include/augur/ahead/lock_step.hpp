#pragma once

// Runs the rival productions of a cell side by side on the tokens to come, each on top of the real stack,
// which stays as it is. They share every token, as they would if the grammar were factored. Any choice that
// they meet forks them further, and guards are taken to allow anything.

#include <augur/engine/parser_state.hpp>

namespace augur::detail {

/// A stack of frames, of the parser or of a guard.
struct frames_in_use {
    u64* base;
    u64* top;
    frame_shortcuts& shortcuts;
};

template <class Table>
class lock_step {
public:
    constexpr lock_step(const parser_state& parser, Table table) : parser_(parser), table_(table) {}

    constexpr void start(frames_in_use frames) {
        base_ = frames.base;
        top_ = frames.top;
        shortcuts_ = &frames.shortcuts;
        threads_.size = links_.size = follows_.size = 0;
    }

    constexpr void add(u32 production) {
        threads_.push({parser_.code.productions.data[production].start, none, top_, production});
    }

    constexpr u32 count() const { return threads_.size; }
    constexpr u32 first_rival() const { return threads_[0].rival; }
    constexpr bool has_one_rival() const { return threads_[0].rival == threads_.back().rival; }

    /// What any of them can take next. It lasts until the next call.
    constexpr expectation expected() {
        for (u32 word = 0; word < table_.words; ++word) {
            u64 any = 0;
            for (const thread& current : threads_) any |= expected_of(current).word(word);
            union_[2 * word] = any;
        }
        return {union_, union_};
    }

    /// Drops those that cannot take a terminal. If none can, it drops none, and says so.
    constexpr bool keep(u32 terminal) {
        u32 kept = 0;
        for (const thread& current : threads_)
            if (expected_of(current).has(terminal, table_.words)) threads_[kept++] = current;
        if (kept > 0) threads_.size = kept;
        return kept > 0;
    }

    /// Takes a terminal that was just kept, which is not `$`.
    constexpr void take(u32 terminal) {
        forks_.size = 0;
        while (threads_.size > 0) work_.push(threads_.pop());
        while (work_.size > 0) advance(work_.pop(), terminal);
    }

private:
    struct thread {
        u32 address;
        u32 link;  ///< the top frame of its own, or `none`
        u64* real; ///< what is left of the real stack
        u32 rival;

        friend constexpr bool operator==(const thread&, const thread&) = default;
    };

    /// A frame that never changes, so that threads can share it. What follows it is in `follows_`.
    struct link {
        u32 caller;
        u32 below;
    };

    constexpr expectation expected_of(const thread& current) const {
        return {table_.sets + table_.code[current.address].expects,
                current.link == none ? current.real + 1 : follows_.data + current.link * table_.words};
    }

    constexpr void advance(thread current, u32 terminal) {
        for (;;) {
            const instruction& step = table_.code[current.address];
            if (step.code < op_choose) {
                current.address = step.next;
                break;
            }
            if (step.is_rule()) {
                const table_cell cell = table_.cell(step, table_.column(terminal));
                if (cell == 0) { // it passes
                    current.address = step.next;
                    continue;
                }
                if (step.code == op_call) push_link(current);
                current.address = address_in(cell);
                if (cell < 0) break;
            } else if (step.code == op_decide) {
                return fork(current, step.operand, terminal);
            } else if (step.code != op_return) {
                current.address = step.next;
            } else if (current.link == none) {
                shortcuts_->reach_symbol(table_.code, base_, current.address, current.real);
            } else {
                current.address = table_.code[links_[current.link].caller].next;
                current.link = links_[current.link].below;
            }
        }
        threads_.push(current);
    }

    constexpr void push_link(thread& current) {
        follows_.reserve(follows_.size + table_.words);
        const expectation follow =
            expected_of({table_.code[current.address].next, current.link, current.real, 0});
        for (u32 word = 0; word < table_.words; ++word) follows_.data[follows_.size++] = follow.word(word);
        current.link = links_.push({current.address, current.link});
    }

    constexpr bool are_same(thread one, thread other) const {
        for (; one.link != other.link;
             one.link = links_[one.link].below, other.link = links_[other.link].below)
            if (one.link == none || other.link == none ||
                links_[one.link].caller != links_[other.link].caller)
                return false;
        return one == other;
    }

    constexpr void fork(thread current, u32 rule, u32 terminal) {
        for (const thread& earlier : forks_)
            if (earlier.address == current.address && are_same(earlier, current)) return;
        forks_.push(current);
        const analysed_grammar& grammar = parser_.tables.grammar;
        for (u32 id = grammar.sets.flat.end_of(rule); id-- > grammar.sets.flat.rules[rule].first;) {
            current.address = parser_.code.productions.data[id].start;
            if (has_bit(grammar.table[id], terminal) && expected_of(current).has(terminal, table_.words))
                work_.push(current);
        }
    }

    const parser_state& parser_;
    [[no_unique_address]] Table table_;
    u64* base_ = nullptr;
    u64* top_ = nullptr;
    frame_shortcuts* shortcuts_ = nullptr;
    buffer<thread> threads_; // in the order of their rivals
    buffer<thread> work_;
    buffer<thread> forks_; // those that have come to a choice on this token
    buffer<link> links_;
    buffer<u64> follows_;
    u64 union_[2 * max_terminal_words]{};
};

} // namespace augur::detail
