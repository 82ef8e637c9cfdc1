#pragma once

// Chooses the source, the sink and the engine for a grammar type.

#include <augur/engine/refining_source.hpp>
#include <augur/parse/run_tokens.hpp>
#include <augur/parse/typed_refiner.hpp>
#include <augur/support/input_text.hpp>

namespace augur::detail::inline AUGUR_DETAIL_TARGET {

/// Small values of input of ordinary depth fit in this many words of the native stack.
inline constexpr std::size_t value_words_in_place = 2048;

/// The source for a grammar whose tokens depend on the place.
template <class Parser, class Scanning, u32 Words>
using source_by_place =
    std::conditional_t<Parser::has_layout, layout_source<Scanning, Words>, placed_source<Scanning, Words>>;

/// Gives `use(source)`, with the kind of source that the grammar needs. `out` may have the context.
template <class Grammar, class Scanning, class Sink, class Use>
AUGUR_DETAIL_INLINE constexpr auto with_source(std::string_view text, [[maybe_unused]] const Sink& out,
                                               const Use& use) {
    using parser = runnable<Grammar>;
    using ordinary = text_source<Scanning, parser::has_soft_keywords>;
    if constexpr (parser::is_placed) {
        source_by_place<parser, Scanning, parser::tables.scanner.header.words> source(
            parser::tables, text, computed<places_stage<typename parser::stages>>,
            computed<dense_stage<typename parser::stages>>);
        return use(source);
    } else if constexpr (hooks<Grammar>::any_refined) {
        auto names = refiner_for<Grammar>(out);
        refining_source<ordinary, decltype(names)> source(parser::tables, text, names);
        return use(source);
    } else {
        ordinary source(parser::tables, text);
        return use(source);
    }
}

/// Where tokens depend on the place, whether the parse starts on the ordinary scanner alone. From the first
/// token that cannot come, the table engine goes on, scanning by place.
template <class Parser>
constexpr bool hopes_for_ordinary_tokens() {
    if constexpr (Parser::is_placed && !Parser::has_soft_keywords && !Parser::has_layout &&
                  !Parser::looks_further)
        return seldom_misses(computed<places_stage<typename Parser::stages>>, Parser::tables.scanner);
    else
        return false;
}

/// A lambda could not be forced inline. Without `HasOptions` there can be no recovery.
template <class Grammar, class Engine, bool HasOptions, class Sink>
struct running_on_text {
    Sink& out;
    const options& settings;

    template <class Source>
    AUGUR_DETAIL_INLINE constexpr outcome operator()(Source& source) const {
        using parser = runnable<Grammar>;
        using table = static_table<parser, Sink::kind>;
        constexpr bool hopes = hopes_for_ordinary_tokens<parser>();
        using engine =
            descent_engine<parser, std::conditional_t<hopes, typename Source::ordinary, Source>, Sink>;
        return run_on_text < HasOptions || hooks<Grammar>::any_remedy,
               std::conditional_t<std::is_same_v<Engine, descent>, engine, void>,
               hopes > (parser::tables, table::whole, table{}, source, out, settings);
    }
};

template <class Grammar, class Engine, bool HasOptions, class Sink>
AUGUR_DETAIL_INLINE constexpr outcome run_text(std::string_view text, Sink& out, const options& settings) {
    using parser = runnable<Grammar>;
    // Next to the work of a sink a call costs little, and another copy of a large scanner takes long to
    // build.
    constexpr bool in_place = !std::is_same_v<Engine, descent> &&
                              (Sink::kind == sink_kind::nothing ||
                               (Sink::kind != sink_kind::trace && parser::tables.scanner.states.size <= 48));
    if constexpr (computed<program_stage<parser, Sink::kind>>.code.size == 0)
        return {}; // the compiler gave up on it, and the build stops
    else
        return with_source<Grammar, tuned_scanning<typename parser::automaton, in_place>>(
            text, out, running_on_text<Grammar, Engine, HasOptions, Sink>{out, settings});
}

template <class Grammar>
constexpr token_set expected_after_text(std::string_view prefix) {
    using table = static_table<runnable<Grammar>, sink_kind::nothing>;
    return with_source<Grammar, plain_scanning>(prefix, no_sink(), [](auto& source) {
        return find_expected_after(runnable<Grammar>::tables, table::whole, table{}, source);
    });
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
        return run_text<Grammar, Engine, HasOptions>(as_text(input), out, settings);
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
        const std::string_view text = as_text(input);
        value_sink<parser, tokens_in_text> out(text, context, {});
        u64 memory[value_words_in_place];
        out.words.borrow(memory);
        return out.finish(run_text<Grammar, Engine, HasOptions>(text, out, settings));
    }
}

} // namespace augur::detail::inline AUGUR_DETAIL_TARGET
