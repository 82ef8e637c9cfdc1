#pragma once

// The repairs that are worth trying at an error, and what each costs.

#include <augur/recovery/trial_stacks.hpp>

namespace augur::detail {

inline constexpr u32 max_repair_edits = 3;
inline constexpr u32 max_repair_insertions = 5;

/// Gives up the top of the stack, deletes tokens, and inserts others, in that order.
struct repair {
    trial_stack stack; ///< as it is afterwards
    u32 abandoned = 0; ///< how many entries are given up; any number of them is one edit
    u32 deletions = 0;
    u32 insertions = 0;
    u32 forced = 0; ///< how many of those were all that could come next, and so are not counted as edits
    u32 inserted[max_repair_insertions]{};
    u32 cost = 0;
    bool exchanges = false;  ///< it inserts the two tokens that it deletes, the other way round
    bool is_a_guess = false; ///< other insertions would do as well
    std::size_t at = 0;      ///< where it looks for its next token, if it scans for itself
    layout_state layout{};   ///< as it is there

    constexpr u32 edits() const {
        return exchanges ? 1 : (abandoned > 0 ? 1 : 0) + deletions + insertions - forced;
    }

    /// Whether they differ only in what they insert.
    constexpr bool is_like(const repair& other) const {
        return abandoned == other.abandoned && deletions == other.deletions && insertions == other.insertions;
    }
};

class repair_search {
public:
    constexpr repair_search(const parser_tables& tables, symbol_stack& real, trial_stacks& trials)
        : tables_(tables), real_(real), trials_(trials) {}

    /// Sets `found` to the repairs up to `most_cost` after which the next token can be taken, the cheapest
    /// first. `window` starts with the token in error, and has more than `max_repair_edits` tokens or the
    /// end. About `position` tokens came before it.
    constexpr void run(slice<token> window, std::size_t position, u32 most_cost, buffer<repair>& found) {
        // Only the widest search at one error is paid for; the few before it cost no more than that.
        if (most_cost <= most_cost_ || position != paid_up_to_) credit_ -= owed_;
        most_cost_ = most_cost;
        const bool is_wide = earn_credit(position);
        trials_.reset();
        found.size = starts_.size = 0;
        repair unchanged;
        starts_.push(unchanged);
        offer_exchange(unchanged, window, found);
        for (u32 next = 0; next < starts_.size; ++next) {
            const repair start = starts_[next];
            offer_with_deletions(start, is_wide ? max_repair_edits - start.edits() : 1, window, found);
            if (next == 0 || (is_wide && trials_.effort < max_effort)) insert_each(start, window, found);
            if (next == 0 && is_wide) abandon_each(unchanged);
        }
        owed_ = !is_wide ? 0 : trials_.effort < credit_ ? trials_.effort : credit_;
    }

private:
    static constexpr u32 max_found = 400;
    static constexpr u32 max_abandoned_parts = 8;

    // A literal is the likeliest thing to forget, and a token with a value leaves a gap in the result.
    static constexpr u32 cost_to_insert_literal = 3;
    static constexpr u32 cost_to_insert_value = 5;
    static constexpr u32 cost_to_open = 3;
    static constexpr u32 cost_to_delete = 4;
    static constexpr u32 cost_to_exchange = 6;
    static constexpr u32 cost_to_abandon = 5;
    static constexpr u32 cost_per_abandoned_part = 1;
    static constexpr u32 cost_of_guessing = 2;
    static constexpr u32 saving_by_replacing = 1;

    // The search for several edits is paid for out of a credit that grows with the input. Where errors come
    // so thick that it runs out, only one token is inserted, deleted, replaced or exchanged.
    static constexpr u32 max_effort = 30'000;
    static constexpr u32 max_credit = 16 * max_effort;
    static constexpr u32 credit_per_token = 16;

    /// Whether there is enough for a wide search.
    constexpr bool earn_credit(std::size_t position) {
        const std::size_t total = credit_ + (position - paid_up_to_) * credit_per_token;
        credit_ = total < max_credit ? static_cast<u32>(total) : max_credit;
        paid_up_to_ = position;
        return credit_ >= max_effort;
    }

    constexpr void offer_exchange(repair made, slice<token> window, buffer<repair>& found) {
        if (window.size < 3 || is_layout(window[0].terminal) || is_layout(window[1].terminal)) return;
        for (const u32 index : {1U, 0U}) {
            made.inserted[made.insertions] = trials_.reading_of(window[index], made.stack);
            if (!trials_.take(made.stack, made.inserted[made.insertions++])) return;
        }
        made.deletions = 2;
        made.exchanges = true;
        made.cost = cost_to_exchange;
        offer(made, window, found);
    }

    constexpr void offer_with_deletions(const repair& start, u32 most, slice<token> window,
                                        buffer<repair>& found) {
        for (u32 deletions = start.edits() == 0 ? 1 : 0; deletions <= most && deletions < window.size;
             ++deletions) {
            // Wiping out the last few tokens and closing all that is open would mend anything.
            if (deletions > 1 && start.edits() > 0 && window[deletions].terminal == end_of_input) break;
            repair made = start;
            made.deletions = deletions;
            made.cost += deletions * cost_to_delete + (start.is_a_guess ? cost_of_guessing : 0) -
                         (deletions > 0 && start.insertions > 0 ? saving_by_replacing : 0);
            offer(made, window, found);
        }
    }

