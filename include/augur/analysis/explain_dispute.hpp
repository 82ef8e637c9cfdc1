#pragma once

// The report's entry for a disputed table cell: what it is, and then the ways out that were tried.

#include <augur/analysis/explain_follow.hpp>
#include <augur/analysis/explain_precedence.hpp>
#include <augur/analysis/explain_readings.hpp>
#include <augur/analysis/look_ahead.hpp>
#include <augur/analysis/overreach.hpp>

namespace augur::detail {

/// What more tokens would do for a dispute.
template <template <class> class Array>
struct basic_outlook {
    u32 needed; ///< the least number that is proved to settle it, or `none`
    u32 effort;
    Array<terminal_id>
        shared; ///< as many as the grammar's `look_ahead`, that fail to; none if the proof gave up

    using fields = field_list<&basic_outlook::needed, &basic_outlook::effort, &basic_outlook::shared>;
};

using outlook = basic_outlook<slice>;

template <class = on_demand>
constexpr basic_outlook<buffer> find_outlook(const analysed_grammar& grammar, const findings& found,
                                             u32 index, u32 allowance) {
    if (found.all[index].rival_count == 0) return {none, 0, {}};
    const u32 words = grammar.table.words;
    const u64* const tokens = found.tokens_of(index);
    const rule_id rule = found.all[index].rule;
    look_ahead_prover prover(grammar.sets, grammar.table, allowance);
    basic_outlook<buffer> seen{2, 0, {}};
    if (const u32 given = grammar.written.settings.look_ahead; given > 0) {
        prover.tokens_needed(rule, next_listed(tokens, words, none), given);
        seen.shared = prover.shared;
    }
    for (u32 token = next_bit(tokens, words); token != none && seen.needed != none;
         token = next_bit(tokens, words, token + 1))
        if (const u32 own = prover.tokens_needed(rule, token, max_look_ahead); own > seen.needed)
            seen.needed = own;
    seen.effort = prover.effort();
    return seen;
}

template <class = on_demand>
class dispute_explainer {
public:
    constexpr dispute_explainer(text& out, const entry_sources& sources, u32 index, const outlook& further)
        : out_(out), sources_(sources), written_(sources.grammar.written), sets_(sources.grammar.sets),
          flat_(sets_.flat), finding_(sources.found.all[index]), rule_(flat_.rules[finding_.rule]),
          rivals_(sources.found.rivals_of(index)), tokens_(sources.found.tokens_of(index)), further_(further),
          rewrite_helps_(sources.is_mended_by_rewriting(index)) {}

    /// Gives the most work that its searches can have done.
    constexpr u32 write(u32 allowance) {
        const example_finder examples(sets_);
        example_ = examples.find(finding_.rule, tokens_, finding_.kind != conflict_kind::first_first, 40);
        write_heading();
        if (is_construct())
            write_construct();
        else
            write_alternatives();
        write_example();
        if (finding_.kind == conflict_kind::first_follow)
            follow_explainer(written_, sources_.as_written, example_.token)
                .write(out_, rule_.kind == rule_kind::derived ? rule_.owner : finding_.rule);
        write_obstacle();
        if (rewrite_helps_) write_rewrite_advice(out_ << "  ", written_);
        if (write_precedence()) return 0;
        const bool is_settled = write_outlook();
        if (rewrite_helps_ && finding_.kind != conflict_kind::first_follow) return 0;

        counterexample_search search(sets_, sources_.grammar.table, examples, rivals_, taker(),
                                     is_settled || rewrite_helps_, allowance);
        search.run(example_, tokens_);
        if (search.found.ambiguous.size > 0)
            write_ambiguity(search.found);
        else if (!is_settled && !rewrite_helps_ && finding_.kind != conflict_kind::two_empty)
            write_guard(examples, allowance / 2);
        if (write_mend()) write_loss(search.found);
        return search.effort() + allowance / 2;
    }

private:
    static constexpr u32 max_guards = 4;

    constexpr bool is_construct() const {
        return rule_.kind != rule_kind::named && rule_.kind != rule_kind::derived && !is_guard(rule_.kind);
    }
    constexpr bool has_alternatives() const { return !is_construct() || rule_.kind == rule_kind::group; }
    constexpr bool is_operators() const { return written_.nodes[rule_.part].kind == part_kind::operators; }
    constexpr text token() const { return abridged(written_.spelling(example_.token)); }
    constexpr obstacle hindrance() const { return flat_.rules[rule_.owner].left_because; }

