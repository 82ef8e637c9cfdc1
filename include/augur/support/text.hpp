#pragma once

#include <augur/support/utf8.hpp>

#include <string_view>

namespace augur::detail {

constexpr slice<char> slice_of(std::string_view chars) {
    return {chars.data(), static_cast<u32>(chars.size())};
}

/// A string that every supported compiler can build in a constant expression, which std::string is not.
struct text {
    buffer<char> chars;

    constexpr text() = default;
    constexpr explicit text(std::string_view initial) { *this << initial; }

    constexpr std::string_view view() const { return {chars.data, chars.size}; }
    constexpr operator std::string_view() const { return view(); }
    constexpr bool empty() const { return chars.size == 0; }

    AUGUR_DETAIL_NOINLINE constexpr text& operator<<(std::string_view more) {
        chars.append(slice_of(more));
        return *this;
    }
    AUGUR_DETAIL_NOINLINE constexpr text& operator<<(const char* more) {
        return *this << std::string_view(more);
    }
    AUGUR_DETAIL_NOINLINE constexpr text& operator<<(char more) {
        chars.push(more);
        return *this;
    }
    AUGUR_DETAIL_NOINLINE constexpr text& number(u64 value) {
        if (value >= 10) number(value / 10);
        return *this << static_cast<char>('0' + value % 10);
    }
    constexpr text& hex(u32 byte) {
        return *this << "0123456789ABCDEF"[(byte >> 4U) & 15U] << "0123456789ABCDEF"[byte & 15U];
    }
};

/// A piece of a pool of characters. Unlike a pointer, it stays right when the pool is copied.
struct text_ref {
    u32 begin;
    u32 size;
};

constexpr std::string_view view_of(slice<char> pool, text_ref piece) {
    return {pool.data + piece.begin, piece.size};
}

constexpr text_ref add_to_pool(buffer<char>& pool, std::string_view piece) {
    const text_ref added{pool.size, static_cast<u32>(piece.size())};
    pool.append(slice_of(piece));
    return added;
}

/// Whether a terminal would act on this character in place of showing it: controls, and changes of direction.
/// Two more are not allowed in XML.
constexpr bool is_control(u32 code) {
    return code < 0x20 || (code >= 0x7F && code < 0xA0) || (code >= 0x2028 && code <= 0x202E) ||
           (code >= 0x2066 && code <= 0x2069) || code == 0xFEFF || code == 0xFFFE || code == 0xFFFF;
}

/// Writes `raw` with a backslash escape for each control character and each byte that is not UTF-8.
/// With a `quote`, that character and the backslash are escaped too.
AUGUR_DETAIL_NOINLINE AUGUR_DETAIL_COLD AUGUR_DETAIL_NOINLINE constexpr void
write_escaped(text& out, std::string_view raw, char quote = '\0') {
    for (std::size_t at = 0; at < raw.size();) {
        const character next = decode_utf8(raw, at);
        const char c = raw[at];
        if (c == '\n' || c == '\r' || c == '\t')
            out << '\\' << (c == '\n' ? 'n' : c == '\r' ? 'r' : 't');
        else if (quote != '\0' && (c == quote || c == '\\'))
            out << '\\' << c;
        else
            for (u32 i = 0; i < next.length; ++i) {
                if (next.valid && !is_control(next.code))
                    out << raw[at + i];
                else
                    (out << "\\x").hex(static_cast<u8>(raw[at + i]));
            }
        at += next.length;
    }
}

constexpr void write_quoted(text& out, std::string_view raw, char quote = '\'') {
    write_escaped(out << quote, raw, quote);
    out << quote;
}

/// Writes a user's text as it is written, in quotes, and cut short if it is too long for a message.
AUGUR_DETAIL_NOINLINE AUGUR_DETAIL_COLD AUGUR_DETAIL_NOINLINE constexpr void
write_excerpt(text& out, std::string_view raw) {
    std::size_t length = raw.size() <= 40 ? raw.size() : 32;
    while (length < raw.size() && length < 35 && is_continuation(raw[length])) ++length;
    write_escaped(out << '\'', raw.substr(0, length));
    out << '\'';
    if (length < raw.size()) out << "...";
    if (raw == "\xC2\xA0") out << " (a no-break space)";
}

} // namespace augur::detail
