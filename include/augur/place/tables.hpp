#pragma once

// What the scanner needs beside the automaton when tokens depend on the place.

#include <augur/analysis/follow.hpp>
#include <augur/lexer/automaton.hpp>
#include <augur/lexer/byte_class.hpp>

namespace augur::detail {

struct place_header {
    bool is_needed; ///< if not, the rest is empty
    bool contextual;
    bool has_reserved_words;
    /// Whether a plain pattern can run past an opening that counts only at some places.
    bool has_contested_openings;
    u32 text_end;          ///< the terminal of `end_of_text`, or `none`
    byte_set blank_starts; ///< the bytes that skipped text or a line end of the layout can start with
};

enum class terminal_group : u8 { always_sought, plain_patterns, openings, words, all_but_free_text, count };

/// What the source of a text with layout has to know of each token that it gives.
struct token_effect {
    layout_role role;
    bool is_plain; ///< its line goes on after it, and not with a glued terminal
};

template <template <class> class Array>
struct basic_place_tables {
    place_header header;
    Array<terminal> terminals;
    Array<u64> groups;
    Array<u64> keyword_lengths;  ///< by first byte, a bit for each length of a hashed keyword; the last for
                                 ///< all longer ones
    Array<token_effect> effects; ///< with layout, by terminal

    using self = basic_place_tables;
    using fields =
        field_list<&self::header, &self::terminals, &self::groups, &self::keyword_lengths, &self::effects>;

    constexpr u32 words() const { return words_for(terminals.size + 1); }
    constexpr auto* group(terminal_group which) const {
        return groups.data + (groups.size == 0 ? 0 : static_cast<u32>(which) * words());
    }
};

using place_tables = basic_place_tables<slice>;

template <class = on_demand>
constexpr byte_set find_blank_starts(const written_grammar& grammar, const automaton& scanner) {
    buffer<u64> blanks(scanner.header.words, 0);
    set_bit(blanks.data, grammar.settings.layout.line_end);
    for (u32 id = 0; id < grammar.terminals.size; ++id)
        if (scanner.terminals.data[id].skipped) set_bit(blanks.data, id);
    byte_set starts{};
    for (const byte_edge edge : scanner.edges_of(0))
        if (overlap(scanner.possible(edge.to), blanks.data, blanks.size)) starts.add(edge.low, edge.high);
    return starts;
}

/// A token that a choice may yet take for another is never plain.
template <class = on_demand>
constexpr buffer<token_effect> find_effects(const written_grammar& grammar, const grammar_sets& sets) {
    const u32 words = sets.first.words;
    buffer<u64> glued(words, 0);
    buffer<token_effect> effects;
    for (const terminal& token : grammar.terminals) {
        if (token.glued) set_bit(glued.data, effects.size);
        const bool ends_line = token.role == layout_role::line_end || token.role == layout_role::dedent;
        effects.push({token.role, !ends_line && !token.soft && !grammar.settings.contextual});
    }
    effects[end_of_input] = {layout_role::dedent, false}; // as it closes every block
    effects.push({layout_role::none, false});             // for text that is no token
    for (const production& current : sets.flat.productions) {
        bool glued_may_follow = overlap(sets.follow[current.rule], glued.data, words);
        for (u32 i = current.begin + current.size; i-- > current.begin;) {
            const item step = sets.flat.items.data[i];
            if (step.kind == item_kind::terminal && glued_may_follow)
                effects.data[step.number].is_plain = false;
            glued_may_follow = sets.can_come_at(step, glued.data, glued_may_follow);
        }
    }
    return effects;
}

template <class = on_demand>
constexpr basic_place_tables<buffer> build_place_tables(const written_grammar& grammar,
                                                        const grammar_sets& sets, const automaton& scanner) {
    using enum terminal_group;
    basic_place_tables<buffer> out{
        {depends_on_place(grammar), grammar.settings.contextual, false, false, none, {}}, {}, {}, {}, {}};
    if (!out.header.is_needed) return out;
    const u32 size = scanner.header.words;
    out.terminals.append(grammar.terminals);
    out.groups = buffer<u64>(static_cast<u32>(count) * size, 0);
    for (u32 id = 0; id < grammar.terminals.size; ++id) {
        const terminal& token = grammar.terminals.data[id];
        if (is_always_sought(token)) set_bit(out.group(always_sought), id);
        if (token.kind == terminal_kind::pattern) set_bit(out.group(plain_patterns), id);
        if (token.kind == terminal_kind::scanned) set_bit(out.group(openings), id);
        if (token.kind == terminal_kind::text_end) out.header.text_end = id;
        if (token.reserves) set_bit(out.group(words), id);
        if (scanner.terminals.data[id].is_reserved) out.header.has_reserved_words = true;
    }
    for (u32 state = 0; state < scanner.states.size && next_bit(out.group(openings), size) != none; ++state)
        if (overlap(scanner.accepted(state), out.group(openings), size) &&
            overlap(scanner.possible(state), out.group(plain_patterns), size))
            out.header.has_contested_openings = true;

    if (grammar.settings.has_layout()) {
        out.header.blank_starts = find_blank_starts(grammar, scanner);
        out.effects = find_effects(grammar, sets);
    }

    // Free text is any token that matches two words with a blank between.
    u32 after_words = scanner.states.size > 0 ? 0 : none;
    for (const char& byte : std::string_view("a a"))
        if (after_words != none) after_words = scanner.step(after_words, &byte);
    for (u32 id = 1; id < grammar.terminals.size; ++id)
        if (after_words == none || !has_bit(scanner.accepted(after_words), id))
            set_bit(out.group(all_but_free_text), id);

    out.keyword_lengths = buffer<u64>(256, 0);
    for (const keyword& entry : scanner.keywords.from(1)) {
        const char first = scanner.chars[entry.spelling.begin];
        const u64 length =
            u64{1} << (entry.spelling.size < longest_contextual_keyword ? entry.spelling.size
                                                                        : longest_contextual_keyword);
        out.keyword_lengths[static_cast<u8>(first)] |= length;
        if (entry.any_case && is_letter(first)) out.keyword_lengths[static_cast<u8>(first ^ 0x20)] |= length;
    }
    return out;
}

/// Whether the ordinary scanner is right about most input, since no text is two things at different places.
/// Keywords that are names elsewhere, and a `>>` that is two closers, count as rare.
constexpr bool seldom_misses(const place_tables& places, const automaton& scanner) {
    if (scanner.header.glued_start != none || places.header.text_end != none ||
        places.header.has_contested_openings)
        return false;
    for (u32 state = 0; state < scanner.states.size; ++state) {
        const u64* const accepted = scanner.accepted(state);
        const u32 winner = scanner.states.data[state].accepts;
        if (winner == none || is_always_sought(places.terminals[winner]) ||
            scanner.terminals[winner].is_reserved)
            continue;
        for (u32 id = next_bit(accepted, places.words()); id != none;
             id = next_bit(accepted, places.words(), id + 1))
            if (id != winner && !places.terminals[id].rejected) return false;
    }
    return true;
}

} // namespace augur::detail
