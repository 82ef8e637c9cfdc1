#pragma once

// The subset construction: a state of the deterministic automaton is a set of states of the NFA.

#include <augur/grammar/written.hpp>
#include <augur/lexer/nfa.hpp>
#include <augur/support/hash_index.hpp>

namespace augur::detail {

inline constexpr u32 max_scanner_states = 10'000;
/// Literals cannot multiply states, so they may add this many. The dense table numbers twice the sum in 16
/// bits.
inline constexpr u32 max_literal_states = 22'000;

/// The state that `byte` leads to by a state's ascending edges, or `none`.
constexpr u32 follow_edge(const byte_edge* edges, u32 count, u8 byte) {
    while (count > 0) {
        const byte_edge& middle = edges[count / 2];
        if (byte < middle.low) {
            count /= 2;
        } else if (byte > middle.high) {
            edges += count / 2 + 1;
            count -= count / 2 + 1;
        } else {
            return middle.to;
        }
    }
    return none;
}

class subset_automaton {
public:
    struct state {
        u32 first_member;
        u32 member_count;
        u32 first_edge;
        u32 edge_count;
        u32 parent; ///< the state that it was first reached from
    };

    buffer<state> states;
    buffer<byte_edge> edges;

    constexpr subset_automaton(const nfa& source, const written_grammar& grammar)
        : nfa_(source), grammar_(grammar) {}

