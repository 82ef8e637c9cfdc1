#pragma once

// What may be inside a string, from section 2.4.1 of the language reference.

#include "python/encoding.hpp"

#include <algorithm>
#include <charconv>

namespace python {

struct string_literal {
    std::string_view whole;
    std::string_view quote;
    bool is_raw = false;
    bool is_bytes = false;
};

inline string_literal split_literal(std::string_view whole) {
    string_literal literal{whole, {}};
    std::size_t at = 0;
    for (; whole[at] != '"' && whole[at] != '\''; ++at) {
        literal.is_raw = literal.is_raw || whole[at] == 'r' || whole[at] == 'R';
        literal.is_bytes = literal.is_bytes || whole[at] == 'b' || whole[at] == 'B';
    }
    const bool is_long = whole.size() - at >= 6 && whole[at + 1] == whole[at];
    literal.quote = whole.substr(at, is_long ? 3 : 1);
    return literal;
}

/// Whether a string that `quote` has opened would end in `text`.
inline bool ends_string(std::string_view text, std::string_view quote) {
    for (std::size_t at = 0; at < text.size(); ++at) {
        if (text.substr(at).starts_with(quote) || (quote.size() == 1 && text[at] == '\n')) return true;
        if (text[at] == '\\') at += text.substr(at + 1).starts_with("\r\n") ? 2U : 1U;
    }
    return false;
}

/// What is wrong with the escape that `rest` starts after its backslash; empty if nothing is. The name of a
/// character is not looked up.
inline std::string_view fault_in_escape(std::string_view rest, bool is_bytes) {
    if (rest[0] == 'N' && !is_bytes) {
        const std::size_t end = rest.find_first_of("}\"'\\\n");
        const bool is_whole = rest.starts_with("N{") && end > 2 && end != rest.npos && rest[end] == '}';
        return is_whole ? "" : "\\N needs the name of a character in braces";
    }
    const std::size_t wanted = rest[0] == 'x'   ? 2
                               : is_bytes       ? 0
                               : rest[0] == 'u' ? 4
                               : rest[0] == 'U' ? 8
                                                : 0;
    if (wanted == 0) return {};
    const std::string_view digits = rest.substr(1, wanted);
    const char* const end = digits.data() + digits.size();
    unsigned long code = 0;
    if (digits.size() < wanted || std::from_chars(end - wanted, end, code, 16).ptr != end)
        return "this escape has too few hexadecimal digits";
    return code > 0x10FFFF ? "this escape is beyond the last code point" : "";
}

struct literal_fault {
    std::size_t offset;
    std::string_view why;
};

inline std::optional<literal_fault> find_fault(const string_literal& literal) {
    const std::string_view text = literal.whole;
    if (literal.is_bytes)
        if (const auto wide = std::ranges::find_if_not(text, is_ascii); wide != text.end())
            return literal_fault{static_cast<std::size_t>(wide - text.begin()),
                                 "bytes can have only ASCII characters"};
    for (std::size_t at = literal.is_raw ? text.npos : text.find('\\'); at != text.npos;
         at = text.find('\\', at + 2))
        if (const std::string_view why = fault_in_escape(text.substr(at + 1), literal.is_bytes); !why.empty())
            return literal_fault{at, why};
    return std::nullopt;
}

} // namespace python
