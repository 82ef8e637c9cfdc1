#pragma once

// The plans of `opt`. Its forms differ in the step after the part, and the step in its absence.

#include <augur/dsl/plan.hpp>

namespace augur::detail {

template <class Inner, class Steps>
struct option_with {
    using values = typename Steps::absent::values;
    using operations =
        joined<typename Inner::operations, marks_of<typename Steps::present, typename Steps::absent>>;

    template <class Language>
    static constexpr node_id write(grammar_writer& writer) {
        writer.pass_node();
        const node_id taken = Inner::template write<Language>(writer);
        const node_id present = writer.then(taken, write_mark<Language, typename Steps::present>(writer));
        return writer.branch(part_kind::option, present,
                             write_mark<Language, typename Steps::absent>(writer));
    }
};

template <class Inner, class Path, bool Keep, class Context>
struct plan<part<shape::option, Inner>, Path, Keep, Context>
    : option_with<piece_plan<Inner, Path, 0, Keep, Context>,
                  gathering<typename piece_plan<Inner, Path, 0, Keep, Context>::values>> {};

using no_step = typed_step<void, type_list<>>;

template <class Shape, class Values, class Constant>
struct misfit_default : unknown_step {
    static constexpr void check(grammar_writer& writer) {
        constexpr bool has_constant = std::is_same_v<Shape, shape::or_else>;
        text why(has_constant ? "or_else needs a value of the type that its part gives"
                              : "or_empty needs a part that gives one container");
        why << "; this part gives " << type_names(Values{});
        if constexpr (has_constant) why << ", and the value is " << type_names<Constant>();
        writer.complain(why, Values::size == 0  ? "\n  for a bool, write opt(a).present()"
                             : Values::size > 1 ? "\n  make them one value with .map(action)"
                             : has_constant     ? ""
                                                : "\n  write opt(a).or_else(value)");
    }
};

/// The two steps, for a part that gives `Values`. `Constant` is at `Path`.
template <class Shape, class Values, class Constant, class Path>
struct defaulting {
    using present = no_step;
    using absent = std::conditional_t<std::is_same_v<Values, unknown_step::values>, unknown_step,
                                      misfit_default<Shape, Values, Constant>>;
};

template <class Constant, class Path>
struct defaulting<shape::or_empty, type_list<>, Constant, Path> {
    using present = no_step;
    using absent = no_step;
};

template <class T, class Constant, class Path>
    requires std::is_class_v<T> && std::is_default_constructible_v<T> && (!any_unknown<T>)
struct defaulting<shape::or_empty, type_list<T>, Constant, Path> {
    using present = typed_step<making_empty<operation_kind::stands_in, T>, type_list<T>>;
    using absent = typed_step<making_empty<operation_kind::plain, T>, type_list<T>>;
};

/// A constant may narrow if its value survives, as in braces.
template <class T, class Constant, class Path>
    requires std::is_convertible_v<const Constant&, T> &&
             (!std::is_scalar_v<T> || requires { T{Path::get()}; })
struct defaulting<shape::or_else, type_list<T>, Constant, Path> {
    using present = no_step;
    using absent = typed_step<copying<operation_kind::plain, Path, T>, type_list<T>>;
};

template <class Constant, class Path>
struct defaulting<shape::present, type_list<>, Constant, Path> {
    using present =
        typed_step<copying<operation_kind::invents, any_object_of<std::true_type>, bool>, type_list<bool>>;
    using absent = typed_step<making_empty<operation_kind::plain, bool>, type_list<bool>>;
};

template <class Shape, class Inner, class Constant, class Path, bool Keep, class Context>
    requires std::is_same_v<Shape, shape::or_empty> || std::is_same_v<Shape, shape::or_else> ||
             std::is_same_v<Shape, shape::present>
struct plan<part<Shape, part<shape::option, Inner>, held<Constant>>, Path, Keep, Context> {
    using inner =
        piece_plan<Inner, piece_of<Path, 0>, 0, Keep && !std::is_same_v<Shape, shape::present>, Context>;
    using whole =
        option_with<inner,
                    defaulting<std::conditional_t<Keep, Shape, shape::or_empty>, typename inner::values,
                               Constant, shortest_path<Constant, piece_of<Path, 1>>>>;
    using values = typename whole::values;
    using operations = typename whole::operations;

    template <class Language>
    static constexpr node_id write(grammar_writer& writer) {
        writer.pass_node();
        return whole::template write<Language>(writer);
    }
};

} // namespace augur::detail
