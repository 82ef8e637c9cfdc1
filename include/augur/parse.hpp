#pragma once

// Parsing with a grammar type. `input` is text (anything that converts to std::string_view), or where the
// grammar's tokens are external, any input range of the user's tokens.

#include <augur/parse/expected_after.hpp>
#include <augur/parse/steps.hpp>
#include <augur/run_tokens.hpp>

namespace augur {
namespace detail {

template <class Engine>
concept engine_type = std::is_same_v<Engine, table_driven> || std::is_same_v<Engine, descent>;

template <class Input>
concept text_input = std::is_convertible_v<Input, std::string_view>;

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

template <class Grammar, class Input>
constexpr bool takes_text() {
    static_assert(hooks<Grammar>::any_external || text_input<Input>,
                  "this grammar reads text: pass something that converts to std::string_view");
    static_assert(!hooks<Grammar>::any_external || !text_input<Input>,
                  "the tokens of this grammar are external: pass a range of your own tokens, not text");
    return text_input<Input>;
}

template <class Grammar, class Input>
constexpr outcome feed_tokens(Input&& tokens, const options& settings, listener& hearer) {
    token_intake<Grammar> intake(settings, hearer);
    no_window window;
    intake.feed_all(tokens, window);
    return intake.finish();
}

template <class Grammar, class Engine, bool HasOptions, class Input>
constexpr parse_result<Grammar> parse_input([[maybe_unused]] Input&& input,
                                            [[maybe_unused]] context_of<Grammar>* context,
                                            [[maybe_unused]] const options& settings) {
    static_assert(!temporary_text<Input>, "values may view the text that they were parsed from, and this "
                                          "string is a temporary: keep it in a variable");
    if constexpr (!is_sound<Grammar>) {
        return {};
    } else if constexpr (takes_text<Grammar, Input>()) {
        return parse_text<Grammar, Engine, HasOptions>(input, context, settings);
    } else {
        token_parse<Grammar, element_of<Input>, keeps_its_tokens<Input>> run(context, settings);
        run.intake.feed_all(input, run.window);
        return run.finish();
    }
}

template <class Grammar, class Engine, bool HasOptions, class Input>
constexpr result_if_sound<Grammar, void> validate_input([[maybe_unused]] Input&& input,
                                                        [[maybe_unused]] const options& settings) {
    if constexpr (!is_sound<Grammar>) {
        return {};
    } else if constexpr (takes_text<Grammar, Input>()) {
        return result<void>(validate_text<Grammar, Engine, HasOptions>(input, settings));
    } else {
        listener deaf;
        return result<void>(feed_tokens<Grammar>(input, settings, deaf));
    }
}

template <class Grammar>
constexpr context_of<Grammar>* no_context() {
    static_assert(std::is_void_v<context_of<Grammar>>,
                  "this grammar has context<T>: pass a T after the input");
    return nullptr;
}

} // namespace detail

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
                                                       __builtin_addressof(context), {});
}

template <detail::grammar_type Grammar, detail::engine_type Engine = table_driven, detail::parser_input Input>
constexpr detail::parse_result<Grammar> parse(Input&& input, detail::context_of<Grammar>& context,
                                              const options& settings) {
    static_cast<void>(&detail::verdict_on<Grammar>::stop);
    return detail::parse_input<Grammar, Engine, true>(std::forward<Input>(input),
                                                      __builtin_addressof(context), settings);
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

/// The parse tree of `input`, which it views. It runs no action.
template <detail::grammar_type Grammar, detail::parser_input Input>
constexpr result<tree> parse_tree([[maybe_unused]] Input&& input,
                                  [[maybe_unused]] const options& settings = {}) {
    static_cast<void>(&detail::verdict_on<Grammar>::stop);
    static_assert(!detail::temporary_text<Input>, "a tree views the text that it was parsed from, and this "
                                                  "string is a temporary: keep it in a variable");
    if constexpr (!detail::is_sound<Grammar>) {
        return result<tree>({});
    } else if constexpr (detail::takes_text<Grammar, Input>()) {
        detail::tree_listener builder(detail::runnable<Grammar>::tables.grammar, input);
        return builder.finish(detail::run_carefully<Grammar, true>(input, settings, builder));
    } else {
        detail::token_tree_listener<detail::element_of<Input>, detail::keeps_its_tokens<Input>> builder(
            detail::runnable<Grammar>::tables.grammar);
        detail::token_intake<Grammar> intake(settings, builder);
        intake.feed_all(input, builder.window);
        return builder.finish(intake.finish());
    }
}

/// The moves that the predictive parser makes on `input`, in the grammar as rewritten. It runs no action.
template <detail::grammar_type Grammar, detail::parser_input Input>
constexpr steps trace([[maybe_unused]] Input&& input, [[maybe_unused]] const options& settings = {}) {
    static_cast<void>(&detail::verdict_on<Grammar>::stop);
    if constexpr (!detail::is_sound<Grammar>) {
        return {{}, {}};
    } else if constexpr (detail::takes_text<Grammar, Input>()) {
        detail::step_listener recorder(detail::runnable<Grammar>::tables.grammar,
                                       detail::computed<detail::names_stage<Grammar>>, input);
        return recorder.finish(detail::run_carefully<Grammar, true>(input, settings, recorder));
    } else {
        detail::step_listener recorder(detail::runnable<Grammar>::tables.grammar,
                                       detail::computed<detail::names_stage<Grammar>>, {});
        return recorder.finish(detail::feed_tokens<Grammar>(input, settings, recorder));
    }
}

/// Exactly the tokens that can come after `prefix`, with `$` if it is complete; none if it has an error.
template <detail::grammar_type Grammar, detail::parser_input Input>
constexpr token_set expected_after([[maybe_unused]] Input&& prefix) {
    static_cast<void>(&detail::verdict_on<Grammar>::stop);
    if constexpr (!detail::is_sound<Grammar>) {
        return {};
    } else if constexpr (detail::takes_text<Grammar, Input>()) {
        return detail::find_expected_after(detail::runnable<Grammar>::tables, prefix);
    } else {
        detail::listener deaf;
        detail::token_intake<Grammar> intake({}, deaf);
        detail::no_window window;
        intake.feed_all(prefix, window);
        return intake.parser.engine.expected();
    }
}

} // namespace augur
