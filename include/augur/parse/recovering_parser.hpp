#pragma once

// The careful engine with recovery. It is fed tokens, and holds some back while a repair needs to see
// further.

#include <augur/parse/repair.hpp>
#include <augur/parse/stepper.hpp>

namespace augur::detail {

/// Whether a rule, or the rule that it is part of, lists a terminal in `sync_on`.
constexpr bool syncs_on(const analysed_grammar& grammar, u32 rule, u32 terminal) {
    const node_id listed = grammar.written.rules[grammar.sets.flat.rules[rule].owner].sync_on;
    for (node_id at = listed == no_node ? no_node : grammar.written.nodes[listed].child; at != no_node;
         at = grammar.written.nodes[at].next)
        if (grammar.written.nodes[at].number == terminal) return true;
    return false;
}

/// Whether panic mode pops a rule that has no entry for a terminal, or else skips the terminal.
constexpr bool synchronises(const analysed_grammar& grammar, u32 rule, u32 terminal) {
    return terminal == end_of_input || has_bit(grammar.sets.follow[rule], terminal) ||
           syncs_on(grammar, rule, terminal);
}

class recovering_parser {
public:
    stepper engine;

    constexpr recovering_parser(const parser_tables& tables, std::string_view source, const options& settings,
                                listener& hearer)
        : engine(tables, source, settings, hearer), grammar_(tables.grammar), words_(tables, source),
          race_(tables, engine.stack) {}

    constexpr bool holds_tokens() const { return held_.size > 0; }

    constexpr void feed(const token& next) {
        if (held_.size == 0 && engine.try_take(next)) return note_match();
        held_.push(next);
        while (first_held_ < held_.size && !engine.stopped && step()) {
        }
        if (2 * first_held_ < held_.size) return;
        for (u32 i = first_held_; i < held_.size; ++i) held_[i - first_held_] = held_[i];
        held_.size -= first_held_;
        first_held_ = 0;
    }

private:
    enum class phase : u8 { parsing, gathering, racing, seeking_anchor };

    constexpr slice<token> window() const { return held_.view().from(first_held_); }

    constexpr void note_match() {
        ++matches_;
        if (phase_ == phase::seeking_anchor) phase_ = phase::parsing;
    }

    /// Deals with the first token that is held. False if that needs more tokens.
    constexpr bool step() {
        token next = held_[first_held_];
        if (phase_ == phase::gathering || phase_ == phase::racing) return continue_repair();
        if (engine.try_take(next)) {
            ++first_held_;
            note_match();
            return true;
        }
        engine.settle(next);
        if (next.terminal == engine.tables.scanner.invalid()) {
            complain(next);
            if (!engine.result.errors.empty() && engine.result.errors.back().kind == error_kind::encoding &&
                looks_like_wide_text(engine.source))
                engine.stopped = true;
            skip_first();
        } else if (phase_ == phase::seeking_anchor) {
            seek_anchor(next);
        } else if (!apply_remedy(next)) {
            if (engine.settings.recovery == recovery::repair)
                begin_repair(next);
            else
                panic(next);
        }
        return true;
    }

    constexpr void skip_first() {
        const token& next = held_[first_held_++];
        if (is_surely_wrong(next)) complain(next);
        engine.skip(next);
    }

    /// A token that the grammar rejects is a mistake of its own, wherever a repair has left the parser.
    constexpr bool is_surely_wrong(const token& next) const {
        return engine.settings.recovery == recovery::repair && next.number != blamed_ &&
               next.terminal < grammar_.written.terminals.size &&
               grammar_.written.terminals[next.terminal].rejected;
    }

    /// Other errors that come straight after one are its echoes.
    constexpr bool is_news(const token& next) const {
        return matches_ >= (engine.settings.recovery == recovery::repair ? 2U : 1U) || is_surely_wrong(next);
    }

    constexpr void complain(const token& next, std::string_view message = {}) {
        if (is_news(next)) engine.report(words_.describe(next, engine.stack, message));
        matches_ = 0;
        blamed_ = next.number;
    }

