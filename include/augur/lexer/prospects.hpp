#pragma once

// A scanner that falls back from long false starts takes quadratic time. Once it has wasted as many steps as
// the text has bytes, it reads the text backwards, to learn for each place the states from which a token can
// still be completed. From then on it gives up a false start at once.

#include <augur/lexer/automaton.hpp>
#include <augur/support/vectors.hpp>

namespace augur::detail {

/// Those states at every sixteenth place.
struct prospects {
    static constexpr std::size_t spacing = 16;

    buffer<u64> sets;
    buffer<u32> at_place; ///< where each place's set starts

    constexpr bool can_complete(u32 state, std::size_t place) const {
        return has_bit(sets.data + at_place.data[place / spacing], state);
    }
};

/// The reversed automaton, made deterministic only as far as the text leads.
template <class = on_demand>
class prospector {
public:
    /// `goal` is the terminal to complete, or `none` for any.
    constexpr prospector(const automaton& tables, u32 goal)
        : tables_(tables), words_(words_for(tables.states.size)), goals_(words_, 0) {
        for (u32 state = 0; state < tables.states.size; ++state)
            if (goal == none ? tables.states[state].accepts != none : has_bit(tables.accepted(state), goal))
                set_bit(goals_.data, state);
    }

    constexpr prospects run(std::string_view source) {
        prospects out{{}, buffer<u32>(static_cast<u32>(source.size() / prospects::spacing + 1), 0)};
        u32 set = number_of(goals_);
        for (std::size_t place = source.size();; set = before(set, source, --place)) {
            if (place % prospects::spacing != 0) continue;
            if (kept_at_[set] == none) {
                kept_at_[set] = out.sets.size;
                out.sets.append(members(set));
            }
            out.at_place.data[place / prospects::spacing] = kept_at_[set];
            if (place == 0) return out;
            if (sets_.size + moves_.size > most_cached) set = forget_all_but(set);
        }
    }

private:
    static constexpr u32 most_cached = 1U << 20U;

    struct move {
        u32 from;
        u32 letter;
        u32 to;
    };

    constexpr slice<u64> members(u32 set) const { return {sets_.data + set * words_, words_}; }

    constexpr u32 number_of(slice<u64> states) {
        u32 hash = 0;
        for (const u64 word : states)
            hash = mix(mix(hash, static_cast<u32>(word)), static_cast<u32>(word >> 32U));
        for (u32 at = set_index_.first(hash); at != none; at = set_index_.next(at))
            if (members(set_index_[at]).equals(states)) return set_index_[at];
        sets_.append(states);
        set_index_.add(hash, kept_at_.size);
        return kept_at_.push(none);
    }

    /// The goals, and the states that the byte at `place` takes into `set`.
    constexpr u32 before(u32 set, std::string_view source, std::size_t place) {
        const u8 byte = static_cast<u8>(source[place]);
        const u8 wide = tables_.class_runs.size > 0 ? class_at(tables_.class_runs, source, place) : 0;
        const u32 letter = u32{wide} << 8U | byte;
        const u32 hash = mix(mix(0, set), letter);
        for (u32 at = move_index_.first(hash); at != none; at = move_index_.next(at))
            if (const move known = moves_[move_index_[at]]; known.from == set && known.letter == letter)
                return known.to;
        buffer<u64> states = goals_;
        for (u32 state = 0; state < tables_.states.size; ++state)
            if (const u32 next = tables_.next(state, tables_.states[state].decodes ? wide : byte);
                next != none && has_bit(members(set).data, next))
                set_bit(states.data, state);
        move_index_.add(hash, moves_.push({set, letter, number_of(states)}));
        return moves_.back().to;
    }

    constexpr u32 forget_all_but(u32 set) {
        const buffer<u64> states(members(set));
        sets_.size = kept_at_.size = moves_.size = 0;
        set_index_ = {};
        move_index_ = {};
        return number_of(states);
    }

    const automaton& tables_;
    u32 words_;
    buffer<u64> goals_;
    buffer<u64> sets_;
    buffer<u32> kept_at_; // by set: where the result has it, or `none`
    hash_index set_index_;
    buffer<move> moves_;
    hash_index move_index_;
};

using prospect_function = prospects (*)(const automaton&, u32 goal, std::string_view source);

template <class Unused = on_demand>
constexpr prospects find_prospects(const automaton& tables, u32 goal, std::string_view source) {
    return prospector<Unused>(tables, goal).run(source);
}

/// Counts a scanner's wasted steps, and has the prospects once they are called for.
class false_starts {
public:
    /// `prospect` is called only if false starts `can_be_long`, so other scanners need compile none.
    constexpr false_starts(bool can_be_long, prospect_function prospect)
        : can_be_long_(can_be_long), prospect_(prospect) {}

    /// 0 until too much is wasted, and then the size of the text.
    std::size_t horizon = 0;

    constexpr void count(std::size_t steps, std::string_view source) {
        if (steps < prospects::spacing || !can_be_long_) return;
        wasted_ += steps;
        if (wasted_ > source.size()) horizon = source.size();
    }

    /// Whether to ask `can_complete` at `place`, when the last whole token ended at `end`.
    constexpr bool is_due(std::size_t place, std::size_t end) const {
        return place < horizon && place % prospects::spacing == 0 && place - end >= prospects::spacing;
    }

    template <class = this_target>
    AUGUR_DETAIL_NOINLINE constexpr bool can_complete(const automaton& tables, std::string_view source,
                                                      u32 goal, u32 state, std::size_t place) {
        if (by_goal_.size == 0) by_goal_ = buffer<prospects>(tables.terminals.size, {});
        prospects& known = by_goal_[goal == none ? u32{end_of_input} : goal];
        if (known.at_place.size == 0) known = prospect_(tables, goal, source);
        return known.can_complete(state, place);
    }

private:
    bool can_be_long_;
    prospect_function prospect_;
    std::size_t wasted_ = 0;
    buffer<prospects> by_goal_;
};

} // namespace augur::detail
