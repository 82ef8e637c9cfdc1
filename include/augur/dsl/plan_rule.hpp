#pragma once

// The plan of a whole rule. Each of its alternatives makes the rule's value for itself, so they may differ in
// type.

#include <augur/dsl/plan_operators.hpp>

namespace augur::detail {

template <class Part, class Path, class Rule, class Context>
struct alternative_plan {
    using value = value_of<Rule>;
    using inner = plan<Part, std::conditional_t<is_leaf<Part>, void, Path>, !std::is_void_v<value>, Context>;
    using yield = yield_step<value, typename inner::values>;
    using stand_in = typed_step<
        std::conditional_t<has_recovered<Rule> && !std::is_void_v<value>, recovering<Rule, value>, void>,
        type_list<>>;
    using operations = joined<typename inner::operations, marks_of<yield, stand_in>>;

    template <class Language>
    static constexpr node_id write(grammar_writer& writer, const Part& given) {
        const node_id written = inner::template write<Language>(writer, given);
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
    static side_by_side<alternative_plan<
        Pieces, std::conditional_t<is_leaf<Pieces>, void, piece_of<Path, Is>>, Rule, Context>...>
        plan_each(indices<Is...>);
    using each = decltype(plan_each(indices_below<sizeof...(Pieces)>{}));
    using operations = typename each::operations;

    template <class Language>
    static constexpr node_id write(grammar_writer& writer, const part<Shape, Pieces...>& given) {
        return each::template write_as<Language>(
            std::is_same_v<Shape, shape::choice> ? part_kind::choice : part_kind::prefer, writer, given);
    }
};

template <class Rule>
concept has_sync_on = requires { as_part(Rule::sync_on); };

/// The symbols that a symbol leads to.
template <class Symbol>
struct mentions_of {
    using type = type_list<>;
};
template <defined_rule Rule>
struct mentions_of<Rule> : mentions_in<std::remove_const_t<decltype(Rule::derives)>> {};
template <defined_rule Rule>
    requires has_sync_on<Rule>
struct mentions_of<Rule> : mentions_in<part<shape::sequence, std::remove_const_t<decltype(Rule::derives)>,
                                            std::remove_const_t<decltype(Rule::sync_on)>>> {};

/// A token, or a rule that is not defined, has nothing to lower.
template <class Symbol, class Context>
struct rule_plan {
    using operations = type_list<>;
    template <class Language>
    static constexpr void write(grammar_writer&, u32) {}
};

template <defined_rule Rule, class Context>
struct rule_plan<Rule, Context> {
    using body = alternative_plan<part_for<std::remove_const_t<decltype(Rule::derives)>>, derives_of<Rule>,
                                  Rule, Context>;
    using operations = typename body::operations;

    template <class Language>
    static constexpr void write(grammar_writer& writer, u32 number) {
        writer.start_rule(number);
        const node_id written =
            writer.choice({body::template write<Language>(writer, as_part(Rule::derives))});
        writer.start_rule(number).body = written;
        if constexpr (has_sync_on<Rule>) {
            const node_id tokens = write_tokens<Language>(writer, as_part(Rule::sync_on));
            writer.start_rule(number).sync_on = writer.choice({tokens});
        }
    }

    template <class Language>
    static constexpr node_id write_tokens(grammar_writer& writer, const literal_part& given) {
        return writer.mention(hana::at_c<0>(given.pieces));
    }
    template <class Language, class Token>
    static constexpr node_id write_tokens(grammar_writer& writer, const part<shape::symbol<Token>>&) {
        if (symbol_traits<Token>::kind == symbol_kind::rule)
            writer.complain("sync_on may name only literals and tokens");
        return writer.mention(number_in<typename Language::symbol_set, Token>);
    }
    template <class Language, class Shape, class... Pieces>
    static constexpr node_id write_tokens(grammar_writer& writer, const part<Shape, Pieces...>& given) {
        if constexpr (std::is_same_v<Shape, shape::choice> || std::is_same_v<Shape, shape::sequence>) {
            return hana::unpack(given.pieces, [&](const Pieces&... pieces) {
                return writer.choice({write_tokens<Language>(writer, pieces)...});
            });
        } else {
            writer.complain("sync_on must be a choice of literals and tokens");
            return writer.choice({});
        }
    }
};

} // namespace augur::detail
