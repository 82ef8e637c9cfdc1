#pragma once

// Why a token can follow a rule, in the terms of the grammar as it was written.

#include <augur/analysis/example.hpp>
#include <augur/analysis/report_words.hpp>

namespace augur::detail {

template <class = on_demand>
class follow_explainer {
public:
    constexpr follow_explainer(const written_grammar& written, const grammar_sets& as_written,
                               terminal_id token)
        : written_(written), sets_(as_written), flat_(as_written.flat), token_(token) {}

    /// Writes a line, unless rewriting has made it so and it is not true of the rule as written.
    constexpr void write(text& out, rule_id rule) const {
        if (!has_bit(sets_.follow[rule], token_)) return;
        const bool is_named = flat_.rules[rule].kind == rule_kind::named;
        text subject =
            abridged(is_named ? written_.name(rule) : construct_name(written_, flat_.rules[rule].part));
        out << "  " << abridged(written_.spelling(token_)) << " can follow " << subject << " because ";
        u32 links = 0;
        for (const entrance step : example_finder(sets_).path_to(rule, token_)) {
            const production& parent = flat_.productions[step.production];
            if (step.position == none)
                return void(out << (links > 0 ? "and " : "") << subject << " ends a guard\n");
            if (const item source = source_in(flat_.body(step.production).from(step.position + 1));
                is_symbol(source)) {
                write_symbol(out << (links > 0 ? "and " : "") << subject << " is followed by ", source);
                return void(out << " in " << abridged(written_.name(parent.from.rule)) << '\n');
            }
            if (flat_.rules[parent.rule].kind != rule_kind::named || parent.rule == rule) continue;
            rule = parent.rule;
            const text name = abridged(written_.name(rule));
            if (++links <= 8) out << subject << " ends " << name << (links == 8 ? ", and so on, " : ", ");
            subject = name;
        }
        out << (links > 0 ? "and " : "") << subject << " is the start rule\n";
    }

private:
    /// The symbol by which `rest` can start with the token, or else a mark.
    constexpr item source_in(slice<item> rest) const {
        for (const item step : rest) {
            if (step == item{item_kind::terminal, token_} ||
                (step.kind == item_kind::rule && has_bit(sets_.first[step.number], token_)))
                return step;
            if (!is_nullable(step, sets_.derives)) break;
        }
        return {item_kind::release, 0};
    }

    constexpr void write_symbol(text& out, item symbol) const {
        const rule_kind kind =
            symbol.kind == item_kind::rule ? flat_.rules[symbol.number].kind : rule_kind::derived;
        if (is_bracketed(kind))
            write_bracketed(out, written_, flat_.rules[symbol.number]);
        else
            out << abridged(kind == rule_kind::named ? written_.name(symbol.number)
                                                     : written_.spelling(token_));
    }

    const written_grammar& written_;
    const grammar_sets& sets_;
    const flat_grammar& flat_;
    terminal_id token_;
};

} // namespace augur::detail
