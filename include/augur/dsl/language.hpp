#pragma once

// From `grammar<Start, Options...>` to all that the later stages need: the written grammar, and behind its
// numbers, the types of the symbols and the operations.

#include <augur/dsl/declare.hpp>
#include <augur/dsl/options.hpp>
#include <augur/support/compiler.hpp>

#include <boost/hana/fold_left.hpp>

namespace augur::detail {

template <class Set, u32 First, class Offsets>
struct visiting;
template <class Set, u32 First, u32... Is>
struct visiting<Set, First, indices<Is...>> {
    using type = with_members<Set, joined<typename mentions_of<member_at<Set, First + Is>>::type...>>;
};

/// Adds what `Count` members, from number `First`, lead to. The set is its own work list; halving the range
/// keeps instantiation shallow, however long a chain of rules is.
template <class Set, u32 First, u32 Count, bool = (First < Set::members::size),
          bool = (First + Count <= Set::members::size && Count <= members_at_once)>
struct gathering_symbols {
    using type = Set;
};
template <class Set, u32 First, u32 Count>
struct gathering_symbols<Set, First, Count, true, false>
    : gathering_symbols<typename gathering_symbols<Set, First, Count / 2>::type, First + Count / 2,
                        Count - Count / 2> {};
template <class Set, u32 First, u32 Count>
struct gathering_symbols<Set, First, Count, true, true> : visiting<Set, First, indices_below<Count>> {};

/// One round of gathering. `First` counts from 1, and each round is eight times as long as all before it.
struct visit_more_symbols {
    template <class Set, u32 First>
    constexpr auto operator()(Set*, number_constant<First>) const {
        return static_cast<typename gathering_symbols<Set, First - 1, 8 * First>::type*>(nullptr);
    }
};

/// The symbols that `Roots` lead to, up to several thousand.
template <class Roots>
using gathered_from = std::remove_pointer_t<decltype(hana::fold_left(
    hana::basic_tuple<number_constant<1>, number_constant<9>, number_constant<81>, number_constant<729>>{},
    static_cast<with_members<empty_set, Roots>*>(nullptr), visit_more_symbols{}))>;

template <class Symbol>
concept external_token = symbol_traits<Symbol>::kind == symbol_kind::external;

template <class Symbol, class Kind>
constexpr bool has_external_kind([[maybe_unused]] const Kind& kind) {
    if constexpr (!external_token<Symbol>)
        return false;
    else if constexpr (requires { symbol_traits<Symbol>::external_kind == kind; })
        return symbol_traits<Symbol>::external_kind == kind;
    else
        return false;
}

template <class... Contexts>
struct sole_context {
    using type = void;
};
template <class Context, class... Others>
struct sole_context<type_list<Context, Others...>> {
    using type = Context;
};

template <class Symbols, class Context>
struct gathering_operations;
template <class... Symbols, class Context>
struct gathering_operations<type_list<Symbols...>, Context> {
    using type = with_members<empty_set, joined<typename rule_plan<Symbols, Context>::operations...>>;
};

template <class Symbols>
struct gathering_refined;
template <class... Symbols>
struct gathering_refined<type_list<Symbols...>>
    : joining<std::conditional_t<refined_symbol<Symbols>, type_list<Symbols>, type_list<>>...> {};

template <class Start, class... Options>
type_list<Start, Options...> start_and_options(const dsl::grammar<Start, Options...>*);

template <class Grammar>
concept typed_grammar = requires(const Grammar* grammar) { start_and_options(grammar); };

template <class Grammar, class = decltype(start_and_options(static_cast<const Grammar*>(nullptr)))>
struct typed_parts;

template <class Grammar, class Start, class... Options>
struct typed_parts<Grammar, type_list<Start, Options...>> {
    using contexts = joined<typename option_plan<Options>::contexts...>;
    using context = typename sole_context<contexts>::type;
    using value = std::conditional_t<any_unknown<value_of<Start>>, void, value_of<Start>>;
    struct symbol_set : gathered_from<joined<type_list<Start>, typename option_plan<Options>::roots...>> {};
    using symbols = members_of<symbol_set>;
    struct operation_set : gathering_operations<symbols, context>::type {};

