#pragma once

// The metaprogram that lowers parts. For each shape, a `plan` has
//
//   values       the types that the part leaves on the stack; none if `Keep` is false
//   operations   the marks that it uses
//   write        a function that adds it to the written grammar, with those marks by their numbers in
//   `Language`

#include <augur/dsl/misspellings.hpp>
#include <augur/dsl/typing.hpp>
#include <augur/support/type_set.hpp>

namespace augur::detail {

template <class Part, class Path, bool Keep, class Context>
struct plan;

template <class Mentions>
struct plain_plan;

/// Only a part with state needs its path, so others that are alike share one plan.
template <class Part, class Path>
using path_if_needed = std::conditional_t<Part::traits.has_state, Path, void>;

template <class Part, class Path, bool Keep, class Context>
using plan_for = std::conditional_t<Part::traits.is_plain && (!Keep || Part::mentions::size == 0),
                                    plain_plan<typename Part::mentions>,
                                    plan<Part, path_if_needed<Part, Path>, Keep, Context>>;

template <class Piece, class Path, u32 Index, bool Keep, class Context>
using piece_plan = plan_for<Piece, piece_of<Path, Index>, Keep, Context>;

template <class... Steps>
using marks_of = joined<values_of_type<typename Steps::mark>...>;

template <class Language, class Step>
constexpr node_id write_mark(grammar_writer& writer) {
    using mark = typename Step::mark;
    Step::check(writer);
    if constexpr (std::is_void_v<mark>)
        return no_node;
    else
        return writer.leaf(mark::is_action ? part_kind::action : part_kind::operation,
                           number_in<typename Language::operation_set, mark>);
}

template <class Symbol>
using drop_of = typename keep_step<false, values_of_type<value_of<Symbol>>>::mark;

template <class Language, class Symbol, class Drop = drop_of<Symbol>>
inline constexpr plain_mention mention_of{number_in<typename Language::symbol_set, Symbol>,
                                          number_in<typename Language::operation_set, Drop>};
template <class Language, class Symbol>
inline constexpr plain_mention mention_of<Language, Symbol, void>{
    number_in<typename Language::symbol_set, Symbol>, none};

/// A part with no action, whose values nothing wants, is written straight from its syntax.
template <class... Symbols>
struct plain_plan<type_list<Symbols...>> {
    using values = type_list<>;
    using operations = joined<values_of_type<drop_of<Symbols>>...>;

    template <class Language>
    static constexpr node_id write(grammar_writer& writer) {
        return writer.plain_part({mention_of<Language, Symbols>...});
    }
};

template <class Symbol, class Path, class Context>
struct plan<part<shape::symbol<Symbol>>, Path, true, Context> {
    using values = values_of_type<value_of<Symbol>>;
    using operations = type_list<>;

    template <class Language>
    static constexpr node_id write(grammar_writer& writer) {
        return writer.plain_part({mention_of<Language, Symbol, void>});
    }
};

/// The plans of a part's pieces, side by side.
template <class... Plans>
struct side_by_side {
    using operations = joined<typename Plans::operations...>;

    template <class Language>
    static constexpr node_id write_as(part_kind kind, grammar_writer& writer, u32 number = 0) {
        return writer.join(kind, {Plans::template write<Language>(writer)...}, number);
    }
};

template <class Numbers, class Path, bool Keep, class Context, class... Pieces>
struct planning_pieces;
template <u32... Is, class Path, bool Keep, class Context, class... Pieces>
struct planning_pieces<indices<Is...>, Path, Keep, Context, Pieces...> {
    using type = side_by_side<piece_plan<Pieces, Path, Is, Keep, Context>...>;
    using each_values = type_list<typename piece_plan<Pieces, Path, Is, Keep, Context>::values...>;
};

template <class Lists>
struct all_values;
template <class... Lists>
struct all_values<type_list<Lists...>> : joining<Lists...> {};

template <class... Pieces, class Path, bool Keep, class Context>
struct plan<part<shape::sequence, Pieces...>, Path, Keep, Context> {
    using pieces = planning_pieces<indices_below<sizeof...(Pieces)>, Path, Keep, Context, Pieces...>;
    using values = typename all_values<typename pieces::each_values>::type;
    using operations = typename pieces::type::operations;

