#pragma once

// Recursive descent: the program as code. There is a function for each rule, an `if` for each production, and
// a loop where rules end in one another.
//
// Where actions run, or anything else cannot be done twice, it keeps the table engine's stack and asks as
// that does whether each token can come. It can then stop anywhere, and leave the rest to the table.
// Otherwise it keeps no books, and after any trouble the table starts again.

#include <augur/engine/inlining.hpp>
#include <augur/engine/parser_state.hpp>
#include <augur/engine/queued_lookahead.hpp>
#include <augur/program/static_program.hpp>

#include <cstdint>

namespace augur::detail {

/// How much native stack descent's functions may use before they hand over to the table engine.
inline constexpr std::size_t native_stack_budget = std::size_t{64} * 1024;

template <class Compiled, sink_kind Kind>
struct descent_stage {
    static constexpr auto compute() {
        return plan_descent(computed<program_stage<Compiled, Kind>>, Compiled::sets.flat);
    }
};

template <class Compiled, class Source, class Sink>
class descent_engine {
    static constexpr const flat_grammar& flat = Compiled::sets.flat;
    static constexpr const program& whole = computed<program_stage<Compiled, Sink::kind>>;
    static constexpr const descent_plan& plan = computed<descent_stage<Compiled, Sink::kind>>;
    static constexpr const instruction* code = whole.code.data;
    static constexpr const u64* sets = whole.sets.data;
    static constexpr u32 words = whole.header.words;
    static constexpr bool has_slots = whole.header.has_slots;
    static constexpr bool has_values = builds_values(Sink::kind);
    static constexpr bool asks =
        has_values || has_slots || Source::is_contextual || Source::is_lazy || Compiled::looks_further;
    static constexpr bool inlines =
        has_few_matches(flat, max_fused_matches) && inlining(flat, whole, plan).is_affordable();

    using input = decltype(choose_lookahead<Compiled, Source, asks>());
    using position = typename input::position;

    struct shared_state {
        typename input::shared_state in;
        Sink& out;
        parser_state& parser;
        std::uintptr_t stack_limit;
        std::size_t last_end;
        const u64* frame_limit;
        const u64* value_limit;
    };

    struct absent {};
    using frame_pointer = std::conditional_t<asks, u64*, absent>;
    using value_pointer = std::conditional_t<has_values, u64*, absent>;

    /// One activation of a rule's function.
    struct locals {
        shared_state& state;
        position next;
        std::size_t depth_left;
        frame_pointer top;
        frame_pointer span_slots;
        value_pointer values;
        u32 goes_to;        ///< in a loop, the rule to go round to, or `none`
        u32 stops_at;       ///< after a failure: the address to go on from, or `none` if a callee has said so
        u32 decided = none; ///< the production that looking further has just chosen
    };

    /// A `code_site` as a type. Without inlining all sites are alike, and share their instantiations.
    template <u32 Root, u64 Written = 0>
    struct site {
        template <u32 Rule>
        using inside = site<Root, Written | inlining::bit(Rule)>;

        static constexpr bool writes_out(u32 rule) {
            return inlines && inlining(flat, whole, plan).is_written_out(rule, {Root, Written});
        }
    };

    template <u32 Rule>
    using function_site = site<inlines ? Rule : none>;

public:
    /// Finishes the parse, or leaves `parser` for the table engine to go on with.
    AUGUR_DETAIL_NOINLINE static void run(parser_state& parser, Source& source, Sink& out) {
        if constexpr (!inlines) name_every_rule(indices_below<flat.rules.size>{});
        // A start rule that is only a choice is better inside the loops of its alternatives than around them.
        constexpr u32 start = flat.header.start;
        using outer_site = function_site<flat.rules[start].count == 1 ? start : none>;
        if (!asks && parser.settings.prefix) return; // it would not know where the last token ended

        shared_state state{{source}, out,     parser, stack_position() - native_stack_budget,
                           0,        nullptr, nullptr};
        locals here{state, {}, parser.depth_left, {}, {}, {}, none, none};
        if constexpr (asks) {
            state.frame_limit = limit_of(parser.frames, plan.frame_words);
            here.span_slots = here.top = parser.frames.top;
        }
        if constexpr (has_values) {
            state.value_limit = limit_of(out.words, Sink::most_words_for(whole.code.size));
            here.values = out.words.top;
        }
        here.next = input::first(state.in, expected(here, start_address));
        if (ask(here, start_address) &&
            run_step<outer_site, code[start_address].code, start, false>(here, start_address) &&
            (input::template is<end_of_input>(here.next.look) || stop(here, accept_address)))
            return parser.last_end = state.last_end, parser.accept(input::begin_of(state.in, here.next));
        if constexpr (asks)
            give_up(here);
        else
            out.restart();
    }

private:
    /// How far a stack may be filled at the start of a function, if that is to have `reach` words.
    static const u64* limit_of(word_stack& stack, std::size_t reach) {
        stack.make_room(reach + 1024);
        return stack.limit - reach;
    }

