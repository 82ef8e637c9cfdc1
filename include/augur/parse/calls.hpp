#pragma once

// `parse` and `validate`. `input` is text (anything that converts to std::string_view or std::u8string_view),
// or where the grammar's tokens are external, any input range of the user's tokens.

#include <augur/parse/run.hpp>

namespace augur {

namespace detail {

template <class Engine>
concept engine_type = std::is_same_v<Engine, table_driven> || std::is_same_v<Engine, descent>;

template <class Input>
concept parser_input = text_input<Input> || std::is_array_v<std::remove_reference_t<Input>> ||
                       requires(Input& range) { range.begin(); } || requires(Input& range) { begin(range); };

/// Text that would be gone before the result that views it.
template <class Input>
concept temporary_text =
    text_input<Input> && !std::is_reference_v<Input> && !std::is_trivially_destructible_v<Input>;

/// Stands for the value of a parser that could not be built, and agrees with whatever is asked of it, so that
/// a static_assert about the parse adds no second error to the grammar's report.
template <class T>
struct excused_value {
    constexpr operator T() const { return T(); }
    template <class Other>
    constexpr bool operator==(const Other&) const {
        return true;
    }
    template <class Other>
    constexpr bool operator!=(const Other&) const {
        return true;
    }
};

template <class T>
struct excused_result : result<T> {
    constexpr excused_result() : result<T>(outcome{}) {}
    constexpr bool operator!() const { return true; }
    constexpr bool has_value() const { return true; }
    constexpr decltype(auto) value() const {
        if constexpr (std::is_scalar_v<T>)
            return excused_value<T>{};
        else if constexpr (!std::is_void_v<T>)
            return const_cast<excused_result&>(*this).result<T>::value();
    }
};

template <grammar_type Grammar, class T>
using result_if_sound = std::conditional_t<is_sound<Grammar>, result<T>, excused_result<T>>;
template <grammar_type Grammar>
using parse_result = result_if_sound<Grammar, typename language_of<Grammar>::value>;
template <grammar_type Grammar>
using context_of = typename language_of<Grammar>::context;

/// It is deduced, so that `{}` after the input can only be options.
template <class Context, class Grammar>
concept context_for =
    !std::is_void_v<context_of<Grammar>> && std::is_convertible_v<Context*, context_of<Grammar>*>;

/// An argument after the input that is neither the grammar's context nor options.
template <class Other, class Grammar>
concept no_context_for = !std::is_convertible_v<Other, options> &&
                         !requires { requires std::is_convertible_v<Other, context_of<Grammar>&>; };

template <class Wanted, class Given>
void refuse_context() {
    static_assert(!std::is_void_v<Wanted>, "this grammar takes no context: add the option context<T> to it");
    static_assert(std::is_void_v<Wanted>,
                  "this is not the context of this grammar: pass a variable of the type T of its context<T>");
}

inline namespace AUGUR_DETAIL_TARGET {

/// Whether there is a parser for this input. If not, the build has been told why.
template <class Grammar, class Input>
constexpr bool can_run() {
    if constexpr (is_sound<Grammar>) {
        static_assert(hooks<Grammar>::any_external || text_input<Input>,
                      "this grammar reads text: pass something that converts to std::string_view");
        static_assert(!hooks<Grammar>::any_external || !text_input<Input>,
                      "the tokens of this grammar are external: pass a range of your own tokens, not text");
        return hooks<Grammar>::any_external != text_input<Input>;
    } else {
        return false;
    }
}

template <class Grammar, class Engine, bool HasOptions, class Input>
constexpr parse_result<Grammar> parse_input([[maybe_unused]] Input&& input,
                                            [[maybe_unused]] context_of<Grammar>* context,
                                            [[maybe_unused]] const options& settings) {
    static_assert(!temporary_text<Input>, "values may view the text that they were parsed from, and this "
                                          "string is a temporary: keep it in a variable");
    if constexpr (can_run<Grammar, Input>())
        return build_values<Grammar, Engine, HasOptions>(input, context, settings);
    else
        return excused_result<typename language_of<Grammar>::value>();
}

template <class Grammar, class Engine, bool HasOptions, class Input>
constexpr result_if_sound<Grammar, void> validate_input([[maybe_unused]] Input&& input,
                                                        [[maybe_unused]] const options& settings) {
    if constexpr (can_run<Grammar, Input>()) {
        no_sink out;
        return result<void>(run_on<Grammar, Engine, HasOptions>(input, out, settings));
    } else {
        return excused_result<void>();
    }
}

template <class Grammar, class Engine, bool HasOptions, class Input>
constexpr result_if_sound<Grammar, void> validate_input([[maybe_unused]] Input&& input,
                                                        [[maybe_unused]] context_of<Grammar>* context,
                                                        [[maybe_unused]] const options& settings) {
    if constexpr (can_run<Grammar, Input>()) {
        auto parsed = build_values<Grammar, Engine, HasOptions>(input, context, settings);
        return result<void>(outcome_of(std::move(parsed)));
    } else {
        return excused_result<void>();
    }
}

template <class Grammar>
constexpr context_of<Grammar>* no_context() {
    static_assert(std::is_void_v<context_of<Grammar>>,
                  "this grammar has context<T>: pass a T after the input");
    return nullptr;
}

} // namespace AUGUR_DETAIL_TARGET
} // namespace detail

inline namespace AUGUR_DETAIL_TARGET {

// The overloads without options are separate so that a program which uses none compiles no recovery.

/// Parses `input`, running the grammar's actions.
template <detail::grammar_type Grammar, detail::engine_type Engine = table_driven, detail::parser_input Input>
constexpr detail::parse_result<Grammar> parse(Input&& input) {
    static_cast<void>(&detail::verdict_on<Grammar>::stop);
    return detail::parse_input<Grammar, Engine, false>(std::forward<Input>(input),
                                                       detail::no_context<Grammar>(), {});
}

template <detail::grammar_type Grammar, detail::engine_type Engine = table_driven, detail::parser_input Input>
constexpr detail::parse_result<Grammar> parse(Input&& input, const options& settings) {
    static_cast<void>(&detail::verdict_on<Grammar>::stop);
    return detail::parse_input<Grammar, Engine, true>(std::forward<Input>(input),
                                                      detail::no_context<Grammar>(), settings);
}

/// The same for a grammar with `context<T>`.
template <detail::grammar_type Grammar, detail::engine_type Engine = table_driven, detail::parser_input Input>
constexpr detail::parse_result<Grammar> parse(Input&& input, detail::context_of<Grammar>& context) {
    static_cast<void>(&detail::verdict_on<Grammar>::stop);
    return detail::parse_input<Grammar, Engine, false>(std::forward<Input>(input),
                                                       AUGUR_DETAIL_ADDRESS_OF(context), {});
}

template <detail::grammar_type Grammar, detail::engine_type Engine = table_driven, detail::parser_input Input>
constexpr detail::parse_result<Grammar> parse(Input&& input, detail::context_of<Grammar>& context,
                                              const options& settings) {
    static_cast<void>(&detail::verdict_on<Grammar>::stop);
    return detail::parse_input<Grammar, Engine, true>(std::forward<Input>(input),
                                                      AUGUR_DETAIL_ADDRESS_OF(context), settings);
}

/// Checks the syntax of `input`. It runs no action and no conversion.
template <detail::grammar_type Grammar, detail::engine_type Engine = table_driven, detail::parser_input Input>
constexpr detail::result_if_sound<Grammar, void> validate(Input&& input) {
    static_cast<void>(&detail::verdict_on<Grammar>::stop);
    return detail::validate_input<Grammar, Engine, false>(input, {});
}

template <detail::grammar_type Grammar, detail::engine_type Engine = table_driven, detail::parser_input Input>
constexpr detail::result_if_sound<Grammar, void> validate(Input&& input, const options& settings) {
    static_cast<void>(&detail::verdict_on<Grammar>::stop);
    return detail::validate_input<Grammar, Engine, true>(input, settings);
}

/// For a grammar with `context<T>`: runs the actions, and drops their values.
template <detail::grammar_type Grammar, detail::engine_type Engine = table_driven, detail::parser_input Input,
          detail::context_for<Grammar> Context>
constexpr detail::result_if_sound<Grammar, void> validate(Input&& input, Context& context) {
    static_cast<void>(&detail::verdict_on<Grammar>::stop);
    return detail::validate_input<Grammar, Engine, false>(input, AUGUR_DETAIL_ADDRESS_OF(context), {});
}

template <detail::grammar_type Grammar, detail::engine_type Engine = table_driven, detail::parser_input Input,
          detail::context_for<Grammar> Context>
constexpr detail::result_if_sound<Grammar, void> validate(Input&& input, Context& context,
                                                          const options& settings) {
    static_cast<void>(&detail::verdict_on<Grammar>::stop);
    return detail::validate_input<Grammar, Engine, true>(input, AUGUR_DETAIL_ADDRESS_OF(context), settings);
}

// These only say what is wrong with the context.
template <detail::grammar_type Grammar, detail::engine_type Engine = table_driven, detail::parser_input Input,
          detail::no_context_for<Grammar> Other>
constexpr detail::excused_result<typename detail::language_of<Grammar>::value> parse(Input&&, Other&&,
                                                                                     const options& = {}) {
    static_cast<void>(&detail::refuse_context<detail::context_of<Grammar>, Other>);
    return {};
}
template <detail::grammar_type Grammar, detail::engine_type Engine = table_driven, detail::parser_input Input,
          detail::no_context_for<Grammar> Other>
constexpr detail::excused_result<void> validate(Input&&, Other&&, const options& = {}) {
    static_cast<void>(&detail::refuse_context<detail::context_of<Grammar>, Other>);
    return {};
}

} // namespace AUGUR_DETAIL_TARGET

} // namespace augur
