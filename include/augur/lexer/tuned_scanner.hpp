#pragma once

// The automaton as straight code: a function template for each state, all inlined into one. It handles only a
// token that ends in an accepting state. For the rest (falling back, errors, scanned tokens) it is stuck, and
// the plain scanner reads that one token again.

#include <augur/lexer/layout.hpp>
#include <augur/lexer/plain_scanner.hpp>
#include <augur/lexer/runs.hpp>
#include <augur/support/compiler.hpp>

namespace augur::detail {

/// The token being read is from `begin` to `at`.
struct scan_cursor {
    const char* begin;
    const char* at;
    const char* end;
};

/// A terminal and a place in the text, which travel in registers.
struct position {
    const char* at;
    std::size_t look; ///< a whole word, or GCC reads it back together with its padding, and stalls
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

    static constexpr bool is_tangled = layout.header.is_tangled;
    static constexpr bool can_overshoot = layout.header.can_overshoot;

    // A state's code gives a terminal, one of these two, or the state to go to next.
    static constexpr u32 stuck = tables.invalid();
    static constexpr u32 skipped = stuck + 1;

    /// Moves `cursor` over the next token that is not skipped, and gives its terminal.
    AUGUR_DETAIL_INLINE static u32 next(scan_cursor& cursor, plain_scanner& plain) {
        for (;;) {
            cursor.begin = cursor.at;
            if (cursor.at == cursor.end) [[unlikely]]
                return end_of_input;
            u32 found = try_straight(cursor, plain);
            if (found == stuck) [[unlikely]]
                found = read_again(cursor, plain);
            if (found != skipped) return found;
        }
    }

    /// The same as one copy of the code, for all that do not need their own. It sets `begin` to the token's
    /// start.
    AUGUR_DETAIL_NOINLINE static position next_apart(plain_scanner& plain, const char* at,
                                                     const char*& begin) {
        scan_cursor cursor{at, at, plain.source.data() + plain.source.size()};
        const u32 found = next(cursor, plain);
        begin = cursor.begin;
        return {cursor.at, found};
    }

    /// Reads one token, skipped or not. There must be a byte at the cursor.
    AUGUR_DETAIL_INLINE static u32 try_straight([[maybe_unused]] scan_cursor& cursor,
                                                [[maybe_unused]] const plain_scanner& plain) {
        if constexpr (layout.header.is_straight)
            if (!can_overshoot || cursor.at >= plain.source.data() + plain.horizon()) [[likely]]
                return region<0>::run(cursor);
        return stuck;
    }

    AUGUR_DETAIL_INLINE static u32 read_again(scan_cursor& cursor, plain_scanner& plain) {
        const lexeme found = plain.match(static_cast<std::size_t>(cursor.begin - plain.source.data()));
        cursor.at = plain.source.data() + found.where.end;
        return found.terminal != stuck && plain.tables.terminals.data[found.terminal].skipped
                   ? skipped
                   : found.terminal;
    }