    /// Asks for all the functions side by side, so that a long chain of rules is not a deep chain of
    /// instantiations.
    template <u32 Rule>
    static constexpr bool name_rule() {
        if constexpr (flat.rules[Rule].count > 0 && is_called(flat.rules[Rule].kind))
            static_cast<void>(&rule_function<Rule>);
        return true;
    }

    template <u32... Rules>
    static void name_every_rule(indices<Rules...>) {
        [[maybe_unused]] constexpr bool named[] = {name_rule<Rules>()...};
    }

    // --- Stopping ---

    AUGUR_DETAIL_INLINE static bool stop([[maybe_unused]] locals& here, [[maybe_unused]] u32 address) {
        if constexpr (asks) here.stops_at = address;
        return false;
    }

    AUGUR_DETAIL_INLINE static position give_up([[maybe_unused]] const locals& here) {
        if constexpr (asks) hand_over(here.state, here.next, here.top, here.values, here.stops_at);
        position failure{};
        failure.look = input::failed;
        return failure;
    }

    AUGUR_DETAIL_COLD AUGUR_DETAIL_NOINLINE static void hand_over(shared_state& state, position next,
                                                                  u64* top,
                                                                  [[maybe_unused]] value_pointer values,
                                                                  u32 address) {
        if (address == none) return;
        if constexpr (has_values) state.out.words.top = values;
        state.parser.resume_at(address, top, state.last_end, input::stop(state.in, next));
    }

    AUGUR_DETAIL_INLINE static expectation expected([[maybe_unused]] const locals& here,
                                                    [[maybe_unused]] u32 address) {
        if constexpr (asks)
            return expected_at(code[address], sets, here.top);
        else
            return {};
    }

    AUGUR_DETAIL_INLINE static bool ask([[maybe_unused]] locals& here, [[maybe_unused]] u32 address) {
        if constexpr (asks)
            if (!expected(here, address).has(input::terminal_of(here.next.look), words)) [[unlikely]]
                return awaits_action(here, address) || stop(here, address);
        return true;
    }

    /// Whether a token that cannot come may yet be refined into one that can.
    AUGUR_DETAIL_INLINE static bool awaits_action([[maybe_unused]] locals& here,
                                                  [[maybe_unused]] u32 address) {
        if constexpr (refines_tokens<Source> && has_values) {
            const u32 look =
                here.state.parser.refined_at(address, here.top, input::peek(here.state.in, here.next));
            here.next.look = look;
            return expected(here, address).has(look, words);
        } else {
            return false;
        }
    }

    // --- Rules ---

    template <u32 Rule>
    static position rule_function(shared_state& state, position next, std::size_t depth_left,
                                  frame_pointer top, value_pointer values) {
        locals here{state, next, depth_left, top, top, values, none, none};
        if constexpr (has_slots && !is_called(flat.rules[Rule].kind)) here.span_slots = slots_under(top);
        if ((plan.rules[Rule].is_recursive && is_too_deep(here) &&
             !stop(here, std::integral_constant<u32, whole.rules[Rule].entry>::value)) ||
            !complete<function_site<is_called(flat.rules[Rule].kind) ? Rule : none>, Rule>(here)) [[unlikely]]
            return give_up(here);
        if constexpr (has_values) state.out.words.top = here.values;
        if (here.next.look == input::failed) AUGUR_DETAIL_UNREACHABLE();
        return here.next;
    }

    AUGUR_DETAIL_INLINE static bool is_too_deep(const locals& here) {
        if constexpr (asks)
            if (here.top > here.state.frame_limit) return true;
        if constexpr (has_values)
            if (here.values > here.state.value_limit) return true;
        return stack_position() < here.state.stack_limit;
    }