    AUGUR_DETAIL_NOINLINE constexpr void offer(repair made, slice<token> window, buffer<repair>& found) {
        if (made.cost > most_cost_) return;
        made.at = made.deletions == 0 ? window[0].where.begin : window[made.deletions - 1].where.end;
        if (trials_.layout() != nullptr) made.layout = layout_after(made, window, *trials_.layout());
        if (!may_go_on(made, window)) return;
        trials_.effort += found.size / 8;
        for (const repair& known : found)
            if (known.cost <= made.cost && known.deletions == made.deletions &&
                known.layout.is_like(made.layout) && trials_.are_same(known.stack, made.stack))
                return;
        u32 place = found.push(made);
        for (; place > 0 && found[place - 1].cost > made.cost; --place) found[place] = found[place - 1];
        found[place] = made;
        if (found.size > max_found) found.size = max_found;
    }

    constexpr layout_state layout_after(const repair& made, slice<token> window, layout_tracker& layout) {
        layout_state state = layout.now;
        for (u32 i = 0; i < made.abandoned; ++i)
            state = layout.made_up(state, real_[i], window[0].where.begin);
        for (u32 i = 0; i < made.deletions; ++i) state = layout.skipped(state, window[i]);
        for (u32 i = 0; i < made.insertions; ++i)
            state = layout.made_up(state, {item_kind::terminal, made.inserted[i]},
                                   window[made.deletions].where.begin);
        return state;
    }

    constexpr bool is_layout(u32 terminal) const { return tables_.grammar.written.is_layout(terminal); }

    constexpr bool may_go_on(const repair& made, slice<token> window) {
        if (trials_.reader != nullptr) return trials_.scan(made.at, made.stack, made.layout).terminal != none;
        u32 resume = made.deletions;
        while (resume < window.size && resume <= max_repair_edits && is_invalid(window[resume])) ++resume;
        const bool is_in_sight = resume < window.size && resume <= max_repair_edits;
        return !is_in_sight || trials_.reading_of(window[resume], made.stack) != none;
    }

    constexpr bool is_invalid(const token& next) const { return next.terminal == tables_.scanner.invalid(); }

    /// So it is after the start of a string with holes. To make one up would turn all that follows into text.
    constexpr bool wants_only_glued(trial_stack stack) {
        const automaton& scanner = tables_.scanner;
        if (scanner.header.glued_start == none) return false;
        for (u32 word = 0; word < tables_.judged.words; ++word)
            if ((trials_.expected(stack, word) & ~scanner.possible(scanner.header.glued_start)[word]) != 0)
                return false;
        return true;
    }

    constexpr void insert_each(const repair& start, slice<token> window, buffer<repair>& found) {
        if (start.cost + cost_to_insert_literal > most_cost_) return;
        choices_.size = 0;
        trials_.effort += tables_.scanner.invalid();
        for (u32 word = 0; word < tables_.judged.words; ++word)
            for (u64 bits = trials_.expected(start.stack, word); bits != 0; bits &= bits - 1)
                if (const u32 id = 64 * word + lowest_bit(bits); !is_an_end(tables_.grammar.written, id))
                    choices_.push(id);
        for (const u32 id : choices_) {
            repair longer = start;
            if (!trials_.take(longer.stack, id)) continue;
            const terminal& inserted = tables_.grammar.written.terminals[id];
            if (inserted.kind == terminal_kind::pattern && wants_only_glued(longer.stack)) continue;
            const bool is_value =
                inserted.has_value || (inserted.kind == terminal_kind::pattern && !inserted.is_layout());
            longer.cost += (is_value ? cost_to_insert_value : cost_to_insert_literal) +
                           (trials_.has_just_opened() ? cost_to_open : 0);
            if (choices_.size == 1 && start.insertions > 0) ++longer.forced;
            longer.inserted[longer.insertions++] = id;
            if (longer.edits() < max_repair_edits && longer.insertions < max_repair_insertions)
                add_start(longer);
            else
                offer_with_deletions(longer, 0, window, found);
        }
    }

    /// Gives up the stack down to each of the first few parts that cannot be empty, that part included.
    constexpr void abandon_each(repair made) {
        made.cost = cost_to_abandon;
        for (u32 parts = 0; parts < max_abandoned_parts && real_.has(made.abandoned + 1) &&
                            made.abandoned < max_stack_reach;) {
            ++made.abandoned;
            if (is_nullable(real_[made.stack.popped++], tables_.grammar.sets.derives)) continue;
            ++parts;
            made.cost += cost_per_abandoned_part;
            add_start(made);
        }
    }

    /// Of two that come to the same stack in the same number of edits, only the cheaper is kept.
    AUGUR_DETAIL_NOINLINE constexpr void add_start(const repair& made) {
        if (made.cost > most_cost_) return;
        trials_.effort += starts_.size / 8;
        for (repair& known : starts_) {
            if (!trials_.are_same(known.stack, made.stack)) continue;
            const bool is_a_guess = known.is_like(made);
            if (made.cost < known.cost && made.edits() > known.edits()) continue;
            if (made.cost < known.cost) known = made;
            known.is_a_guess = known.is_a_guess || is_a_guess;
            return;
        }
        starts_.push(made);
    }

    const parser_tables& tables_;
    symbol_stack& real_;
    trial_stacks& trials_;
    buffer<repair> starts_; // repairs with no deletion yet, the shortest first
    buffer<u32> choices_;
    u32 most_cost_ = none;
    u32 credit_ = max_credit;
    u32 owed_ = 0;
    std::size_t paid_up_to_ = 0;
};

} // namespace augur::detail
