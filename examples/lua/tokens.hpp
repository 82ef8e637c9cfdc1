#pragma once

// The tokens of Lua 5.4 (section 3.1 of its manual), apart from keywords and punctuation, which the grammar
// spells where it uses them.

#include "lua/literals.hpp"

#include <augur/dsl/declarations.hpp>

#include <optional>
#include <string_view>

namespace lua::syntax {
using namespace augur::dsl;

struct name : token<R"([A-Za-z_]\w*)"> {
    static constexpr auto expected_as = "a name";
};

struct numeral : token<R"((\d+\.?\d*|\.\d+)([eE][+-]?\d+)?)"
                       R"(|0[xX]([0-9a-fA-F]+\.?[0-9a-fA-F]*|\.[0-9a-fA-F]+)([pP][+-]?\d+)?)",
                       ast::number> {
    static ast::number convert(std::string_view text) { return numeral_value(text); }
};

// The escapes are checked by the regex, so that `validate`, which converts nothing, refuses a bad one. A
// decimal escape takes three digits if it can and must be below 256, so a shorter one may not come before a
// digit.
#define LUA_SHORT_DECIMAL_ESCAPES R"((\\\d\d?)*)"
#define LUA_ESCAPE                                                                                           \
    R"(\\([abfnrtv\\"']|\r\n?|\n\r?|z[ \t-\r]*|x[0-9a-fA-F]{2}|[01]\d\d|2[0-4]\d|25[0-5])"                   \
    R"(|u\{0*(0|([1-7][0-9a-fA-F]|[1-9a-fA-F])[0-9a-fA-F]{0,6})\}))"
#define LUA_STRING_IN(quote)                                                                                 \
    quote R"((\d|)" LUA_SHORT_DECIMAL_ESCAPES R"(([^0-9\\\r\n)" quote "]|" LUA_ESCAPE                        \
          "))*" LUA_SHORT_DECIMAL_ESCAPES quote

struct short_string : token<LUA_STRING_IN("\"") "|" LUA_STRING_IN("'")> {
    static constexpr auto expected_as = "a string";
};

#undef LUA_STRING_IN
#undef LUA_ESCAPE
#undef LUA_SHORT_DECIMAL_ESCAPES

/// The length up to the closing bracket that has as many `=` as the opening one. No regex can count those.
constexpr std::optional<std::size_t> scan_long_bracket(std::string_view text) {
    const std::size_t first = text.find('[') + 1;
    const std::size_t level = text.find('[', first) - first;
    for (std::size_t at = text.find(']'); at != std::string_view::npos;) {
        const std::size_t after = text.find_first_not_of('=', at + 1);
        if (after == at + 1 + level && text[after] == ']') return after + 1;
        at = text.find(']', after);
    }
    return std::nullopt;
}

struct long_string : scanned<R"(\[=*\[)"> {
    static constexpr auto shown_as = "long string";
    static constexpr auto expected_as = "a string";
    static constexpr auto scan = scan_long_bracket;
};

struct long_comment : scanned<R"(--\[=*\[)", void> {
    static constexpr auto shown_as = "long comment";
    static constexpr auto scan = scan_long_bracket;
};

// The rest match mistakes, and yield to a good token of the same length.

/// Without this, `3x` would be a numeral and a name, and `1...2` a concatenation.
struct malformed_number : token<R"(\.?\d([0-9.]*[eE][+-]|[xX][\w.]*[pP][+-])?[\w.]*)", void> {
    static constexpr auto expected_as = "malformed number";
    static constexpr int priority = -1;
};

#define LUA_ANY_TEXT_AFTER(quote) quote R"(([^\\\r\n)" quote R"(]|\\(.|\r\n?|\n\r?|z[ \t-\r]*))*)"

/// Taking the whole string keeps its closing quote from opening another.
struct bad_escape : token<LUA_ANY_TEXT_AFTER("\"") "\"|" LUA_ANY_TEXT_AFTER("'") "'", void> {
    static constexpr auto expected_as = "invalid escape in string";
    static constexpr int priority = -1;
};

struct unfinished_string : token<LUA_ANY_TEXT_AFTER("\"") "|" LUA_ANY_TEXT_AFTER("'"), void> {
    static constexpr auto expected_as = "unterminated string";
};

#undef LUA_ANY_TEXT_AFTER

} // namespace lua::syntax