    constexpr void write_heading() {
        out_ << "rule " << abridged(written_.name(rule_.owner)) << " is not LL(1)";
        if (rule_.kind == rule_kind::derived) out_ << ", even after rewriting";
        out_ << (finding_.kind == conflict_kind::first_first    ? ": FIRST/FIRST conflict on "
                 : finding_.kind == conflict_kind::first_follow ? ": FIRST/FOLLOW conflict on "
                                                                : ": two alternatives can be empty, before ");
        const u32 words = sets_.first.words;
        u32 shown = 0;
        for (u32 at = next_listed(tokens_, words, none); at != none && shown < 8;
             at = next_listed(tokens_, words, at))
            out_ << (shown++ == 0 ? "" : ", ") << abridged(written_.spelling(at));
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
            if (rule_.kind != rule_kind::group && number == 0)
                out_ << (rule_.kind == rule_kind::option ? "take " : "go on with ");
            if (rule_.kind == rule_kind::group || number == 0)
                write_rival(rivals_[i]);
            else
                out_ << (rule_.kind == rule_kind::option ? "leave it out" : "stop repeating");
            out_ << '\n';
        }
    }

    constexpr bool is_at_separator() const {
        return rule_.kind == rule_kind::before_separator ||
               written_.nodes[rule_.part].kind == part_kind::list;
    }

    /// An alternative of a choice in brackets, or the round of an option or a repetition.
    constexpr void write_rival(production_id rival) {
        if (is_at_separator()) {
            write_part(out_, written_, written_.child(rule_.part, 1));
            out_ << ' ';
        }
        write_part(out_, written_, written_.child(rule_.part, rival - rule_.first));
    }

    constexpr void write_example() {
        out_ << "  example:" << (example_.cut ? " ..." : "");
        write_terminals(out_, written_, example_.before);
        out_ << " . " << token() << '\n';
    }

    constexpr void write_obstacle() {
        switch (hindrance()) {
        case obstacle::action:
            out_ << "  factoring cannot delay the <action> until the choice is clear; move it to the end "
                    "of its "
                    "alternative, or into a rule that both share\n";
            break;
        case obstacle::ambiguity:
            out_ << "  factoring stopped, as two ways through the rule match the same symbols\n";
            break;
        case obstacle::nesting:
            out_ << "  factoring stopped where a rule would have to be inlined into itself\n";
            break;
        case obstacle::guard: out_ << "  factoring stopped at a choice that has a guard\n"; break;
        case obstacle::marks:
            out_ << "  factoring gave up: the alternatives make different values or tree nodes of a long "
                    "start that they share\n";
            break;
        case obstacle::growth: out_ << "  factoring gave up at its limit on the work for one rule\n"; break;
        default: break;
        }
    }

    constexpr bool write_precedence() {
        if (rule_.kind != rule_kind::derived || finding_.kind != conflict_kind::first_follow) return false;
        const origin from = flat_.productions[taker()].from;
        const precedence_advice advice(written_, from.rule);
        if (advice.applies_to(from)) advice.write(out_, from);
        return advice.applies_to(from);
    }

    /// Says whether `look_ahead` is advised.
    constexpr bool write_outlook() {
        constexpr const char* counts[] = {"two", "three", "four"};
        const u32 given = written_.settings.look_ahead;
        if (further_.shared.size > 0) {
            write_terminals(out_ << "  " << counts[given - 2]
                                 << " tokens do not settle it: both can start with",
                            written_, further_.shared);
            out_ << '\n';
        } else if (given > 0) {
            out_ << "  the proof that " << counts[given - 2]
                 << " tokens settle it gave up at its limit on work\n";
        }
        if (further_.needed == none || further_.needed <= given) return false;
        out_ << "  " << counts[further_.needed - 2]
             << " tokens settle it: " << (given > 0 ? "change to " : "add ");
        if (written_.settings.from_text)
            (out_ << "%look_ahead ").number(further_.needed) << '\n';
        else
            (out_ << "the option look_ahead<").number(further_.needed) << ">\n";
        return true;
    }

    constexpr void write_sentence(slice<terminal_id> sentence) {
        if (sentence.size == 1) out_ << " the empty input";
        write_terminals(out_, written_, sentence.part(0, sentence.size - 1));
        out_ << '\n';
    }

    constexpr void write_ambiguity(const counterexamples& found) {
        out_ << "  ambiguous, with two readings of";
        write_sentence(found.ambiguous);
        for (const reading& shown : found.readings) {
            const production_id chosen = shown.steps[shown.choice];
            out_ << "   ";
            if (number_of(chosen) != none) (out_ << " by ").number(number_of(chosen)) << ':';
            write_reading(out_, sources_.grammar, shown);
            out_ << '\n';
        }
    }

    /// The number under which a rival is listed, or `none`.
    constexpr u32 number_of(production_id rival) const {
        return !is_construct()  ? flat_.productions[rival].from.alternative
               : is_operators() ? none
                                : rival - rule_.first;
    }

