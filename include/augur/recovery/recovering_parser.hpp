#pragma once

// Recovery. An engine that meets an error hands its parse over, and this is fed tokens until the parse is
// calm again. It holds some back while a repair needs to see further.

#include <augur/recovery/repair.hpp>
#include <augur/recovery/syntax_error.hpp>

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
    /// If it `can_rewind`, the source takes back the tokens that are still held once the parse is calm.
    constexpr recovering_parser(parser_state& parser, bool can_rewind, token_reader* reader = nullptr)
        : parser_(parser), grammar_(parser.tables.grammar), stack_(parser), words_(parser, stack_),
          race_(parser, stack_, reader), reader_(reader), can_rewind_(can_rewind) {}

    /// The tokens that it has been fed and has not dealt with yet.
    constexpr slice<token> window() const { return held_.view().from(first_held_); }

    /// Whether an engine can go on from here.
    constexpr bool is_calm() const {
        return phase_ == phase::parsing && matches_ >= 2 && !parser_.out.made_up &&
               (can_rewind_ || window().size == 0);
    }

    constexpr void drop_window() { held_.size = first_held_ = 0; }

    constexpr void feed(const token& next) {
        held_.push(next);
        while (first_held_ < held_.size && !parser_.stopped && step() && !is_calm()) {
        }
        if (2 * first_held_ >= held_.size) {
            for (u32 i = first_held_; i < held_.size; ++i) held_[i - first_held_] = held_[i];
            held_.size -= first_held_;
            first_held_ = 0;
        }
        show_window();
    }

    /// In place of `feed`, where tokens depend on the place: it scans again after every move. Gives the place
    /// in the text where the parse is calm.
    constexpr std::size_t read_on(const token& first) {
        for (held_.push(first);;) {
            while (!step()) {
                const token last = held_.back();
                token& later = held_[held_.push(read_at(
                    last.where.end,
                    parser_.layout != nullptr ? parser_.layout->skipped(last.layout, last) : last.layout))];
                if (later.where.size() == 0 && !is_from_layout(later)) later.terminal = end_of_input;
            }
            if (phase_ == phase::gathering && !parser_.stopped) continue;
            // Text that was skipped before a token stays skipped, since marks may have noted where that
            // starts.
            const std::size_t from =
                first_held_ > 0 ? held_[first_held_ - 1].where.end : held_[0].where.begin;
            if (parser_.stopped || is_calm()) return from;
            drop_window();
            held_.push(read_at(from, parser_.layout_now()));
        }
    }

