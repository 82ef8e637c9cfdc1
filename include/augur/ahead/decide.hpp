#pragma once

// Makes the choices that one token does not decide, for both engines. In a cell, the guarded productions are
// tried in the order written, and then the unguarded ones are run side by side until one is left. A guard may
// meet such a choice too, so those that are under way are a stack, and the work can pause for more tokens.

#include <augur/ahead/guard_runner.hpp>
#include <augur/ahead/lock_step.hpp>
#include <augur/ahead/tokens_ahead.hpp>

namespace augur::detail {

template <class Table, class Ahead>
class program_decider final : public decider {
public:
    template <class... Input>
    constexpr program_decider(parser_state& parser, Table table, Input&... input)
        : parser_(parser), flat_(parser.tables.grammar.sets.flat), cells_(parser.tables.grammar.table),
          table_(table), tokens_(parser, input...), runner_(parser, table, tokens_), threads_(parser, table) {
        if (cells_.looks_further(flat_)) parser.ahead = this;
    }
    program_decider(const program_decider&) = delete;
    program_decider& operator=(const program_decider&) = delete;
    constexpr ~program_decider() = default;

    constexpr decision decide(const choice_point& at) override {
        point_ = at;
        if (choices_.size == 0) {
            runner_.memo.start_at(at.next.number);
            forced_ = {at.rule, at.next.number, none, at.next.number};
            open_choice(at.rule, {none, at.look, 0, 0, at.depth_left, at.next, parser_.last_end, 0});
        }
        for (;;) {
            if (is_running_) {
                const run_stop why = runner_.run(run_, std::exchange(run_is_new_, false));
                if (why == run_stop::needs_tokens) return {verdict::needs_tokens};
                if (why == run_stop::too_deep) return finish({verdict::too_deep});
                is_running_ = false;
                if (why == run_stop::undecided)
                    open_choice(table_.code[run_.address].operand, run_);
                else
                    end_run(why == run_stop::found, run_.look != none);
            }
            const decision made = go_on(choices_.back());
            if (is_running_) continue;
            if (made.outcome == verdict::needs_tokens) return made;
            if (choices_.size == 1 || made.outcome == verdict::too_deep) return finish(made);
            resume_run(made);
        }
    }

    constexpr bool choose(u32& look, const token& next, bool is_made_up) override {
        return parser_.choose_by_looking(look, next, is_made_up);
    }

    constexpr u32 guess(const choice_point& at, bool is_made_up) override {
        finish({});
        if (!is_made_up && forced_.production != none && forced_.rule == at.rule &&
            forced_.number == at.next.number && has_bit(cells_[forced_.production], at.look) &&
            is_open_to(forced_.production, at.look, at.top))
            return forced_.production;
        start_all(at);
        token next = at.next;
        for (u32 look = at.look, taken = 0;
             look != end_of_input && taken < max_guess && !threads_.has_one_rival() &&
             (taken <= to_insert.size || threads_.count() <= max_guess);
             ++taken) {
            threads_.take(look);
            if (is_made_up && taken < to_insert.size)
                look = to_insert[taken];
            else if (is_made_up && taken == to_insert.size)
                look = threads_.expected().has(next.terminal)
                           ? next.terminal
                           : (next = tokens_.again(next, parser_.last_end, threads_.expected())).terminal;
            else
                look = (next = tokens_.after(next, threads_.expected())).terminal;
            if (look == none || !threads_.keep(look)) break;
        }
        return threads_.first_rival();
    }

    constexpr void add_wanted(u64* set) override {
        start_all(point_);
        for (const token& next : held) {
            if (threads_.count() > max_threads || !threads_.keep(next.terminal)) return;
            threads_.take(next.terminal);
        }
        const expectation wanted = threads_.expected();
        for (u32 word = 0; word < table_.words; ++word) set[word] |= wanted.word(word);
    }

private:
    static constexpr u32 max_guess = 64;
    static constexpr u32 max_threads = 1024;
    static constexpr std::size_t nowhere = ~std::size_t{0};

