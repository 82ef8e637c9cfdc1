#pragma once

// The fast table engine. It keeps no books: it says only whether the input is sound, and the careful engine
// is asked why not.

#include <augur/lexer/tuned_scanner.hpp>
#include <augur/parse/parser_tables.hpp>
#include <augur/parse/prediction_stack.hpp>
#include <augur/parse/program.hpp>
#include <augur/parse/value_dispatch.hpp>
#include <augur/support/inline.hpp>

namespace augur::detail {

/// What the table engine keeps between the times that it asks whether a soft keyword can come.
struct soft_keyword_notes {
    buffer<u32> trial_addresses;
    buffer<u64>
        refused; ///< by height, the keywords that the stack below cannot take; good while its entry is marked
};

/// One run of a fast engine. The table engine can also parse one rule in the middle of a run of descent.
struct run_state {
    plain_scanner scanner;
    store_base* store = nullptr; ///< null for validation
    std::size_t depth_left = 0;  ///< how many more rules may be opened
    bool to_the_end = true;      ///< whether the end of input must come next
    std::size_t next_begin =
        0; ///< where to scan from; afterwards, where the first token that was not taken starts
    std::size_t last_end = 0;
    soft_keyword_notes soft;

    // As an aggregate, GCC would clear it with a string instruction, which is slow to start.
    constexpr run_state(const parser_tables& tables, std::string_view source)
        : scanner(tables.scanner, source, tables.scans) {}
};

/// Return addresses: in the engine's own frame for input of ordinary depth, and then on the heap.
class return_stack {
public:
    static constexpr std::size_t in_frame = 1024;

    u32* base = frame_;

    /// Makes room above `top`, which is at the end of the room so far, and gives the new size.
    [[gnu::cold, gnu::noinline]] constexpr std::size_t grow(std::size_t size, std::size_t most) {
        const bool was_in_frame = base == frame_;
        const std::size_t grown = size < most / 2 ? 2 * size : most;
        if (was_in_frame) heap_.append({frame_, static_cast<u32>(size)});
        heap_.size = static_cast<u32>(size);
        heap_.reserve(static_cast<u32>(grown));
        base = heap_.data;
        return grown;
    }

private:
    u32 frame_[in_frame];
    buffer<u32> heap_;
};

template <class Compiled, bool WithValues>
struct program_stage {
    static constexpr auto compute() {
        if constexpr (WithValues)
            return program_builder(computed<typename Compiled::written>, Compiled::sets,
                                   Compiled::operation_shapes())
                .run();
        else
            return program_builder(computed<typename Compiled::written>, Compiled::sets, {}).run();
    }
};

template <class Compiled, bool WithValues>
class table_engine {
    using stage = program_stage<Compiled, WithValues>;
    using scanner = tuned_scanner<typename Compiled::automaton>;

    static constexpr program_header header = computed<stage>.header;
    static constexpr u32 length = row_length(Compiled::sets.flat.header.terminal_count);
    static constexpr auto cells =
        fill_cells<header.rows * length>(computed<stage>.runs, computed<typename Compiled::table>, length);
    static constexpr slice<instruction> code = computed<stage>.code;
    // An entry of the return stack is an address and these.
    static constexpr u32 opens_flag = 1U << 16U;
    static constexpr u32 noted_flag = 1U << 17U;

public:
    template <u32 Rule>
    static constexpr u16 entry = computed<stage>.entries[Rule];

    /// False if the input is not sound, if an action or a conversion refused, or if it is too deep for
    /// validation to be sure.
    [[gnu::noinline]] static constexpr bool run(run_state& state, u32 address) {
        const char* const text = state.scanner.source.data();
        scan_cursor cursor{text + state.next_begin, text + state.next_begin,
                           text + state.scanner.source.size()};
        [[maybe_unused]] const char* last_begin = text;
        [[maybe_unused]] const char* last_end = text + state.last_end;
        [[maybe_unused]] std::size_t depth_left = state.depth_left;

        // Validation counts only return addresses, each of which stands for a few open rules at most.
        constexpr std::size_t most_addressable = std::size_t{1} << 30U;
        const std::size_t sure = state.depth_left / header.opens_per_call;
        const std::size_t most = WithValues || sure > most_addressable ? most_addressable : sure;
        return_stack stack;
        u32* top = stack.base;
        u32* limit = stack.base + (most < return_stack::in_frame ? most : return_stack::in_frame);

        for (;;) {
            u32 look = next_terminal(cursor, state.scanner);
            if constexpr (Compiled::has_soft_keywords) {
                const u32 otherwise =
                    look < scanner::stuck ? state.scanner.tables.terminals[look].softens_to : none;
                if (otherwise != none &&
                    !can_take(look, address, stack.base, static_cast<u32>(top - stack.base), state.soft))
                    look = otherwise;
            }
            for (;;) {
                const instruction& step = code.data[address];
                if (step.code == look) {
                    address = step.next;
                    break;
                }
                if (step.code == op_choose) {
                    const u32 cell = cell_of(step, look);
                    address = cell / 2;
                    if (cell % 2 == 1) break;
                } else if (step.code == op_call || (WithValues && step.code == op_open)) {
                    const bool opens = WithValues && step.code == op_open;
                    if (WithValues ? opens && depth_left == 0 : top == limit && limit == stack.base + most)
                        [[unlikely]]
                        return false;
                    const u32 cell = cell_of(step, look);
                    if (cell == 2 * return_address + 1) { // the token was the whole rule
                        address = step.next;
                        break;
                    }
                    if (top == limit) [[unlikely]] {
                        const auto size = static_cast<std::size_t>(top - stack.base);
                        if (size == most) return false;
                        const std::size_t grown = stack.grow(size, most);
                        top = stack.base + size;
                        limit = stack.base + grown;
                    }
                    *top++ = step.next | (opens ? opens_flag : 0);
                    depth_left -= opens ? 1 : 0;
                    address = cell / 2;
                    if (cell % 2 == 1) break;
                } else if (step.code == op_return) {
                    address = *--top;
                    if constexpr (WithValues) depth_left += address / opens_flag % 2;
                    if constexpr (WithValues || Compiled::has_soft_keywords) address %= opens_flag;
                } else if (WithValues && step.code >= op_run) {
                    if constexpr (WithValues)
                        if (!run_mark(step, *state.store,
                                      {last_begin, static_cast<std::size_t>(last_end - last_begin)},
                                      {static_cast<std::size_t>(cursor.begin - text),
                                       static_cast<std::size_t>(last_end - text)}))
                            return state.last_end = static_cast<std::size_t>(last_end - text), false;
                    address = step.next;
                } else {
                    state.next_begin = static_cast<std::size_t>(cursor.begin - text);
                    state.last_end = static_cast<std::size_t>(last_end - text);
                    return step.code == op_accept && (look == end_of_input || !state.to_the_end);
                }
            }
            if constexpr (WithValues) {
                last_begin = cursor.begin;
                last_end = cursor.at;
            }
        }
    }

private:
    AUGUR_DETAIL_INLINE static constexpr u32 cell_of(const instruction& step, u32 look) {
        return static_cast<u16>(step.base + cells.data[std::size_t{step.row} * length + look]);
    }

