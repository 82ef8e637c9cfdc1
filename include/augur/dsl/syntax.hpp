#pragma once

// The syntax of a part as a flat array, in preorder. Combinators copy these together as values, so that
// lowering a part with no actions needs no template at all, and a large grammar stays quick to compile.

#include <augur/grammar/builder.hpp>

#include <initializer_list>
#include <string_view>

namespace augur::detail {

/// A literal is a `terminal`, and any `sym<>` a `rule`: which one, only the part's type says.
struct syntax_node {
    part_kind kind;
    literal_kind how;
    bool glued;
    u32 children;
    u32 number;       ///< as in the written node; for a literal, its size
    const char* text; ///< of a literal
};

template <u32 Size>
struct syntax_array;

/// What one argument of a combinator adds to the array.
struct syntax_piece {
    const syntax_node* nodes = nullptr;
    u32 size = 0;
    const char* text = nullptr; ///< if there are no `nodes`, it is a literal of `size` bytes, or nothing
    bool is_text = false;

    constexpr syntax_piece() = default;
    constexpr syntax_piece(const syntax_node* first, u32 count) : nodes(first), size(count) {}
    template <u32 Size>
    constexpr syntax_piece(const syntax_array<Size>& whole) : nodes(whole.syntax), size(Size) {}

    /// A string literal may hold zero bytes.
    template <std::size_t Size>
    constexpr syntax_piece(const char (&content)[Size]) : size(Size - 1), text(content), is_text(true) {}
    constexpr syntax_piece(std::string_view content)
        : size(static_cast<u32>(content.size())), text(content.data()), is_text(true) {}

    constexpr syntax_node as_literal(literal_kind how) const {
        return {part_kind::terminal, how, false, 0, size, text};
    }
};

constexpr void fill_syntax(syntax_node* out, syntax_node head, std::initializer_list<syntax_piece> pieces) {
    *out++ = head;
    for (const syntax_piece& piece : pieces) {
        if (piece.is_text)
            *out++ = piece.as_literal(literal_kind::exact);
        else
            for (u32 i = 0; i < piece.size; ++i) *out++ = piece.nodes[i];
    }
}

template <u32 Size>
struct syntax_array {
    syntax_node syntax[Size];

    constexpr syntax_array(syntax_node head, std::initializer_list<syntax_piece> pieces = {}) : syntax{} {
        fill_syntax(syntax, head, pieces);
    }
};

constexpr syntax_node syntax_head(part_kind kind, u32 children, u32 number = 0) {
    return {kind, literal_kind::exact, false, children, number, nullptr};
}

} // namespace augur::detail
