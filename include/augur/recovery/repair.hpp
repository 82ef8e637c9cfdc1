#pragma once

// Phrase-level repair, as a race. Each candidate is a few edits at the error, with a stack of its own. They
// all read on, a token at a time, and drop out at their next error; the last to drop out wins, and among
// equals the cheapest. The parser then really goes as far as the winner did, so all the races of a parse
// together take linear time.
//
// Most mistakes are undone by a cheap repair, and none can beat one that reads on to the end. So in text,
// where reading on holds nothing up, the cheap ones have heats of their own first.

#include <augur/recovery/repair_search.hpp>

namespace augur::detail {

/// The most tokens that a race reads, and so the most that are ever held back.
inline constexpr u32 max_repair_lookahead = 2000;

class repair_race {
public:
    constexpr repair_race(const parser_state& parser, symbol_stack& real, token_reader* reader)
        : parser_(parser), invalid_(parser.tables.scanner.invalid()), trials_(parser, real),
          search_(parser.tables, real, trials_) {
        trials_.reader = reader;
    }

    /// `window` starts with the token in error, and has more than `max_repair_edits` tokens or the end.
    constexpr void start(slice<token> window, std::size_t position) {
        position_ = position;
        start_heat(window, !parser_.source.empty() && trials_.reader == nullptr ? 0 : last_heat);
    }

    /// Reads on through `window`, and says whether the race is decided.
    constexpr bool run(slice<token> window) {
        if (trials_.reader != nullptr) return run_through_text(), true;
        for (;;) {
            if (runners_.size == 0 && heat_ < last_heat) {
                start_heat(window, heat_ + 1);
                continue;
            }
            if (runners_.size == 0 || (runners_.size == 1 && leader_runs_ && heat_ == last_heat)) return true;
            if (read_ == window.size) return false;
            const token& next = window[read_];
            if (next.terminal != invalid_) advance(next);
            const bool is_over = next.terminal == end_of_input || read_ + 2 == max_repair_lookahead;
            if (is_over && (runners_.size > 0 || heat_ == last_heat)) return true;
            ++read_;
        }
    }

    /// Null if nothing lets even one more token through.
    constexpr const repair* winner() const { return has_leader_ ? &leader_ : nullptr; }

private:
    // Most runners drop out within a few tokens. If they do not, only the cheapest go on.
    static constexpr u32 sprint_length = 16;
    static constexpr u32 max_distance_runners = 64;
    // For this many tokens, refined ones are taken to be what the context says at the error.
    static constexpr u32 trusted_names = 8;

    static constexpr u32 last_heat = 4;
    static constexpr u32 most_cost_in_heat[last_heat + 1] = {4, 7, 10, 13, none}; // a token, and a few more

    constexpr void start_heat(slice<token> window, u32 heat) {
        heat_ = heat;
        search_.run(window, position_, most_cost_in_heat[heat], runners_);
        read_ = 0;
        has_leader_ = leader_runs_ = false;
    }

    constexpr void advance(const token& next) {
        if (trials_.is_sharing() && parser_.softened(next) != next.terminal) {
            for (repair& runner : runners_) trials_.add_shared(runner.stack);
            trials_.stop_sharing();
        }
        const trial_stacks::verdict said = trials_.take_shared(next.terminal);
        if (said == trial_stacks::verdict::refuses) runners_.size = 0;
        if (said != trial_stacks::verdict::passes) return;
        advance_each(next);
        if (read_ < max_repair_edits || runners_.size == 0 || next.terminal == end_of_input) return;
        if (trials_.has_ways() || parser_.names != nullptr) return; // a trial may then have several tops
        const item top = trials_.top_of(runners_[0].stack);
        for (const repair& runner : runners_)
            if (trials_.top_of(runner.stack) != top) return;
        for (repair& runner : runners_) trials_.drop_top(runner.stack);
        trials_.share(top);
    }

