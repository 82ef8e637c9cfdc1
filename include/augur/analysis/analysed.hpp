#pragma once

#include <augur/analysis/table.hpp>
#include <augur/grammar/written.hpp>
#include <augur/support/token_set.hpp>

namespace augur::detail {

/// All that a parser knows of its grammar.
struct analysed_grammar {
    written_grammar written;
    grammar_sets sets;
    predictive_table table;
    shared_block* owner; ///< of the memory behind all this, if the grammar was loaded

    constexpr token_set make_set(const u64* members) const {
        return {members, false, written.spellings, written.chars, owner};
    }
    /// For members that are kept with the grammar.
    constexpr token_set show_set(const u64* members) const {
        return {members, true, written.spellings, written.chars, owner};
    }
    constexpr std::string_view owner_name(u32 rule) const {
        return written.name(sets.flat.rules[rule].owner);
    }
};

/// A terminal that the grammar uses and no text can match, since it has only a name; or `none`.
constexpr u32 find_unspelt_token(const written_grammar& written, const flat_grammar& flat) {
    for (u32 id = 0; written.settings.from_text && id < flat.productions.size; ++id)
        for (const item step : flat.body(id))
            if (step.kind == item_kind::terminal &&
                written.terminals[step.number].kind == terminal_kind::abstract)
                return step.number;
    return none;
}

/// The declaration whose type the value of a terminal or a called rule has, or `none` if it has no value.
constexpr u32 value_declaration(const written_grammar& written, const flat_grammar& flat, item symbol) {
    if (symbol.kind == item_kind::terminal)
        return written.terminals[symbol.number].has_value ? written.terminals[symbol.number].declaration
                                                          : none;
    if (flat.rules[symbol.number].kind == rule_kind::operand)
        return written.nodes[flat.rules[symbol.number].part].number;
    return written.rules[symbol.number].has_value ? written.rules[symbol.number].declaration : none;
}

} // namespace augur::detail