    template <class Language>
    static constexpr node_id write(grammar_writer& writer) {
        writer.pass_node();
        return pieces::type::template write_as<Language>(part_kind::sequence, writer);
    }
};

/// The values that all alternatives have.
template <class Lists>
struct common_values;
template <class First, class... Others>
struct common_values<type_list<First, Others...>> {
    static constexpr bool agree = count_true({!std::is_same_v<First, Others>...}) == 0;
    using type = std::conditional_t<agree, First, type_list<unknown_value>>;

    static constexpr void check(grammar_writer& writer) {
        if constexpr (!agree &&
                      count_true({std::is_same_v<First, type>, std::is_same_v<Others, type>...}) == 0) {
            text other;
            for (const text& names : {name_values<Others>()...})
                if (other.empty() && names.view() != name_values<First>().view()) other << names;
            writer.complain(text("the alternatives of a choice inside it give different values: ")
                                << name_values<First>() << " and " << other,
                            "\n  give them one type with .map or .as, or make the choice a rule of its own");
        }
    }
    template <class Values>
    static constexpr text name_values() {
        return type_names(Values{});
    }
};

/// An alternative, and then a mark that makes its value a `OneOf`.
template <class Plan, class OneOf, class Values = typename Plan::values>
struct mixed_alternative;
template <class Plan, class OneOf, class Value>
struct mixed_alternative<Plan, OneOf, type_list<Value>> {
    using step = typed_step<choosing<OneOf, Value>, type_list<OneOf>>;
    using operations = joined<typename Plan::operations, marks_of<step>>;

    template <class Language>
    static constexpr node_id write(grammar_writer& writer) {
        const node_id written = Plan::template write<Language>(writer);
        return writer.then(written, write_mark<Language, step>(writer));
    }
};

template <class... Values>
one_of<Values...> one_of_these(type_list<Values...>);

/// Alternatives that each give one value, though not of one type, have a value all the same.
template <class Pieces, class Plans = typename Pieces::type, class Lists = typename Pieces::each_values>
struct mixing : Pieces {};
template <class Pieces, class... Plans, class First, class... Others>
    requires(count_true({!std::is_same_v<First, Others>...}) > 0) &&
            (count_true({any_unknown<First>, any_unknown<Others>...}) == 0)
struct mixing<Pieces, side_by_side<Plans...>, type_list<type_list<First>, type_list<Others>...>> {
    using value = decltype(one_of_these(members_of<with_members<empty_set, type_list<First, Others...>>>{}));
    using type = side_by_side<mixed_alternative<Plans, value>...>;
    using each_values = type_list<type_list<value>>;
};

template <class... Pieces, class Path, bool Keep, class Context>
struct plan<part<shape::choice, Pieces...>, Path, Keep, Context> {
    using pieces = mixing<planning_pieces<indices_below<sizeof...(Pieces)>, Path, Keep, Context, Pieces...>>;
    using values = typename common_values<typename pieces::each_values>::type;
    using operations = typename pieces::type::operations;

    template <class Language>
    static constexpr node_id write(grammar_writer& writer) {
        writer.pass_node();
        const node_id written = pieces::type::template write_as<Language>(part_kind::choice, writer);
        common_values<typename pieces::each_values>::check(writer);
        return written;
    }
};

template <class Inner, class Path, bool Keep, class Context>
struct plan<part<shape::prefer, Inner>, Path, Keep, Context> {
    using inner = piece_plan<Inner, Path, 0, Keep, Context>;
    using values = typename inner::values;
    using operations = typename inner::operations;

    template <class Language>
    static constexpr node_id write(grammar_writer& writer) {
        writer.pass_node();
        return writer.branch(part_kind::prefer, inner::template write<Language>(writer));
    }
};

template <class Written, class Inner, class Path, bool Keep, class Context>
struct plan<part<shape::misspelt<Written>, Inner, held<no_state>>, Path, Keep, Context> {
    using inner = piece_plan<Inner, Path, 0, false, Context>;
    using values = std::conditional_t<Keep, type_list<unknown_value>, type_list<>>;
    using operations = typename inner::operations;

