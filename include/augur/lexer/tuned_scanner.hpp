#pragma once

// The automaton as straight code: a function template for each state, all inlined into one. It handles only a
// token that ends in an accepting state. For the rest (falling back, errors, scanned tokens) it is stuck, and
// the plain scanner reads that one token again.

#include <augur/lexer/layout.hpp>
#include <augur/lexer/plain_scanner.hpp>
#include <augur/lexer/runs.hpp>

namespace augur::detail {

/// The token being read is from `begin` to `at`.
struct scan_cursor {
    const char* begin;
    const char* at;
    const char* end;
};

template <class AutomatonStage>
struct layout_stage {
    static constexpr auto compute() { return plan_layout(computed<AutomatonStage>); }
};

template <class AutomatonStage, class Block = native_block>
class tuned_scanner {
public:
    static constexpr const automaton& tables = computed<AutomatonStage>;
    static constexpr const basic_layout<slice>& layout = computed<layout_stage<AutomatonStage>>;

    static constexpr bool can_overshoot = layout.header.can_overshoot;

    // A state's code gives a terminal, one of these two, or the state to go to next.
    static constexpr u32 stuck = tables.invalid();
    static constexpr u32 skipped = stuck + 1;

    /// Moves `cursor` over the next token that is not skipped, and gives its terminal.
    [[gnu::always_inline]] static u32 next(scan_cursor& cursor, plain_scanner& plain) {
        for (;;) {
            cursor.begin = cursor.at;
            if (cursor.at == cursor.end) [[unlikely]]
                return end_of_input;
            u32 found = stuck;
            if constexpr (layout.header.is_straight)
                if (!can_overshoot || cursor.at >= plain.source.data() + plain.horizon()) [[likely]]
                    found = region<0>(cursor);
            if (found == stuck) [[unlikely]]
                found = read_again(cursor, plain);
            if (found != skipped) return found;
        }
    }

    /// The same in the plain scanner's terms.
    static lexeme next_lexeme(plain_scanner& plain, std::size_t from) {
        const char* const base = plain.source.data();
        scan_cursor cursor{base + from, base + from, base + plain.source.size()};
        const u32 found = next(cursor, plain);
        const span where{static_cast<std::size_t>(cursor.begin - base),
                         static_cast<std::size_t>(cursor.at - base)};
        return found == stuck ? plain.match(where.begin) : lexeme{found, none, where};
    }

    [[gnu::always_inline]] static u32 read_again(scan_cursor& cursor, plain_scanner& plain) {
        const lexeme found = plain.match(static_cast<std::size_t>(cursor.begin - plain.source.data()));
        cursor.at = plain.source.data() + found.where.end;
        return found.terminal != stuck && plain.tables.terminals.data[found.terminal].skipped
                   ? skipped
                   : found.terminal;
    }

    /// A state and all that it dominates.
    template <u32 State>
    [[gnu::always_inline]] static u32 region(scan_cursor& cursor) {
        constexpr state_layout placed = layout.states.data[State];
        for (;;) {
            if constexpr (placed.loops) stay<State>(cursor);
            u32 next = leave<State>(cursor, indices_below<layout.states.data[State].branch_count>{});
            if constexpr (placed.join_count > 0)
                next = join<placed.first_join>(next, cursor,
                                               indices_below<layout.states.data[State].join_count>{});
            if (!placed.heads_loop || next != code_for<State>) return next;
        }
    }

    /// Reads a token whose first byte shows that it can only become the terminal `Outcome`.
    template <u32 Outcome>
    [[gnu::always_inline]] static u32 known(scan_cursor& cursor) {
        u32 next = stuck;
        take_known<Outcome>(next, cursor, indices_below<layout.states[0].branch_count>{});
        if constexpr (layout.states[0].join_count > 0)
            next = join<layout.states[0].first_join, Outcome>(next, cursor,
                                                              indices_below<layout.states[0].join_count>{});
        return next;
    }

private:
    template <u32 Branch>
    using branch_bytes =
        byte_class<layout.branches[Branch].bytes.words[0], layout.branches[Branch].bytes.words[1],
                   layout.branches[Branch].bytes.words[2], layout.branches[Branch].bytes.words[3]>;
    template <u32 State>
    using loop_bytes =
        byte_class<layout.states[State].stays_on.words[0], layout.states[State].stays_on.words[1],
                   layout.states[State].stays_on.words[2], layout.states[State].stays_on.words[3]>;

    /// The last of the start state's branches that leads only to `outcome`. It needs no test.
    static constexpr u32 last_branch_to(u32 outcome) {
        u32 last = layout.states[0].branch_count - 1;
        while (last > 0 && tables.states[layout.branches[last].to].leads_to != outcome) --last;
        return last;
    }

    template <u32 Outcome, u32 Branch>
    [[gnu::always_inline]] static bool try_known([[maybe_unused]] u32& next,
                                                 [[maybe_unused]] scan_cursor& cursor) {
        if constexpr (tables.states[layout.branches[Branch].to].leads_to == Outcome) {
            if constexpr (Branch != last_branch_to(Outcome))
                if (!branch_bytes<Branch>::has(*cursor.at)) return false;
            next = take<Branch>(cursor);
            return true;
        } else {
            return false;
        }
    }

