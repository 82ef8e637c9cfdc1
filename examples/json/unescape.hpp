#pragma once

#include "common/arena.hpp"

#include <algorithm>
#include <charconv>
#include <string_view>

namespace json {

inline void append_utf8(char*& out, unsigned code) {
    if (code < 0x80) return void(*out++ = static_cast<char>(code));
    const unsigned tail = code < 0x800 ? 1 : code < 0x10000 ? 2 : 3;
    *out++ = static_cast<char>((0xFF80U >> tail) | (code >> (6 * tail)));
    for (unsigned i = tail; i-- > 0;) *out++ = static_cast<char>(0x80U | ((code >> (6 * i)) & 0x3FU));
}

/// Takes one `\uXXXX` from the front of `rest`.
inline unsigned take_code_unit(std::string_view& rest) {
    unsigned unit = 0;
    std::from_chars(rest.data() + 2, rest.data() + 6, unit, 16);
    rest.remove_prefix(6);
    return unit;
}

/// Takes a character that is written as one or two of those. Half a surrogate pair, which JSON allows and
/// UTF-8 cannot hold, becomes U+FFFD.
inline unsigned take_code_point(std::string_view& rest) {
    const unsigned first = take_code_unit(rest);
    if (first < 0xD800 || first > 0xDFFF) return first;
    std::string_view after = rest;
    const unsigned second = first < 0xDC00 && rest.starts_with("\\u") ? take_code_unit(after) : 0;
    if (second < 0xDC00 || second > 0xDFFF) return 0xFFFD;
    rest = after;
    return 0x10000 + ((first - 0xD800) << 10U) + (second - 0xDC00);
}

/// The text of a string token, whose escapes the scanner has checked already.
inline std::string_view unescape(example::arena& memory, std::string_view quoted) {
    std::string_view rest = quoted.substr(1, quoted.size() - 2);
    char* const first = memory.room_for<char>(rest.size()); // no escape is shorter than its meaning
    char* out = first;
    for (std::size_t plain = rest.find('\\'); plain != std::string_view::npos; plain = rest.find('\\')) {
        out = std::copy_n(rest.begin(), plain, out);
        rest.remove_prefix(plain);
        if (rest[1] == 'u') {
            append_utf8(out, take_code_point(rest));
        } else {
            *out++ = "\"\\/\b\f\n\r\t"[std::string_view("\"\\/bfnrt").find(rest[1])];
            rest.remove_prefix(2);
        }
    }
    return {first, std::copy(rest.begin(), rest.end(), out)};
}

} // namespace json
