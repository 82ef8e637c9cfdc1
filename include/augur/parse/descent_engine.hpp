#pragma once

// Recursive descent, made out of the table: a function for each called rule, an `if` for each cell's
// production, and a loop where rules end in one another. Like the fast table engine, it says only whether the
// input is sound.

#include <augur/parse/inlining.hpp>
#include <augur/parse/queued_lookahead.hpp>
#include <augur/support/inline.hpp>

#include <cstdint>

namespace augur::detail {

/// How much native stack descent may use before it hands a rule to the table engine.
inline constexpr std::size_t native_stack_budget = std::size_t{160} * 1024;

template <class Compiled, bool WithValues>
struct descent_stage {
    template <class... Symbols, class... Operations>
    static constexpr auto plan_with(type_list<Symbols...>, type_list<Operations...>) {
        constexpr int of_operations[] = {runner<Operations>::effect..., 0};
        constexpr int of_declarations[] = {
            scalar_count<typename Compiled::language::template value_type_of<Symbols>>..., 0};
        return descent_planner(computed<typename Compiled::written>, Compiled::sets,
                               {Compiled::operation_shapes(), of_operations, of_declarations})
            .run();
    }

    static constexpr auto compute() {
        if constexpr (WithValues)
            return plan_with(typename Compiled::language::symbols{},
                             typename Compiled::language::operations{});
        else
            return descent_planner(computed<typename Compiled::written>, Compiled::sets, {}).run();
    }
};

template <class Compiled, bool WithValues>
class descent_engine {
    using language = typename Compiled::language;
    using input = descent_input<Compiled, WithValues>;
    using shared_state = typename input::shared_state;
    using position = typename input::position;
    using locals = std::conditional_t<WithValues, local_values<language>, without_locals>;

    static constexpr const written_grammar& written = computed<typename Compiled::written>;
    static constexpr const flat_grammar& flat = Compiled::sets.flat;
    static constexpr const basic_descent_plan<slice>& plan = computed<descent_stage<Compiled, WithValues>>;

    static constexpr bool inlines = input::is_fused && inlining(flat, plan).is_affordable();

    /// One activation of a rule's function.
    struct frame {
        shared_state& state;
        position next;
        std::size_t depth_left;
        locals& values;
        u32 goes_to; ///< in a loop, the rule to go round to, or `none`
    };

    /// A `code_site` as a type. Without inlining all sites are alike, and share their instantiations.
    template <u32 Root, u64 Written = 0, u32 Opened = 0>
    struct site {
        static constexpr u32 opened =
            Opened; ///< how many of the rules that are written out count towards max_depth
        template <u32 Rule, bool Opens>
        using inside = site<Root, Written | inlining::bit(Rule), Opened + (Opens ? 1 : 0)>;
        static constexpr bool writes_out(u32 rule) {
            return inlines && inlining(flat, plan).is_written_out(rule, {Root, Written});
        }
    };
    template <u32 Rule>
    using function_site = site<inlines ? Rule : none>;

public:
    [[gnu::noinline]] static bool run(run_state& given) {
        if constexpr (!inlines) name_every_rule(indices_below<flat.rules.size>{});
        // A start rule that is only a choice is better inside the loops of its alternatives than around them.
        using outer_site =
            function_site<flat.rules[flat.header.start].count == 1 ? u32{flat.header.start} : none>;
        const char* const text = given.scanner.source.data();
        shared_state state(given, stack_address() - native_stack_budget);
        locals values;
        frame outer{state, input::from(state, text + given.next_begin), given.depth_left, values, none};
        const bool parsed = call<outer_site, flat.header.start, 0, false>(outer);
        if constexpr (std::is_scalar_v<result_of<flat.header.start>>)
            if (parsed)
                store(state).scalar_result = value_at<result_of<flat.header.start>, 0>(store(state), values);
        given.last_end = static_cast<std::size_t>(state.last_end - text);

        return parsed && (outer.next.look == input::at_end || !given.to_the_end);
    }

private:
    template <u32 Declaration>
    struct declared {
        using type =
            typename language::template value_type_of<member_at<typename language::symbol_set, Declaration>>;
    };
    /// The type of a symbol's value, as far as this engine builds it.
    template <u32 Declaration>
    using value_for = typename std::conditional_t<WithValues && Declaration != none, declared<Declaration>,
                                                  std::type_identity<void>>::type;
    template <u32 Rule>
    using result_of = value_for<value_declaration(written, flat, {item_kind::rule, Rule})>;

