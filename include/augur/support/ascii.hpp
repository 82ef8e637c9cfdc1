#pragma once

#include <augur/support/buffer.hpp>

namespace augur::detail {

// <cctype> is not constexpr, and depends on the locale.

constexpr bool is_digit(char c) { return c >= '0' && c <= '9'; }
constexpr bool is_letter(char c) { return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z'); }
constexpr bool is_word_character(char c) { return is_letter(c) || is_digit(c) || c == '_'; }
constexpr bool is_line_end(char c) { return c == '\n' || c == '\r'; }
constexpr char to_lower(char c) { return c >= 'A' && c <= 'Z' ? static_cast<char>(c + ('a' - 'A')) : c; }

/// The value of a hexadecimal digit, or `none`.
constexpr u32 hex_value(char c) {
    if (is_digit(c)) return static_cast<u32>(c - '0');
    return to_lower(c) >= 'a' && to_lower(c) <= 'f' ? static_cast<u32>(to_lower(c) - 'a' + 10) : none;
}

} // namespace augur::detail
