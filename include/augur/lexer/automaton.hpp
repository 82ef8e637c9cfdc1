#pragma once

#include <augur/lexer/keywords.hpp>
#include <augur/lexer/subsets.hpp>

namespace augur::detail {

/// In place of a terminal: text that is skipped, and a choice that is still open.
inline constexpr u32 skipped_text = none - 1;
inline constexpr u32 several_terminals = none - 2;

struct scanner_state {
    u32 first_edge;
    u32 edge_count;
    u32 accepts;  ///< the terminal that wins here, or `none`
    u32 leads_to; ///< the one terminal that this can become, `skipped_text` or `several_terminals`
};

struct scanned_terminal {
    bool skipped;
    bool is_opening;     ///< a user's function finds the rest
    bool hosts_keywords; ///< its text may be a keyword
    u32 softens_to;      ///< for a soft keyword, the token that it is otherwise; else `none`
};

struct automaton_header {
    u32 prelude; ///< the start state for `skip_first`, or `none`. Tokens start in state 0.
    bool bytes;
    keyword_hash hash;
};

/// The deterministic automaton, over bytes, of all of a grammar's terminals.
template <template <class> class Array>
struct basic_automaton {
    automaton_header header;
    Array<scanner_state> states;
    Array<byte_edge> edges;
    Array<scanned_terminal> terminals;
    Array<keyword> keywords;
    Array<u16> keyword_slots;
    Array<char> chars;
    Array<mistake> mistakes;

    using self = basic_automaton;
    using fields = field_list<&self::header, &self::states, &self::edges, &self::terminals, &self::keywords,
                              &self::keyword_slots, &self::chars, &self::mistakes>;

    /// The number that stands for text which is no token.
    constexpr u32 invalid() const { return terminals.size; }

    constexpr slice<byte_edge> edges_of(u32 state) const {
        return {edges.data + states.data[state].first_edge, states.data[state].edge_count};
    }
    constexpr u32 next(u32 state, u8 byte) const {
        return follow_edge(edges.data + states.data[state].first_edge, states.data[state].edge_count, byte);
    }
    constexpr keyword_table keyword_lookup() const {
        return {header.hash, keyword_slots.data, keywords.data, chars.data};
    }
};

using automaton = basic_automaton<slice>;

} // namespace augur::detail
