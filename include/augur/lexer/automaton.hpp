#pragma once

#include <augur/lexer/keywords.hpp>
#include <augur/lexer/subsets.hpp>
#include <augur/support/bits.hpp>

namespace augur::detail {

/// In place of a terminal: text that is skipped, and a choice that is still open.
inline constexpr u32 only_skipped = none - 1;
inline constexpr u32 several_terminals = none - 2;

struct scanner_state {
    u32 first_edge;
    u32 edge_count;
    u32 accepts;          ///< the terminal that wins here, or `none`
    u32 leads_to;         ///< the one terminal that this can become, `only_skipped` or `several_terminals`
    u32 softens_to;       ///< where a soft keyword wins, the token that this text is otherwise; else `none`
    bool decodes = false; ///< the next byte ends a character, and the edges are on that character's class
};

struct scanned_terminal {
    bool skipped;
    bool is_opening; ///< a user's function finds the rest
    bool is_literal;
    bool hosts_keywords;          ///< its text may be a keyword
    u32 softens_to;               ///< for a soft keyword, a token that it is otherwise; else `none`
    bool softens_by_case = false; ///< whether that depends on the case of its letters
    bool is_reserved = false;     ///< a literal that a token of `reserved_words` matches
};

struct automaton_header {
    u32 prelude; ///< the start state for `skip_first`, or `none`. Tokens start in state 0.
    bool bytes;
    u32 glued_start; ///< the start state for glued terminals, or `none`
    u32 words;       ///< in a set of terminals
    keyword_hash hash;
    u32 wide_class_count = 0;
};

/// The deterministic automaton, over bytes, of all of a grammar's terminals.
template <template <class> class Array>
struct basic_automaton {
    automaton_header header;
    Array<scanner_state> states;
    Array<byte_edge> edges;
    Array<u64> outcomes; ///< by state, `possible` and `accepted`; empty unless tokens depend on the place
    Array<scanned_terminal> terminals;
    Array<keyword> keywords;
    Array<u16> keyword_slots;
    Array<char> chars;
    Array<mistake> mistakes;
    Array<u32> class_runs; ///< see wide_classes.hpp

    using self = basic_automaton;
    using fields =
        field_list<&self::header, &self::states, &self::edges, &self::outcomes, &self::terminals,
                   &self::keywords, &self::keyword_slots, &self::chars, &self::mistakes, &self::class_runs>;

    /// The number that stands for text which is no token.
    constexpr u32 invalid() const { return terminals.size; }

    constexpr slice<byte_edge> edges_of(u32 state) const {
        return {edges.data + states.data[state].first_edge, states.data[state].edge_count};
    }
    constexpr u32 next(u32 state, u8 byte) const {
        return follow_edge(edges.data + states.data[state].first_edge, states.data[state].edge_count, byte);
    }
    /// The state after the byte of the text that `byte` points to, or `none`. The text before it must have
    /// led to `state`.
    constexpr u32 step(u32 state, const char* byte) const {
        const scanner_state& from = states.data[state];
        return follow_edge(edges.data + from.first_edge, from.edge_count,
                           from.decodes ? class_ending_at(class_runs, byte) : static_cast<u8>(*byte));
    }

    /// The terminals that a token in this state can become.
    constexpr const u64* possible(u32 state) const { return outcomes.data + 2 * state * header.words; }
    /// The terminals that match the text which leads to this state, hashed keywords apart.
    constexpr const u64* accepted(u32 state) const { return possible(state) + header.words; }

    /// The token that `content`, which was scanned as `terminal`, is where that soft keyword cannot come. Any
    /// other terminal stays as it is.
    constexpr u32 softened(u32 terminal, std::string_view content) const {
        if (terminal >= terminals.size || terminals.data[terminal].softens_to == none) return terminal;
        if (!terminals.data[terminal].softens_by_case) return terminals.data[terminal].softens_to;
        u32 state = 0;
        for (const char& byte : content) state = step(state, &byte);
        const scanner_state last = states.data[state];
        return last.accepts != terminal ? last.accepts : last.softens_to != none ? last.softens_to : terminal;
    }

    constexpr keyword_table keyword_lookup() const {
        return {header.hash, keyword_slots.data, keywords.data, chars.data};
    }
};

using automaton = basic_automaton<slice>;

/// Whether the scanner looks for a terminal at every place, even with `contextual_tokens`.
constexpr bool is_always_sought(const terminal& token) {
    return token.skipped != skipping::never || token.rejected;
}

/// Of two that match one text, a literal beats a pattern, and a pattern one of lower priority. With
/// `contextual_tokens`, a token then beats skipped or rejected text.
constexpr long long strength_of(const terminal& token, bool contextual) {
    if (token.kind == terminal_kind::literal) return 1LL << 40;
    return 2LL * token.priority + (contextual && !is_always_sought(token) ? 1 : 0);
}

/// Whether the scanner has to be told what can come next.
constexpr bool depends_on_place(const written_grammar& grammar) {
    for (const terminal& token : grammar.terminals)
        if (token.glued || token.kind == terminal_kind::text_end) return true;
    return grammar.settings.contextual || grammar.settings.has_layout();
}

} // namespace augur::detail
