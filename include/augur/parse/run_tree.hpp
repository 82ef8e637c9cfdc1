#pragma once

// A whole parse into a tree.

#include <augur/parse/acting_tree_sink.hpp>
#include <augur/parse/run.hpp>
#include <augur/tree/tree_sink.hpp>

namespace augur::detail::inline AUGUR_DETAIL_TARGET {

template <class Grammar, class Engine, class Input>
constexpr outcome build_tree(tree& made, Input&& input, const options& settings) {
    const analysed_grammar& grammar = runnable<Grammar>::tables.grammar;
    const u64* const keys = keys_of<typename language_of<Grammar>::symbols>::all;
    if constexpr (hooks<Grammar>::any_external) {
        window_for<Input> window;
        tree_sink<tokens_in_window<window_for<Input>>> out(made, grammar, {}, {&window}, keys);
        return out.finish(run_tokens<Grammar, Engine>(input, out, window, settings));
    } else {
        const std::string_view text = as_text(input);
        tree_sink<leaves_in_text> out(made, grammar, text, {}, keys);
        return out.finish(run_text<Grammar, Engine, true>(text, out, settings));
    }
}

/// The same, and runs the actions.
template <class Grammar, class Engine, class Input>
constexpr outcome build_tree(tree& made, Input&& input, typename language_of<Grammar>::context* context,
                             const options& settings) {
    using parser = runnable<Grammar>;
    const u64* const keys = keys_of<typename language_of<Grammar>::symbols>::all;
    if constexpr (hooks<Grammar>::any_external) {
        window_for<Input> window;
        using tokens = tokens_in_window<window_for<Input>>;
        value_sink<parser, tokens> values({}, context, {&window});
        tree_sink<tokens> nodes(made, parser::tables.grammar, {}, {&window}, keys);
        acting_tree_sink out(values, nodes);
        return nodes.finish(run_tokens<Grammar, Engine>(input, out, window, settings));
    } else {
        const std::string_view text = as_text(input);
        value_sink<parser, tokens_in_text> values(text, context, {});
        tree_sink<leaves_in_text> nodes(made, parser::tables.grammar, text, {}, keys);
        acting_tree_sink out(values, nodes);
        return nodes.finish(run_text<Grammar, Engine, true>(text, out, settings));
    }
}

} // namespace augur::detail::inline AUGUR_DETAIL_TARGET