    constexpr text missing(slice<u32> terminals, const token& next) const {
        text message("missing");
        for (const u32 terminal : terminals) message << ' ' << words_.noun_for(terminal);
        words_.write_found(message << (next.terminal == end_of_input ? " at " : " before "), next);
        return message;
    }

    constexpr production_id cell_for_top(const token& next) const {
        const item top = engine.stack.top().symbol;
        return top.kind == item_kind::rule
                   ? grammar_.table.predict(grammar_.sets.flat.rules[top.number], next.terminal)
                   : no_production;
    }

    /// The symbol at which the textbook's parser, which follows the table without looking ahead, would stop.
    constexpr item stuck_symbol(u32 terminal) const {
        buffer<item> own;
        for (u32 height = engine.stack.size();;) {
            const item symbol = own.size > 0 ? own.pop() : engine.stack[--height].symbol;
            const bool is_far = engine.stack.size() - height > max_stack_reach;
            if (is_far || symbol.kind == item_kind::terminal ||
                grammar_.table.predict(grammar_.sets.flat.rules[symbol.number], terminal) == no_production)
                return is_far ? item{item_kind::terminal, end_of_input} : symbol;
            engine.stack.push_prediction(own, symbol.number, terminal);
        }
    }

    // --- Panic mode ---

    constexpr void panic(const token& next) {
        if (is_news(next)) {
            const item stuck = stuck_symbol(next.terminal);
            const bool lacks_terminal = engine.settings.recovery == recovery::panic &&
                                        stuck.kind == item_kind::terminal && stuck.number != end_of_input;
            if (lacks_terminal)
                complain(next, missing({&stuck.number, 1}, next));
            else
                complain(next);
            if (engine.stopped) return;
        }
        const item top = engine.stack.top().symbol;
        if (const production_id cell = cell_for_top(next); cell != no_production)
            return engine.expand(cell, next);
        const bool is_last_symbol = engine.stack.size() == 2 && next.terminal != end_of_input;
        const bool pops = top.kind == item_kind::terminal
                              ? top.number != end_of_input
                              : synchronises(grammar_, top.number, next.terminal) && !is_last_symbol;
        if (pops)
            engine.give_up(next);
        else
            skip_first();
    }

    // --- A rule's own routine ---

    /// It is asked once for each token, so that it cannot make the parser go round.
    constexpr bool apply_remedy(const token& next) {
        if (engine.tables.remedies.size == 0 || next.number == remedied_) return false;
        remedied_ = next.number;
        const item stuck = stuck_symbol(next.terminal);
        if (stuck.kind != item_kind::rule) return false;
        const remedy_function routine =
            engine.tables
                .remedies[grammar_.written.rules[grammar_.sets.flat.rules[stuck.number].owner].declaration];
        if (routine == nullptr) return false;
        const remedy answer = routine({grammar_.written.spelling(next.terminal),
                                       text_at(engine.source, next.where), next.where, engine.expected()});
        const remedy_plan plan = answer.operator remedy_plan();
        if (plan.kind == remedy_kind::usual && plan.message.empty()) return false;
        complain(next, plan.message);
        if (engine.stopped) return true;
        if (plan.kind == remedy_kind::skip && next.terminal != end_of_input) skip_first();
        if (plan.kind == remedy_kind::pop) {
            for (production_id cell = cell_for_top(next); cell != no_production && !engine.stopped;
                 cell = cell_for_top(next))
                engine.expand(cell, next);
            engine.give_up(next);
        }
        const u32 inserted =
            plan.kind == remedy_kind::insert ? grammar_.written.find_terminal(plan.inserted) : none;
        if (inserted != none && inserted != end_of_input && engine.stack.can_take(inserted))
            engine.insert(inserted, next);
        return true;
    }

    // --- Repair ---

    /// The error is reported at once, since the repair may have to wait long for tokens. It is reworded
    /// later.
    constexpr void begin_repair(const token& next) {
        is_reported_ = is_news(next);
        complain(next);
        phase_ = phase::gathering;
    }