    template <u32 Outcome, u32... Is>
    [[gnu::always_inline]] static void take_known([[maybe_unused]] u32& next,
                                                  [[maybe_unused]] scan_cursor& cursor, indices<Is...>) {
        static_cast<void>((try_known<Outcome, Is>(next, cursor) || ...));
    }

    template <u32 State>
    static constexpr u32 code_for = skipped + 1 + State;

    /// The loop of a state. Which kind is quickest depends on how long runs are, and the automaton gives a
    /// hint.
    template <u32 State>
    [[gnu::always_inline]] static void stay(scan_cursor& cursor) {
        using bytes = loop_bytes<State>;
        if constexpr (layout.states[State].loops_on_text) {
            cursor.at = skip_text<bytes, Block>(cursor.at, cursor.end);
        } else if constexpr (count_bits(bytes::set.words, 4) >= 32) {
            cursor.at = skip_bytes<bytes, Block>(cursor.at, cursor.end);
        } else if constexpr (layout.states[State].branch_count == 0 &&
                             tables.states[State].leads_to != skipped_text) {
            cursor.at = skip_short_run<bytes, Block>(cursor.at, cursor.end);
        } else {
            // Blanks, and the parts of a number, are often over at once, which a predicted branch sees
            // soonest.
            if (cursor.at == cursor.end || !bytes::has(*cursor.at)) return;
            if (++cursor.at == cursor.end || !bytes::has(*cursor.at)) return;
            if constexpr (tables.states[State].leads_to == skipped_text)
                cursor.at = skip_indentation<bytes, Block>(cursor.at, cursor.end);
            else
                cursor.at = skip_bytes<bytes, Block>(cursor.at, cursor.end);
        }
    }

    /// For each byte, one more than the number of the branch that it takes.
    template <u32 State>
    static constexpr auto branch_table = [] {
        fitted<u8, 256> table{};
        const branch* const ways = layout.branches.data + layout.states[State].first_branch;
        for (const byte_edge edge : tables.edges_of(State)) {
            if (edge.to == State) continue;
            u8 number = 1;
            while (ways[number - 1].to != edge.to) ++number;
            for (u32 byte = edge.low; byte <= edge.high; ++byte) table.data[byte] = number;
        }
        return table;
    }();

    template <u32 State, u32... Is>
    [[gnu::always_inline]] static u32 leave(scan_cursor& cursor, indices<Is...>) {
        [[maybe_unused]] constexpr u32 first = layout.states.data[State].first_branch;
        if constexpr (sizeof...(Is) > 0) {
            if (State == 0 || cursor.at != cursor.end) [[likely]] {
                const char byte = *cursor.at;
                u32 next = stuck;
                if constexpr (sizeof...(Is) <= 3) {
                    if (((branch_bytes<first + Is>::has(byte) && (next = take<first + Is>(cursor), true)) ||
                         ...))
                        return next;
                } else {
                    // Compilers make a jump table of such a chain.
                    const u32 number = branch_table<State>.data[static_cast<u8>(byte)];
                    if (((number == Is + 1 && (next = take<first + Is>(cursor), true)) || ...)) return next;
                }
            }
        }
        return finish<State>(cursor);
    }

    template <u32 Branch>
    [[gnu::always_inline]] static u32 take(scan_cursor& cursor) {
        constexpr u32 to = layout.branches.data[Branch].to;
        ++cursor.at;
        if constexpr (layout.branches.data[Branch].is_jump)
            return code_for<to>;
        else
            return region<to>(cursor);
    }

    template <u32 State, u32 Outcome>
    [[gnu::always_inline]] static u32 join_at(u32 next, [[maybe_unused]] scan_cursor& cursor) {
        if constexpr (Outcome == none || tables.states[State].leads_to == Outcome)
            if (next == code_for<State>) return region<State>(cursor);
        return next;
    }

    /// Runs whichever of a state's joins control comes to; with an `Outcome`, only those that lead there.
    template <u32 First, u32 Outcome = none, u32... Is>
    [[gnu::always_inline]] static u32 join(u32 next, scan_cursor& cursor, indices<Is...>) {
        constexpr bool is_tangled = layout.header.is_tangled;
        do ((next = join_at<layout.joins[First + Is], Outcome>(next, cursor)), ...);
        while (is_tangled && ((next == code_for<layout.joins[First + Is]>) || ...));
        return next;
    }

    template <u32 State>
    [[gnu::always_inline]] static u32 finish([[maybe_unused]] const scan_cursor& cursor) {
        constexpr u32 terminal = tables.states.data[State].accepts;
        if constexpr (terminal == none)
            return stuck;
        else if constexpr (tables.terminals.data[terminal].is_opening)
            return stuck;
        else if constexpr (tables.terminals.data[terminal].skipped)
            return skipped;
        else if constexpr (!tables.terminals.data[terminal].hosts_keywords)
            return terminal;
        else {
            constexpr keyword_table keywords = computed<AutomatonStage>.keyword_lookup();
            return keywords.find(cursor.begin, static_cast<std::size_t>(cursor.at - cursor.begin),
                                 static_cast<std::size_t>(cursor.end - cursor.begin), terminal);
        }
    }
};

} // namespace augur::detail
