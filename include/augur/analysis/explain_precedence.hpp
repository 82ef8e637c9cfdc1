#pragma once

// The advice for a rule of the shape e -> e '+' e.

#include <augur/analysis/report_words.hpp>
#include <augur/grammar/operator_form.hpp>

namespace augur::detail {

template <class = on_demand>
class precedence_advice {
public:
    constexpr precedence_advice(const written_grammar& written, rule_id rule)
        : written_(written), rule_(rule) {
        for (node_id at = written.nodes[written.rules[rule].body].child; at != no_node;
             at = written.nodes[at].next) {
            const operator_form& form = forms_[forms_.push(operator_form(written, rule, at))];
            const u32 number = forms_.size - 1;
            if (form.has_right && (opener_ == none || (form.has_left && !forms_[opener_].has_left)))
                opener_ = number;
        }
    }

    /// Whether an alternative takes a left operand that could also be the right operand of another.
    constexpr bool applies_to(origin from) const {
        return from.rule == rule_ && from.alternative != none && forms_[from.alternative].has_left &&
               opener_ != none;
    }

    constexpr void write(text& out, origin from) const {
        const text self = abridged(written_.name(rule_));
        text first;
        if (forms_[opener_].has_left) first << self << ' ';
        first << between(opener_);
        text second = between(from.alternative);
        if (forms_[from.alternative].has_right) second << self << ' ';
        out << "  ambiguous, with two readings of " << first << self << ' '
            << second.view().substr(0, second.chars.size - 1) << '\n';
        out << "    " << self << "( " << self << "( " << first << self << " ) " << second << ")\n";
        out << "    " << self << "( " << first << self << "( " << self << ' ' << second << ") )\n";
        out << "  say which by precedence: "
            << (written_.settings.from_text
                    ? "list each operator in a %left, %right or %nonassoc line, the loosest first\n"
                    : "write the rule with operators(...)\n");
    }

private:
    /// An operator, with a space after each part.
    constexpr text between(u32 number) const {
        text out;
        for (u32 i = 0; i < forms_[number].between.size && out.chars.size < 160; ++i) {
            write_part(out, written_, forms_[number].between[i], 60);
            out << ' ';
        }
        return out;
    }

    const written_grammar& written_;
    rule_id rule_;
    buffer<operator_form> forms_;
    u32 opener_ = none; // an alternative that ends in an operand, and if possible starts with one too
};

} // namespace augur::detail
