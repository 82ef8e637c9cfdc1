#pragma once

// The careful engine: the textbook's predictive parser, a token at a time, straight from the flat grammar. It
// looks before it moves, so it can say exactly what went wrong. The fast engines come here for that, and
// trees, traces, recovery, loaded grammars and the user's own tokens all run here.

#include <augur/parse/options.hpp>
#include <augur/parse/wording.hpp>
#include <augur/support/result.hpp>

namespace augur::detail {

class stepper {
public:
    const parser_tables& tables;
    std::string_view source;
    options settings;
    prediction_stack stack;
    outcome result;
    bool stopped = false;

    constexpr stepper(const parser_tables& its_tables, std::string_view input, const options& given,
                      listener& hearer)
        : tables(its_tables), source(input), settings(given), stack(its_tables.grammar),
          flat_(its_tables.grammar.sets.flat), listener_(hearer) {
        stack.push({{item_kind::terminal, end_of_input}, 0, 0});
        stack.push({{item_kind::rule, flat_.header.start}, 0, 1});
    }

    /// What a soft keyword is, here.
    constexpr void settle(token& next) {
        const u32 otherwise = next.terminal < tables.scanner.invalid()
                                  ? tables.scanner.terminals.data[next.terminal].softens_to
                                  : none;
        if (otherwise != none && !stack.can_take(next.terminal)) next.terminal = otherwise;
    }

    /// Takes the token if it can come next, and says whether it could.
    [[gnu::noinline]] constexpr bool try_take(token next) {
        settle(next);
        if (!stack.can_take(next.terminal)) {
            if (!settings.prefix || !stack.can_take(end_of_input)) return false;
            next.terminal = end_of_input;
        }
        if (!predict_up_to(next)) return true;
        stack.pop();
        if (next.terminal == end_of_input) {
            result.consumed = settings.prefix ? at_.last_end : next.where.end;
            result.finished = stopped = true;
            return true;
        }
        result.consumed = at_.last_end = next.where.end;
        at_.made_up = false;
        listener_.match(next);
        if (listener_.hears_marks) run_marks(false);
        return true;
    }

    /// What can come next; nothing once the parse has stopped.
    constexpr token_set expected() {
        return stopped ? token_set() : tables.grammar.make_set(stack.expected());
    }

    constexpr void report(error&& found) {
        result.errors.push_back(static_cast<error&&>(found));
        if (settings.recovery == recovery::none || result.errors.size() >= settings.max_errors)
            stopped = true;
    }

    // The moves that recovery is made of. `next` is the token that is waiting.

    /// Replaces the rule on top by one of its productions.
    constexpr void expand(production_id id, const token& next) {
        if (reach_top(next)) push_production(id, next, true);
    }

    /// Goes on as if `terminal`, which can come next, were there.
    constexpr void insert(u32 terminal, const token& next) {
        at_.made_up = true;
        if (predict_up_to({{terminal, none, next.where}, next.number})) give_up(next);
    }

    constexpr void skip(const token& next) { listener_.skip(next); }

    /// Pops the symbol on top. Its marks still have to run, so a helper is finished by its shortest way out.
    constexpr void give_up(const token& next) {
        if (!reach_top(next)) return;
        listener_.give_up(stack.top().symbol, at_);
        for (const u32 height = stack.size(); stack.size() >= height && reach_top(next);) {
            const item symbol = stack.top().symbol;
            const bool is_empty = is_nullable(symbol, tables.grammar.sets.derives);
            at_.made_up = at_.made_up || !is_empty;
            if (symbol.kind == item_kind::rule && listener_.hears_marks &&
                (is_empty || flat_.rules[symbol.number].kind != rule_kind::named)) {
                push_production(tables.grammar.sets.derives.way_out[symbol.number], next, false);
            } else {
                stack.pop();
                listener_.missing(symbol, at_);
            }
        }
    }

private:
    struct waiting_mark {
        item mark;
        bool closes_rule; ///< if so, `mark` is the rule
    };

    /// Expands until the token is on top. False if the parse stopped on the way.
    constexpr bool predict_up_to(const token& next) {
        while (reach_top(next) && stack.top().symbol.kind == item_kind::rule)
            push_production(
                tables.grammar.table.predict(flat_.rules.data[stack.top().symbol.number], next.terminal),
                next, true);
        return !stopped;
    }

    constexpr bool reach_top(const token& next) {
        at_.next_begin = next.where.begin;
        if (listener_.hears_marks) run_marks(true);
        return !stopped;
    }

    /// Runs the marks above the top symbol, as far as they can be without knowing the next token.
    [[gnu::noinline]] constexpr void run_marks(bool next_is_known) {
        for (take_refusal(); marks_.size > stack.top().marks_below && !stopped; take_refusal()) {
            if (!next_is_known && marks_.back().mark.kind == item_kind::begin) return;
            const waiting_mark next = marks_.pop();
            if (next.closes_rule)
                listener_.leave(rule_id{next.mark.number}, at_);
            else
                listener_.mark(next.mark, at_);
        }
    }

    constexpr void take_refusal() {
        if (listener_.refused == nullptr || !listener_.refused->raised) return;
        listener_.refused->raised = false;
        report({error_kind::semantic, listener_.refused->where, listener_.refused->why});
    }

    [[gnu::noinline]] constexpr void push_production(production_id id, const token& next, bool is_a_step) {
        const prediction_stack::entry parent = stack.top();
        // Finishing off is no reason for a second error, nor for one that validation would not have.
        if (is_a_step && parent.depth > settings.max_depth) {
            text why("the input is nested too deeply: the limit, max_depth, is ");
            report({error_kind::limit, next.where, why.number(settings.max_depth)});
            stopped = true;
            return;
        }
        stack.pop();
        const rule_id rule{parent.symbol.number};
        if (is_a_step) listener_.expand(id);
        if (listener_.hears_marks && is_called(flat_.rules.data[rule].kind) &&
            (listener_.hears_rules || flat_.rules.data[rule].has_spans)) {
            listener_.enter(rule, at_);
            marks_.push({parent.symbol, true});
        }
        const slice<item> body = flat_.body(id);
        bool is_last = true;
        for (u32 i = body.size; i-- > 0;) {
            const item step = body.data[i];
            if (step.kind <= item_kind::rule) {
                stack.push({step, marks_.size, parent.depth + (flat_.opens(step, rule, is_last) ? 1 : 0)});
                is_last = false;
            } else if (listener_.hears_marks) {
                marks_.push({step, false});
            }
        }
    }

    const flat_grammar& flat_;
    listener& listener_;
    buffer<waiting_mark> marks_;
    progress at_;
};

using next_token_function = lexeme (*)(plain_scanner&, std::size_t from);

constexpr lexeme next_plainly(plain_scanner& scanner, std::size_t from) { return scanner.next(from); }

/// Parses up to the first error.
[[gnu::noinline]] constexpr outcome parse_carefully(const parser_tables& tables, std::string_view source,
                                                    const options& settings, listener& hearer,
                                                    next_token_function next_token = next_plainly) {
    stepper engine(tables, source, settings, hearer);
    plain_scanner scanner(tables.scanner, source, tables.scans);
    for (std::size_t at = scanner.start(); !engine.stopped;) {
        const token next{next_token(scanner, at), 0};
        if (!engine.try_take(next)) engine.report(wording(tables, source).describe(next, engine.stack));
        at = next.where.end;
    }
    return static_cast<outcome&&>(engine.result);
}

} // namespace augur::detail