private:
    enum class phase : u8 { parsing, gathering, racing, seeking_anchor };

    constexpr token read_at(std::size_t from, layout_state layout) {
        terminal_bits expected(grammar_.table.words);
        parser_.expected().copy_to(expected, grammar_.table.words);
        lexeme found = reader_->read(from, expected, layout);
        if (is_closing_) found.terminal = end_of_input;
        return {found, found.where.begin + layout.passed, layout};
    }

    constexpr bool is_from_layout(const token& next) const {
        return grammar_.written.is_layout(next.terminal) || grammar_.written.is_layout(next.culprit);
    }

    /// What recovery makes up can lead to more layout tokens at one offset, and those to the same error.
    constexpr bool goes_round(const token& next) {
        if (next.where.begin != failed_at_) failures_there_ = 0;
        failed_at_ = next.where.begin;
        if (matches_ > 0) ++failures_there_;
        return failures_there_ > max_failures_at_offset && is_from_layout(next);
    }

    /// The token that the text of `next` would be where these terminals can come; or else `next`.
    constexpr token read_as(const u64* terminals, const token& next) {
        if (next.terminal == end_of_input) return next;
        const lexeme found = reader_->attempt(next.where.begin, terminals, next.layout);
        return found.terminal == none ? next : token{found, next.number, next.layout};
    }

    /// A repair can lead to an `end_of_text` that leads to the same error. Then all that is open is given up.
    constexpr void note_failure_at_end() {
        if (has_failed_at_end_ && matches_ > 0) {
            is_closing_ = true;
            phase_ = phase::seeking_anchor;
            matches_ = 0;
        }
        has_failed_at_end_ = true;
    }

    constexpr void show_window() {
        if (parser_.ahead != nullptr) parser_.ahead->held = window();
    }

    constexpr void note_match() {
        ++matches_;
        if (phase_ == phase::seeking_anchor) phase_ = phase::parsing;
    }

    /// Deals with the first token that is held. False if that needs more tokens.
    constexpr bool step() {
        token next = held_[first_held_];
        show_window();
        if (phase_ == phase::gathering || phase_ == phase::racing) return continue_repair();
        if (parser_.try_take(next)) {
            ++first_held_;
            note_match();
            return true;
        }
        if (parser_.last_choice == verdict::needs_tokens) return false;
        parser_.settle(next);
        stack_.refresh();
        if (parser_.last_choice == verdict::refused)
            return complain(next), true; // the next try ignores the guards
        if (next.terminal == end_of_input) note_failure_at_end();
        if (goes_round(next)) {
            skip_first();
        } else if (words_.lacks_glue(next)) {
            complain(next); // it is glued to the place where it is scanned again
        } else if (next.terminal == parser_.tables.scanner.invalid()) {
            complain(next);
            if (!parser_.result.errors.empty() && parser_.result.errors.back().kind == error_kind::encoding &&
                looks_like_wide_text(parser_.source))
                parser_.stopped = true;
            skip_first();
        } else if (phase_ == phase::seeking_anchor) {
            seek_anchor(next);
        } else if (!apply_remedy(next)) {
            if (parser_.settings.recovery == recovery::repair)
                begin_repair(next);
            else
                panic(next);
        }
        return true;
    }

    constexpr void skip_first() {
        const token& next = held_[first_held_++];
        if (is_surely_wrong(next)) complain(next);
        parser_.skip(next);
    }

    /// A token that the grammar rejects is a mistake of its own, wherever a repair has left the parser.
    constexpr bool is_surely_wrong(const token& next) const {
        return parser_.settings.recovery == recovery::repair && next.number != blamed_ &&
               next.terminal < grammar_.written.terminals.size &&
               grammar_.written.terminals[next.terminal].rejected;
    }

    /// Other errors that come straight after one are its echoes.
    constexpr bool is_news(const token& next) const {
        return next.number >= quiet_before_ &&
               (matches_ >= (parser_.settings.recovery == recovery::repair ? 2U : 1U) ||
                is_surely_wrong(next));
    }

    constexpr void complain(const token& next, std::string_view message = {}) {
        if (is_news(next)) {
            has_advice_ = report_syntax_error<true>(parser_, stack_, next, message);
            if (words_.is_outrun(next)) quiet_before_ = parser_.ahead->farthest.found.number + 1;
        }
        if (parser_.ahead != nullptr) parser_.ahead->blamed = next.number;
        matches_ = 0;
        blamed_ = next.number;
    }

    constexpr text missing(slice<u32> terminals, const token& next) const {
        text message("missing");
        for (const u32 terminal : terminals) message << ' ' << words_.noun_for(terminal);
        words_.write_found(message << (next.terminal == end_of_input ? " at " : " before "), next);
        return message;
    }

    /// A production that `prefer` keeps from its token is of no use, and in a loop would come round for ever.
    constexpr production_id cell_for_top(const token& next) {
        stack_.refresh();
        const item top = stack_[0];
        if (top.kind != item_kind::rule) return no_production;
        const flat_grammar& flat = grammar_.sets.flat;
        for (u32 id = flat.rules[top.number].first; id < flat.end_of(top.number); ++id)
            if (has_bit(grammar_.table[id], next.terminal) &&
                !parser_.tables.judged.refuses(flat.body(id), next.terminal))
                return production_id{id};
        return no_production;
    }

    /// The symbol at which the textbook's parser, which follows the table without looking ahead, would stop.
    constexpr item stuck_symbol(u32 terminal) {
        buffer<item> own;
        for (u32 depth = 0;;) {
            const item symbol = own.size > 0 ? own.pop() : stack_[depth++];
            const bool is_far = depth > max_stack_reach;
            if (is_far || symbol.kind == item_kind::terminal ||
                grammar_.table.predict(grammar_.sets.flat.rules[symbol.number], terminal) == no_production)
                return is_far ? item{item_kind::terminal, end_of_input} : symbol;
            push_prediction(own, grammar_, symbol.number, terminal);
        }
    }

    // --- Panic mode ---

    constexpr void panic(token next) {
        if (is_news(next)) {
            const item stuck = stuck_symbol(next.terminal);
            const bool lacks_terminal = parser_.settings.recovery == recovery::panic &&
                                        stuck.kind == item_kind::terminal &&
                                        !is_an_end(grammar_.written, stuck.number);
            if (lacks_terminal)
                complain(next, missing({&stuck.number, 1}, next));
            else
                complain(next);
            if (parser_.stopped) return;
        }
        const item top = stack_[0];
        if (reader_ != nullptr && top.kind == item_kind::rule) {
            terminal_bits stops(grammar_.table.words);
            for (u32 id = 0; id < grammar_.written.terminals.size; ++id)
                if (synchronises(grammar_, top.number, id)) set_bit(stops, id);
            next = read_as(stops, next);
        }
        if (const production_id cell = cell_for_top(next); cell != no_production)
            return parser_.expand(cell, next);
        const bool is_last_symbol = stack_.has(1) && !stack_.has(2) && next.terminal != end_of_input;
        const bool pops = top.kind == item_kind::terminal
                              ? !is_an_end(grammar_.written, top.number)
                              : synchronises(grammar_, top.number, next.terminal) && !is_last_symbol;
        if (pops)
            parser_.give_up(next);
        else
            skip_first();
    }

    // --- A rule's own routine ---

    /// It is asked once for each token, so that it cannot make the parser go round.
    constexpr bool apply_remedy(const token& next) {
        if (parser_.tables.remedies.size == 0 || next.number == remedied_) return false;
        remedied_ = next.number;
        const item stuck = stuck_symbol(next.terminal);
        if (stuck.kind != item_kind::rule) return false;
        const remedy_function routine =
            parser_.tables
                .remedies[grammar_.written.rules[grammar_.sets.flat.rules[stuck.number].owner].declaration];
        if (routine == nullptr) return false;
        const remedy answer =
            routine({grammar_.written.spelling(next.terminal), text_at(parser_.source, next.where),
                     next.where, parser_.expected_set()});
        const remedy_plan plan = answer.operator remedy_plan();
        if (plan.kind == remedy_kind::usual && plan.message.empty()) return false;
        complain(next, plan.message);
        if (parser_.stopped) return true;
        if (plan.kind == remedy_kind::skip && next.terminal != end_of_input) skip_first();
        if (plan.kind == remedy_kind::pop) {
            for (production_id cell = cell_for_top(next); cell != no_production && !parser_.stopped;
                 cell = cell_for_top(next))
                parser_.expand(cell, next);
            parser_.give_up(next);
        }
        const u32 inserted =
            plan.kind == remedy_kind::insert ? grammar_.written.find_terminal(plan.inserted) : none;
        if (inserted != none && inserted != end_of_input && parser_.expected().has(inserted))
            parser_.insert(inserted, next);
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
            race_.start(window(), held_[first_held_].number / (can_rewind_ ? bytes_per_token : 1));
            phase_ = phase::racing;
        }
        if (!race_.run(window())) return false;
        const repair* const best = race_.winner();
        if (best != nullptr && is_reported_ && !has_advice_) reword(*best);
        phase_ = best == nullptr ? phase::seeking_anchor : phase::parsing;
        if (best == nullptr || parser_.stopped) return true;
        if (best->exchanges)
            exchange(*best);
        else
            apply(*best);
        return true;
    }

    /// A repair that neither supplies the closer nor gives it up shows that the opener is not to blame.
    constexpr void reword(const repair& best) {
        if (const text message = explain(best); !message.empty())
            parser_.result.errors.back() = words_.describe(held_[first_held_], message);
        buffer<opener_request>& requests = parser_.requests;
        if (requests.size > 0 && requests.back().error + 1 == parser_.result.errors.size() &&
            best.abandoned == 0 &&
            (best.exchanges || !slice<u32>{best.inserted, best.insertions}.contains(requests.back().closer)))
            requests.pop();
    }

    constexpr void apply(const repair& best) {
        for (u32 i = 0; i < best.abandoned && !parser_.stopped; ++i) parser_.give_up(held_[first_held_]);
        for (u32 i = 0; i < best.deletions && !parser_.stopped; ++i) skip_first();
        for (u32 i = 0; i < best.insertions && !parser_.stopped; ++i) {
            if (parser_.ahead != nullptr)
                parser_.ahead->to_insert = {best.inserted + i + 1, best.insertions - i - 1};
            parser_.insert(best.inserted[i], held_[first_held_]);
        }
        if (parser_.ahead != nullptr) parser_.ahead->to_insert = {};
    }

    /// Trees and spans need their tokens in source order, so one of the two stays, and the other is skipped
    /// and made up on its far side. A token with a value is the one to keep.
    constexpr void exchange(const repair& best) {
        const bool keeps_first = grammar_.written.terminals[best.inserted[1]].has_value;
        if (keeps_first)
            parser_.insert(best.inserted[0], held_[first_held_]);
        else
            skip_first();
        if (parser_.stopped || !parser_.try_take(held_[first_held_++]) || parser_.stopped) return;
        note_match();
        if (keeps_first)
            skip_first();
        else
            parser_.insert(best.inserted[1], held_[first_held_]);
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
            message << "unexpected ";
            if (grammar_.written.is_layout(next.terminal))
                message << words_.noun_for(next.terminal);
            else
                words_.write_found(message, next);
            words_.write_expected(message << ", expected ", next.terminal);
        }
        return message;
    }

    /// Panic that looks down the stack: skips tokens until some symbol within reach can take one, then pops
    /// down to that.
    constexpr void seek_anchor(const token& next) {
        bool is_anchor = next.terminal == end_of_input;
        terminal_bits anchors(grammar_.table.words);
        for (u32 depth = 0; !is_anchor && depth < max_stack_reach && stack_.has(depth); ++depth) {
            is_anchor = stack_.expected(depth).has(next.terminal);
            for (u32 word = 0; reader_ != nullptr && word < grammar_.table.words; ++word)
                anchors[word] |= stack_.expected(depth).word(word);
        }
        if (!is_anchor && reader_ != nullptr) is_anchor = has_bit(anchors, read_as(anchors, next).terminal);
        if (is_anchor)
            parser_.give_up(next);
        else
            skip_first();
    }

    /// Roughly. Tokens in text are numbered by their offsets.
    static constexpr std::size_t bytes_per_token = 4;
    static constexpr u32 max_failures_at_offset = 4;

    parser_state& parser_;
    const analysed_grammar& grammar_;
    symbol_stack stack_;
    wording words_;
    repair_race race_;
    token_reader* reader_; // null unless tokens depend on the place
    bool can_rewind_;
    buffer<token> held_;
    u32 first_held_ = 0;
    phase phase_ = phase::parsing;
    bool has_failed_at_end_ = false;
    bool is_closing_ = false;
    bool is_reported_ = false; // the error that is being repaired
    bool has_advice_ = false;  // that error
    std::size_t matches_ = 2;  // since the last error
    std::size_t blamed_ = ~std::size_t{0};
    std::size_t quiet_before_ = 0; // an error was reported ahead, at the token before this
    std::size_t failed_at_ = 0;
    u32 failures_there_ = 0;
    std::size_t remedied_ = ~std::size_t{0};
};

} // namespace augur::detail
