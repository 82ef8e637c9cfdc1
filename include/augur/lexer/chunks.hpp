#pragma once

// Program text falls into chunks: words, and single bytes that are neither in a word nor blank. Nearly every
// chunk is a whole token, and its first byte and the byte after it show whether it is.

#include <augur/lexer/layout.hpp>

namespace augur::detail {

/// What a chunk is, by its first byte.
struct chunk_kind {
    u32 hazards;  ///< the chunk is a token unless the byte after it has one of these bits
    u32 terminal; ///< that token, if it is no keyword
};

struct chunk_plan {
    /// Every byte has this bit, so that a kind of chunk which has it is never taken for a token.
    static constexpr u32 always = 1;

    chunk_kind kinds[256];
    u32 hazards_of[256]; ///< a bit for each state that has an edge on the byte
    byte_set word_bytes;
    byte_set blanks;
    bool has_words;
    bool has_long_keywords; ///< of more than eight bytes
};

class chunk_planner {
public:
    constexpr chunk_planner(const automaton& tables, const basic_layout<slice>& layout)
        : tables_(tables), layout_(layout) {}

    constexpr chunk_plan run() {
        if (!layout_.header.is_straight) return out_;
        const slice<branch> ways = layout_.branches.part(0, layout_.states[0].branch_count);
        for (const branch& way : ways)
            if (is_run_of_blanks(way, tables_, layout_)) unite(out_.blanks.words, way.bytes.words, 4);
        choose_word_bytes(ways);
        if (!out_.has_words) return out_;
        for (const keyword& entry : tables_.keywords)
            out_.has_long_keywords = out_.has_long_keywords || entry.spelling.size > 8;
        for (u32 byte = 0; byte < 256; ++byte) {
            out_.kinds[byte].hazards = chunk_plan::always;
            out_.hazards_of[byte] = chunk_plan::always;
        }
        for (const branch& way : ways) add_kind(way);
        return out_;
    }

private:
    /// A class of more ranges than names usually have costs more to test than it saves.
    static constexpr u32 most_ranges = 8;

    constexpr bool ends_token(u32 state) const {
        const u32 terminal = tables_.states[state].accepts;
        return terminal != none && !tables_.terminals[terminal].skipped &&
               !tables_.terminals[terminal].is_opening;
    }

    /// Words are what the token with the most first bytes loops on, if that is at least an alphabet.
    constexpr void choose_word_bytes(slice<branch> ways) {
        u32 most = 25;
        for (const branch& way : ways) {
            const byte_set& loop = layout_.states[way.to].stays_on;
            byte_set first = way.bytes;
            intersect(first.words, loop.words, 4);
            if (count_bits(first.words, 4) <= most || !ends_token(way.to) ||
                overlap(loop.words, out_.blanks.words, 4) || byte_ranges(loop).count > most_ranges)
                continue;
            most = count_bits(first.words, 4);
            out_.word_bytes = loop;
            out_.has_words = true;
        }
    }

    constexpr void add_kind(const branch& way) {
        if (!ends_token(way.to)) return;
        const chunk_kind kind{hazard_for(way.to), tables_.states[way.to].accepts};
        // The state has to last to the end of a word.
        byte_set leaves_on = out_.word_bytes;
        subtract(leaves_on.words, layout_.states[way.to].stays_on.words, 4);
        byte_set first = way.bytes;
        if (count_bits(leaves_on.words, 4) > 0) subtract(first.words, out_.word_bytes.words, 4);
        for (u32 byte = next_bit(first.words, 4); byte != none; byte = next_bit(first.words, 4, byte + 1))
            out_.kinds[byte] = kind;
    }

    constexpr u32 hazard_for(u32 state) {
        if (tables_.states[state].edge_count == 0) return 0;
        if (bits_used_ == 32) return chunk_plan::always;
        const u32 bit = 1U << bits_used_++;
        for (const byte_edge edge : tables_.edges_of(state))
            for (u32 byte = edge.low; byte <= edge.high; ++byte) out_.hazards_of[byte] |= bit;
        return bit;
    }

    const automaton& tables_;
    const basic_layout<slice>& layout_;
    chunk_plan out_{};
    u32 bits_used_ = 1;
};

} // namespace augur::detail
