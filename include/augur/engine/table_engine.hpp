#pragma once

// The table engine: interprets a program, for any source of tokens and any sink.
//
// It makes no move on the strength of a token until it knows that the token can come next. A terminal or a
// cell that takes the token says so by itself; before an empty choice it asks the stack, which is one step.
// So at an error the state is that of the last match, which is what messages and recovery need, and sound
// input pays nothing for those.
//
// A `Table` has `code`, `sets`, `cells`, `words`, `has_slots` and `may_look_further`, as constants or as
// data. A `Source` has
//
//   cursor              what it needs from token to token, which stays in registers
//   start(), stop(c)    to make one, and to put it away
//   next(c, expected)   reads a token, and gives its terminal
//   token_at(c, t)      that token
//   is_lazy             whether actions must run before it is asked for more than they need

#include <augur/engine/parser_state.hpp>

namespace augur::detail {

/// Stands for the `op_open` that the cells of a rule lead past. False if the sink refuses.
template <class Sink>
AUGUR_DETAIL_INLINE constexpr bool open_node([[maybe_unused]] Sink& out,
                                             [[maybe_unused]] const instruction& rule,
                                             [[maybe_unused]] const token& next) {
    if constexpr (builds_tree(Sink::kind))
        return !rule.opens_node || out.open(rule.operand, next.where.begin);
    else
        return true;
}

/// Runs to the end of the input, or to the first token, refusal or depth that needs care.
template <class Table, class Source, class Sink>
AUGUR_DETAIL_NOINLINE constexpr void run_table(const Table table, parser_state& state, Source& source,
                                               Sink& out) {
    constexpr bool has_marks = Sink::kind != sink_kind::nothing;
    constexpr bool has_tree = builds_tree(Sink::kind);
    typename Source::cursor cursor = source.start();
    const instruction* step = table.code + state.address;
    u64* top = state.frames.top;
    std::size_t depth_left = state.depth_left;
    u32 look = none; // the next terminal, if it has been read

    // An instruction that goes on has a `continue`, or ends the loop's body by taking the token.
    for (bool goes_on = true; goes_on;) {
        if (!(Source::is_lazy && has_marks && step->is_eager()))
            look = source.next(cursor, expected_at(*step, table.sets, top));
        for (goes_on = false;;) {
            if (Source::is_lazy && has_marks && look == none && !step->is_eager()) {
                goes_on = true;
                break;
            }
            const u32 code = step->code;
            if (code == look) {
                step = table.code + step->next;
            } else if (code == op_choose) {
                const u32 cell = table.cell(*step, look);
                if (cell == 0 && !expected_at(*step, table.sets, top).has(look, table.words)) [[unlikely]]
                    break;
                if (!open_node(out, *step, source.token_at(cursor, look))) [[unlikely]]
                    break;
                if (cell == 0) {
                    step = table.code + step->if_empty;
                    continue;
                }
                step = table.code + cell / 2;
                if (cell % 2 == 0) continue;
            } else if (code == op_call) {
                const u32 cell = table.cell(*step, look);
                if (step->depth > depth_left) [[unlikely]]
                    break;
                if (cell == 2 * return_address + 1) { // the token is the whole rule
                    step = table.code + step->next;
                } else {
                    if ((cell == 0 && !expected_at(*step, table.sets, top).has(look, table.words)) ||
                        static_cast<std::size_t>(state.frames.limit - top) <=
                            (table.has_slots ? step->frame : 1 + table.words) + table.words ||
                        !open_node(out, *step, source.token_at(cursor, look))) [[unlikely]]
                        break;
                    top = push_frame(top, *step, static_cast<u32>(step - table.code), table.sets, table.words,
                                     table.has_slots);
                    depth_left -= step->depth;
                    step = table.code + (cell == 0 ? step->if_empty : cell / 2);
                    if (cell % 2 == 0) continue;
                }
            } else if (code == op_return || (has_tree && code == op_close)) {
                if constexpr (has_tree)
                    if (code == op_close) {
                        out.close(step->operand != 0);
                        if (step->next != return_address) {
                            step = table.code + step->next;
                            continue;
                        }
                    }
                const instruction& call = table.code[caller_of(top)];
                top -= table.has_slots ? call.frame : 1 + table.words;
                depth_left += call.depth;
                step = table.code + call.next;
                continue;
            } else if (has_marks && code > op_return) {
                if (code == op_begin && !expected_at(*step, table.sets, top).has(look, table.words))
                    [[unlikely]]
                    break;
                const instruction& mark = *std::exchange(step, table.code + step->next);
                if (!out.mark(mark, top, {source.token_at(cursor, look).where.begin, state.last_end}))
                    [[unlikely]]
                    break;
                if constexpr (refines_tokens<Source> && builds_values(Sink::kind))
                    if (mark.is_action())
                        look = source.again(cursor, look, expected_at(*step, table.sets, top));
                continue;
            } else if (Table::may_look_further && code == op_decide) {
                const decision made =
                    state.decide({step->operand, look, top, depth_left, source.token_at(cursor, look)});
                if (made.outcome != verdict::chosen) {
                    step = table.code + step->next;
                    break;
                }
                step = table.code + state.code.productions.data[made.production].start;
                look = made.look;
                continue;
            } else {
                if (code == op_accept && look == end_of_input)
                    state.accept(source.token_at(cursor, look).where.end);
                break;
            }

            const token taken = source.token_at(cursor, std::exchange(look, none));
            state.last_end = taken.where.end;
            goes_on = out.match(taken);
            break;
        }
    }

    state.address = static_cast<u32>(step - table.code);
    state.frames.top = top;
    state.depth_left = depth_left;
    state.is_waiting = look != none;
    state.waiting = source.token_at(cursor, look);
    source.stop(cursor);
}

} // namespace augur::detail
