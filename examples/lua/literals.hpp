#pragma once

// The values of numerals and strings, whose form the scanner has checked already.

#include "lua/ast.hpp"

#include <charconv>
#include <cstdint>
#include <cstdlib>
#include <string>
#include <string_view>

namespace lua {

/// As Lua has it, a hexadecimal integer wraps around, and a decimal one that is too large becomes a float.
inline ast::number numeral_value(std::string_view text) {
    const char* const begin = text.data();
    const char* const end = begin + text.size();
    if (std::int64_t whole = 0; std::from_chars(begin, end, whole) == std::from_chars_result{end, {}})
        return {whole};
    if (text.find_first_of("xX") == 1 && text.find_first_of(".pP") == std::string_view::npos) {
        std::uint64_t low_bits = 0;
        std::from_chars(text.size() > 18 ? end - 16 : begin + 2, end, low_bits, 16);
        return {static_cast<std::int64_t>(low_bits)};
    }
    // Lua's own choice, which reads both bases and makes 1e999 infinite. It needs the "C" numeric locale.
    return {std::strtod(std::string(text).c_str(), nullptr)};
}

/// Takes a line end from the front of `rest`, if there is one: LF, CR, CRLF or LFCR.
inline bool take_line_end(std::string_view& rest) {
    if (!rest.starts_with('\n') && !rest.starts_with('\r')) return false;
    rest.remove_prefix(rest.starts_with("\r\n") || rest.starts_with("\n\r") ? 2 : 1);
    return true;
}

/// Takes at most `limit` digits from the front of `rest`.
inline std::uint32_t take_number(std::string_view& rest, std::size_t limit, int base) {
    const std::string_view digits = rest.substr(0, limit);
    std::uint32_t value = 0;
    const char* const end = std::from_chars(digits.data(), digits.data() + digits.size(), value, base).ptr;
    rest.remove_prefix(static_cast<std::size_t>(end - rest.data()));
    return value;
}

/// UTF-8 as first defined, with up to six bytes.
inline void append_utf8(std::string& out, std::uint32_t code) {
    if (code < 0x80) return out.push_back(static_cast<char>(code));
    unsigned tail = 1;
    while (code >> (5 * tail + 6) != 0) ++tail;
    out += static_cast<char>((0xFF80U >> tail) | (code >> (6 * tail)));
    while (tail-- > 0) out += static_cast<char>(0x80U | ((code >> (6 * tail)) & 0x3FU));
}

/// Takes what follows a backslash, and appends what it means.
inline void take_escape(std::string_view& rest, std::string& out) {
    if (take_line_end(rest)) return out.push_back('\n');
    const char kind = rest.front();
    if (kind >= '0' && kind <= '9') return out.push_back(static_cast<char>(take_number(rest, 3, 10)));
    rest.remove_prefix(1);
    if (kind == 'x') {
        out += static_cast<char>(take_number(rest, 2, 16));
    } else if (kind == 'u') {
        rest.remove_prefix(1);
        append_utf8(out, take_number(rest, rest.size(), 16));
        rest.remove_prefix(1);
    } else if (kind == 'z') {
        const std::size_t blanks = rest.find_first_not_of(" \t\n\v\f\r");
        rest.remove_prefix(blanks == std::string_view::npos ? rest.size() : blanks);
    } else {
        out += "\a\b\f\n\r\t\v\\\"'"[std::string_view("abfnrtv\\\"'").find(kind)];
    }
}

/// Decodes the text between the quotes.
inline std::string short_string_value(std::string_view rest) {
    std::string out;
    for (std::size_t plain = rest.find('\\'); plain != std::string_view::npos; plain = rest.find('\\')) {
        out += rest.substr(0, plain);
        rest.remove_prefix(plain + 1);
        take_escape(rest, out);
    }
    out += rest;
    return out;
}

/// A line end straight after the opening bracket is dropped, and every other becomes LF.
inline std::string long_string_value(std::string_view bracketed) {
    const std::size_t bracket = bracketed.find('[', 1) + 1;
    std::string_view rest = bracketed.substr(bracket, bracketed.size() - 2 * bracket);
    std::string out;
    take_line_end(rest);
    while (!rest.empty()) {
        const std::string_view line = rest.substr(0, rest.find_first_of("\r\n"));
        out += line;
        rest.remove_prefix(line.size());
        if (take_line_end(rest)) out += '\n';
    }
    return out;
}

} // namespace lua
