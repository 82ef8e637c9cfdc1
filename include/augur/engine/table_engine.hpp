#pragma once

// The table engine: interprets a program, for any source of tokens and any sink.
//
// It makes no move on the strength of a token until it knows that the token can come next. It asks the
// stack as it reads each token, which is one step, and no match or empty choice needs a test after that. So
// at an error the state is that of the last match, which is what messages and recovery need.
//
// A `Table` has `code`, `sets`, `words`, `same_frame`, `has_slots` and `may_look_further`, as constants or as
// data, and gives its cells by `column` and `cell`. A `Source` has
//
//   cursor              what it needs from token to token, which stays in registers
//   start(), stop(c)    to make one, and to put it away
//   next(c, expected)   reads a token, and gives its terminal
//   token_at(c, t)      that token
//   is_lazy             whether actions must run before it is asked for more than they need

#include <augur/engine/parser_state.hpp>

namespace augur::detail {

/// One run. It is all inlined into `run_table`, so its members are that function's variables.
template <class Table, class Source, class Sink>
class table_engine {
public:
    AUGUR_DETAIL_INLINE constexpr table_engine(const Table table, parser_state& state, Source& source,
                                               Sink& out)
        : table_(table), state_(state), source_(source), out_(out), cursor_(source.start()),
          step_(table.code + state.address), top_(state.frames.top), depth_left_(state.depth_left) {}

    AUGUR_DETAIL_INLINE constexpr void run() {
        for (make_room();;) {
            if (!(is_lazy && step_->is_eager()) && !read()) [[unlikely]]
                break;
            const move last = advance();
            if (last == move::stops) break;
            if (last == move::needs_token) continue;
            const token taken = source_.token_at(cursor_, std::exchange(look_, none));
            state_.last_end = taken.where.end;
            if (!out_.match(taken)) break;
        }
        state_.address = address();
        state_.frames.top = top_;
        state_.depth_left = depth_left_;
        state_.is_waiting = look_ != none;
        state_.waiting = source_.token_at(cursor_, look_);
        source_.stop(cursor_);
    }

private:
    static constexpr bool has_marks = Sink::kind != sink_kind::nothing;
    static constexpr bool has_tree = builds_tree(Sink::kind);
    static constexpr bool is_lazy = Source::is_lazy && has_marks;

    enum class move : u8 { goes_on, passes_token, needs_token, stops };

    /// Runs the instructions up to the one that takes the token. The tests are in the order in which rules
    /// end and then begin, since each instruction is mostly followed by its like or by the next in line.
    AUGUR_DETAIL_INLINE constexpr move advance() {
        for (;;) {
            if (is_lazy && look_ == none && !step_->is_eager()) return move::needs_token;
            while (step_->code == op_choose) {
                const std::ptrdiff_t cell = table_.cell(*step_, column_);
                if (cell == 0) [[likely]]
                    go_to(step_->if_empty);
                else if (follow(cell) == move::passes_token)
                    return move::passes_token;
            }
            if (has_tree && step_->code == op_close) {
                close();
                continue;
            }
            const u32 code = step_->code;
            if (code == op_call) {
                do {
                    if (const move made = call(); made != move::goes_on) return made;
                } while (step_->code == op_call);
            } else if (code < op_choose) {
                go_to(step_->next);
                return move::passes_token;
            } else if (code == op_return) {
                leave();
            } else if (has_marks && code > op_return) {
                if (!mark()) [[unlikely]]
                    return move::stops;
            } else if (Table::may_look_further && code == op_decide) {
                if (!decide()) return move::stops;
            } else {
                if (code == op_accept) state_.accept(next_token().where.end);
                return move::stops;
            }
        }
    }

    AUGUR_DETAIL_INLINE constexpr move call() {
        const instruction& given = *step_;
        const std::ptrdiff_t cell = table_.cell(given, column_);
        if (given.depth > depth_left_) [[unlikely]]
            return move::stops;
        if (!has_tree && cell == cell_past_token(return_address)) { // the token is the whole rule
            go_to(given.next);
            return move::passes_token;
        }
        if (top_ > last_safe_top_) [[unlikely]]
            make_room();
        if constexpr (has_tree)
            if (given.has(opens_node) && !out_.open(given.operand, next_token().where.begin)) [[unlikely]]
                return move::stops;
        depth_left_ -= given.depth;
        top_ =
            push_frame(top_, given, address(), table_.sets, table_.words, frame_of(given), table_.has_slots);
        if constexpr (has_tree || builds_values(Sink::kind))
            if (table_.has_slots && given.has(notes_start)) begin_slot(out_, slot_at(top_, 0), place());
        return follow(cell);
    }

