#pragma once

#include <augur/support/utf8.hpp>

#include <string_view>

namespace augur::detail {

/// How many cells of a terminal a character takes: none for the main blocks of combining marks, and two for
/// East Asian scripts and emoji.
constexpr std::size_t display_width(u32 code) {
    struct block {
        u32 low;
        u32 high;
        std::size_t width;
    };
    constexpr block blocks[] = {
        {0x0300, 0x036F, 0},   {0x0483, 0x0489, 0},   {0x0591, 0x05BD, 0},  {0x064B, 0x065F, 0},
        {0x1100, 0x115F, 2},   {0x1AB0, 0x1AFF, 0},   {0x1DC0, 0x1DFF, 0},  {0x200B, 0x200F, 0},
        {0x20D0, 0x20FF, 0},   {0x2E80, 0x303E, 2},   {0x3099, 0x309A, 0},  {0x3041, 0xA4CF, 2},
        {0xAC00, 0xD7A3, 2},   {0xF900, 0xFAFF, 2},   {0xFE00, 0xFE0F, 0},  {0xFE20, 0xFE2F, 0},
        {0xFE30, 0xFE6F, 2},   {0xFF01, 0xFF60, 2},   {0xFFE0, 0xFFE6, 2},  {0x1F300, 0x1F64F, 2},
        {0x1F680, 0x1F6FF, 2}, {0x1F900, 0x1FAFF, 2}, {0x20000, 0x3FFFD, 2}};
    for (const block& range : blocks)
        if (code >= range.low && code <= range.high) return range.width;
    return 1;
}

constexpr std::size_t display_width(std::string_view shown) {
    std::size_t width = 0;
    for (std::size_t at = 0; at < shown.size(); at += decode_utf8(shown, at).length)
        width += display_width(decode_utf8(shown, at).code);
    return width;
}

} // namespace augur::detail