    AUGUR_DETAIL_INLINE static constexpr u32 next_terminal(scan_cursor& cursor, plain_scanner& plain) {
        if (!std::is_constant_evaluated()) {
            // Next to the work of actions a call costs little, and a second copy of a large scanner takes
            // long to compile.
            if constexpr (!WithValues || scanner::tables.states.size <= 48) {
                return scanner::next(cursor, plain);
            } else {
                const position found = scanner::next_apart(plain, cursor.at, cursor.begin);
                cursor.at = found.at;
                return static_cast<u32>(found.look);
            }
        }
        const char* const text = plain.source.data();
        const lexeme found = plain.next(static_cast<std::size_t>(cursor.at - text));
        cursor = {text + found.where.begin, text + found.where.end, cursor.end};
        return found.terminal;
    }

    /// Whether a soft keyword can come. A refusal from far down the stack is noted, so that none is walked
    /// twice.
    static constexpr bool can_take(u32 look, u32 address, u32* stack, u32 height, soft_keyword_notes& notes) {
        constexpr u32 words = words_for(length);
        u32 reached = height;
        for (verdict said = try_from(address, look, notes.trial_addresses); said != verdict::refuses;) {
            if (said == verdict::takes) return true;
            const u32 entry = stack[--reached];
            if ((entry & noted_flag) != 0 && has_bit(notes.refused.data + reached * words, look)) break;
            said = try_from(entry % opens_flag, look, notes.trial_addresses);
        }
        if (height - reached <= 8) return false;
        while (notes.refused.size < height * words) notes.refused.push(0);
        for (; reached < height; ++reached) {
            if ((stack[reached] & noted_flag) == 0) clear(notes.refused.data + reached * words, words);
            stack[reached] |= noted_flag;
            set_bit(notes.refused.data + reached * words, look);
        }
        return false;
    }

    /// Runs the program with no effects, up to the return of the rule that is open.
    static constexpr verdict try_from(u32 address, u32 look, buffer<u32>& own) {
        for (own.size = 0;;) {
            const instruction& step = code.data[address];
            if (step.code < op_choose || step.code == op_fail || step.code == op_accept)
                return step.code == look ? verdict::takes : verdict::refuses;
            if (step.code == op_return && own.size == 0) return verdict::passes;
            if (step.code == op_call || step.code == op_open) own.push(step.next);
            if (step.code <= op_open && cell_of(step, look) % 2 == 1) return verdict::takes;
            address = step.code <= op_open     ? cell_of(step, look) / 2
                      : step.code == op_return ? own.pop()
                                               : step.next;
        }
    }

    /// `places` has the start of the next token and the end of the last.
    AUGUR_DETAIL_INLINE static constexpr bool run_mark(const instruction& step, store_base& base,
                                                       std::string_view last_token, span places) {
        using typed = value_dispatch<Compiled>;
        auto& store = static_cast<value_store<typename Compiled::language>&>(base);
        if (step.code == op_run) return typed::run(store, step.base);
        if (step.code == op_read) return typed::read(store, step.base, last_token);
        switch (step.code) {
        case op_set_aside:
        case op_take_back: typed::move_aside(store, step.base, step.code == op_take_back); break;
        case op_begin: store.slots[step.operand()].begin = places.begin; break;
        case op_end: store.slots[step.operand()].end = places.end; break;
        case op_use: store.seen.told = store.slots.covered(step.operand()); break;
        case op_enter: store.slots.enter(); break;
        default: store.slots.leave(); break;
        }
        return true;
    }
};

} // namespace augur::detail
