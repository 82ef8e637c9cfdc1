#pragma once

// The report's entry for a disputed table cell.

#include <augur/analysis/analysed.hpp>
#include <augur/analysis/example.hpp>
#include <augur/grammar/describe.hpp>

namespace augur::detail {

/// Writes `0: stmt -> 'if' expr`, the alternative as its author wrote it.
constexpr void write_alternative(text& out, const written_grammar& written, origin from,
                                 bool show_actions = false) {
    out.number(from.alternative) << ": " << written.name(from.rule) << " -> ";
    write_part(out, written, written.child(written.rules[from.rule].body, from.alternative), 160,
               show_actions);
}

/// What the author calls a written part.
constexpr std::string_view construct_name(const written_grammar& written, node_id part) {
    const bool in_text = written.settings.from_text;
    switch (written.nodes[part].kind) {
    case part_kind::option: return in_text ? "the option" : "opt(...)";
    case part_kind::many: return in_text ? "the repetition" : "many(...)";
    case part_kind::some: return in_text ? "the repetition" : "some(...)";
    case part_kind::list:
    case part_kind::trailing_list: return "list(...)";
    case part_kind::operators: return "operators(...)";
    default: return "the choice";
    }
}

constexpr void write_rewrite_advice(text& out, const written_grammar& written) {
    out << (written.settings.from_text ? "add %rewrite to the grammar"
                                       : "add the option rewrite to the grammar")
        << ", and augur mends this itself\n";
}

template <class = on_demand>
class dispute_explainer {
public:
    constexpr dispute_explainer(text& out, const analysed_grammar& grammar, const findings& found, u32 index)
        : out_(out), written_(grammar.written), sets_(grammar.sets), flat_(grammar.sets.flat),
          finding_(found.all[index]), rule_(flat_.rules[finding_.rule]), rivals_(found.rivals_of(index)),
          tokens_(found.tokens_of(index)) {}

    constexpr void write(const example_finder<>& examples, bool rewrite_helps) {
        example_ = examples.find(finding_.rule, tokens_, finding_.kind != conflict_kind::first_first, 40);
        write_heading();
        if (is_construct())
            write_construct();
        else
            write_alternatives();
        write_example();
        if (finding_.kind == conflict_kind::first_follow) write_chain();
        write_obstacle();
        if (rewrite_helps) write_rewrite_advice(out_ << "  ", written_);
        if (!rewrite_helps || finding_.kind == conflict_kind::first_follow) write_mend();
    }

private:
    constexpr bool is_construct() const {
        return rule_.kind != rule_kind::named && rule_.kind != rule_kind::derived;
    }
    constexpr bool has_alternatives() const { return !is_construct() || rule_.kind == rule_kind::group; }
    constexpr bool is_operators() const { return written_.nodes[rule_.part].kind == part_kind::operators; }
    constexpr std::string_view token() const { return written_.spelling(example_.token); }
    constexpr obstacle hindrance() const { return flat_.rules[rule_.owner].left_because; }

    constexpr void write_heading() {
        out_ << "rule " << written_.name(rule_.owner) << " is not LL(1)";
        if (rule_.kind == rule_kind::derived) out_ << ", even after rewriting";
        out_ << (finding_.kind == conflict_kind::first_first    ? ": FIRST/FIRST conflict on "
                 : finding_.kind == conflict_kind::first_follow ? ": FIRST/FOLLOW conflict on "
                                                                : ": two alternatives can be empty, before ");
        const u32 words = sets_.first.words;
        u32 shown = 0;
        for (u32 at = next_listed(tokens_, words, none); at != none && shown < 8;
             at = next_listed(tokens_, words, at))
            out_ << (shown++ == 0 ? "" : ", ") << written_.spelling(at);
        if (count_bits(tokens_, words) > shown)
            (out_ << " and ").number(count_bits(tokens_, words) - shown) << " more";
        if (is_construct()) out_ << " in " << construct_name(written_, rule_.part);
        out_ << '\n';
    }

    constexpr void write_alternatives() {
        buffer<origin> shown;
        for (const production_id rival : rivals_) {
            const origin from = flat_.productions[rival].from;
            if (shown.contains(from)) continue;
            if (shown.push(from) == 4) return void(out_ << "  and more\n");
            if (from.alternative == none)
                out_ << "  or " << written_.name(from.rule) << " ends here";
            else
                write_alternative(out_ << "  ", written_, from, hindrance() == obstacle::action);
            out_ << '\n';
        }
    }

    constexpr void write_construct() {
        write_alternative(out_ << "  in ", written_, flat_.productions[rivals_[0]].from,
                          hindrance() == obstacle::action);
        out_ << '\n';
        if (is_operators()) {
            out_ << (finding_.kind == conflict_kind::first_first
                         ? "  two operators, or an operator and the atom, can start with "
                         : "  the expression can either end or go on with ")
                 << token() << '\n';
            return;
        }
        for (u32 i = 0; i < rivals_.size && i < 4; ++i) {
            const u32 number = rivals_[i] - rule_.first;
            (out_ << "  ").number(number) << ": ";
            if (rule_.kind == rule_kind::group)
                write_part(out_, written_, written_.child(rule_.part, number));
            else if (number == 0)
                write_round(out_ << (rule_.kind == rule_kind::option ? "take " : "go on with "));
            else
                out_ << (rule_.kind == rule_kind::option ? "leave it out" : "stop repeating");
            out_ << '\n';
        }
    }

