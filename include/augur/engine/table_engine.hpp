#pragma once

// The table engine: interprets a program, for any source of tokens and any sink.
//
// It asks of each token, once, whether it can come next. After a yes nothing can go wrong until the token is
// taken; after a no the state is still that of the last match, which is what messages and recovery need. So
// sound input pays nothing for those, and no action runs on the strength of a wrong token.
//
// A `Table` has `code`, `sets`, `cells`, `words` and `has_slots`, as constants or as data. A `Source` has
//
//   cursor              what it needs from token to token, which stays in registers
//   start(), stop(c)    to make one, and to put it away
//   next(c, expected)   reads a token, and gives its terminal
//   token_at(c, t)      that token
//   is_lazy             whether actions must run before it is asked for more than they need

#include <augur/engine/parser_state.hpp>

namespace augur::detail {

/// Runs to the end of the input, or to the first token, refusal or depth that needs care.
template <class Table, class Source, class Sink>
[[gnu::noinline]] constexpr void run_table(const Table table, parser_state& state, Source& source,
                                           Sink& out) {
    constexpr bool has_marks = Sink::kind != sink_kind::nothing;
    typename Source::cursor cursor = source.start();
    u32 address = state.address;
    u64* top = state.frames.top;
    std::size_t depth_left = state.depth_left;
    std::size_t last_end = state.last_end;
    u32 look = none;

    for (bool goes_on = true; goes_on;) {
        const expectation expected = expected_at(table.code[address], table.sets, top);
        look = source.next(cursor, expected);
        if (!expected.has(look, table.words)) [[unlikely]]
            break;

        // The token is `look` until it is taken. Then a lazy source waits while the eager marks run.
        for (;;) {
            const instruction& step = table.code[address];
            if (Source::is_lazy && has_marks && look == none && !step.is_eager()) break;
            u32 cell = 0;
            if (step.code == op_choose) {
                if (step.depth > depth_left) [[unlikely]] {
                    goes_on = false;
                    break;
                }
                cell = table.cell(step, look);
            } else if (step.code < op_choose) {
                cell = 2 * step.next + 1;
            } else if (step.code == op_call) {
                if (step.depth > depth_left || state.frames.limit - top <= step.frame + table.words)
                    [[unlikely]] {
                    goes_on = false;
                    break;
                }
                cell = table.cell(step, look);
                if (cell == 2 * return_address + 1) { // the token is the whole rule
                    cell = 2 * step.next + 1;
                } else {
                    top = push_frame(top, table.code, address, table.sets, table.words, table.has_slots);
                    depth_left -= step.depth;
                }
            } else if (step.code == op_return) {
                const instruction& call = table.code[caller_of(top)];
                top -= table.has_slots ? call.frame : 1 + table.words;
                depth_left += call.depth;
                address = call.next;
                continue;
            } else if (has_marks && step.code != op_accept) {
                address = step.next;
                goes_on = out.mark(step, top, {source.token_at(cursor, look).where.begin, last_end});
                if (!goes_on) [[unlikely]]
                    break;
                continue;
            } else {
                state.last_end = last_end;
                return state.accept(source.token_at(cursor, look).where.end);
            }

            address = cell / 2;
            if (cell % 2 == 0) continue;
            const token taken = source.token_at(cursor, look);
            last_end = taken.where.end;
            look = none;
            goes_on = out.match(taken);
            if (!(Source::is_lazy && has_marks && goes_on)) break;
        }
    }

    state.address = address;
    state.frames.top = top;
    state.depth_left = depth_left;
    state.last_end = last_end;
    state.is_waiting = look != none;
    state.waiting = source.token_at(cursor, look);
    source.stop(cursor);
}

} // namespace augur::detail