    struct choice {
        u32 rule;
        run_place place;      ///< of the run that has met it; the first has the parser's own stack
        const u32* candidate; ///< in the list of rivals, the production whose guards are being tried
        u32 guard;            ///< the next of those, or `none` if there is no more to try
        bool is_negated;      ///< whether it is inside a guard that wants a failure
    };

    /// The guarded production of the parser's choice that has failed furthest on.
    struct near_miss {
        u32 rule;
        std::size_t number;
        u32 production;
        std::size_t fails_at;
    };

    constexpr decision finish(decision made) {
        runner_.memo.close(0, {});
        choices_.size = 0;
        is_running_ = false;
        fallback_ = {};
        return made;
    }

    constexpr bool is_outermost(const choice& current) const { return &current == choices_.data; }

    constexpr u64* top_of(const choice& current) const {
        return is_outermost(current) ? point_.top : runner_.frames.base + current.place.top;
    }

    constexpr expectation expected_by(u32 rule, const u64* top) const {
        return expected_at(table_.code[parser_.code.rules.data[rule].entry], table_.sets, top);
    }

    constexpr bool is_open_to(u32 id, u32 look, const u64* top) const {
        return expected_at(table_.code[parser_.code.productions.data[id].start], table_.sets, top)
            .has(look, table_.words);
    }

    // --- A choice ---

    AUGUR_DETAIL_INLINE constexpr void open_choice(u32 rule, const run_place& place) {
        const bool is_negated =
            choices_.size > 0 && (choices_.back().is_negated || wants_failure(choices_.back()));
        if (choices_.size % 8 == 0) choices_.reserve(choices_.size + 8);
        choice& opened = choices_.data[choices_.size++];
        opened.rule = rule;
        opened.place = place;
        opened.is_negated = is_negated;
        seek_guarded(opened, rivals_of(rule, place.look));
    }

    constexpr bool wants_failure(const choice& current) const {
        return current.guard == none || flat_.rules.data[current.guard].kind == rule_kind::unless_ahead;
    }

    constexpr const u32* rivals_of(u32 rule, u32 look) {
        const u32* const lists = parser_.code.rivals.data;
        const u32 first = lists[table_.code[parser_.code.rules.data[rule].decision].slot + look];
        if (first != none) return lists + first;
        sole_rival_[1] = cells_.predict(flat_.rules.data[rule], look);
        return sole_rival_;
    }

    AUGUR_DETAIL_INLINE constexpr void seek_guarded(choice& current, const u32* rival) {
        while (*rival != none && !is_open_to(*rival, current.place.look, top_of(current))) ++rival;
        current.candidate = rival;
        current.guard = *rival == none ? none : u32{flat_.productions.data[*rival].guard};
    }

    /// Gives a decision, or else starts a run.
    AUGUR_DETAIL_INLINE constexpr decision go_on(choice& current) {
        if (fallback_.production != none && is_outermost(current)) return fallback_;
        for (;;) {
            if (current.guard != none) return start_guard(current);
            if (*current.candidate != none) return {verdict::chosen, *current.candidate, current.place.look};
            const decision made = among_unguarded(current);
            if (made.outcome == verdict::chosen && is_outermost(current)) check_fallback(current, made);
            if (made.outcome != verdict::refused) return made;
            if (!read_otherwise(current)) return note_refusal(current), made;
            seek_guarded(current, rivals_of(current.rule, current.place.look));
        }
    }

    /// A token that no production will have may still be a plain name, or come after the end.
    constexpr bool read_otherwise(choice& current) {
        run_place& place = current.place;
        if (place.look == end_of_input) return false;
        const expectation expected = expected_by(current.rule, top_of(current));
        const u32 plain = Ahead::refines ? unrefined(parser_.names->all, place.look) : place.look;
        if (const u32 name = plain != place.look ? plain : parser_.softened(place.next);
            name != place.look && expected.has(name)) {
            place.look = place.next.terminal = name;
            return true;
        }
        place.look = end_of_input;
        return may_end_anywhere(current) && expected.has(end_of_input);
    }