    /// Reads a token whose first byte shows that it can only become the terminal `Outcome`.
    template <u32 Outcome>
    AUGUR_DETAIL_INLINE static u32 known(scan_cursor& cursor) {
        u32 next = stuck;
        take_known<Outcome>(next, cursor, indices_below<layout.states[0].branch_count>{});
        return join_known<Outcome>(next, cursor, indices_below<layout.states[0].join_count>{});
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
    AUGUR_DETAIL_INLINE static bool try_known([[maybe_unused]] u32& next,
                                              [[maybe_unused]] scan_cursor& cursor) {
        if constexpr (tables.states[layout.branches[Branch].to].leads_to == Outcome) {
            if constexpr (Branch != last_branch_to(Outcome))
                if (!branch_bytes<Branch>::has(*cursor.at)) return false;
            ++cursor.at;
            next = target<Branch>::run(cursor);
            return true;
        } else {
            return false;
        }
    }

    template <u32 Outcome, u32... Is>
    AUGUR_DETAIL_INLINE static void take_known([[maybe_unused]] u32& next,
                                               [[maybe_unused]] scan_cursor& cursor, indices<Is...>) {
        static_cast<void>((try_known<Outcome, Is>(next, cursor) || ...));
    }

    template <u32 State>
    static constexpr u32 code_for = skipped + 1 + State;
    template <u32 Join>
    static constexpr u32 join_code = code_for<layout.joins.data[Join]>;

    /// The loop of a state. Which kind is quickest depends on how long runs are, and the automaton gives a
    /// hint.
    template <u32 State>
    AUGUR_DETAIL_INLINE static void stay(scan_cursor& cursor) {
        using bytes = loop_bytes<State>;
        if constexpr (layout.states[State].loops_on_text) {
            cursor.at = skip_text<bytes, Block>(cursor.at, cursor.end);
        } else if constexpr (count_bits(bytes::set.words, 4) >= 32) {
            cursor.at = skip_bytes<bytes, Block>(cursor.at, cursor.end);
        } else if constexpr (layout.states[State].branch_count == 0 &&
                             tables.states[State].leads_to != only_skipped) {
            cursor.at = skip_short_run<bytes, Block>(cursor.at, cursor.end);
        } else {
            // Blanks, and the parts of a number, are often over at once, which a predicted branch sees
            // soonest.
            if (cursor.at == cursor.end || !bytes::has(*cursor.at)) return;
            ++cursor.at;
            if (cursor.at == cursor.end || !bytes::has(*cursor.at)) return;
            if constexpr (tables.states[State].leads_to == only_skipped)
                cursor.at = skip_indentation<bytes, Block>(cursor.at, cursor.end);
            else
                cursor.at = skip_bytes<bytes, Block>(cursor.at, cursor.end);
        }
    }

    /// A name with Unicode properties has several ways on, all beyond ASCII, which one test rules out.
    static constexpr bool ends_at_ascii(u32 state) {
        for (const byte_edge edge : tables.edges_of(state))
            if (edge.low < 0x80 && edge.to != state) return false;
        return tables.states[state].accepts != none && layout.states[state].branch_count > 0;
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

    /// A loop over joins becomes a `switch` whose cases lead back to itself. If Clang 19 can work out the
    /// value, its pass for correlated values drops those cases and then the default too, which is the one
    /// taken.
    AUGUR_DETAIL_INLINE static u32 hidden_if_tangled(u32 next) { return is_tangled ? opaque(next) : next; }

    template <u32 Code>
    struct giving {
        AUGUR_DETAIL_INLINE static u32 run(scan_cursor&) { return Code; }
    };

    template <u32 State, class Branches = indices_below<layout.states.data[State].branch_count>,
              class Joins = indices_below<layout.states.data[State].join_count>>
    struct region;

    /// The code at the end of a branch.
    template <u32 Branch, u32 To = layout.branches.data[Branch].to>
    using target = std::conditional_t<layout.branches.data[Branch].is_jump, giving<code_for<To>>, region<To>>;

    /// A state and all that it dominates. It is one function, since a compiler optimises each layer of
    /// inlining anew.
    template <u32 State, u32... Bs, u32... Js>
    struct region<State, indices<Bs...>, indices<Js...>> {
        static constexpr state_layout placed = layout.states.data[State];

        AUGUR_DETAIL_INLINE static u32 run(scan_cursor& cursor) {
            for (;;) {
                if constexpr (placed.loops) stay<State>(cursor);
                if constexpr (tables.class_runs.size > 0)
                    if constexpr (ends_at_ascii(State))
                        if (cursor.at == cursor.end || static_cast<u8>(*cursor.at) < 0x80) [[likely]]
                            return finish<State>(cursor);
                u32 next = stuck;
                bool has_left = false;
                if constexpr (sizeof...(Bs) > 0) {
                    if (State == 0 || cursor.at != cursor.end) [[likely]] {
                        char byte = *cursor.at;
                        if constexpr (tables.states.data[State].decodes) {
                            constexpr slice<u32> runs = tables.class_runs;
                            byte = static_cast<char>(class_ending_at(runs, cursor.at));
                        }
                        if constexpr (sizeof...(Bs) <= 3) {
                            has_left = ((branch_bytes<placed.first_branch + Bs>::has(byte) &&
                                         (++cursor.at, next = target<placed.first_branch + Bs>::run(cursor),
                                          true)) ||
                                        ...);
                        } else {
                            // Compilers make a jump table of such a chain.
                            const u32 number = branch_table<State>.data[static_cast<u8>(byte)];
                            has_left = ((number == Bs + 1 &&
                                         (++cursor.at, next = target<placed.first_branch + Bs>::run(cursor),
                                          true)) ||
                                        ...);
                        }
                    }
                }
                if (!has_left) next = finish<State>(cursor);
                if constexpr (sizeof...(Js) > 0) {
                    // In tangled code a compiler cannot see that a finished token passes all the joins by.
                    if (is_tangled && next <= skipped) return next;
                    do {
                        next = hidden_if_tangled(next);
                        ((next = next == join_code<placed.first_join + Js>
                                     ? region<layout.joins.data[placed.first_join + Js]>::run(cursor)
                                     : next),
                         ...);
                    } while (is_tangled && ((next == join_code<placed.first_join + Js>) || ...));
                }
                constexpr bool heads_loop = placed.heads_loop;
                if (!heads_loop || next != code_for<State>) return next;
            }
        }
    };

    template <u32 Outcome, u32 Join, u32 State = layout.joins.data[Join]>
    using join_to =
        std::conditional_t<tables.states.data[State].leads_to == Outcome, region<State>, giving<stuck>>;

    /// The joins under the start state that lead to `Outcome`.
    template <u32 Outcome, u32... Js>
    AUGUR_DETAIL_INLINE static u32 join_known(u32 next, [[maybe_unused]] scan_cursor& cursor,
                                              indices<Js...>) {
        do {
            next = hidden_if_tangled(next);
            ((next = next == join_code<Js> ? join_to<Outcome, Js>::run(cursor) : next), ...);
        } while (is_tangled && ((next == join_code<Js>) || ...));
        return next;
    }

    template <u32 State>
    AUGUR_DETAIL_INLINE static u32 finish([[maybe_unused]] const scan_cursor& cursor) {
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
