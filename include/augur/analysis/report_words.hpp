#pragma once

// What the entries of a report have in common.

#include <augur/analysis/analysed.hpp>
#include <augur/analysis/findings.hpp>
#include <augur/grammar/describe.hpp>

namespace augur::detail {

/// What the entries are made from.
struct entry_sources {
    const analysed_grammar& grammar;
    findings found;
    grammar_sets as_written;
    slice<bool> rewrite_helps; ///< by the user's rule; empty if the grammar is rewritten already

    constexpr bool is_mended_by_rewriting(u32 index) const {
        return rewrite_helps.size > 0 && rewrite_helps[grammar.sets.flat.rules[found.all[index].rule].owner];
    }
};

/// Writes `0: stmt -> 'if' expr`, the alternative as its author wrote it.
constexpr void write_alternative(text& out, const written_grammar& written, origin from,
                                 bool show_actions = false) {
    out.number(from.alternative) << ": " << abridged(written.name(from.rule)) << " -> ";
    write_part(out, written, written.child(written.rules[from.rule].body, from.alternative), 160,
               show_actions);
}

/// Writes each terminal after a space.
constexpr void write_terminals(text& out, const written_grammar& written, slice<terminal_id> terminals) {
    for (const terminal_id token : terminals) out << ' ' << abridged(written.spelling(token));
}

/// What the author calls a written part.
constexpr std::string_view construct_name(const written_grammar& written, node_id part) {
    const bool in_text = written.settings.from_text;
    switch (written.nodes[part].kind) {
    case part_kind::option: return in_text ? "the option" : "opt(...)";
    case part_kind::many: return in_text ? "the repetition" : "many(...)";
    case part_kind::some: return in_text ? "the repetition" : "some(...)";
    case part_kind::list:
    case part_kind::trailing_list: return "list(...)";
    case part_kind::operators: return in_text ? "the operators" : "operators(...)";
    case part_kind::guard: return "the guard";
    default: return "the choice";
    }
}

constexpr void write_rewrite_advice(text& out, const written_grammar& written) {
    out << (written.settings.from_text ? "add %rewrite to the grammar"
                                       : "add the option rewrite to the grammar")
        << ", and augur fixes this itself\n";
}

} // namespace augur::detail
