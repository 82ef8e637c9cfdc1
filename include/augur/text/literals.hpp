#pragma once

// The escapes in the literals of grammar text.

#include <augur/support/ascii.hpp>
#include <augur/support/text.hpp>

namespace augur::detail {

struct literal_content {
    text content;
    u32 bad_escape = none; ///< the offset of the first backslash that starts no escape
};

/// `quoted` is a whole literal, with its quotes.
template <class = on_demand>
constexpr literal_content read_literal(std::string_view quoted) {
    literal_content read;
    const char* const chars = quoted.data();
    const auto size = static_cast<u32>(quoted.size());
    for (u32 at = 1; at + 1 < size; ++at) {
        if (chars[at] != '\\') {
            read.content << chars[at];
            continue;
        }
        const char name = chars[++at];
        if (name == 'x' && at + 3 < size && hex_value(chars[at + 1]) != none &&
            hex_value(chars[at + 2]) != none) {
            read.content << static_cast<char>(16 * hex_value(chars[at + 1]) + hex_value(chars[at + 2]));
            at += 2;
        } else if (name == 'n' || name == 'r' || name == 't') {
            read.content << (name == 'n' ? '\n' : name == 'r' ? '\r' : '\t');
        } else if (name == '\\' || name == '\'' || name == '"') {
            read.content << name;
        } else if (read.bad_escape == none) {
            read.bad_escape = at - 1;
        }
    }
    return read;
}

/// For a backslash and then `name`.
constexpr const char* explain_literal_escape(char name) {
    switch (name) {
    case 'a':
    case 'b':
    case 'e':
    case 'f':
    case 'v':
    case '0':
        return "there is no such escape in a literal; write a control character by its code, as \\x08 for a "
               "backspace, and two backslashes for one";
    case 'u':
    case 'U':
        return "there is no such escape in a literal; write the character itself, and two backslashes for "
               "one";
    default: return "there is no such escape in a literal; write two backslashes for one";
    }
}

} // namespace augur::detail
