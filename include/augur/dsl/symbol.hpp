#pragma once

// The members that a symbol's type may have.

#include <augur/dsl/parts.hpp>
#include <augur/dsl/symbol_kind.hpp>
#include <augur/support/remedy.hpp>
#include <augur/support/scope.hpp>

namespace augur::detail {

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
template <class Symbol>
concept defined_rule = symbol_traits<Symbol>::kind == symbol_kind::rule &&
                       requires { typename std::bool_constant<reads_as_part(&Symbol::derives)>; };

template <class Symbol>
concept has_priority = !requires { requires std::is_member_pointer_v<decltype(&Symbol::priority)>; } &&
                       requires { typename std::integral_constant<int, Symbol::priority>; };

template <class Symbol, class... Arguments>
concept converts_from = requires(Arguments... arguments) { Symbol::convert(arguments...); };

template <class Symbol, class Context, class Input = std::string_view>
concept has_convert =
    converts_from<Symbol, const Input&> || converts_from<Symbol, scope<Context>&, const Input&>;

template <class Symbol, class Argument>
concept recovers_from = requires(Argument given) {
    { Symbol::recovered(given) } -> std::convertible_to<value_of<Symbol>>;
};

template <class Symbol, class Context>
concept has_recovered = recovers_from<Symbol, span> || recovers_from<Symbol, scope<Context>&>;

template <class Symbol>
concept has_remedy = requires(const empty_cell& cell) {
    { Symbol::on_empty_cell(cell) } -> std::convertible_to<remedy>;
};

template <class Symbol>
concept has_scan = requires(std::string_view text) {
    { Symbol::scan(text) } -> std::convertible_to<std::optional<std::size_t>>;
};

} // namespace augur::detail
