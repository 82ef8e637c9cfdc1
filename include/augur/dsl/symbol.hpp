#pragma once

// What a type that `sym<>` names turns out to be.

#include <augur/dsl/conversion.hpp>
#include <augur/dsl/declarations.hpp>
#include <augur/dsl/operations.hpp>
#include <augur/dsl/parts.hpp>
#include <augur/support/compiler.hpp>
#include <augur/support/decimal.hpp>
#include <augur/support/remedy.hpp>
#include <augur/support/type_name.hpp>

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

template <class Symbol, class... Context>
concept applies_with = requires(const Context&... context, std::string_view text) {
    { Symbol::applies(context..., text) } -> std::convertible_to<bool>;
};

template <class Symbol>
concept applies_alone = applies_with<Symbol>;

/// A member that is not static constexpr, or that did not compile, fails these tests quietly; used as it is,
/// it would fail every later stage.
template <part_like Part>
constexpr bool reads_as_part(const Part* member) {
    const syntax_piece piece(*member);
    return piece.is_text || piece.nodes->children < piece.size;
}
template <literal_like Text>
constexpr bool reads_as_text(const Text* member) {
    return !std::string_view(*member).empty();
}

template <class Symbol>
concept defined_rule = symbol_traits<Symbol>::kind == symbol_kind::rule &&
                       requires { typename std::bool_constant<reads_as_part(&Symbol::derives)>; };

template <class Symbol>
concept has_shown_as = requires { typename std::bool_constant<reads_as_text(&Symbol::shown_as)>; };

template <class Symbol>
concept has_expected_as = requires { typename std::bool_constant<reads_as_text(&Symbol::expected_as)>; };

template <class Symbol>
concept has_priority = !requires { requires std::is_member_pointer_v<decltype(&Symbol::priority)>; } &&
                       requires { typename std::integral_constant<int, Symbol::priority>; };

template <class Symbol>
concept has_convert = requires(std::string_view text) { Symbol::convert(text); };

template <class Symbol>
concept has_recovered = requires(span where) {
    { Symbol::recovered(where) } -> std::convertible_to<value_of<Symbol>>;
};

template <class Symbol>
concept has_remedy = requires(const empty_cell& cell) {
    { Symbol::on_empty_cell(cell) } -> std::convertible_to<remedy>;
};

template <class Symbol>
concept has_scan = requires(std::string_view text) {
    { Symbol::scan(text) } -> std::convertible_to<std::optional<std::size_t>>;
};

template <class Result, class T>
concept may_refuse = !std::is_convertible_v<Result, T> && std::is_convertible_v<Result, std::optional<T>>;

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

AUGUR_DETAIL_COLD AUGUR_DETAIL_NOINLINE constexpr void
refuse_token(action_state& state, span where, std::string_view name, decimal_status status) {
    text why;
    write_excerpt(why, text_at(state.source, where));
    if (why.chars.size == 2) why = text("this");
    state.refused.raise(
        where, why << (status == decimal_status::out_of_range ? " is out of range for " : " is not a valid ")
                   << name);
}

/// Calls `take` with the value that `Symbol::convert` makes of `input`, unless that refuses.
template <class Symbol, class Input, class Take>
AUGUR_DETAIL_INLINE constexpr bool convert_token(action_state& state, span where, const Input& input,
                                                 Take&& take) {
    using value = value_of<Symbol>;
    using converted = decltype(Symbol::convert(input));
    if constexpr (std::is_same_v<converted, std::optional<value>> || may_refuse<converted, value>) {
        std::optional<value> made = Symbol::convert(input);
        if (!made) {
            constexpr std::string_view name = shown_name<Symbol>();
            refuse_token(state, where, name, decimal_status::malformed);
            return false;
        }
        take(std::move(*made));
    } else {
        take(static_cast<value>(Symbol::convert(input)));
    }
    return true;
}

/// Calls `take` with the value of a token's text, or raises a refusal and gives false.
template <class Symbol, class Take>
AUGUR_DETAIL_INLINE constexpr bool read_token(action_state& state, std::string_view content,
                                              [[maybe_unused]] const char* source_end, Take&& take) {
    using value = value_of<Symbol>;
    if constexpr (refined_symbol<Symbol>) {
        return read_token<typename symbol_traits<Symbol>::base>(state, content, source_end, take);
    } else if constexpr (has_convert<Symbol>) {
        return convert_token<Symbol>(state, place_in(state.source, content), content, take);
    } else if constexpr (std::is_arithmetic_v<value>) {
        value number{};
        if (const decimal_status status =
                read_decimal(content, number, static_cast<std::size_t>(source_end - content.data()));
            status != decimal_status::fine) [[unlikely]] {
            constexpr std::string_view name = shown_name<Symbol>();
            refuse_token(state, place_in(state.source, content), name, status);
            return false;
        }
        take(std::move(number));
    } else {
        take(value{content});
    }
    return true;
}

} // namespace augur::detail
