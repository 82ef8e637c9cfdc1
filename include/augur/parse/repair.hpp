#pragma once

// Phrase-level repair, as a race. Each candidate is a few insertions and deletions at the error, with a stack
// of its own. They all read on, a token at a time, and drop out at their next error; the last to drop out
// wins, and among equals the cheapest. The parser then really goes as far as the winner did, so all the races
// of a parse together take linear time.

#include <augur/parse/stepper.hpp>

namespace augur::detail {

inline constexpr u32 max_repair_edits = 3;
inline constexpr u32 max_repair_lookahead = 2000;

/// A stack that shares its lower part with the real one.
struct trial_stack {
    u32 shared = 0;
    buffer<item> own;

    constexpr bool operator==(const trial_stack& other) const {
        return shared == other.shared && own.view().equals(other.own);
    }
};

struct repair {
    u32 inserted[max_repair_edits]{};
    u32 insertions = 0;
    u32 deletions = 0;
    u32 cost = 0;
    bool is_a_guess = false; ///< other insertions would do as well
    trial_stack stack;
};

class repair_race {
public:
    constexpr explicit repair_race(stepper& engine) : engine_(engine), real_(engine.stack) {}

    /// `window` starts with the token in error, and has more than `max_repair_edits` tokens or the end.
    constexpr void start(slice<token> window) {
        runners_.size = 0;
        read_ = 0;
        effort_ = 0;
        has_leader_ = false;
        buffer<repair> prefixes(1, repair{});
        prefixes[0].stack.shared = real_.size();
        for (u32 next = 0; next < prefixes.size; ++next) {
            const repair prefix = prefixes[next];
            enter_with_deletions(prefix, window);
            if (prefix.insertions < max_repair_edits && effort_ < max_search_effort) extend(prefix, prefixes);
        }
    }

    /// Reads on through `window`, and says whether the race is decided.
    constexpr bool run(slice<token> window) {
        for (; read_ < window.size; ++read_) {
            if (runners_.size == 0 || read_ >= max_repair_lookahead ||
                (runners_.size == 1 && read_ > max_repair_edits))
                return true;
            if (is_invalid(window[read_])) continue;
            advance(window[read_]);
            if (window[read_].terminal == end_of_input) return true;
        }
        return runners_.size == 0;
    }

    /// Null if nothing lets even one more token through.
    constexpr const repair* winner() const { return has_leader_ ? &leader_ : nullptr; }

private:
    static constexpr u32 max_search_effort = 20'000;
    static constexpr u32 max_runners = 64;

    constexpr bool is_invalid(const token& next) const {
        return next.terminal == engine_.tables.scanner.invalid();
    }

    constexpr bool can_take(const trial_stack& stack, u32 terminal) {
        ++effort_;
        for (u32 i = stack.own.size; i-- > 0; ++effort_)
            if (const verdict said = real_.judge(stack.own.data[i], terminal); said != verdict::passes)
                return said == verdict::takes;
        return has_bit(real_.expected_at(stack.shared), terminal);
    }

    constexpr void take(trial_stack& stack, u32 terminal) {
        for (;; ++effort_) {
            const item symbol = stack.own.size > 0 ? stack.own.pop() : real_[--stack.shared].symbol;
            if (symbol.kind == item_kind::terminal) break;
            if (real_.first_verdict(symbol, terminal) == verdict::takes)
                real_.push_prediction(stack.own, symbol.number, terminal);
        }
        // A loop that has put itself back leaves the same stack, which should compare as the same.
        while (stack.own.size > 0 && stack.shared < real_.size() &&
               stack.own[0] == real_[stack.shared].symbol) {
            stack.own.erase(0);
            ++stack.shared;
        }
    }

    /// The terminal that `next` would be taken as, or `none`.
    constexpr u32 reading_of(const token& next, const trial_stack& stack) {
        if (can_take(stack, next.terminal)) return next.terminal;
        const u32 otherwise = engine_.tables.scanner.terminals[next.terminal].softens_to;
        return otherwise != none && can_take(stack, otherwise) ? otherwise : none;
    }