    /// A mention of a rule. Whether that has a function does not depend on whether it has a frame.
    template <class Site, u32 Rule, bool HasFrame>
    AUGUR_DETAIL_INLINE static bool enter(locals& here, u32 address) {
        const instruction& step = code[address];
        if (step.depth > here.depth_left) [[unlikely]]
            return stop(here, address);
        const std::size_t depth_left = here.depth_left;
        const frame_pointer top = here.top;
        const frame_pointer span_slots = here.span_slots;
        if constexpr (HasFrame) here.depth_left -= step.depth;
        if constexpr (HasFrame && asks)
            here.top = push_frame(top, step, address, sets, words, step.frame, has_slots);

        constexpr bool is_helper = !is_called(flat.rules[Rule].kind);
        if constexpr (is_helper && (inlines || plan.rules[Rule].is_used_once)) {
            if (!complete<Site, Rule>(here)) [[unlikely]]
                return false;
        } else if constexpr (!is_helper && Site::writes_out(Rule)) {
            here.span_slots = here.top;
            if (!complete<typename Site::template inside<Rule>, Rule>(here)) [[unlikely]]
                return false;
        } else {
            here.next = rule_function<Rule>(here.state, here.next, here.depth_left, here.top, here.values);
            if (here.next.look == input::failed) [[unlikely]]
                return false;
            if constexpr (has_values) here.values = here.state.out.words.top;
        }
        here.depth_left = depth_left;
        here.top = top;
        here.span_slots = span_slots;
        return true;
    }

    /// A rule, and all that it goes round to.
    template <class Site, u32 Rule>
    AUGUR_DETAIL_INLINE static bool complete(locals& here) {
        constexpr descent_rule planned = plan.rules[Rule];
        if constexpr (planned.peer_count == 0) {
            return choose<Site, Rule>(here);
        } else {
            for (u32 current = Rule; current != none; current = here.goes_to) {
                here.goes_to = none;
                if (!among_peers<Site, planned.first_peer, planned.peer_count>(here, current)) [[unlikely]]
                    return false;
            }
            return true;
        }
    }

    template <class Site, u32 First, u32 Count>
    AUGUR_DETAIL_INLINE static bool among_peers(locals& here, [[maybe_unused]] u32 current) {
        constexpr u32 middle = plan.peers[First + Count / 2];
        if constexpr (Count == 1)
            return choose<Site, middle>(here);
        else if (current < middle)
            return among_peers<Site, First, Count / 2>(here, current);
        else
            return among_peers<Site, First + Count / 2, Count - Count / 2>(here, current);
    }

    // --- Choices ---

    /// The usual production needs no test: the token is known to fit, or else a later match fails.
    template <class Site, u32 Rule>
    AUGUR_DETAIL_INLINE static bool choose(locals& here) {
        constexpr u32 usual = whole.rules[Rule].usual;
        if constexpr (whole.rules[Rule].decision != 0)
            if (!decide<Rule>(here)) [[unlikely]]
                return stop(here, std::integral_constant<u32, whole.rules[Rule].entry>::value);
        if constexpr (flat.rules[Rule].count > 1)
            if (bool parsed = false; try_productions<Site, flat.rules[Rule].first, usual>(
                    here, parsed, indices_below<flat.rules[Rule].count>{}))
                return parsed;
        return run_steps<Site, whole.productions[usual].start>(
            here, indices_below<whole.productions[usual].size>{});
    }

    template <u32 Rule>
    static constexpr auto undecided_cells = [] {
        fitted<u64, words> cells{};
        for (u32 word = 0; word < words; ++word)
            cells.data[word] = computed<typename Compiled::table>.undecided(flat, Rule, word);
        return cells;
    }();

    template <u32 Rule>
    AUGUR_DETAIL_INLINE static bool decide(locals& here) {
        const u32 look = input::terminal_of(here.next.look);
        here.decided = none;
        if (!has_bit(undecided_cells<Rule>.data, look)) return true;
        parser_state& parser = here.state.parser;
        parser.last_end = here.state.last_end;
        const decision made =
            parser.decide({Rule, look, here.top, here.depth_left, input::peek(here.state.in, here.next)});
        if (made.outcome != verdict::chosen) return false;
        here.decided = made.production;
        here.next.look = made.look;
        return true;
    }

    template <u32 Production>
    AUGUR_DETAIL_INLINE static bool selects(const locals& here) {
        if constexpr (whole.rules[flat.productions[Production].rule].decision != 0)
            if (here.decided != none) return here.decided == Production;
        return input::template selects<Production>(here.next.look);
    }

    template <class Site, u32 First, u32 Usual, u32... Is>
    AUGUR_DETAIL_INLINE static bool try_productions(locals& here, bool& parsed, indices<Is...>) {
        if constexpr (constexpr u32 count = sizeof...(Is); count > longest_fold)
            return try_productions<Site, First, Usual>(here, parsed, indices_below<count / 2>{}) ||
                   try_productions<Site, First + count / 2, Usual>(here, parsed,
                                                                   indices_below<count - count / 2>{});
        else
            return (try_production < Site, First + Is == Usual ? none : First + Is > (here, parsed) || ...);
    }