    constexpr bool may_end_anywhere(const choice& current) const {
        return parser_.settings.prefix || !is_outermost(current);
    }

    constexpr void start_all(const choice_point& at) {
        threads_.start({parser_.frames.base, at.top, shortcuts});
        for (u32 id = flat_.rules.data[at.rule].first; id < flat_.end_of(at.rule); ++id)
            if (has_bit(cells_[id], at.look) && is_open_to(id, at.look, at.top)) threads_.add(id);
    }

    AUGUR_DETAIL_INLINE constexpr decision among_unguarded(const choice& current) {
        const u32* const rivals = current.candidate + 1;
        if (rivals[0] == none) return {verdict::refused};
        if (rivals[1] != none) return race(current, rivals);
        if (!is_open_to(rivals[0], current.place.look, top_of(current))) return {verdict::refused};
        return {verdict::chosen, rivals[0], current.place.look};
    }

    /// The proof of `look_ahead` is that only one is left after its number of tokens.
    AUGUR_DETAIL_NOINLINE constexpr decision race(const choice& current, const u32* rivals) {
        const u32 look = current.place.look;
        if (is_outermost(current))
            threads_.start({parser_.frames.base, point_.top, shortcuts});
        else
            threads_.start({runner_.frames.base, top_of(current), guard_shortcuts_});
        for (; *rivals != none; ++rivals)
            if (is_open_to(*rivals, look, top_of(current))) threads_.add(*rivals);
        if (threads_.count() == 0) return {verdict::refused};
        if (threads_.has_one_rival() || look == end_of_input)
            return {verdict::chosen, threads_.first_rival(), look};

        // Only a rival that takes all the tokens would win on any other stack too, as the memo assumes.
        const bool is_remembered = !is_outermost(current) && runner_.memo.has_open(current.place.base);
        token next = current.place.next;
        for (u32 taken = 1; taken < parser_.tables.grammar.written.settings.look_ahead; ++taken) {
            if (threads_.has_one_rival() && !is_remembered) break;
            threads_.take(next.terminal);
            const expectation expected = threads_.expected();
            u32 last = parser_.tables.scanner.invalid();
            if (!expected.has(last)) {
                next = tokens_.after(next, expected);
                if (next.terminal == none) return {verdict::needs_tokens};
                if (next.terminal != end_of_input && threads_.keep(next.terminal)) continue;
                if (!current.is_negated && (is_outermost(current) || !expected.has(end_of_input)))
                    note_failure(next, expected);
                last = next.terminal == end_of_input || may_end_anywhere(current) ? u32{end_of_input}
                                                                                  : next.terminal;
            }
            threads_.keep(last);
            if (is_remembered) runner_.memo.close(current.place.base, {});
            break;
        }
        return {verdict::chosen, threads_.first_rival(), look};
    }

    // --- Runs ---

    AUGUR_DETAIL_INLINE constexpr void start_run(const choice& current, u32 address, std::size_t depth,
                                                 std::size_t goal) {
        const std::size_t base = runner_.push_base(current.place.top);
        run_ = {address,
                current.place.look,
                base,
                base,
                current.place.depth_left - depth,
                current.place.next,
                current.place.last_end,
                goal};
        is_running_ = run_is_new_ = true;
    }

    constexpr decision start_guard(const choice& current) {
        if (current.place.depth_left == 0) return {verdict::too_deep};
        start_run(current, parser_.code.rules.data[current.guard].entry, 1, nowhere);
        set_bit(runner_.frames.base + run_.base + 1, end_of_input);
        set_bit(runner_.frames.base + run_.base + 1, parser_.tables.scanner.invalid());
        return {};
    }

