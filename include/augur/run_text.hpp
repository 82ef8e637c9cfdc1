#pragma once

// Which engine does what, for text. A fast engine goes first where it can; if it does not find the input
// sound, the careful engine reads it again, with no actions, to say why.

#include <augur/lexer/tuned_scanner.hpp>
#include <augur/parse/descent_engine.hpp>
#include <augur/parse/recovering_parser.hpp>
#include <augur/parse/value_listener.hpp>
#include <augur/runnable.hpp>

namespace augur::detail {

/// Without `HasOptions` there can be no recovery, and none of its code is compiled.
template <class Grammar, bool HasOptions>
constexpr outcome run_carefully(std::string_view source, const options& settings, listener& hearer) {
    using parser = runnable<Grammar>;
    if constexpr (HasOptions || hooks<Grammar>::any_remedy) {
        next_token_function next_token = next_plainly;
        if (!std::is_constant_evaluated())
            next_token = tuned_scanner<typename parser::automaton>::next_lexeme;
        return parse_with_recovery(parser::tables, source, settings, hearer, next_token);
    } else {
        return parse_carefully(parser::tables, source, settings, hearer);
    }
}

/// A soft keyword is settled by asking the stack, which descent does not have.
template <class Grammar, class Engine>
inline constexpr bool descends = std::is_same_v<Engine, descent> && !runnable<Grammar>::has_soft_keywords;

template <class Grammar, class Engine, bool WithValues>
constexpr bool run_fast(run_state& state, const options& settings) {
    using parser = runnable<Grammar>;
    if (settings.max_depth == 0) return false;
    state.depth_left = settings.max_depth - 1;
    state.to_the_end = !settings.prefix;
    state.next_begin = state.scanner.start();
    if constexpr (descends<Grammar, Engine>)
        if (!std::is_constant_evaluated()) return descent_engine<parser, WithValues>::run(state);
    if constexpr (WithValues || !descends<Grammar, Engine>) {
        using engine = table_engine<parser, WithValues>;
        return engine::run(state, engine::template entry<parser::sets.flat.header.start>);
    }
    return false;
}

template <class Grammar, class Engine, bool HasOptions>
constexpr outcome validate_text(std::string_view source, const options& settings) {
    // Fast validation does not keep the end of the last token, which is what a prefix is measured by.
    if (run_state state(runnable<Grammar>::tables, source);
        !settings.prefix && run_fast<Grammar, Engine, false>(state, settings))
        return {{}, source.size(), true};
    listener deaf;
    return run_carefully<Grammar, HasOptions>(source, settings, deaf);
}

/// Why a fast engine that was building values stopped at `reached`.
template <class Grammar, bool HasOptions>
[[gnu::cold, gnu::noinline]] constexpr outcome explain_failure(std::string_view source,
                                                               const options& settings,
                                                               const refusal& refused, std::size_t reached) {
    if (refused.raised) {
        outcome how = failed_with({error_kind::semantic, refused.where, refused.why});
        how.consumed = reached;
        return how;
    }
    listener deaf;
    outcome how = run_carefully<Grammar, HasOptions>(source, settings, deaf);
    if (!how.finished) return how;
    return failed_with(
        {error_kind::limit, {reached, reached}, "the input needs more than 2^30 return addresses"});
}

/// The result of a parse, with the value on top of its stack if `has_value`.
template <class Language>
constexpr result<typename Language::value>
take_result(outcome&& how, [[maybe_unused]] value_store<Language>& store, [[maybe_unused]] bool has_value) {
    using value = typename Language::value;
    if constexpr (std::is_scalar_v<value>)
        if (how.finished && store.scalar_result) return {std::move(how), value(*store.scalar_result)};
    if constexpr (!std::is_void_v<value>)
        if (how.finished && has_value)
            return {std::move(how), std::move(static_cast<stacks_of<value>&>(store).values.from_top(0))};
    return result<value>(std::move(how));
}

template <class Grammar, class Engine, bool HasOptions>
constexpr result<typename language_of<Grammar>::value>
parse_text(std::string_view source, typename language_of<Grammar>::context* context,
           const options& settings) {
    using parser = runnable<Grammar>;
    if constexpr (!parser::builds_anything) {
        return result<void>(validate_text<Grammar, Engine, HasOptions>(source, settings));
    } else {
        if constexpr (HasOptions)
            if (settings.recovery != recovery::none) {
                value_listener<parser> builder(source, context);
                outcome how = run_carefully<Grammar, true>(source, settings, builder);
                return take_result(std::move(how), builder.store, builder.has_value());
            }
        run_state state(parser::tables, source);
        value_store<typename parser::language> store(state.scanner.source, context);
        state.store = &store;
        if (run_fast<Grammar, Engine, true>(state, settings)) [[likely]]
            return take_result({{}, settings.prefix ? state.last_end : source.size(), true}, store, true);
        return result<typename parser::language::value>(
            explain_failure<Grammar, HasOptions>(source, settings, store.seen.refused, state.last_end));
    }
}

} // namespace augur::detail