    constexpr bool continue_repair() {
        if (phase_ == phase::gathering) {
            if (window().size <= max_repair_edits && held_.back().terminal != end_of_input) return false;
            race_.start(window());
            phase_ = phase::racing;
        }
        if (!race_.run(window())) return false;
        const repair* const best = race_.winner();
        if (best != nullptr && is_reported_)
            if (const text message = explain(*best); !message.empty())
                engine.result.errors.back() = words_.describe(held_[first_held_], engine.stack, message);
        phase_ = best == nullptr ? phase::seeking_anchor : phase::parsing;
        if (best == nullptr || engine.stopped) return true;
        if (best->exchanges)
            exchange(*best);
        else
            apply(*best);
        return true;
    }

    constexpr void apply(const repair& best) {
        for (u32 i = 0; i < best.abandoned && !engine.stopped; ++i) engine.give_up(held_[first_held_]);
        for (u32 i = 0; i < best.deletions && !engine.stopped; ++i) skip_first();
        for (u32 i = 0; i < best.insertions && !engine.stopped; ++i)
            engine.insert(best.inserted[i], held_[first_held_]);
    }

    /// Trees and spans need their tokens in source order, so one of the two stays, and the other is skipped
    /// and made up on its far side. A token with a value is the one to keep.
    constexpr void exchange(const repair& best) {
        const bool keeps_first = grammar_.written.terminals[best.inserted[1]].has_value;
        if (keeps_first)
            engine.insert(best.inserted[0], held_[first_held_]);
        else
            skip_first();
        if (engine.stopped || !engine.try_take(held_[first_held_++]) || engine.stopped) return;
        note_match();
        if (keeps_first)
            skip_first();
        else
            engine.insert(best.inserted[1], held_[first_held_]);
    }

    /// Empty if the repair is no better a description than the usual message.
    constexpr text explain(const repair& best) {
        const token& next = held_[first_held_];
        if (best.is_a_guess || best.abandoned > 0 || best.insertions > 2 || best.edits() > 2) return {};
        if (best.deletions == 0) return missing({best.inserted, best.insertions}, next);
        text message;
        if (best.exchanges) {
            words_.write_found(message, next);
            words_.write_found(message << " should come after ", held_[first_held_ + 1]);
        } else if (best.deletions > 1) {
            return message;
        } else if (best.insertions == 1) {
            words_.write_found(message << "expected " << words_.name_of(best.inserted[0]) << " in place of ",
                               next);
        } else {
            words_.write_found(message << "unexpected ", next);
            words_.write_expected(message << ", expected ", engine.stack, next.terminal);
        }
        return message;
    }

    /// Panic that looks at the whole stack: skips tokens until some symbol on it can take one, then pops down
    /// to that.
    constexpr void seek_anchor(const token& next) {
        if (has_bit(engine.stack.anchors(), next.terminal))
            engine.give_up(next);
        else
            skip_first();
    }

    const analysed_grammar& grammar_;
    wording words_;
    repair_race race_;
    buffer<token> held_;
    u32 first_held_ = 0;
    phase phase_ = phase::parsing;
    bool is_reported_ = false; // the error that is being repaired
    std::size_t matches_ = 2;  // since the last error
    std::size_t blamed_ = ~std::size_t{0};
    std::size_t remedied_ = ~std::size_t{0};
};

/// Parses text with whatever recovery the options ask for.
[[gnu::noinline]] constexpr outcome parse_with_recovery(const parser_tables& tables, std::string_view source,
                                                        const options& settings, listener& hearer,
                                                        next_token_function next_token = next_plainly) {
    recovering_parser parser(tables, source, settings, hearer);
    plain_scanner scanner(tables.scanner, source, tables.scans);
    for (std::size_t at = scanner.start(), number = 0; !parser.engine.stopped; ++number) {
        const token next{next_token(scanner, at), number};
        parser.feed(next);
        at = next.where.end;
    }
    return static_cast<outcome&&>(parser.engine.result);
}

} // namespace augur::detail