    template <class Language>
    static constexpr node_id write(grammar_writer& writer) {
        writer.pass_node();
        const node_id written = inner::template write<Language>(writer);
        writer.complain(advice_on(Written::value), "");
        return written;
    }
};

template <class Sought, class Path, bool Keep, class Context>
struct plan<part<shape::guard, Sought>, Path, Keep, Context> {
    using sought = piece_plan<Sought, Path, 0, false, Context>;
    using values = type_list<>;
    using operations = typename sought::operations;

    template <class Language>
    static constexpr node_id write(grammar_writer& writer) {
        const u32 number = writer.pass_numbered_node();
        return writer.branch(part_kind::guard, sought::template write<Language>(writer), no_node, number);
    }
};

/// The steps that gather a part's values in an optional or a vector.
template <class Values>
struct gathering {
    using no_step = typed_step<void, Values>;
    using present = no_step;
    using absent = no_step;
    using start = no_step;
    using round = no_step;
};
template <class First, class... Others>
    requires(!any_unknown<First, Others...>)
struct gathering<type_list<First, Others...>> {
    using optional = std::optional<bundle<First, Others...>>;
    using vector = list_of<bundle<First, Others...>>;
    using present = typed_step<wrapping<First, Others...>, type_list<optional>>;
    using absent = typed_step<making_empty<operation_kind::plain, optional>, type_list<optional>>;
    using start = typed_step<making_empty<operation_kind::plain, vector>, type_list<vector>>;
    using round = typed_step<appending<First, Others...>, type_list<vector>>;
};

template <class Start>
struct round_check : typed_step<needing_round<typename Start::result>, type_list<>> {};
template <>
struct round_check<void> : typed_step<void, type_list<>> {};

/// A repetition, with one step before it and one after each round.
template <class Part, class Path, bool Keep, class Context>
struct loop_plan;
template <part_kind Kind, bool OrEmpty, class Inner, class... Separator, class Path, bool Keep, class Context>
struct loop_plan<part<shape::repetition<Kind, OrEmpty>, Inner, Separator...>, Path, Keep, Context> {
    using inner = piece_plan<Inner, Path, 0, Keep, Context>;

    /// Recovery may drop rounds, but must not hand on "one or more" with none.
    template <class Start>
    using end = std::conditional_t<Kind == part_kind::many || OrEmpty, typed_step<void, type_list<>>,
                                   round_check<typename Start::mark>>;
    template <class Start, class Round>
    using operations = joined<typename inner::operations,
                              typename piece_plan<Separator, Path, 1, false, Context>::operations...,
                              marks_of<Start, Round, end<Start>>>;

    template <class Language, class Start, class Round, bool WithScope = false>
    static constexpr node_id write(grammar_writer& writer) {
        writer.pass_node();
        const node_id start = write_mark<Language, Start>(writer);
        if constexpr (WithScope && !std::is_void_v<typename Start::mark>)
            if (Start::mark::can_refuse) writer.grammar.nodes[start].kind = part_kind::placed_action;
        const node_id element = inner::template write<Language>(writer);
        const node_id mark = write_mark<Language, Round>(writer);
        node_id loop = writer.join(
            Kind, {WithScope ? writer.branch(part_kind::spanned, element, mark) : writer.then(element, mark),
                   piece_plan<Separator, Path, 1, false, Context>::template write<Language>(writer)...});
        if constexpr (OrEmpty) loop = writer.branch(part_kind::option, loop);
        return start == no_node ? loop
                                : writer.join(part_kind::sequence,
                                              {start, loop, write_mark<Language, end<Start>>(writer)});
    }
};

template <part_kind Kind, bool OrEmpty, class... Pieces, class Path, bool Keep, class Context>
struct plan<part<shape::repetition<Kind, OrEmpty>, Pieces...>, Path, Keep, Context> {
    using loop = loop_plan<part<shape::repetition<Kind, OrEmpty>, Pieces...>, Path, Keep, Context>;
    using steps = gathering<typename loop::inner::values>;
    using values = typename steps::start::values;
    using operations = typename loop::template operations<typename steps::start, typename steps::round>;

