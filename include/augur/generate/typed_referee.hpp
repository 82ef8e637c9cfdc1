#pragma once

// The referee for a grammar type.

#include <augur/generate/referee.hpp>
#include <augur/parse/run.hpp>

namespace augur::detail {

/// Tokens of the user's kinds, for the terminals among some moves.
template <class Grammar, class First, class... Others>
auto own_tokens_of(const move_list& moves, type_list<First, Others...>) {
    if constexpr (!external_token<First>) {
        return own_tokens_of<Grammar>(moves, type_list<Others...>{});
    } else {
        struct own_token {
            std::remove_const_t<decltype(symbol_traits<First>::external_kind)> kind;
        };
        std::vector<own_token> tokens;
        const auto add_if = [&]<class Symbol>(std::type_identity<Symbol>, u32 declaration) {
            if constexpr (external_token<Symbol>)
                if (declaration == number_in<typename language_of<Grammar>::symbol_set, Symbol>)
                    tokens.push_back(
                        {static_cast<decltype(own_token::kind)>(symbol_traits<Symbol>::external_kind)});
            return true;
        };
        for (const u32 move : moves) {
            if (!is_match(move)) continue;
            const u32 declaration = analysis_of<Grammar>.written.terminals[move - match_flag].declaration;
            count_true({add_if(std::type_identity<First>{}, declaration),
                        add_if(std::type_identity<Others>{}, declaration)...});
        }
        return tokens;
    }
}

template <class... Tokens>
constexpr bool asks_context(type_list<Tokens...>) {
    return (!applies_alone<Tokens> || ...);
}

/// Whether the parser cannot run without a context.
template <class Grammar>
constexpr bool needs_context() {
    if constexpr (typed_grammar<Grammar>)
        return asks_context(typename language_of<Grammar>::refined_tokens{});
    else
        return false;
}

/// Runs no action. `Context` is the grammar's, or void.
template <class Grammar, class Context>
std::vector<error> judge_typed(std::string_view content, const move_list& meant, move_list& made,
                               const Context* context) {
    move_sink<Context> out(made, context);
    if constexpr (hooks<Grammar>::any_external) {
        const auto tokens = own_tokens_of<Grammar>(meant, typename language_of<Grammar>::symbols{});
        return run_on<Grammar, table_driven, false>(tokens, out, {}).errors;
    } else {
        return run_on<Grammar, table_driven, false>(content, out, {}).errors;
    }
}

} // namespace augur::detail
