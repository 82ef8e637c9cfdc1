#pragma once

// Chooses the source, the sink and the engine for a grammar type.

#include <augur/engine/refining_source.hpp>
#include <augur/parse/acting_tree_sink.hpp>
#include <augur/parse/run_tokens.hpp>
#include <augur/parse/typed_refiner.hpp>
#include <augur/tree/tree_sink.hpp>

namespace augur::detail {

/// Small values of input of ordinary depth fit in this many words of the native stack.
inline constexpr std::size_t value_words_in_place = 2048;

/// The source for a grammar whose tokens depend on the place.
template <class Parser, class Scanning, u32 Words>
using source_by_place =
    std::conditional_t<Parser::has_layout, layout_source<Scanning, Words>, placed_source<Scanning, Words>>;

/// Without `HasOptions` there can be no recovery.
template <class Grammar, class Engine, bool HasOptions, class Sink>
AUGUR_DETAIL_INLINE constexpr outcome run_text(std::string_view text, Sink& out, const options& settings) {
    using parser = runnable<Grammar>;
    using table = static_table<parser, Sink::kind>;
    constexpr bool descends = std::is_same_v<Engine, descent>;
    // Next to the work of a sink a call costs little, and another copy of a large scanner takes long to
    // build.
    constexpr bool in_place =
        !descends && (Sink::kind == sink_kind::nothing ||
                      (Sink::kind != sink_kind::trace && parser::tables.scanner.states.size <= 48));
    constexpr bool recovers = HasOptions || hooks<Grammar>::any_remedy;
    using scanning = tuned_scanning<typename parser::automaton, in_place>;
    if constexpr (parser::is_placed) {
        constexpr const place_tables& places = computed<places_stage<typename parser::stages>>;
        using source_type = source_by_place<parser, scanning, parser::tables.scanner.header.words>;
        // From the first token that cannot come, the table engine goes on, scanning by place.
        constexpr bool hopes = !parser::has_soft_keywords && !parser::has_layout && !parser::looks_further &&
                               seldom_misses(places, parser::tables.scanner);
        using engine =
            descent_engine<parser, std::conditional_t<hopes, typename source_type::ordinary, source_type>,
                           Sink>;
        source_type source(parser::tables, text, places, computed<dense_stage<typename parser::stages>>);
        return run_on_text<recovers, std::conditional_t<descends, engine, void>, hopes>(
            parser::tables, table::whole, table{}, source, out, settings);
    } else if constexpr (hooks<Grammar>::any_refined) {
        auto names = refiner_for<Grammar>(out);
        using source_type =
            refining_source<text_source<scanning, parser::has_soft_keywords>, decltype(names)>;
        using engine = descent_engine<parser, source_type, Sink>;
        source_type source(parser::tables, text, names);
        return run_on_text<recovers, std::conditional_t<descends, engine, void>>(
            parser::tables, table::whole, table{}, source, out, settings);
    } else {
        using source_type = text_source<scanning, parser::has_soft_keywords>;
        using engine = descent_engine<parser, source_type, Sink>;
        source_type source(parser::tables, text);
        return run_on_text<recovers, std::conditional_t<descends, engine, void>>(
            parser::tables, table::whole, table{}, source, out, settings);
    }
}

template <class Grammar>
constexpr token_set expected_after_text(std::string_view prefix) {
    using parser = runnable<Grammar>;
    using table = static_table<parser, sink_kind::nothing>;
    if constexpr (parser::is_placed) {
        source_by_place<parser, plain_scanning, 0> source(
            parser::tables, prefix, computed<places_stage<typename parser::stages>>, {});
        return find_expected_after(parser::tables, table::whole, table{}, source);
    } else if constexpr (hooks<Grammar>::any_refined) {
        typed_refiner<Grammar, void> names(nullptr);
        refining_source<text_source<plain_scanning, true>, decltype(names)> source(parser::tables, prefix,
                                                                                   names);
        return find_expected_after(parser::tables, table::whole, table{}, source);
    } else {
        text_source<plain_scanning, true> source(parser::tables, prefix);
        return find_expected_after(parser::tables, table::whole, table{}, source);
    }
}

/// Descent reads a token ahead of the actions, which a lexer that they talk to would notice.
template <class Grammar, class Engine, class Sink, class Range, class Window>
constexpr outcome run_tokens(Range& tokens, Sink& out, Window& window, const options& settings) {
    token_parse<Grammar, Sink, Window> run(settings, out, window);
    feed_range<std::is_same_v<Engine, descent> && keeps_its_tokens<Range&>>(run, tokens);
    return run.finish();
}

template <class Range>
using window_for = token_window<element_of<Range>, keeps_its_tokens<Range>>;

/// For the sinks that never look at a token.
template <class Grammar, class Engine, bool HasOptions, class Input, class Sink>
constexpr outcome run_on(Input&& input, Sink& out, const options& settings) {
    if constexpr (hooks<Grammar>::any_external) {
        no_window window;
        return run_tokens<Grammar, Engine>(input, out, window, settings);
    } else {
        return run_text<Grammar, Engine, HasOptions>(input, out, settings);
    }
}

template <class Grammar, class Engine, bool HasOptions, class Input>
constexpr result<typename language_of<Grammar>::value>
build_values(Input&& input, [[maybe_unused]] typename language_of<Grammar>::context* context,
             const options& settings) {
    using parser = runnable<Grammar>;
    if constexpr (!parser::builds_anything && !hooks<Grammar>::any_refined) {
        no_sink out;
        return result<void>(run_on<Grammar, Engine, HasOptions>(input, out, settings));
    } else if constexpr (hooks<Grammar>::any_external) {
        window_for<Input> window;
        value_sink<parser, tokens_in_window<window_for<Input>>> out({}, context, {&window});
        return out.finish(run_tokens<Grammar, Engine>(input, out, window, settings));
    } else {
        const std::string_view given = input;
        const std::string_view text = given.empty() ? "" : given;
        value_sink<parser, tokens_in_text> out(text, context, {});
        u64 memory[value_words_in_place];
        out.words.borrow(memory);
        return out.finish(run_text<Grammar, Engine, HasOptions>(text, out, settings));
    }
}

template <class Grammar, class Engine, class Input>
constexpr outcome build_tree(tree& made, Input&& input, const options& settings) {
    const analysed_grammar& grammar = runnable<Grammar>::tables.grammar;
    if constexpr (hooks<Grammar>::any_external) {
        window_for<Input> window;
        tree_sink<tokens_in_window<window_for<Input>>> out(made, grammar, {}, {&window});
        return out.finish(run_tokens<Grammar, Engine>(input, out, window, settings));
    } else {
        const std::string_view text = input;
        tree_sink<leaves_in_text> out(made, grammar, text, {});
        return out.finish(run_text<Grammar, Engine, true>(text, out, settings));
    }
}

/// The same, and runs the actions.
template <class Grammar, class Engine, class Input>
constexpr outcome build_tree(tree& made, Input&& input, typename language_of<Grammar>::context* context,
                             const options& settings) {
    using parser = runnable<Grammar>;
    if constexpr (hooks<Grammar>::any_external) {
        window_for<Input> window;
        using tokens = tokens_in_window<window_for<Input>>;
        value_sink<parser, tokens> values({}, context, {&window});
        tree_sink<tokens> nodes(made, parser::tables.grammar, {}, {&window});
        acting_tree_sink out(values, nodes);
        return nodes.finish(run_tokens<Grammar, Engine>(input, out, window, settings));
    } else {
        const std::string_view given = input;
        const std::string_view text = given.empty() ? "" : given;
        value_sink<parser, tokens_in_text> values(text, context, {});
        tree_sink<leaves_in_text> nodes(made, parser::tables.grammar, text, {});
        acting_tree_sink out(values, nodes);
        return nodes.finish(run_text<Grammar, Engine, true>(text, out, settings));
    }
}

} // namespace augur::detail