    /// Runners stay in order of cost. Of two with the same stack, the dearer can never win.
    AUGUR_DETAIL_NOINLINE constexpr void advance_each(const token& next) {
        u32 kept = 0;
        for (repair& runner : runners_) {
            const bool reads = runner.deletions <= read_;
            if (reads &&
                !(read_ < trusted_names ? trials_.take(runner.stack, trials_.reading_of(next, runner.stack))
                                        : trials_.take_distant(runner.stack, next)))
                continue;
            if (!reads || !merges(runner, kept)) runners_[kept++] = runner;
        }
        if (read_ >= sprint_length && kept > max_distance_runners) kept = max_distance_runners;
        runners_.size = kept;
        leader_runs_ = false;
        for (u32 i = 0; i < kept && !leader_runs_; ++i)
            if (runners_[i].deletions <= read_) {
                has_leader_ = leader_runs_ = true;
                leader_ = runners_[i];
            }
    }

    /// Where each runner sees tokens of its own, the hindmost reads next, and the one that gets furthest in
    /// the text wins.
    constexpr void run_through_text() {
        std::size_t record = 0;
        for (; runners_.size > 0; ++read_) {
            std::size_t hindmost = runners_[0].at;
            for (const repair& runner : runners_) hindmost = runner.at < hindmost ? runner.at : hindmost;
            if ((runners_.size == 1 && (!has_leader_ || hindmost > record)) ||
                read_ == max_repair_lookahead) {
                has_leader_ = true;
                leader_ = runners_[0];
                return;
            }
            u32 kept = 0;
            for (repair& runner : runners_) {
                const bool reads = runner.at == hindmost;
                if ((!reads || reads_on(runner, record)) && (!reads || !merges(runner, kept)))
                    runners_[kept++] = runner;
            }
            runners_.size =
                read_ >= sprint_length && kept > max_distance_runners ? max_distance_runners : kept;
        }
    }

    /// A runner that drops out becomes the leader if it has beaten the record, or equalled it at less cost.
    constexpr bool reads_on(repair& runner, std::size_t& record) {
        const lexeme next = trials_.scan(runner.at, runner.stack, runner.layout);
        if (next.terminal == invalid_) { // a wrong indentation, which no repair here is to blame for
            runner.layout = parser_.layout->skipped(runner.layout, next);
            runner.at = next.where.end;
            return true;
        }
        if (next.terminal != end_of_input && trials_.take(runner.stack, next.terminal)) {
            if (parser_.layout != nullptr) runner.layout = parser_.layout->taken(runner.layout, next);
            runner.at = next.where.end;
            return true;
        }
        const std::size_t reach = next.where.begin + (next.terminal == end_of_input ? 1 : 0);
        if (!has_leader_ || reach > record || (reach == record && runner.cost < leader_.cost)) {
            has_leader_ = true;
            leader_ = runner;
            record = reach;
        }
        return false;
    }

    /// Whether one of the first `count` runners has come to the same stack.
    constexpr bool merges(const repair& runner, u32 count) {
        for (u32 i = 0; i < count; ++i) {
            repair& earlier = runners_[i];
            const bool is_abreast = trials_.reader != nullptr
                                        ? earlier.at == runner.at && earlier.layout.is_like(runner.layout)
                                        : earlier.deletions <= read_;
            if (!is_abreast || !trials_.are_same(earlier.stack, runner.stack)) continue;
            earlier.is_a_guess =
                earlier.is_a_guess || (earlier.cost == runner.cost && earlier.is_like(runner));
            return true;
        }
        return false;
    }

    const parser_state& parser_;
    u32 invalid_;
    trial_stacks trials_;
    repair_search search_;
    buffer<repair> runners_;
    std::size_t position_ = 0;
    u32 heat_ = 0;
    u32 read_ = 0;
    repair leader_;
    bool has_leader_ = false;
    bool leader_runs_ = false; // it took the latest token
};

} // namespace augur::detail