    template <class Site, u32 Production>
    AUGUR_DETAIL_INLINE static bool try_production([[maybe_unused]] locals& here,
                                                   [[maybe_unused]] bool& parsed) {
        if constexpr (Production != none) {
            if (!selects<Production>(here)) return false;
            parsed = run_steps<Site, whole.productions[Production].start>(
                here, indices_below<whole.productions[Production].size>{});
        }
        return Production != none;
    }

    // --- Instructions ---

    template <class Site, u32 Start, u32... Is>
    AUGUR_DETAIL_INLINE static bool run_steps([[maybe_unused]] locals& here, indices<Is...>) {
        if constexpr (constexpr u32 count = sizeof...(Is); count > longest_fold)
            return run_steps<Site, Start>(here, indices_below<count / 2>{}) &&
                   run_steps<Site, Start - count / 2>(here, indices_below<count - count / 2>{});
        else
            return (run_step<Site, code[Start - Is].code, code[Start - Is].operand,
                             plan.is_jump.data[Start - Is]>(here, Start - Is) &&
                    ...);
    }

    /// The address is an argument, so that instructions which are alike share an instantiation.
    template <class Site, u32 Code, u32 Operand, bool IsJump>
    AUGUR_DETAIL_INLINE static bool run_step(locals& here, [[maybe_unused]] u32 address) {
        if constexpr (Code < op_choose) {
            return match<Code>(here, code[address].next);
        } else if constexpr (IsJump) {
            here.goes_to = Operand;
            return true;
        } else if constexpr (Code <= op_call) {
            return enter < Site, Operand, Code == op_call > (here, address);
        } else {
            if (!mark<Code, Operand>(here, code[address])) [[unlikely]]
                return stop(here, code[address].next);
            if constexpr (refines_tokens<Source> && has_values && (Code == op_run || Code == op_use)) {
                auto& in = here.state.in;
                here.next.look = in.source.again(in.cursor, input::terminal_of(here.next.look),
                                                 expected(here, code[address].next));
                return ask(here, code[address].next);
            }
            return true;
        }
    }

    template <u32 Terminal>
    AUGUR_DETAIL_INLINE static bool match(locals& here, u32 after) {
        if (!asks && !input::template is<Terminal>(here.next.look)) [[unlikely]]
            return false;
        auto& in = here.state.in;
        const char* const end = input::template take<Terminal>(in, here.next);
        if (input::template can_fail<Terminal> && end == nullptr) [[unlikely]]
            return false;
        bool is_fine = true;
        if constexpr (asks || Sink::kind != sink_kind::nothing) {
            const token taken = input::template token_of<Terminal>(in, here.next, end);
            if constexpr (asks) here.state.last_end = taken.where.end;
            if constexpr (has_values)
                is_fine = here.state.out.template match_at<Terminal>(here.values, taken);
            else
                is_fine = here.state.out.match(taken);
        }
        here.next = input::after(in, here.next, end, expected(here, after));
        if (!is_fine) [[unlikely]]
            return stop(here, after);
        return ask(here, after);
    }

    template <u32 Code, u32 Operand>
    AUGUR_DETAIL_INLINE static bool mark(locals& here, const instruction& step) {
        Sink& out = here.state.out;
        const progress at{Code == op_begin || Code == op_open ? input::begin_of(here.state.in, here.next) : 0,
                          here.state.last_end};
        if constexpr (Code == op_begin) {
            begin_each<Operand>(out, slot_at(here.span_slots, step.slot), at);
            return true;
        } else if constexpr (Code == op_end) {
            slot_at(here.span_slots, step.slot)[1] = out.note_end(at);
            return true;
        } else if constexpr (Code == op_use) {
            const u64* const slot = slot_at(here.span_slots, step.slot);
            const u64 end = step.ends_here() ? out.note_end(at) : slot[1];
            if constexpr (has_values)
                return out.tell(slot[0], end, slot[2]), out.template run_at<Code, Operand>(here.values);
            else
                return out.use(Operand, slot, end);
        } else if constexpr (has_values && Code >= op_open) {
            return out.mark_tree(Code, step, here.top, at);
        } else if constexpr (has_values) {
            return out.template run_at<Code, Operand>(here.values);
        } else {
            return Code == op_open ? out.open(Operand, at.next_begin) : out.close(Operand != 0);
        }
    }

    template <u32 Bits>
    AUGUR_DETAIL_INLINE static void begin_each(const Sink& out, u64* first, progress at) {
        begin_slot(out, first - slot_words * std::size_t{lowest_bit(Bits)}, at);
        if constexpr ((Bits & (Bits - 1)) != 0) begin_each<Bits&(Bits - 1)>(out, first, at);
    }
};

} // namespace augur::detail
