#pragma once

#include <augur/dsl/plan.hpp>

namespace augur::detail {

template <class Operand>
struct operator_needs_action : unknown_step {
    static constexpr void check(grammar_writer& writer) {
        writer.complain(text("an operator has no action, but its operands have values of type ")
                            << type_names<Operand>(),
                        "\n  write op(part, action)");
    }
};

/// The values of an operator's application, in source order. `Operand` is void if operands have none.
template <level_kind Kind, class Operand, class Own>
using operator_arguments =
    joined<values_of_type<std::conditional_t<Kind == level_kind::prefix, void, Operand>>, Own,
           values_of_type<std::conditional_t<Kind == level_kind::postfix, void, Operand>>>;

template <class Op, class Path, level_kind Kind, class Operand, class Context>
struct operator_plan;

template <class Inner, class Path, level_kind Kind, class Operand, class Context>
struct operator_plan<part<shape::op<false>, Inner>, Path, Kind, Operand, Context> {
    using inner = piece_plan<Inner, Path, 0, false, Context>;
    using operations = typename inner::operations;

    template <class Language>
    static constexpr node_id write(grammar_writer& writer) {
        writer.pass_node();
        const node_id written = writer.branch(part_kind::op, inner::template write<Language>(writer));
        if constexpr (!std::is_void_v<Operand> && !any_unknown<Operand>)
            operator_needs_action<Operand>::check(writer);
        return written;
    }
};

template <bool WithScope, class Inner, class Action, class Path, level_kind Kind, class Operand,
          class Context>
struct operator_plan<part<shape::op<WithScope>, Inner, held<Action>>, Path, Kind, Operand, Context> {
    using inner = piece_plan<Inner, Path, 0, true, Context>;
    using call = returning_step<
        action_step<Action, piece_of<Path, 1>, std::conditional_t<WithScope, Context, no_scope>,
                    operator_arguments<Kind, Operand, typename inner::values>>,
        operation_kind::plain, Operand>;
    using operations = joined<typename inner::operations, marks_of<call>>;

    template <class Language>
    static constexpr node_id write(grammar_writer& writer) {
        writer.pass_node();
        const node_id written = inner::template write<Language>(writer);
        return writer.branch(part_kind::op, written, write_mark<Language, call>(writer), WithScope ? 1 : 0);
    }
};

template <class Level, class Path, class Operand, class Context>
struct level_plan;

template <level_kind Kind, class... Ops, class Path, class Operand, class Context>
struct level_plan<part<shape::level<Kind>, Ops...>, Path, Operand, Context> {
    template <u32... Is>
    static side_by_side<operator_plan<Ops, piece_of<Path, Is>, Kind, Operand, Context>...>
        plan_each(indices<Is...>);
    using each = decltype(plan_each(indices_below<sizeof...(Ops)>{}));
    using operations = typename each::operations;

    template <class Language>
    static constexpr node_id write(grammar_writer& writer) {
        writer.pass_node();
        return each::template write_as<Language>(part_kind::level, writer, static_cast<u32>(Kind));
    }
};

template <class Piece>
inline constexpr bool has_operator_action = false;
template <bool WithScope, class Inner, class Action>
inline constexpr bool has_operator_action<part<shape::op<WithScope>, Inner, held<Action>>> = true;
template <level_kind Kind, class... Ops>
inline constexpr bool has_operator_action<part<shape::level<Kind>, Ops...>> =
    count_true({has_operator_action<Ops>...}) > 0;

template <class Atom, class... Levels, class Path, bool Keep, class Context>
struct plan<part<shape::operators, part<shape::symbol<Atom>>, Levels...>, Path, Keep, Context> {
    static constexpr bool needs_values = Keep || (has_operator_action<Levels> || ...);
    using operand = std::conditional_t<needs_values, value_of<Atom>, void>;
    using atom = plan_for<part<shape::symbol<Atom>>, void, needs_values, Context>;

    template <u32... Is>
    static side_by_side<atom, level_plan<Levels, piece_of<Path, Is + 1>, operand, Context>...>
        plan_each(indices<Is...>);
    using each = decltype(plan_each(indices_below<sizeof...(Levels)>{}));
    using kept = keep_step<Keep, values_of_type<operand>>;
    using values = typename kept::values;
    using operations = joined<typename each::operations, marks_of<kept>>;

    template <class Language>
    static constexpr node_id write(grammar_writer& writer) {
        writer.pass_node();
        const u32 declaration =
            std::is_void_v<operand> ? none : number_in<typename Language::symbol_set, Atom>;
        const node_id written = each::template write_as<Language>(part_kind::operators, writer, declaration);
        return writer.then(written, write_mark<Language, kept>(writer));
    }
};

} // namespace augur::detail