    /// Recovery does best inside the production that the input was meant for. So where a guard has failed far
    /// ahead, it is first seen whether the production that is left gets as far; if not, the choice is
    /// refused. Sound input mostly fails a guard with a token that can follow the rule, so that is not
    /// checked.
    constexpr void check_fallback(const choice& current, decision made) {
        if (forced_.production == none || forced_.fails_at < sound_before_ ||
            forced_.fails_at > farthest.found.number || parser_.settings.recovery == recovery::none ||
            parser_.settings.prefix ||
            has_bit(parser_.tables.grammar.sets.follow[current.rule], farthest.found.terminal))
            return;
        sound_before_ = forced_.fails_at + 1;
        fallback_ = made;
        start_run(current, parser_.code.productions.data[made.production].start, 0, forced_.fails_at);
        for (u32 word = 1; word <= table_.words; ++word)
            runner_.frames.base[run_.base + word] = point_.top[word];
    }

    constexpr void resume_run(const decision& made) {
        run_ = choices_.pop().place;
        if (made.outcome == verdict::refused) return end_run(false, false);
        run_.address = parser_.code.productions.data[made.production].start;
        is_running_ = run_is_new_ = true;
    }

    /// With `is_mismatch`, the run is still where its token could not come.
    AUGUR_DETAIL_INLINE constexpr void end_run(bool is_found, bool is_mismatch) {
        choice& current = choices_.back();
        const bool is_check = current.guard == none;
        runner_.memo.close(run_.base, {is_check   ? run_end::unknown
                                       : is_found ? run_end::found
                                                  : run_end::missing,
                                       run_.next, run_.last_end});
        if (is_check) {
            if (is_found || run_.next.number >= forced_.fails_at) return;
            fallback_.outcome = verdict::refused;
            sound_before_ = 0;
            return;
        }
        if (is_found != wants_failure(current)) {
            current.guard = flat_.rules.data[current.guard].next_guard;
            return;
        }
        if (!is_found && run_.next.number > current.place.next.number) {
            if (is_mismatch && !current.is_negated) note_failure(run_.next, runner_.expected(run_));
            if (is_outermost(current) && run_.last_end > current.place.next.where.end &&
                run_.next.number > forced_.fails_at)
                forced_ = {forced_.rule, forced_.number, *current.candidate, run_.next.number};
        }
        seek_guarded(current, current.candidate + 1);
    }

    // --- The farthest failure ---

    constexpr void note_failure(const token& found, expectation expected) {
        if (farthest.is_set && found.number < farthest.found.number) return;
        const bool is_further = !farthest.is_set || found.number > farthest.found.number;
        for (u32 word = 0; word < table_.words; ++word)
            farthest.expected[word] = (is_further ? 0 : farthest.expected[word]) | expected.word(word);
        farthest.found = tokens_.explained(found);
        farthest.is_set = true;
        farthest.is_whole = false;
    }

    /// The parser would expect the very token that the guards refuse.
    constexpr void note_refusal(const choice& current) {
        if (!is_outermost(current)) return;
        note_failure(point_.next, expected_by(current.rule, point_.top));
        if (farthest.found.number != point_.next.number) return;
        farthest.expected[point_.look / 64] &= ~(u64{1} << (point_.look % 64));
        farthest.is_whole = true;
    }

    parser_state& parser_;
    const flat_grammar& flat_;
    const predictive_table& cells_;
    [[no_unique_address]] Table table_;
    Ahead tokens_;
    guard_runner<Table, Ahead> runner_;
    frame_shortcuts guard_shortcuts_;
    lock_step<Table> threads_;

    choice_point point_{};
    buffer<choice> choices_;
    u32 sole_rival_[3]{none, none, none}; // the lists for a cell that one token decides
    run_place run_{};
    bool is_running_ = false;
    bool run_is_new_ = false;

    near_miss forced_{none, 0, none, 0};
    decision fallback_{}; // while it is being checked
    std::size_t sound_before_ = 0;
};

/// Stands in for a decider, or its supply, where a parse has no use for one.
struct not_needed {
    template <class... Unused>
    constexpr explicit not_needed(const Unused&...) {}
};

template <class Table, class Ahead>
using decider_for = std::conditional_t<Table::may_look_further, program_decider<Table, Ahead>, not_needed>;

} // namespace augur::detail
