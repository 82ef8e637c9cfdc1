#pragma once

// From a token to its value.

#include <augur/dsl/conversion.hpp>
#include <augur/dsl/operations.hpp>
#include <augur/dsl/symbol.hpp>
#include <augur/support/decimal.hpp>

namespace augur::detail {

template <class Result, class T>
concept may_refuse = !std::is_convertible_v<Result, T> && std::is_convertible_v<Result, std::optional<T>>;

/// Calls either form of `Symbol::convert`.
template <class Symbol, class Context, class Input>
AUGUR_DETAIL_INLINE constexpr decltype(auto) call_convert([[maybe_unused]] action_state& state,
                                                          [[maybe_unused]] span where, const Input& input) {
    if constexpr (converts_from<Symbol, const Input&>) {
        return Symbol::convert(input);
    } else {
        scope<Context> at = make_scope<Context>(state, where, state.last_end);
        return Symbol::convert(at, input);
    }
}

template <class Symbol, class Context, class Input>
using converted_type = decltype(call_convert<Symbol, Context>(std::declval<action_state&>(), span{},
                                                              std::declval<const Input&>()));

/// Whether a token has a `convert` that makes its value of an `Input`.
template <class Symbol, class Context, class Input>
concept converts_well = has_convert<Symbol, Context, Input> &&
                        conversion_result<converted_type<Symbol, Context, Input>, value_of<Symbol>>;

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
template <class Symbol, class Context, class Input, class Take>
AUGUR_DETAIL_INLINE constexpr bool convert_token(action_state& state, span where, const Input& input,
                                                 Take&& take) {
    using value = value_of<Symbol>;
    using converted = converted_type<Symbol, Context, Input>;
    constexpr bool can_fail = !converts_from<Symbol, const Input&>;
    if constexpr (std::is_same_v<converted, std::optional<value>> || may_refuse<converted, value>) {
        std::optional<value> made = call_convert<Symbol, Context>(state, where, input);
        if (!made || (can_fail && state.refused.raised)) {
            constexpr std::string_view name = shown_name<Symbol>();
            refuse_token(state, where, name, decimal_status::malformed);
            return false;
        }
        take(std::move(*made));
    } else {
        auto made = static_cast<value>(call_convert<Symbol, Context>(state, where, input));
        if (can_fail && state.refused.raised) return false;
        take(std::move(made));
    }
    return true;
}

/// Calls `take` with the value of a token's text, or raises a refusal and gives false.
template <class Symbol, class Context, class Take>
AUGUR_DETAIL_INLINE constexpr bool read_token(action_state& state, std::string_view content,
                                              [[maybe_unused]] const char* source_end, Take&& take) {
    using value = value_of<Symbol>;
    if constexpr (refined_symbol<Symbol>) {
        return read_token<typename symbol_traits<Symbol>::base, Context>(state, content, source_end, take);
    } else if constexpr (has_convert<Symbol, Context>) {
        return convert_token<Symbol, Context>(state, place_in(state.source, content), content, take);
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