    template <class Language>
    static constexpr node_id write(grammar_writer& writer) {
        return loop::template write<Language, typename steps::start, typename steps::round>(writer);
    }
};

/// The first value of a fold: a constant, or what a function makes.
template <class Initial, class Path>
struct fold_start
    : typed_step<copying<operation_kind::plain, shortest_path<Initial, Path>, Initial>, type_list<Initial>> {
};
template <class Initial, class Path>
    requires(!std::is_void_v<decltype(std::declval<const Initial&>()())>)
struct fold_start<Initial, Path> {
    using value = std::decay_t<decltype(std::declval<const Initial&>()())>;
    using mark = calling<operation_kind::plain, shortest_path<Initial, Path>, value>;
    using values = type_list<value>;
    static constexpr void check(grammar_writer&) {}
};

/// That of `fold_with`, which may be told the scope.
template <class Initial, class Path, class Context>
struct scoped_fold_start : fold_start<Initial, Path> {};

template <class Initial, class Path, class Context>
    requires(!std::is_void_v<decltype(std::declval<const Initial&>()(std::declval<scope<Context>&>()))>)
struct scoped_fold_start<Initial, Path, Context>
    : returning_step<
          action_step<Initial, Path, Context, type_list<>>, operation_kind::plain,
          std::decay_t<decltype(std::declval<const Initial&>()(std::declval<scope<Context>&>()))>> {};

template <bool WithScope, class Loop, class Initial, class Step, class Path, bool Keep, class Context>
struct plan<part<shape::fold<WithScope>, Loop, held<Initial>, held<Step>>, Path, Keep, Context> {
    using loop = loop_plan<Loop, piece_of<Path, 0>, true, Context>;
    using start = std::conditional_t<WithScope, scoped_fold_start<Initial, piece_of<Path, 1>, Context>,
                                     fold_start<Initial, piece_of<Path, 1>>>;
    using round =
        returning_step<action_step<Step, piece_of<Path, 2>, std::conditional_t<WithScope, Context, no_scope>,
                                   joined<typename start::values, typename loop::inner::values>>,
                       operation_kind::accumulates, typename start::mark::result>;
    using kept = keep_step<Keep, typename start::values>;
    using values = typename kept::values;
    using operations = joined<typename loop::template operations<start, round>, marks_of<kept>>;

    template <class Language>
    static constexpr node_id write(grammar_writer& writer) {
        writer.pass_node();
        const node_id written = loop::template write<Language, start, round, WithScope>(writer);
        return writer.then(written, write_mark<Language, kept>(writer));
    }
};

template <bool WithScope, class Inner, class Action, class Path, bool Keep, class Context>
struct plan<part<shape::map<WithScope>, Inner, held<Action>>, Path, Keep, Context> {
    using inner = piece_plan<Inner, Path, 0, true, Context>;
    using call = action_step<Action, piece_of<Path, 1>, std::conditional_t<WithScope, Context, no_scope>,
                             typename inner::values>;
    using kept = keep_step<Keep, typename call::values>;
    using values = typename kept::values;
    using operations = joined<typename inner::operations, marks_of<call, kept>>;

    template <class Language>
    static constexpr node_id write(grammar_writer& writer) {
        writer.pass_node();
        const node_id written = inner::template write<Language>(writer);
        const node_id called = writer.branch(WithScope ? part_kind::spanned : part_kind::sequence, written,
                                             write_mark<Language, call>(writer));
        return writer.then(called, write_mark<Language, kept>(writer));
    }
};

template <class Inner, class Value, class Path, bool Keep, class Context>
struct plan<part<shape::as, Inner, held<Value>>, Path, Keep, Context> {
    using inner = piece_plan<Inner, Path, 0, false, Context>;
    using constant = std::conditional_t<
        Keep,
        typed_step<copying<operation_kind::invents, shortest_path<Value, piece_of<Path, 1>>, Value>,
                   type_list<Value>>,
        typed_step<void, type_list<>>>;
    using values = typename constant::values;
    using operations = joined<typename inner::operations, marks_of<constant>>;

    template <class Language>
    static constexpr node_id write(grammar_writer& writer) {
        writer.pass_node();
        const node_id written = inner::template write<Language>(writer);
        return writer.then(written, write_mark<Language, constant>(writer));
    }
};

} // namespace augur::detail
