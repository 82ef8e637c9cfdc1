#pragma once

// What a type that `sym<>` names turns out to be, and what it is called.

#include <augur/dsl/declarations.hpp>
#include <augur/support/type_name.hpp>

#include <concepts>

namespace augur::detail {

enum class symbol_kind : u8 { rule, token, scanned, external, layout, refined, undefined, other };

template <symbol_kind Kind, class T>
struct symbol_base {
    static constexpr symbol_kind kind = Kind;
    using value = T;
};

template <symbol_kind Kind, fixed_string Regex, class T>
struct pattern_base : symbol_base<Kind, T> {
    static constexpr std::string_view regex = Regex.view();
};

template <auto Kind, class T>
struct external_base : symbol_base<symbol_kind::external, T> {
    static constexpr auto external_kind = Kind;
};

template <class Token>
struct refined_base;

template <class Token>
refined_base<Token> base_of(const dsl::refined_token<Token>*);
template <class T>
symbol_base<symbol_kind::rule, T> base_of(const dsl::rule<T>*);
template <fixed_string Regex, class T>
pattern_base<symbol_kind::token, Regex, T> base_of(const dsl::token<Regex, T>*);
template <fixed_string Regex, class T>
pattern_base<symbol_kind::scanned, Regex, T> base_of(const dsl::scanned<Regex, T>*);
template <auto Kind, class T>
external_base<Kind, T> base_of(const dsl::external<Kind, T>*);
symbol_base<symbol_kind::layout, void> base_of(const dsl::layout_token*);

/// Stands for the value of something already found wrong, so that one mistake gives one message.
struct unknown_value {};

template <class Symbol>
    struct symbol_traits : symbol_base < requires {
    sizeof(Symbol);
} ? symbol_kind::other : symbol_kind::undefined, unknown_value>{};

template <class Symbol>
    requires requires(const Symbol* symbol) { sizeof(Symbol), base_of(symbol); }
struct symbol_traits<Symbol> : decltype(base_of(static_cast<const Symbol*>(nullptr))){};

template <class Symbol>
using value_of = typename symbol_traits<Symbol>::value;

template <class Token>
struct refined_base : symbol_base<symbol_kind::refined, value_of<Token>> {
    using base = Token;
};

template <class Symbol>
concept refined_symbol = symbol_traits<Symbol>::kind == symbol_kind::refined;

/// Stops the build unless a type that a program asks about is a rule or a token.
template <class Symbol>
constexpr bool check_is_symbol() {
    static_assert(
        requires {
            sizeof(Symbol);
            requires symbol_traits<Symbol>::kind < symbol_kind::undefined;
        }, "this type is no rule or token, or is only declared: name one of the structs of the grammar");
    return true;
}

/// A member that is not static constexpr, or that did not compile, fails this test quietly; used as it is, it
/// would fail every later stage.
template <std::convertible_to<std::string_view> Text>
constexpr bool reads_as_text(const Text* member) {
    return !std::string_view(*member).empty();
}

template <class Symbol>
concept has_shown_as = requires { typename std::bool_constant<reads_as_text(&Symbol::shown_as)>; };

template <class Symbol>
concept has_expected_as = requires { typename std::bool_constant<reads_as_text(&Symbol::expected_as)>; };

template <class Symbol>
constexpr std::string_view shown_name() {
    if constexpr (has_shown_as<Symbol>)
        return Symbol::shown_as;
    else if constexpr (requires {
                           requires std::is_same_v<
                               Symbol, dsl::external<symbol_traits<Symbol>::external_kind, value_of<Symbol>>>;
                       })
        return unqualified(value_name<symbol_traits<Symbol>::external_kind>());
    else
        return unqualified(qualified_name<Symbol>());
}

} // namespace augur::detail