    /// A scalar comes back through a pointer to the caller's local; any other value stays on its stack.
    template <u32 Rule>
    using result_pointer =
        std::conditional_t<std::is_scalar_v<result_of<Rule>>, result_of<Rule>*, without_locals>;

    AUGUR_DETAIL_INLINE static std::uintptr_t stack_address() {
        return reinterpret_cast<std::uintptr_t>(__builtin_frame_address(0));
    }
    AUGUR_DETAIL_INLINE static auto& store(shared_state& state) {
        return static_cast<value_store<language>&>(*state.run.store);
    }
    AUGUR_DETAIL_INLINE static std::size_t offset(shared_state& state, const char* at) {
        return static_cast<std::size_t>(at - state.run.scanner.source.data());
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

    // --- Rules ---

    template <u32 Rule>
    static position rule_function(shared_state& state, position next, std::size_t depth_left,
                                  [[maybe_unused]] result_pointer<Rule> result) {
        if constexpr (plan.rules[Rule].is_recursive)
            if (stack_address() < state.stack_limit) [[unlikely]]
                return hand_over<Rule>(state, next, depth_left, result);
        locals values;
        frame here{state, next, depth_left, values, none};
        if (!open<function_site<Rule>, Rule, plan.rules[Rule].effect>(here)) [[unlikely]]
            return {nullptr, input::failed};
        if constexpr (std::is_scalar_v<result_of<Rule>>)
            *result = value_at<result_of<Rule>, 0>(store(state), values);
        if (here.next.look == input::failed) __builtin_unreachable();
        return here.next;
    }

    /// The code of a called rule, with its slots.
    template <class Site, u32 Rule, int Final>
    AUGUR_DETAIL_INLINE static bool open(frame& here) {
        constexpr bool has_slots = WithValues && flat.rules[Rule].has_spans;
        if constexpr (has_slots) store(here.state).slots.enter();
        if (!complete<Site, Rule, Final>(here)) [[unlikely]]
            return false;
        if constexpr (has_slots) store(here.state).slots.leave();
        return true;
    }

    /// Validation gives up instead: it runs no action, so the careful engine can start again.
    template <u32 Rule>
    [[gnu::cold, gnu::noinline]] static position
    hand_over([[maybe_unused]] shared_state& state, [[maybe_unused]] position next,
              [[maybe_unused]] std::size_t depth_left, [[maybe_unused]] result_pointer<Rule> result) {
        if constexpr (WithValues) {
            const position after =
                run_table(state, next, depth_left, table_engine<Compiled, true>::template entry<Rule>);
            if constexpr (std::is_scalar_v<result_of<Rule>>) {
                stacks_of<result_of<Rule>>& stacks = store(state);
                if (after.look != input::failed) *result = stacks.values.from_top(0), stacks.values.pop();
            }
            return after;
        }
        return {nullptr, input::failed};
    }

    [[gnu::cold, gnu::noinline]] static position run_table(shared_state& state, position next,
                                                           std::size_t depth_left, u32 entry) {
        run_state& run = state.run;
        const bool to_the_end = std::exchange(run.to_the_end, false);
        run.depth_left = depth_left;
        run.next_begin = offset(state, input::begin_of(state, next));
        run.last_end = offset(state, state.last_end);
        const bool parsed = table_engine<Compiled, true>::run(run, entry);
        run.to_the_end = to_the_end;
        state.last_end = run.scanner.source.data() + run.last_end;
        return parsed ? input::from(state, run.scanner.source.data() + run.next_begin)
                      : position{nullptr, input::failed};
    }

    template <class Site, u32 Rule, int Height, bool Opens>
    AUGUR_DETAIL_INLINE static bool call(frame& here) {
        if (Opens && here.depth_left <= Site::opened) [[unlikely]]
            return false;
        [[maybe_unused]] const std::size_t depth_left = here.depth_left - Site::opened - (Opens ? 1 : 0);
        if constexpr (Site::writes_out(Rule)) {
            return open<typename Site::template inside<Rule, Opens>, Rule, Height + plan.rules[Rule].effect>(
                here);
        } else if constexpr (std::is_scalar_v<result_of<Rule>>) {
            result_of<Rule> result{};
            here.next = rule_function<Rule>(here.state, here.next, depth_left, &result);
            if (here.next.look == input::failed) [[unlikely]]
                return false;
            put_value<result_of<Rule>, Height>(store(here.state), here.values, std::move(result));
            return true;
        } else {
            here.next = rule_function<Rule>(here.state, here.next, depth_left, {});
            return here.next.look != input::failed;
        }
    }

    /// A helper with several uses, which works on its caller's locals. Whether to inline it is left to the
    /// compiler.
    template <class Site, u32 Rule, int Final>
    static position helper_function(shared_state& state, position next, std::size_t depth_left,
                                    locals& values) {
        frame here{state, next, depth_left, values, none};
        return complete<Site, Rule, Final>(here) ? here.next : position{nullptr, input::failed};
    }

    /// A rule, and all that it goes round to. `Final` is the height at their end.
    template <class Site, u32 Rule, int Final>
    AUGUR_DETAIL_INLINE static bool complete(frame& here) {
        constexpr descent_rule planned = plan.rules[Rule];
        if constexpr (planned.peer_count == 0) {
            return choose<Site, Rule, Final>(here);
        } else {
            for (u32 current = Rule; current != none; current = here.goes_to) {
                here.goes_to = none;
                if (!among_peers<Site, planned.first_peer, planned.peer_count, Final>(here, current))
                    [[unlikely]]
                    return false;
            }
            return true;
        }
    }

    template <class Site, u32 First, u32 Count, int Final>
    AUGUR_DETAIL_INLINE static bool among_peers(frame& here, [[maybe_unused]] u32 current) {
        constexpr u32 middle = plan.peers[First + Count / 2];
        if constexpr (Count == 1)
            return choose<Site, middle, Final>(here);
        else if (current < middle)
            return among_peers<Site, First, Count / 2, Final>(here, current);
        else
            return among_peers<Site, First + Count / 2, Count - Count / 2, Final>(here, current);
    }

    // --- Choices ---

    template <class Site, u32 Rule, int Final>
    AUGUR_DETAIL_INLINE static bool choose(frame& here) {
        constexpr int height = Final - plan.rules[Rule].effect;
        constexpr production_id fallback = plan.rules[Rule].fallback;
        bool parsed = false;
        if (try_productions<Site, flat.rules[Rule].first, height, fallback>(
                here, parsed, indices_below<flat.rules[Rule].count>{}))
            return parsed;
        if constexpr (fallback == no_production)
            return false;
        else
            return run_items<Site, flat.productions[fallback].begin, height>(
                here, indices_below<flat.productions[fallback].size>{});
    }

    template <class Site, u32 First, int Height, u32 Fallback, u32... Is>
    AUGUR_DETAIL_INLINE static bool try_productions(frame& here, bool& parsed, indices<Is...>) {
        if constexpr (constexpr u32 count = sizeof...(Is); count > longest_fold)
            return try_productions<Site, First, Height, Fallback>(here, parsed, indices_below<count / 2>{}) ||
                   try_productions<Site, First + count / 2, Height, Fallback>(
                       here, parsed, indices_below<count - count / 2>{});
        else
            return (try_production<Site, First + Is, Height, Fallback>(here, parsed) || ...);
    }

    template <class Site, u32 Production, int Height, u32 Fallback>
    AUGUR_DETAIL_INLINE static bool try_production([[maybe_unused]] frame& here,
                                                   [[maybe_unused]] bool& parsed) {
        if constexpr (Production != Fallback) {
            if (!input::template selects<Production>(here.next.look)) return false;
            parsed = run_items<Site, flat.productions[Production].begin, Height>(
                here, indices_below<flat.productions[Production].size>{});
        }
        return Production != Fallback;
    }

    // --- Items ---

    template <class Site, u32 First, int Height, u32... Is>
    AUGUR_DETAIL_INLINE static bool run_items([[maybe_unused]] frame& here, indices<Is...>) {
        if constexpr (constexpr u32 count = sizeof...(Is); count > longest_fold)
            return run_items<Site, First, Height>(here, indices_below<count / 2>{}) &&
                   run_items<Site, First + count / 2, Height>(here, indices_below<count - count / 2>{});
        else
            return (run_item<Site, flat.items[First + Is].kind, flat.items[First + Is].number,
                             Height + plan.items[First + Is].height, plan.items[First + Is].opens,
                             plan.items[First + Is].is_jump>(here) &&
                    ...);
    }

    template <class Site, item_kind Kind, u32 Number, int Height, bool Opens, bool IsJump>
    AUGUR_DETAIL_INLINE static bool run_item([[maybe_unused]] frame& here) {
        if constexpr (Kind == item_kind::terminal) {
            return match<Number, Height>(here);
        } else if constexpr (Kind != item_kind::rule) {
            if constexpr (WithValues)
                return run_mark<Kind, Number, Height>(here);
            else
                return true;
        } else if constexpr (IsJump) {
            here.goes_to = Number;
            return true;
        } else if constexpr (is_called(flat.rules[Number].kind)) {
            return call<Site, Number, Height, Opens>(here);
        } else if constexpr (inlines || plan.rules[Number].is_used_once) {
            return complete<Site, Number, Height + plan.rules[Number].effect>(here);
        } else {
            here.next = helper_function<Site, Number, Height + plan.rules[Number].effect>(
                here.state, here.next, here.depth_left, here.values);
            return here.next.look != input::failed;
        }
    }

    /// A lambda could not be forced inline, and one call of it would put the whole frame in memory.
    template <class T, int Height>
    struct keeping {
        stacks_of<T>& stacks;
        locals& values;

        AUGUR_DETAIL_INLINE void operator()(T&& made) const {
            put_value<T, Height>(stacks, values, std::move(made));
        }
    };

    template <u32 Terminal, int Height>
    AUGUR_DETAIL_INLINE static bool match(frame& here) {
        if (!input::template is<Terminal>(here.next.look)) [[unlikely]]
            return false;
        const char* const end = input::template end_of<Terminal>(here.state, here.next);
        if (input::template is_known<Terminal> && end == nullptr) [[unlikely]]
            return false;
        if constexpr (WithValues) {
            here.state.last_end = end;
            if constexpr (written.terminals[Terminal].has_value) {
                constexpr u32 declaration = written.terminals[Terminal].declaration;
                using value = value_for<declaration>;
                const char* const begin = input::template begin_of<Terminal>(here.state, here.next);
                const keeping<value, Height> keep{store(here.state), here.values};
                if (!language::template read<member_at<typename language::symbol_set, declaration>>(
                        store(here.state).seen, {begin, static_cast<std::size_t>(end - begin)},
                        here.state.end, keep)) [[unlikely]]
                    return false;
            }
        }
        here.next = input::after(here.state, here.next, end);
        return true;
    }

    template <item_kind Kind, u32 Number, int Height>
    AUGUR_DETAIL_INLINE static bool run_mark([[maybe_unused]] frame& here) {
        if constexpr (is_live_mark({Kind, Number}, Compiled::operation_shapes())) {
            auto& all = store(here.state);
            if constexpr (Kind == item_kind::begin)
                all.slots[Number].begin = offset(here.state, input::begin_of(here.state, here.next));
            else if constexpr (Kind == item_kind::end)
                all.slots[Number].end = offset(here.state, here.state.last_end);
            else if constexpr (Kind == item_kind::use)
                all.seen.told = all.slots.covered(Number);
            else if constexpr (Kind == item_kind::set_aside)
                set_aside<value_for<Number>, Height>(all, here.values);
            else if constexpr (Kind == item_kind::take_back)
                take_back<value_for<Number>, Height>(all, here.values);
            else
                return runner<member_at<typename language::operation_set, Number>>::template run<Height>(
                    all, here.values);
        }
        return true;
    }
};

} // namespace augur::detail