    AUGUR_DETAIL_INLINE constexpr u32 frame_of(const instruction& caller) const {
        return table_.same_frame != 0 ? table_.same_frame : caller.frame;
    }

    AUGUR_DETAIL_INLINE constexpr void make_room() {
        const std::size_t wanted = state_.code.header.largest_frame + 1 + table_.words;
        state_.frames.top = top_;
        state_.frames.make_room(wanted);
        top_ = state_.frames.top;
        last_safe_top_ = state_.frames.limit - wanted;
    }

    AUGUR_DETAIL_INLINE constexpr move follow(std::ptrdiff_t cell) {
        if (cell > 0) return step_ = table_.code + cell, move::goes_on;
        if (cell == 0) return go_to(step_->if_empty), move::goes_on;
        step_ = table_.code + ~cell;
        return move::passes_token;
    }

    AUGUR_DETAIL_INLINE constexpr void close() {
        if constexpr (has_tree) out_.close(table_.has_slots);
        if (step_->next == return_address)
            leave();
        else
            go_to(step_->next);
    }

    AUGUR_DETAIL_INLINE constexpr void leave() {
        const instruction& caller = table_.code[caller_of(top_)];
        top_ -= frame_of(caller);
        depth_left_ += caller.depth;
        go_to(caller.next);
    }

    AUGUR_DETAIL_INLINE constexpr bool mark() {
        const instruction& given = *step_;
        go_to(given.next);
        if (!out_.mark(given, top_, place())) return false;
        if constexpr (refines_tokens<Source> && builds_values(Sink::kind))
            if (given.is_action()) {
                look_at(source_.again(cursor_, look_, expected()));
                return expected().has(look_, table_.words);
            }
        return true;
    }

    AUGUR_DETAIL_INLINE constexpr bool decide() {
        const decision made = state_.decide({step_->operand, look_, top_, depth_left_, next_token()});
        if (made.outcome != verdict::chosen) return go_to(step_->next), false;
        go_to(state_.code.productions.data[made.production].start);
        look_at(made.look);
        return true;
    }

    /// Says whether the token can come.
    AUGUR_DETAIL_INLINE constexpr bool read() {
        const expectation sought = expected();
        look_at(source_.next(cursor_, sought));
        return sought.has(look_, table_.words);
    }

    AUGUR_DETAIL_INLINE constexpr void look_at(u32 terminal) {
        look_ = terminal;
        column_ = table_.column(terminal);
    }

    AUGUR_DETAIL_INLINE constexpr void go_to(std::size_t address) { step_ = table_.code + address; }
    AUGUR_DETAIL_INLINE constexpr u32 address() const { return static_cast<u32>(step_ - table_.code); }
    AUGUR_DETAIL_INLINE constexpr expectation expected() const {
        return expected_at(*step_, table_.sets, top_);
    }
    AUGUR_DETAIL_INLINE constexpr token next_token() const { return source_.token_at(cursor_, look_); }
    AUGUR_DETAIL_INLINE constexpr progress place() const {
        return {next_token().where.begin, state_.last_end};
    }

    [[no_unique_address]] const Table table_;
    parser_state& state_;
    Source& source_;
    Sink& out_;
    typename Source::cursor cursor_;
    const instruction* step_;
    u64* top_;
    const u64* last_safe_top_ = nullptr; // with room for any frame above it
    std::size_t depth_left_;
    u32 look_ = none; // the next terminal, if it has been read
    decltype(table_.column(0)) column_{};
};

/// Runs to the end of the input, or to the first token, refusal or depth that needs care.
template <class Table, class Source, class Sink>
AUGUR_DETAIL_NOINLINE constexpr void run_table(const Table table, parser_state& state, Source& source,
                                               Sink& out) {
    table_engine<Table, Source, Sink>(table, state, source, out).run();
}

} // namespace augur::detail
