#pragma once

#include <augur/support/buffer.hpp>

#include <string_view>

namespace augur::detail {

inline constexpr u32 last_code_point = 0x10FFFF;

constexpr bool is_surrogate(u32 code) { return code >= 0xD800 && code <= 0xDFFF; }
constexpr bool is_continuation(char byte) { return (static_cast<u8>(byte) & 0xC0U) == 0x80; }

/// One decoded character. A byte that starts no well-formed sequence has length 1 and is not `valid`.
struct character {
    u32 code;
    u32 length;
    bool valid;
};

constexpr character decode_utf8(std::string_view text, std::size_t offset) {
    const u32 lead = static_cast<u8>(text[offset]);
    if (lead < 0x80) return {lead, 1, true};
    const character malformed{lead, 1, false};
    const u32 length = lead >= 0xF0 ? 4 : lead >= 0xE0 ? 3 : 2;
    if (lead < 0xC2 || lead > 0xF4 || text.size() - offset < length) return malformed;
    u32 code = lead & (0x7FU >> length);
    for (u32 i = 1; i < length; ++i) {
        if (!is_continuation(text[offset + i])) return malformed;
        code = code << 6U | (static_cast<u8>(text[offset + i]) & 0x3FU);
    }
    const u32 least = length == 4 ? 0x10000 : length == 3 ? 0x800 : 0x80;
    if (code < least || code > last_code_point || is_surrogate(code)) return malformed;
    return {code, length, true};
}

struct utf8_sequence {
    char bytes[4];
    u32 length;

    constexpr std::string_view view() const { return {bytes, length}; }
};

constexpr utf8_sequence encode_utf8(u32 code) {
    if (code < 0x80) return {{static_cast<char>(code)}, 1};
    utf8_sequence out{{}, code < 0x800 ? 2U : code < 0x10000 ? 3U : 4U};
    for (u32 i = out.length - 1; i > 0; --i, code >>= 6U)
        out.bytes[i] = static_cast<char>(0x80U | (code & 0x3FU));
    out.bytes[0] = static_cast<char>((0xF00U >> out.length) | code);
    return out;
}

/// The length of the UTF-8 byte-order mark that `text` starts with: 3 or 0.
constexpr std::size_t byte_order_mark_length(std::string_view text) {
    return text.size() >= 3 && text[0] == '\xEF' && text[1] == '\xBB' && text[2] == '\xBF' ? 3 : 0;
}

/// Whether `text` starts as UTF-16 or UTF-32 do: with their mark, or with zeros in most of the odd places, or
/// of the even ones.
constexpr bool looks_like_wide_text(std::string_view text) {
    if (text.size() < 2) return false;
    if ((text[0] == '\xFF' && text[1] == '\xFE') || (text[0] == '\xFE' && text[1] == '\xFF')) return true;
    if (text.size() % 2 != 0) return false;
    const std::size_t length = text.size() < 64 ? text.size() : 64;
    std::size_t zeros[2]{};
    for (std::size_t i = 0; i < length; ++i) zeros[i % 2] += text[i] == '\0' ? 1U : 0U;
    return (3 * zeros[0] >= length || 3 * zeros[1] >= length) && zeros[0] + zeros[1] < length;
}

} // namespace augur::detail
