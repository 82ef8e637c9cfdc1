#pragma once

// The syntax of a part as a flat array, in preorder. Combinators copy these together as values, so that
// lowering a part with no actions needs no template at all, and a large grammar stays quick to compile.

#include <augur/grammar/builder.hpp>

#include <concepts>
#include <initializer_list>
#include <string_view>

namespace augur::detail {

/// A constant expression cannot read the one as the other.
union literal_text {
    const char* chars;
    const char8_t* units;
};

/// A literal is a `terminal`, and any `sym<>` a `rule`: which one, only the part's type says.
struct syntax_node {
    part_kind kind;
    literal_kind how;
    bool glued;
    bool is_u8;
    u32 children;
    u32 number; ///< as in the written node; for a literal, its size; for a repetition, 1 if it may be left
                ///< out
    literal_text text;
};

/// Where the text of a literal that is written as one character is.
template <class Char>
inline constexpr auto every_byte = [] {
    fitted<Char, 256> all{};
    for (u32 byte = 0; byte < 256; ++byte) all.data[byte] = static_cast<Char>(byte);
    return all;
}();

template <u32 Size>
struct syntax_array;

/// What one argument of a combinator adds to the array.
struct syntax_piece {
    const syntax_node* nodes = nullptr;
    u32 size = 0;
    literal_text text{}; ///< if there are no `nodes`, it is a literal of `size` bytes, or nothing
    bool is_text = false;
    bool is_u8 = false;

    constexpr syntax_piece() = default;
    constexpr syntax_piece(const syntax_node* first, u32 count) : nodes(first), size(count) {}
    template <u32 Size>
    constexpr syntax_piece(const syntax_array<Size>& whole) : nodes(whole.syntax), size(Size) {}

    /// A string literal may hold zero bytes.
    template <std::size_t Size>
    constexpr syntax_piece(const char (&content)[Size]) : size(Size - 1), text{content}, is_text(true) {}
    template <std::size_t Size>
    constexpr syntax_piece(const char8_t (&content)[Size])
        : syntax_piece(std::u8string_view(content, Size - 1)) {}
    constexpr syntax_piece(std::u8string_view content)
        : size(static_cast<u32>(content.size())), text{.units = content.empty() ? u8"" : &content.front()},
          is_text(true), is_u8(true) {}
    template <std::same_as<char> Char>
    constexpr syntax_piece(Char only)
        : size(1), text{every_byte<Char>.data + static_cast<u8>(only)}, is_text(true) {}
    constexpr syntax_piece(std::string_view content)
        : size(static_cast<u32>(content.size())), text{slice_of(content).data}, is_text(true) {}

    constexpr syntax_node as_literal(literal_kind how) const {
        return {part_kind::terminal, how, false, is_u8, 0, size, text};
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
    return {kind, literal_kind::exact, false, false, children, number, {}};
}

} // namespace augur::detail
