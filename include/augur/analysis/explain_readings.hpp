#pragma once

// A derivation on one line, as in `stmt( 'if' id else_part( . 'else' id ) )`, with a dot at the choice.

#include <augur/analysis/counterexample.hpp>
#include <augur/analysis/report_words.hpp>

namespace augur::detail {

/// Of the user's rules it leaves out those that have less than two symbols, unless they are at the choice.
template <class = on_demand>
constexpr void write_reading(text& out, const analysed_grammar& grammar, const reading& shown) {
    const flat_grammar& flat = grammar.sets.flat;
    constexpr item closer{item_kind::release, 0};
    buffer<item> work(1, {item_kind::rule, flat.header.start});
    for (u32 next = 0; work.size > 0;) {
        const item symbol = work.pop();
        if (symbol.kind != item_kind::rule) {
            out << ' ' << abridged(symbol == closer ? ")" : grammar.written.spelling(symbol.number));
            continue;
        }
        const bool is_choice = next == shown.choice;
        const bool is_chosen = next == shown.choice + 1 && out.chars.back() == '.';
        const slice<item> body = flat.body(shown.steps[next++]);
        u32 symbols = 0;
        for (const item step : body) symbols += is_symbol(step) ? 1U : 0U;
        const bool is_named = flat.rules[symbol.number].kind == rule_kind::named;
        if (is_choice || (is_named && (symbols > 1 || is_chosen))) {
            out << ' ' << abridged(is_named ? grammar.written.name(symbol.number) : "")
                << (is_choice ? "( ." : "(");
            work.push(closer);
        }
        for (u32 i = body.size; i-- > 0;)
            if (is_symbol(body[i])) work.push(body[i]);
    }
}

} // namespace augur::detail
