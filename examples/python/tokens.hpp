#pragma once

// The tokens of Python 3.11, from chapter 2 of its language reference.

#include <augur/augur.hpp>

namespace python::syntax {
using namespace augur::dsl;

struct newline : layout_token {};
struct indent : layout_token {
    static constexpr auto expected_as = "an indented block";
};
struct dedent : layout_token {
    static constexpr auto expected_as = "the end of the block";
};

struct name : token<R"([_\p{XID_Start}]\p{XID_Continue}*)", void> {
    static constexpr auto expected_as = "a name";
};

struct number : token<R"(0[xX](_?[0-9a-fA-F])+|0[oO](_?[0-7])+|0[bB](_?[01])+|[1-9](_?\d)*|0(_?0)*|)"
                      R"((\d(_?\d)*\.(\d(_?\d)*)?|\.\d(_?\d)*)([eE][-+]?\d(_?\d)*)?|)"
                      R"(\d(_?\d)*[eE][-+]?\d(_?\d)*)",
                      void> {
    static constexpr auto expected_as = "a number";
};

struct imaginary : token<R"((\d(_?\d)*(\.(\d(_?\d)*)?)?|\.\d(_?\d)*)([eE][-+]?\d(_?\d)*)?[jJ])", void> {
    static constexpr auto expected_as = "an imaginary number";
};

struct old_octal : token<R"(0(_?0)*_?[1-9](_?\d)*)", void> {
    static constexpr auto expected_as = "a decimal integer cannot start with 0";
};

/// Bytes too, which the checks tell by their prefix.
struct string : token<R"re(([uUrRbB]|[bB][rR]|[rR][bB])?()re"
                      R"re("([^"\\\n]|\\[^\r]|\\\r\n)*"|"""("{0,2}([^"\\]|\\(.|\r|\n)))*"""|)re"
                      R"re('([^'\\\n]|\\[^\r]|\\\r\n)*'|'''('{0,2}([^'\\]|\\(.|\r|\n)))*'''))re",
                      void> {
    static constexpr auto expected_as = "a string";
};

/// Without it, `"""a"` would be two strings.
struct open_string : token<R"(([uUrRbB]|[bB][rR]|[rR][bB])?("""|'''))", void> {
    static constexpr auto expected_as = "unterminated string";
};

// --- The pieces of an f-string. All but its start are glued, so they are looked for only inside one. ---

struct starts_string {
    static constexpr auto expected_as = "a string";
};

struct f_single : token<R"([fF]')", void>, starts_string {};
struct rf_single : token<R"(([fF][rR]|[rR][fF])')", void>, starts_string {};
struct f_double : token<R"([fF]")", void>, starts_string {};
struct rf_double : token<R"re(([fF][rR]|[rR][fF])")re", void>, starts_string {};
struct f_long_single : token<R"([fF]''')", void>, starts_string {};
struct rf_long_single : token<R"(([fF][rR]|[rR][fF])''')", void>, starts_string {};
struct f_long_double : token<R"([fF]""")", void>, starts_string {};
struct rf_long_double : token<R"re(([fF][rR]|[rR][fF])""")re", void>, starts_string {};

struct fstring_text : token<R"(([^{}"'\\\n]|\{\{|\}\})+)", void> {
    static constexpr auto expected_as = "text";
};

/// A backslash does not hide a brace, but for those of a character's name.
struct escape : token<R"(\\(N\{[^{}"'\n]*\}|\r\n|[^{}])?)", void> {
    static constexpr auto expected_as = "text";
};
struct raw_escape : token<R"(\\(\r\n|[^{}])?)", void> {
    static constexpr auto expected_as = "text";
};

struct conversion : token<"![rsa]", void> {
    static constexpr auto expected_as = "a conversion";
};

struct format_text : token<R"([^{}"'\\\n]+)", void> {
    static constexpr auto expected_as = "text";
};

} // namespace python::syntax