    constexpr bool is_at_separator() const {
        return rule_.kind == rule_kind::before_separator ||
               written_.nodes[rule_.part].kind == part_kind::list;
    }

    constexpr void write_round(text& out) const {
        if (is_at_separator()) {
            write_part(out, written_, written_.child(rule_.part, 1));
            out << ' ';
        }
        write_part(out, written_, written_.child(rule_.part, 0));
    }

    constexpr void write_example() {
        out_ << "  example:" << (example_.cut ? " ..." : "");
        for (const terminal_id earlier : example_.before) out_ << ' ' << written_.spelling(earlier);
        out_ << " . " << token() << '\n';
    }

    constexpr void write_symbol(text& out, item symbol) const {
        if (symbol.kind == item_kind::terminal) return void(out << written_.spelling(symbol.number));
        const flat_rule& rule = flat_.rules[symbol.number];
        if (rule.kind == rule_kind::named)
            out << written_.name(symbol.number);
        else if (is_bracketed(rule.kind))
            write_bracketed(out, written_, rule);
        else
            out << token();
    }

    /// The symbol of `rest` that can start with the token, if one can be reached.
    constexpr const item* source_in(slice<item> rest) const {
        for (const item& step : rest) {
            if (step == item{item_kind::terminal, example_.token}) return &step;
            if (step.kind == item_kind::rule && has_bit(sets_.first[step.number], example_.token))
                return &step;
        }
        return nullptr;
    }

    constexpr void write_chain() {
        text subject;
        if (!is_construct())
            subject << written_.name(rule_.owner);
        else
            subject << construct_name(written_, rule_.part);
        out_ << "  " << token() << " can follow " << subject << " because ";
        rule_id last = is_construct() ? no_rule : rule_.owner;
        u32 links = 0;
        for (const entrance step : example_.path) {
            const production& parent = flat_.productions[step.production];
            const slice<item> rest = flat_.body(step.production).from(step.position + 1);
            buffer<u64> first(sets_.first.words, 0);
            add_first(first.data, rest, sets_.derives, sets_.first);
            if (has_bit(first.data, example_.token)) {
                write_symbol(out_ << (links > 0 ? "and " : "") << subject << " is followed by ",
                             *source_in(rest));
                return void(out_ << " in " << written_.name(parent.from.rule) << '\n');
            }
            if (flat_.rules[parent.rule].kind != rule_kind::named || parent.rule == last) continue;
            last = parent.rule;
            if (++links <= 8)
                out_ << subject << " ends " << written_.name(last) << (links == 8 ? ", and so on, " : ", ");
            subject = text(written_.name(last));
        }
        out_ << (links > 0 ? "and " : "") << subject << " is the start rule\n";
    }

    constexpr void write_obstacle() {
        switch (hindrance()) {
        case obstacle::action:
            out_ << "  factoring cannot put off the <action> until the choice is clear; move it to the end "
                    "of its "
                    "alternative, or into a rule that both share\n";
            break;
        case obstacle::ambiguity:
            out_ << "  no rewriting helps: the same text can be read in two ways\n";
            break;
        case obstacle::nesting:
            out_ << "  no rewriting helps: the alternatives stay alike however far they are unfolded\n";
            break;
        case obstacle::growth:
            out_ << "  factoring gave up: the alternatives build different things from a start that is too "
                    "long\n";
            break;
        default: break;
        }
    }

    /// The rival that starts with the token.
    constexpr production_id taker() const {
        for (const production_id rival : rivals_)
            if (!is_nullable(flat_.body(rival), sets_.derives)) return rival;
        return rivals_[0];
    }

    constexpr void write_mend() {
        if (finding_.kind == conflict_kind::two_empty) {
            out_ << "  let only one of them be empty, or make the choice as a whole optional\n";
            return;
        }
        const bool in_text = written_.settings.from_text;
        if (is_construct() && is_operators() && finding_.kind == conflict_kind::first_first) {
            out_ << "  list each operator once, and let no operator before an operand start as the atom "
                    "does\n";
            return;
        }
        if (is_construct() && is_operators())
            out_ << "  to end the expression at " << token()
                 << ", use a rule there that has only the tighter operators\n";
        if (finding_.kind == conflict_kind::first_first) {
            out_ << "  take the start that they share out in front of the choice, or if one should always "
                    "win, ";
            out_ << (in_text ? "put %prefer before it\n" : "wrap it in prefer(...)\n");
            return;
        }
        out_ << "  to take " << token() << " here, " << (in_text ? "put %prefer before " : "wrap ");
        const origin from = flat_.productions[taker()].from;
        if (!is_construct()) {
            (out_ << "alternative ").number(from.alternative);
            if (from.rule != rule_.owner) out_ << " of " << written_.name(from.rule);
        } else if (has_alternatives())
            (out_ << "alternative ").number(taker() - rule_.first) << " of the choice";
        else if (is_operators())
            out_ << "the part of that operator";
        else
            out_ << (is_at_separator() ? "the separator of " : "what is inside ")
                 << construct_name(written_, rule_.part);
        out_ << (in_text ? "\n" : " in prefer(...)\n");
    }

    text& out_;
    const written_grammar& written_;
    const grammar_sets& sets_;
    const flat_grammar& flat_;
    finding finding_;
    flat_rule rule_;
    slice<production_id> rivals_;
    const u64* tokens_;
    example example_;
};

} // namespace augur::detail