    /// A compiler allows far fewer steps than a user's patience does.
    constexpr bool is_too_large() const {
        return states.size > max_scanner_states + literal_states_ ||
               effort_ > (std::is_constant_evaluated() ? 70'000U : 20'000'000U) + 32 * literal_states_;
    }

    constexpr void allow_for_literal(u32 bytes) {
        literal_states_ =
            bytes < max_literal_states - literal_states_ ? literal_states_ + bytes : max_literal_states;
    }

    /// Adds a start state, which no edge leads back to, and all the states after it that are not there yet.
    constexpr u32 explore(slice<u32> starts) {
        while (visited_.size < nfa_.states.size) {
            visited_.push(0);
            state_after_.push(none);
        }
        close(starts);
        const u32 start = add_state(none);
        for (u32 id = start; id < states.size && !is_too_large(); ++id) add_edges(id);
        return start;
    }

    constexpr slice<u32> members(u32 id) const {
        return {members_.data + states.data[id].first_member, states.data[id].member_count};
    }
    /// All the members are at the same byte of a character, so they agree.
    constexpr bool decodes(u32 id) const {
        return states.data[id].member_count > 0 &&
               nfa_.states.data[members_.data[states.data[id].first_member]].decodes;
    }
    constexpr slice<byte_edge> edges_of(u32 id) const {
        return {edges.data + states.data[id].first_edge, states.data[id].edge_count};
    }
    constexpr u32 next(u32 id, u8 byte) const {
        return follow_edge(edges.data + states.data[id].first_edge, states.data[id].edge_count, byte);
    }

private:
    /// Sets `closure_` to the states that read or accept, reached from `seeds` by forks alone.
    constexpr void close(slice<u32> seeds) {
        ++round_;
        closure_.size = 0;
        work_.append(seeds);
        bool opened = false;
        bool finished = false;
        while (work_.size > 0) {
            const u32 id = work_.data[--work_.size];
            ++effort_;
            if (visited_.data[id] == round_) continue;
            visited_.data[id] = round_;
            const nfa::state current = nfa_.states.data[id];
            if (current.what == nfa::kind::fork) {
                work_.push(current.first);
                work_.push(current.second);
                continue;
            }
            closure_.push(id);
            if (current.is_final) finished = true;
            if (current.what == nfa::kind::accept && is_sure_opening(grammar_.terminals.data[current.owner]))
                opened = true;
        }
        for (u32 i = closure_.size; (opened || finished) && i-- > 0;)
            if (is_cut_short(nfa_.states[closure_[i]], opened)) {
                visited_[closure_[i]] = 0;
                closure_[i] = closure_.back();
                --closure_.size;
            }
    }

    /// A matched opening beats any plain pattern, however far that could have gone. A match by way of a lazy
    /// repeat ends its own token.
    constexpr bool is_cut_short(const nfa::state& member, bool opened) const {
        if (opened && grammar_.terminals[member.owner].kind == terminal_kind::pattern) return true;
        for (const u32 accept : nfa_.final_states)
            if (visited_[accept] == round_ && nfa_.states[accept].owner == member.owner)
                return !member.is_final;
        return false;
    }

    /// An opening that counts only at some places is left to the scanner.
    constexpr bool is_sure_opening(const terminal& token) const {
        return token.kind == terminal_kind::scanned && !token.glued &&
               (!grammar_.settings.contextual || token.skipped != skipping::never);
    }

    constexpr u32 add_state(u32 parent) {
        effort_ += 10;
        members_.append(closure_);
        return states.push({members_.size - closure_.size, closure_.size, 0, 0, parent});
    }

    constexpr u32 state_for(const buffer<u32>& seeds, u32 parent) {
        if (seeds.size == 1 && state_after_.data[seeds.data[0]] != none)
            return state_after_.data[seeds.data[0]];
        close(seeds);
        u32 hash = 0; // a sum, since the members come in any order
        for (u32 i = 0; i < closure_.size; ++i)
            hash += (closure_.data[i] * 0x9E3779B1U >> 7U) * (closure_.data[i] | 1U);
        u32 found = none;
        for (u32 at = index_.first(hash); at != none && found == none; at = index_.next(at))
            if (is_closure(members(index_[at]))) found = index_[at];
        if (found == none) index_.add(hash, found = add_state(parent));
        if (seeds.size == 1) state_after_.data[seeds.data[0]] = found;
        return found;
    }

    constexpr bool is_closure(slice<u32> set) const {
        for (u32 i = 0; i < set.size; ++i)
            if (visited_.data[set.data[i]] != round_) return false;
        return set.size == closure_.size;
    }

    /// Sweeps the bytes, a stretch at a time over which the members' edges do not change.
    constexpr void add_edges(u32 id) {
        ways_.size = 0;
        for (const u32 member : members(id))
            if (const nfa::state current = nfa_.states.data[member]; current.what == nfa::kind::read)
                ways_.append({nfa_.edges.data + current.first, current.second - current.first});
        const u32 first_edge = edges.size;
        for (u32 low = 0, stop = 0; ways_.size > 0 && !is_too_large(); low = stop) {
            seeds_.size = 0;
            stop = 256;
            effort_ += ways_.size;
            for (u32 i = 0; i < ways_.size;) {
                const byte_edge way = ways_.data[i];
                if (way.high < low) {
                    ways_.data[i] = ways_.data[--ways_.size];
                    continue;
                }
                const u32 change = way.low > low ? way.low : way.high + 1U;
                if (change < stop) stop = change;
                if (way.low <= low) seeds_.push(way.to);
                ++i;
            }
            if (seeds_.size == 0) continue;
            const u32 to = state_for(seeds_, id);
            if (edges.size > first_edge && edges.back().to == to && edges.back().high + 1U == low)
                edges.back().high = static_cast<u8>(stop - 1);
            else
                edges.push({static_cast<u8>(low), static_cast<u8>(stop - 1), to});
        }
        states.data[id].first_edge = first_edge;
        states.data[id].edge_count = edges.size - first_edge;
    }

    const nfa& nfa_;
    const written_grammar& grammar_;
    buffer<u32> members_;
    hash_index index_;
    buffer<u32> state_after_; // by NFA state: the state that is its closure, once known
    buffer<u32> visited_;     // by NFA state: the last round of `close` that met it
    u32 round_ = 0;
    u32 effort_ = 0;
    u32 literal_states_ = 0;
    buffer<u32> closure_;
    buffer<u32> work_;
    buffer<u32> seeds_;
    buffer<byte_edge> ways_;
};

} // namespace augur::detail