    static constexpr void write_options(grammar_writer& writer) {
        (option_plan<Options>::template write<symbol_set>(writer), ...);
        if (contexts::size > 1)
            writer.add_mistake("the grammar has more than one context; gather them in one struct");
        if (writer.symbol(0).kind != item_kind::rule)
            writer.add_mistake("the grammar must start from a rule, not from a token");
    }
};

/// A grammar that is declared as types. Symbols and operations are numbered by their places in the two lists.
template <class Grammar>
struct typed_language : typed_parts<Grammar> {
    using parts = typed_parts<Grammar>;
    using operations = members_of<typename parts::operation_set>;
    using refined_tokens = typename gathering_refined<typename parts::symbols>::type;

    template <class Symbol>
    using value_type_of = value_of<Symbol>;

    static constexpr written_store compute() { return write(typename parts::symbols{}); }

    template <class Symbol, class Take>
    AUGUR_DETAIL_INLINE static constexpr bool read(action_state& state, std::string_view content,
                                                   const char* source_end, Take&& take) {
        return read_token<Symbol, typename parts::context>(state, content, source_end, take);
    }

    template <class Symbol>
    static constexpr bool is_token_with_value =
        !std::is_void_v<value_of<Symbol>> && symbol_traits<Symbol>::kind != symbol_kind::rule;

    template <class Symbol>
    using stand_in = std::conditional_t<has_recovered<Symbol, typename parts::context> &&
                                            !std::is_void_v<value_of<Symbol>>,
                                        recovering<Symbol, typename parts::context>, void>;

    template <class... Symbols>
    static constexpr bool any_converts_with_scope(type_list<Symbols...>) {
        return count_true({(has_convert<Symbols, typename parts::context> &&
                            !converts_from<Symbols, std::string_view>)...}) > 0;
    }
    static constexpr bool converts_with_scope = any_converts_with_scope(typename parts::symbols{});

    /// The number of the first symbol that is an external token of this kind, or `none`.
    template <class Kind, class... Symbols>
    static constexpr u32 find_external(const Kind& kind, type_list<Symbols...>) {
        const bool matches[] = {has_external_kind<Symbols>(kind)...};
        for (u32 number = 0; number < sizeof...(Symbols); ++number)
            if (matches[number]) return number;
        return none;
    }

private:
    template <class Symbol>
    static constexpr void check_kind([[maybe_unused]] grammar_writer& writer, [[maybe_unused]] u32 number) {
        if constexpr (external_token<Symbol>) {
            const u32 first = find_external(symbol_traits<Symbol>::external_kind, typename parts::symbols{});
            if (first != number)
                writer.add_mistake(text("token ") << writer.grammar.spelling(writer.symbol(number).number)
                                                  << " can never win: "
                                                  << writer.grammar.spelling(writer.symbol(first).number)
                                                  << " has the same kind; use one type for both",
                                   place_of(number));
        }
    }

    template <class... Tokens>
    static constexpr void check_refined([[maybe_unused]] grammar_writer& writer, type_list<Tokens...>) {
        using set = typename parts::symbol_set;
        (writer.check_refined(number_in<set, Tokens>, number_in<set, typename symbol_traits<Tokens>::base>,
                              applies_alone<Tokens> || applies_with<Tokens, typename parts::context>),
         ...);
    }

    template <class... Symbols>
    static constexpr written_store write(type_list<Symbols...>) {
        const declaration declarations[] = {declaration_of<Symbols, typename parts::context>...};
        grammar_writer writer({declarations, sizeof...(Symbols)});
        using step = void (*)(grammar_writer&, u32);
        const step rules[] = {
            &rule_plan<Symbols, typename parts::context>::template write<typed_language>...};
        const step checks[] = {&check_kind<std::conditional_t<external_token<Symbols>, Symbols, void>>...};
        for (u32 number = 0; number < sizeof...(Symbols); ++number) {
            rules[number](writer, number);
            checks[number](writer, number);
        }
        parts::write_options(writer);
        check_refined(writer, refined_tokens{});
        return writer.finish();
    }
};

template <class Rule, class Start, class... Options>
dsl::grammar<Rule, tokens_from<Start>, Options...> started_from(const dsl::grammar<Start, Options...>*);

} // namespace augur::detail

namespace augur {

/// The grammar `Grammar` started from `Rule`, with all its tokens and options.
template <detail::typed_grammar Grammar, class Rule>
struct entry : decltype(detail::started_from<Rule>(static_cast<const Grammar*>(nullptr))) {};

} // namespace augur
