#pragma once

// All the ways to parse with a grammar type.

#include <augur/check.hpp>
#include <augur/parse/calls.hpp>
#include <augur/parse/run_tree.hpp>
#include <augur/tree/steps.hpp>

namespace augur {
namespace detail::inline AUGUR_DETAIL_TARGET {

/// With a context, the actions run.
template <class Grammar, class Engine, class Input, class... Context>
constexpr outcome tree_of_input([[maybe_unused]] tree& made, [[maybe_unused]] Input&& input,
                                [[maybe_unused]] const options& settings,
                                [[maybe_unused]] Context*... context) {
    static_assert(!temporary_text<Input>, "a tree views the text that it was parsed from, and this string is "
                                          "a temporary: keep it in a variable");
    if constexpr (can_run<Grammar, Input>())
        return build_tree<Grammar, Engine>(made, input, context..., settings);
    else
        return {};
}

} // namespace detail::inline AUGUR_DETAIL_TARGET

inline namespace AUGUR_DETAIL_TARGET {

/// The parse tree of `input`, which it views. It runs no action.
template <detail::grammar_type Grammar, detail::engine_type Engine = table_driven, detail::parser_input Input>
constexpr result<tree> parse_tree(Input&& input, const options& settings = {}) {
    static_cast<void>(&detail::verdict_on<Grammar>::stop);
    tree made;
    detail::outcome how = detail::tree_of_input<Grammar, Engine>(made, std::forward<Input>(input), settings);
    return detail::with_tree(std::move(how), made);
}

/// The same, in the memory that `made` already has. If the parse does not come to the end, that is left
/// empty.
template <detail::grammar_type Grammar, detail::engine_type Engine = table_driven, detail::parser_input Input>
constexpr result<void> parse_tree_into(tree& made, Input&& input, const options& settings = {}) {
    static_cast<void>(&detail::verdict_on<Grammar>::stop);
    return result<void>(detail::tree_of_input<Grammar, Engine>(made, std::forward<Input>(input), settings));
}

/// For a grammar with `context<T>`: builds the tree, and runs the actions and drops their values.
template <detail::grammar_type Grammar, detail::engine_type Engine = table_driven, detail::parser_input Input,
          detail::context_for<Grammar> Context>
constexpr result<tree> parse_tree(Input&& input, Context& context, const options& settings = {}) {
    static_cast<void>(&detail::verdict_on<Grammar>::stop);
    tree made;
    detail::outcome how = detail::tree_of_input<Grammar, Engine>(made, std::forward<Input>(input), settings,
                                                                 AUGUR_DETAIL_ADDRESS_OF(context));
    return detail::with_tree(std::move(how), made);
}

template <detail::grammar_type Grammar, detail::engine_type Engine = table_driven, detail::parser_input Input,
          detail::context_for<Grammar> Context>
constexpr result<void> parse_tree_into(tree& made, Input&& input, Context& context,
                                       const options& settings = {}) {
    static_cast<void>(&detail::verdict_on<Grammar>::stop);
    return result<void>(detail::tree_of_input<Grammar, Engine>(made, std::forward<Input>(input), settings,
                                                               AUGUR_DETAIL_ADDRESS_OF(context)));
}

// These only say what is wrong with the context.
template <detail::grammar_type Grammar, detail::engine_type Engine = table_driven, detail::parser_input Input,
          detail::no_context_for<Grammar> Other>
constexpr detail::excused_result<tree> parse_tree(Input&&, Other&&, const options& = {}) {
    static_cast<void>(&detail::refuse_context<detail::context_of<Grammar>, Other>);
    return {};
}
template <detail::grammar_type Grammar, detail::engine_type Engine = table_driven, detail::parser_input Input,
          detail::no_context_for<Grammar> Other>
constexpr detail::excused_result<void> parse_tree_into(tree&, Input&&, Other&&, const options& = {}) {
    static_cast<void>(&detail::refuse_context<detail::context_of<Grammar>, Other>);
    return {};
}

/// The moves that the predictive parser makes on `input`, in the grammar as rewritten. It runs no action.
template <detail::grammar_type Grammar, detail::parser_input Input>
constexpr steps trace([[maybe_unused]] Input&& input, [[maybe_unused]] const options& settings = {}) {
    static_cast<void>(&detail::verdict_on<Grammar>::stop);
    if constexpr (detail::can_run<Grammar, Input>()) {
        std::string_view text;
        if constexpr (detail::text_input<Input>) text = detail::as_text(input);
        detail::trace_sink out(detail::runnable<Grammar>::tables.grammar,
                               detail::computed<detail::names_stage<Grammar>>, text);
        return out.finish(detail::run_on<Grammar, table_driven, true>(input, out, settings));
    } else {
        return {{}, {}};
    }
}

/// Exactly the tokens that can come after `prefix`, with `$` if it is complete; none if it has an error.
template <detail::grammar_type Grammar, detail::parser_input Input>
constexpr token_set expected_after([[maybe_unused]] Input&& prefix) {
    using namespace detail;
    static_cast<void>(&verdict_on<Grammar>::stop);
    if constexpr (!can_run<Grammar, Input>()) {
        return {};
    } else if constexpr (text_input<Input>) {
        return expected_after_text<Grammar>(as_text(prefix));
    } else {
        no_sink out;
        no_window window;
        token_parse<Grammar, no_sink, no_window> run({}, out, window);
        feed_range<false>(run, prefix);
        return run.parser.expected_set();
    }
}

} // namespace AUGUR_DETAIL_TARGET
} // namespace augur