    /// Whether each of the rule's productions is one that its author can point to.
    constexpr bool is_as_written() const {
        if (is_construct()) return !is_operators();
        const flat_grammar& before = sources_.as_written.flat;
        bool same = rule_.kind == rule_kind::named && before.rules[finding_.rule].count == rule_.count;
        for (u32 i = 0; same && i < rule_.count; ++i)
            same = flat_.body(rule_.first + i).equals(before.body(before.rules[finding_.rule].first + i));
        return same;
    }

    /// All rivals but one can be their own guards, unless they can match the start of what another needs.
    constexpr void write_guard(const example_finder<>& examples, u32 allowance) {
        const bool in_text = written_.settings.from_text;
        u32 unguarded = 0;
        u32 unfit = 0;
        for (u32 i = 0; i < rivals_.size && rivals_.size <= max_guards && is_as_written(); ++i) {
            const u32 length = examples.length(flat_.body(rivals_[i]));
            const bool is_unfit =
                overreaches(sets_, sources_.grammar.table, rivals_, rivals_[i], allowance / rivals_.size);
            if (is_unfit || (unfit == 0 && length <= examples.length(flat_.body(rivals_[unguarded]))))
                unguarded = i;
            unfit += is_unfit ? 1 : 0;
        }
        if (unfit > 1 || rivals_.size > max_guards || !is_as_written()) {
            out_ << "  to look further, guard all of them but one with what tells them apart: "
                 << (in_text ? "&( ... ) or !( ... )\n" : ".if_ahead(...) or .unless_ahead(...)\n");
            return;
        }
        for (u32 i = 0; i < rivals_.size; ++i) {
            if (i == unguarded) continue;
            out_ << "  to look further, use a guard: ";
            if (in_text) {
                out_ << "put &( ";
                if (!is_construct())
                    write_part(out_, written_, written_.child(rule_.part, number_of(rivals_[i])));
                else
                    write_rival(rivals_[i]);
                out_ << " ) before ";
            } else {
                out_ << (is_construct() && is_at_separator() ? "add .if_ahead(seq(separator, element)) to "
                                                             : "add .if_ahead() to ");
            }
            write_place_of(rivals_[i]);
            out_ << '\n';
        }
    }

    /// The rival that starts with the token.
    constexpr production_id taker() const {
        for (const production_id rival : rivals_)
            if (!is_nullable(flat_.body(rival), sets_.derives)) return rival;
        return rivals_[0];
    }

    constexpr void write_place_of(production_id rival) {
        const origin from = flat_.productions[rival].from;
        if (!is_construct()) {
            (out_ << "alternative ").number(from.alternative);
            if (from.rule != rule_.owner) out_ << " of " << abridged(written_.name(from.rule));
        } else if (has_alternatives())
            (out_ << "alternative ").number(rival - rule_.first) << " of the choice";
        else if (is_operators())
            out_ << (written_.settings.from_text ? "the alternative of that operator"
                                                 : "the part of that operator");
        else
            out_ << (is_at_separator() ? "the separator of " : "what is inside ")
                 << construct_name(written_, rule_.part);
    }

    /// Says whether `prefer` is advised.
    constexpr bool write_mend() {
        if (finding_.kind == conflict_kind::two_empty) {
            out_ << "  let only one of them be empty, or make the choice as a whole optional\n";
            return false;
        }
        const bool in_text = written_.settings.from_text;
        const bool starts_alike = finding_.kind == conflict_kind::first_first;
        if (is_construct() && is_operators() && starts_alike) {
            out_ << "  list each operator once, and let no operator before an operand start as the atom "
                    "does\n";
            return false;
        }
        if (is_construct() && is_operators())
            out_ << "  to end the expression at " << token()
                 << ", use a rule there that has only the tighter operators\n";
        if (starts_alike) {
            out_ << "  take the start that they share out in front of the choice";
            // Rewriting can leave both in one alternative, and a preference for that would part nothing.
            for (const production_id rival : rivals_)
                if (!is_construct() && rival != taker() &&
                    flat_.productions[rival].from == flat_.productions[taker()].from)
                    return out_ << '\n', false;
            out_ << ", or to let one always win, ";
        } else {
            out_ << "  to take " << token() << " here, ";
        }
        out_ << (in_text ? "put %prefer before " : "wrap ");
        write_place_of(taker());
        out_ << (in_text ? "\n" : " in prefer(...)\n");
        return true;
    }

    constexpr void write_loss(const counterexamples& found) {
        if (found.lost.size > 0) {
            out_ << "  but then this is refused:";
            write_sentence(found.lost);
        } else if (found.ambiguous.size == 0) {
            out_ << "  but then any input that needs the other way is refused\n";
        }
    }

    text& out_;
    const entry_sources& sources_;
    const written_grammar& written_;
    const grammar_sets& sets_;
    const flat_grammar& flat_;
    finding finding_;
    flat_rule rule_;
    slice<production_id> rivals_;
    const u64* tokens_;
    outlook further_;
    bool rewrite_helps_;
    example example_;
};

} // namespace augur::detail
