#pragma once

// The plan of a whole rule. Each of its alternatives makes the rule's value for itself, so they may differ in
// type.

#include <augur/dsl/plan_operators.hpp>
#include <augur/dsl/plan_option.hpp>

namespace augur::detail {

template <class Part, class Path, class Rule, class Context>
struct alternative_plan {
    using value = value_of<Rule>;
    using inner = plan_for<Part, Path, true, Context>;
    using yield = yield_step<value, typename inner::values>;
    using stand_in =
        typed_step<std::conditional_t<has_recovered<Rule, Context>, recovering<Rule, Context>, void>,
                   type_list<>>;
    using operations = joined<typename inner::operations, marks_of<yield, stand_in>>;

    template <class Language>
    static constexpr node_id write(grammar_writer& writer) {

        const node_id written = inner::template write<Language>(writer);
        const node_id yielded = writer.then(written, write_mark<Language, yield>(writer));
        if constexpr (std::is_void_v<typename stand_in::mark>)
            return yielded;
        else
            return writer.branch(part_kind::spanned, yielded, write_mark<Language, stand_in>(writer));
    }
};

template <class Shape, class... Pieces, class Path, class Rule, class Context>
    requires std::is_same_v<Shape, shape::choice> || std::is_same_v<Shape, shape::prefer>
struct alternative_plan<part<Shape, Pieces...>, Path, Rule, Context> {
    template <u32... Is>
    static side_by_side<
        alternative_plan<Pieces, path_if_needed<Pieces, piece_of<Path, Is>>, Rule, Context>...>
        plan_each(indices<Is...>);
    using each = decltype(plan_each(indices_below<sizeof...(Pieces)>{}));
    using operations = typename each::operations;

    template <class Language>
    static constexpr node_id write(grammar_writer& writer) {
        writer.pass_node();
        return each::template write_as<Language>(
            std::is_same_v<Shape, shape::choice> ? part_kind::choice : part_kind::prefer, writer);
    }
};

template <class Rule>
using derives_type = part_for<std::remove_const_t<decltype(Rule::derives)>>;
template <class Rule>
using sync_type = part_for<std::remove_const_t<decltype(Rule::sync_on)>>;

template <class Rule>
concept has_sync_on = requires { typename std::bool_constant<reads_as_part(&Rule::sync_on)>; } &&
                      sync_type<Rule>::traits.is_plain;

/// The symbols that a symbol leads to.
template <class Symbol>
struct mentions_of {
    using type = type_list<>;
};
template <refined_symbol Token>
struct mentions_of<Token> {
    using type = type_list<typename symbol_traits<Token>::base>;
};
template <defined_rule Rule>
struct mentions_of<Rule> {
    using type = typename derives_type<Rule>::mentions;
};
template <defined_rule Rule>
    requires has_sync_on<Rule>
struct mentions_of<Rule>
    : joining<typename derives_type<Rule>::mentions, typename sync_type<Rule>::mentions> {};

template <class Language, class... Symbols>
constexpr node_id write_sync_on(grammar_writer& writer, type_list<Symbols...>) {
    return writer.synchronising_set({mention_of<Language, Symbols, void>...});
}

/// A token, or a rule that is not defined, has nothing to lower.
template <class Symbol, class Context>
struct rule_plan {
    using operations = type_list<>;
    template <class Language>
    static constexpr void write(grammar_writer&, u32) {}
};

template <defined_rule Rule, class Context>
struct rule_plan<Rule, Context> {
    using body = std::conditional_t<std::is_void_v<value_of<Rule>>,
                                    plan_for<derives_type<Rule>, derives_of<Rule>, false, Context>,
                                    alternative_plan<derives_type<Rule>, derives_of<Rule>, Rule, Context>>;
    using operations = typename body::operations;

    template <class Language>
    static constexpr void write(grammar_writer& writer, u32 number) {
        writer.start_rule(number, syntax_piece(Rule::derives));
        writer.finish_rule(body::template write<Language>(writer));
        if constexpr (has_sync_on<Rule>) {
            writer.read_from(syntax_piece(Rule::sync_on));
            writer.give_sync_on(write_sync_on<Language>(writer, typename sync_type<Rule>::mentions{}));
        }
    }
};

} // namespace augur::detail
