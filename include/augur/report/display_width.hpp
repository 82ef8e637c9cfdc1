#pragma once

#include <augur/report/unicode_widths.hpp>
#include <augur/support/utf8.hpp>

#include <string_view>

namespace augur::detail {

/// How many cells of a terminal a character takes: none for a combining mark, and two for East Asian scripts
/// and emoji.
constexpr std::size_t display_width(u32 code) {
    const char32_t* run = unicode_widths;
    while (*run >> 8U < code) ++run;
    return *run & 0xFFU;
}

constexpr std::size_t display_width(std::string_view shown) {
    std::size_t width = 0;
    for (std::size_t at = 0; at < shown.size(); at += decode_utf8(shown, at).length)
        width += display_width(decode_utf8(shown, at).code);
    return width;
}

} // namespace augur::detail