    /// A literal is the likeliest thing to forget, and a token with a value leaves a gap in the result.
    constexpr u32 cost_to_insert(u32 terminal) const {
        const detail::terminal& inserted = engine_.tables.grammar.written.terminals[terminal];
        return inserted.has_value || inserted.kind == terminal_kind::pattern ? 5 : 3;
    }
    static constexpr u32 cost_to_delete = 4;
    static constexpr u32 cost_of_guessing = 2;
    static constexpr u32 saving_by_replacing = 1;

    /// Adds `prefix` with each terminal that can follow it, unless that comes to a stack that is there
    /// already.
    constexpr void extend(const repair& prefix, buffer<repair>& prefixes) {
        for (u32 terminal = 1; terminal < engine_.tables.scanner.invalid() && effort_ < max_search_effort;
             ++terminal) {
            if (!can_take(prefix.stack, terminal)) continue;
            repair longer = prefix;
            take(longer.stack, terminal);
            longer.inserted[longer.insertions++] = terminal;
            longer.cost += cost_to_insert(terminal);
            effort_ += prefixes.size / 8;
            u32 twin = 0;
            while (twin < prefixes.size && prefixes.data[twin].stack != longer.stack) ++twin;
            if (twin == prefixes.size)
                prefixes.push(longer);
            else if (prefixes[twin].insertions == longer.insertions)
                merge(prefixes[twin], longer);
        }
    }

    static constexpr void merge(repair& kept, const repair& twin) {
        if (twin.cost < kept.cost) kept = twin;
        kept.is_a_guess = true;
    }

    constexpr void enter_with_deletions(const repair& prefix, slice<token> window) {
        for (u32 deletions = prefix.insertions == 0 ? 1 : 0;
             deletions + prefix.insertions <= max_repair_edits && deletions < window.size; ++deletions) {
            u32 resume = deletions;
            while (resume + 1 < window.size && is_invalid(window[resume])) ++resume;
            if (runners_.size >= max_runners ||
                (!is_invalid(window[resume]) && reading_of(window[resume], prefix.stack) == none))
                continue;
            repair runner = prefix;
            runner.deletions = deletions;
            runner.cost += deletions * cost_to_delete + (prefix.is_a_guess ? cost_of_guessing : 0) -
                           (deletions > 0 && prefix.insertions > 0 ? saving_by_replacing : 0);
            u32 place = runners_.push(runner);
            for (; place > 0 && runners_[place - 1].cost > runner.cost; --place)
                runners_[place] = runners_[place - 1];
            runners_[place] = runner;
        }
    }

    /// Runners stay in order of cost. Of two with the same stack, the dearer can never win.
    constexpr void advance(const token& next) {
        u32 kept = 0;
        bool any_took = false;
        for (u32 i = 0; i < runners_.size; ++i) {
            repair& runner = runners_[i];
            const bool reads = runner.deletions <= read_;
            if (reads) {
                const u32 terminal = reading_of(next, runner.stack);
                if (terminal == none) continue;
                take(runner.stack, terminal);
            }
            u32 twin = reads ? 0 : kept;
            while (twin < kept && (runners_[twin].deletions > read_ || runners_[twin].stack != runner.stack))
                ++twin;
            if (twin < kept) {
                repair& earlier = runners_[twin];
                earlier.is_a_guess = earlier.is_a_guess ||
                                     (earlier.cost == runner.cost && earlier.deletions == runner.deletions);
                continue;
            }
            if (kept != i) runners_[kept] = static_cast<repair&&>(runner);
            ++kept;
        }
        runners_.size = kept;
        for (u32 i = 0; i < kept && !any_took; ++i)
            if (runners_[i].deletions <= read_) {
                any_took = has_leader_ = true;
                leader_ = runners_[i];
            }
    }

    stepper& engine_;
    prediction_stack& real_;
    buffer<repair> runners_;
    repair leader_;
    bool has_leader_ = false;
    u32 read_ = 0;
    u32 effort_ = 0;
};

} // namespace augur::detail
