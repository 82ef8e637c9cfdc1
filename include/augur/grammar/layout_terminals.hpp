#pragma once

// The declarations of layout, for both front ends.

#include <augur/grammar/builder.hpp>

#include <climits>

namespace augur::detail {

/// Makes three terminals of the kind `layout` the tokens of `indented_blocks`.
constexpr void declare_layout(grammar_builder& out, layout_terminals tokens, u32 place = 0, u32 length = 0) {
    if (out.grammar.settings.has_layout())
        return out.add_mistake("the tokens of layout are named twice; a grammar has one set", place, length);
    if (tokens.line_end == tokens.indent || tokens.line_end == tokens.dedent ||
        tokens.indent == tokens.dedent)
        return out.add_mistake("layout needs three different tokens: a line end, an indent and a dedent",
                               place, length);
    out.grammar.settings.layout = tokens;
    const auto assign = [&](u32 id, layout_role role, std::string_view label) {
        terminal& token = out.grammar.terminals[id];
        token.kind = terminal_kind::layout;
        token.role = role;
        if (token.expected_as.size == 0) token.expected_as = out.add_text(label);
    };
    assign(tokens.line_end, layout_role::line_end, "end of line");
    assign(tokens.indent, layout_role::indent, "an indent");
    assign(tokens.dedent, layout_role::dedent, "a dedent");
    terminal& line_end = out.grammar.terminals[tokens.line_end];
    line_end.kind = terminal_kind::pattern;
    line_end.pattern = out.add_text("\\r?\\n");
    line_end.priority = INT_MAX;
}

constexpr void declare_joined(grammar_builder& out, u32 opener, u32 closer, u32 place = 0, u32 length = 0) {
    for (const u32 id : {opener, closer}) {
        terminal& bracket = out.grammar.terminals[id];
        const layout_role role = id == opener ? layout_role::opener : layout_role::closer;
        if (opener == closer || (bracket.role != layout_role::none && bracket.role != role))
            return out.add_mistake(text(out.grammar.spelling(id))
                                       << " cannot both open and close the brackets that join lines",
                                   place, length);
        bracket.role = role;
        bracket.partner = id == opener ? closer : opener;
    }
}

/// Calls `visit(opener, closer)` for pairs that give each bracket its role.
template <class Visit>
constexpr void for_each_joined(const written_grammar& grammar, Visit visit) {
    for (u32 id = 0; id < grammar.terminals.size; ++id) {
        const terminal& bracket = grammar.terminals[id];
        if (bracket.glued) continue;
        if (bracket.role == layout_role::opener) visit(id, bracket.partner);
        if (bracket.role == layout_role::closer && grammar.terminals[bracket.partner].partner != id)
            visit(bracket.partner, id);
    }
}

/// To be called once all is declared and mentioned.
constexpr void check_layout(grammar_builder& out) {
    const grammar_settings& settings = out.grammar.settings;
    for (u32 id = 0; id < out.grammar.terminals.size && out.grammar.mistakes.size == 0; ++id) {
        const terminal token = out.grammar.terminals[id];
        const std::string_view name = out.grammar.spelling(token.glued ? token.twin : id);
        if (token.kind == terminal_kind::layout && token.role == layout_role::none)
            out.add_mistake(text("token ") << name << " is a layout_token, but no indented_blocks names it");
        else if (token.is_layout() && (token.glued || token.skipped != skipping::never || token.rejected))
            out.add_mistake(text("token ") << name
                                           << " comes from layout, so it cannot be glued, ignored or "
                                              "rejected",
                            token.place, 1);
        else if (token.role != layout_role::none && !settings.has_layout())
            out.add_mistake(settings.from_text ? "%joined means nothing without %layout"
                                               : "joined_within means nothing without indented_blocks",
                            token.place, 1);
    }
}

} // namespace augur::detail
