#pragma once

// Runs the program on the tokens to come, on a stack of its own and with no marks, to see whether they start
// with what a guard looks for. It stops at the shortest match.
//
// A guard's frame is followed by `$`, for which any token that cannot come stands in; and by the terminal of
// text that is no token, which rules let pass only if they can be empty whatever any guard says.

#include <augur/ahead/guard_memo.hpp>
#include <augur/engine/parser_state.hpp>

#include <utility>

namespace augur::detail {

/// Where a run is.
struct run_place {
    u32 address;
    u32 look;         ///< `none` if `next` is taken, and the token after it is still to be read
    std::size_t top;  ///< the offset of its top frame
    std::size_t base; ///< that of its lowest
    std::size_t depth_left;
    token next;
    std::size_t last_end;
    std::size_t goal; ///< it also succeeds by taking the token with this number, or a later one
};

/// A token that was just made is still in pieces, and the processor would stall on a copy of the whole.
AUGUR_DETAIL_INLINE constexpr void copy_token(token& to, const token& from) {
    to.terminal = from.terminal;
    to.culprit = from.culprit;
    to.where.begin = from.where.begin;
    to.where.end = from.where.end;
    to.number = from.number;
    to.layout = from.layout;
}

enum class run_stop : u8 { found, missing, undecided, too_deep, needs_tokens };

template <class Table, class Ahead>
class guard_runner {
public:
    word_stack frames;
    guard_memo<> memo;

    constexpr guard_runner(const parser_state& parser, Table table, Ahead& tokens)
        : table_(table), tokens_(tokens), invalid_(parser.tables.scanner.invalid()) {}

    constexpr expectation expected(const run_place& at) const {
        return expected_at(table_.code[at.address], table_.sets, frames.base + at.top);
    }

    /// Pushes the lowest frame of a run, above the frame at `below`, and gives its offset. Its follow set is
    /// empty.
    constexpr std::size_t push_base(std::size_t below) {
        const std::size_t offset = below + 1 + table_.words;
        make_room(below, 1 + table_.words);
        for (u32 word = 0; word <= table_.words; ++word) frames.base[offset + word] = 0;
        return offset;
    }

    /// Runs on from `at`. With `is_new`, its token has not been looked at from there.
    constexpr run_stop run(run_place& at, bool is_new) {
        const instruction* step = table_.code + at.address;
        u64* top = frames.base + at.top;
        std::size_t depth_left = at.depth_left;
        token& next = at.next;
        std::size_t last_end = at.last_end;
        u32 look = at.look;
        const auto offset = [&] { return static_cast<std::size_t>(top - frames.base); };
        const auto stop = [&](run_stop why) {
            at.address = static_cast<u32>(step - table_.code);
            at.look = look;
            at.top = offset();
            at.depth_left = depth_left;
            at.last_end = last_end;
            return why;
        };

        for (;;) {
            if (look == none || is_new) {
                const expectation expected = expected_at(*step, table_.sets, top);
                if (expected.has(invalid_, table_.words)) return stop(run_stop::found);
                if (!std::exchange(is_new, false)) {
                    if (next.number >= at.goal) return stop(run_stop::found);
                    const token read = tokens_.after(next, expected);
                    if (read.terminal == none) return stop(run_stop::needs_tokens);
                    last_end = next.where.end;
                    copy_token(next, read);
                } else if (Ahead::refines || !expected.has(next.terminal, table_.words)) {
                    next = tokens_.again(next, last_end, expected);
                }
                look = next.terminal;
                if (!expected.has(look, table_.words)) {
                    if (!expected.has(end_of_input)) return stop(run_stop::missing);
                    look = end_of_input;
                }
                if (!memo.is_free(next.number)) [[unlikely]] {
                    const auto known = memo.look_up(static_cast<u32>(step - table_.code), next,
                                                    {top + 1, table_.words}, offset());
                    if (known.how != run_end::unknown) {
                        next = known.next;
                        last_end = known.last_end;
                        step = table_.code + return_address;
                        look = has_bit(top + 1, next.terminal) ? next.terminal : u32{end_of_input};
                    }
                    if (known.how == run_end::found) return stop(run_stop::found);
                    if (known.how == run_end::missing) return look = none, stop(run_stop::missing);
                }
            }
            const u32 code = step->code;
            if (step->is_rule()) {
                const table_cell cell = table_.cell(*step, table_.column(look));
                if (code == op_call && step->depth > depth_left) [[unlikely]]
                    return stop(run_stop::too_deep);
                if (code == op_call) {
                    top = make_room(offset(), step->frame);
                    top = push_frame(top, *step, static_cast<u32>(step - table_.code), table_.sets,
                                     table_.words, step->frame, table_.has_slots);
                    depth_left -= step->depth;
                }
                step = table_.code + (cell == 0 ? step->if_empty : address_in(cell));
                if (cell < 0) look = none;
            } else if (code < op_choose) {
                step = table_.code + step->next;
                look = none;
            } else if (code == op_return) {
                if (memo.has_open(offset())) [[unlikely]]
                    memo.close(offset(), {run_end::returned, next, last_end});
                if (offset() == at.base) return stop(run_stop::found);
                const instruction& call = table_.code[caller_of(top)];
                top -= call.frame;
                depth_left += call.depth;
                step = table_.code + call.next;
            } else if (code == op_decide) {
                return stop(run_stop::undecided);
            } else if (code == op_accept) {
                return stop(run_stop::found);
            } else {
                step = table_.code + step->next;
            }
        }
    }

private:
    /// Gives the frame at `offset`, with room for one of `size` words above it.
    AUGUR_DETAIL_INLINE constexpr u64* make_room(std::size_t offset, u32 size) {
        const std::size_t wanted = offset + size + 1 + table_.words;
        if (static_cast<std::size_t>(frames.limit - frames.base) < wanted) [[unlikely]] {
            frames.top = frames.base;
            frames.make_room(wanted + 256);
        }
        return frames.base + offset;
    }

    [[no_unique_address]] Table table_;
    Ahead& tokens_;
    u32 invalid_;
};

} // namespace augur::detail
