#pragma once

#include <augur/support/utf8.hpp>

#include <cstddef>
#include <string_view>

namespace augur {

/// A place in a text as editors count it, from 1. Columns are code points.
struct location {
    std::size_t line;
    std::size_t column;

    friend constexpr bool operator==(location, location) = default;
};

/// The place of the byte at `offset`. LF, CRLF and CR each end a line; a byte-order mark takes no column.
constexpr location locate(std::string_view text, std::size_t offset) {
    location place{1, 1};
    if (offset > text.size()) offset = text.size();
    for (std::size_t at = detail::byte_order_mark_length(text); at < offset;) {
        const bool is_crlf = text[at] == '\r' && at + 1 < text.size() && text[at + 1] == '\n';
        const std::size_t length = is_crlf ? 2 : detail::decode_utf8(text, at).length;
        if (at + length > offset) break;
        if (text[at] == '\n' || text[at] == '\r')
            place = {place.line + 1, 1};
        else
            ++place.column;
        at += length;
    }
    return place;
}

} // namespace augur
