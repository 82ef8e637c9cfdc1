#pragma once

#include <augur/support/result.hpp>

#include <string>
#include <string_view>

namespace augur::detail {

/// How a byte-order mark says that a text is stored.
struct marked_encoding {
    std::string_view mark;
    std::size_t unit; ///< in bytes
    bool big_endian;
};

inline constexpr marked_encoding wide_encodings[] = {{{"\xFF\xFE\0\0", 4}, 4, false},
                                                     {{"\0\0\xFE\xFF", 4}, 4, true},
                                                     {"\xFF\xFE", 2, false},
                                                     {"\xFE\xFF", 2, true}};

/// UTF-16 or UTF-32 as UTF-8. At a fault, the text so far comes with an error at its end.
template <class = on_demand>
result<std::string> transcode(std::string_view bytes, const marked_encoding& encoding) {
    std::string out;
    out.reserve(bytes.size() / encoding.unit);
    std::size_t at = encoding.mark.size();
    const auto next_unit = [&] {
        if (bytes.size() - at < encoding.unit) return none;
        u32 unit = 0;
        for (std::size_t i = 0; i < encoding.unit; ++i)
            unit =
                unit << 8U | static_cast<u8>(bytes[at + (encoding.big_endian ? i : encoding.unit - 1 - i)]);
        at += encoding.unit;
        return unit;
    };
    while (at < bytes.size()) {
        u32 code = next_unit();
        if (encoding.unit == 2 && code >= 0xD800 && code < 0xDC00)
            if (const u32 low = next_unit(); low >= 0xDC00 && low <= 0xDFFF)
                code = 0x10000 + ((code - 0xD800) << 10U) + (low - 0xDC00);
        if (code > last_code_point || is_surrogate(code)) {
            text why("the byte-order mark says that the encoding is ");
            why << (encoding.unit == 2 ? "UTF-16" : "UTF-32")
                << (code == none ? ", but the file ends inside a character"
                                 : ", but there is no character here");
            return {failed_with({error_kind::encoding, {out.size(), out.size()}, why}), std::move(out)};
        }
        out += encode_utf8(code).view();
    }
    return {outcome{{}, bytes.size(), true}, std::move(out)};
}

/// `text` must be UTF-8.
template <class Unit>
std::basic_string<Unit> as_utf16(std::string_view text) {
    std::basic_string<Unit> out;
    for (std::size_t at = 0; at < text.size();) {
        const character next = decode_utf8(text, at);
        if (next.code > 0xFFFF) out += static_cast<Unit>(0xD7C0 + (next.code >> 10U));
        out += static_cast<Unit>(next.code > 0xFFFF ? 0xDC00 + (next.code & 0x3FFU) : next.code);
        at += next.length;
    }
    return out;
}

} // namespace augur::detail
