#pragma once

// A derivation on one line, as in `stmt( 'if' id else_part( . 'else' id ) )`, with a dot at the choice.

#include <augur/analysis/counterexample.hpp>
#include <augur/analysis/report_words.hpp>

namespace augur::detail {

/// For each step of a derivation, how many of its symbols match some text.
template <class = on_demand>
constexpr buffer<u32> count_branches(const flat_grammar& flat, slice<production_id> steps) {
    buffer<u32> branches(steps.size, 0);
    buffer<bool> has_text; // of the rules whose parent is still to come
    for (u32 i = steps.size; i-- > 0; has_text.push(branches[i] > 0))
        for (const item step : flat.body(steps[i]))
            if (step.kind == item_kind::terminal || (step.kind == item_kind::rule && has_text.pop()))
                ++branches[i];
    return branches;
}

/// Of the user's rules it leaves out those that do not branch, unless they are at the choice.
template <class = on_demand>
constexpr void write_reading(text& out, const analysed_grammar& grammar, const reading& shown) {
    const flat_grammar& flat = grammar.sets.flat;
    const buffer<u32> branches = count_branches(flat, shown.steps);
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
        const bool does_branch = branches[next] > 1;
        const slice<item> body = flat.body(shown.steps[next++]);
        const bool is_named = flat.rules[symbol.number].kind == rule_kind::named;
        if (is_choice || (is_named && (does_branch || is_chosen))) {
            out << ' ' << abridged(is_named ? grammar.written.name(symbol.number) : "")
                << (is_choice ? "( ." : "(");
            work.push(closer);
        }
        for (u32 i = body.size; i-- > 0;)
            if (is_symbol(body[i])) work.push(body[i]);
    }
}

} // namespace augur::detail
