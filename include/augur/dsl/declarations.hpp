#pragma once

// The types that a grammar is declared with. They have no member that could hide a user's rule of its name.

#include <augur/support/fixed_string.hpp>

#include <source_location>
#include <string_view>

namespace augur::detail {

/// The implicit constructor of a user's struct stands where that struct is written, and so does a default
/// argument that it passes. That is how a report comes to have a file and a line.
struct augur_declared {
    std::source_location augur_declared_at;
};

} // namespace augur::detail

namespace augur::dsl {

/// The base of a rule with a value of type T, or none. It needs `static constexpr auto derives`, and may have
/// `shown_as`, `expected_as`, `sync_on`, `recovered` and `on_empty_cell`.
template <class T = void>
struct rule : detail::augur_declared {
    constexpr rule(std::source_location where = std::source_location::current()) noexcept
        : augur_declared{where} {}
};

/// The base of a token that a regex matches. It may have `convert`, `priority`, `shown_as` and `expected_as`.
template <detail::fixed_string Regex, class T = std::string_view>
struct token : detail::augur_declared {
    constexpr token(std::source_location where = std::source_location::current()) noexcept
        : augur_declared{where} {}
};

/// As `token`, but the regex is only the opening, and `static constexpr std::optional<std::size_t>
/// scan(std::string_view from_opening)` gives the whole length, or nothing if the token never ends.
template <detail::fixed_string Opening, class T = std::string_view>
struct scanned : detail::augur_declared {
    constexpr scanned(std::source_location where = std::source_location::current()) noexcept
        : augur_declared{where} {}
};

/// A token of the user's own lexer, whose `.kind` equals `Kind`. A value comes from `static T convert(const
/// Token&)`.
template <auto Kind, class T = void>
struct external : detail::augur_declared {
    constexpr external(std::source_location where = std::source_location::current()) noexcept
        : augur_declared{where} {}
};

/// The base of a token that `indented_blocks` makes. It has no value, and may have `shown_as` and
/// `expected_as`.
struct layout_token : detail::augur_declared {
    constexpr layout_token(std::source_location where = std::source_location::current()) noexcept
        : augur_declared{where} {}
};

/// A `Token` is this token where this can come and `static bool applies(const Context&, std::string_view
/// text)` says so; or `applies(text)` alone. It has the value of a `Token`, and may have `shown_as` and
/// `expected_as`.
template <class Token>
struct refined_token : detail::augur_declared {
    constexpr refined_token(std::source_location where = std::source_location::current()) noexcept
        : augur_declared{where} {}
};

/// Option: text to pass over between tokens.
template <detail::fixed_string RegexButForATokenWriteIgnore> // the compiler shows this name
struct skip {};
/// Option: text to pass over at the very start.
template <detail::fixed_string Regex>
struct skip_first {};
/// Option: a token to pass over wherever it comes.
template <class Token>
struct ignore {};
/// Option: a token that is a lexical error wherever it comes, such as `3x`, which would else be read as two
/// good tokens. The message is its `expected_as`, or its name, and then its text.
template <class Token>
struct reject {};
/// Option: `parse` takes a `T&`, which actions reach as `at.context`.
template <class T>
struct context {};
/// Option: rewrite left recursion, direct or indirect, into repetition.
struct remove_left_recursion {};
/// Option: merge the common starts of alternatives.
struct left_factor {};
/// Option: both rewritings.
struct rewrite {};
/// Option: a conflict is allowed if the build can prove that `Tokens` tokens, 2 to 4, always settle it.
template <unsigned Tokens>
struct look_ahead {};
/// Option: patterns match bytes, not UTF-8 code points.
struct bytes {};
/// Option: the scanner looks only for the tokens that can come next, and for skipped text.
struct contextual_tokens {};
/// Option, beside `contextual_tokens`: a literal that `Token` matches is a keyword. It matches only as a
/// whole word, and is never a `Token` unless it is `soft`.
template <class Token>
struct reserved_words {};
/// Option: three `layout_token`s mark the end of each line that has a token, and the start and end of each
/// run of lines that are indented further, as in Python.
template <class LineEnd, class Indent, class Dedent>
struct indented_blocks {};
/// Option, beside `indented_blocks`: there are no layout tokens between these two literals.
template <detail::fixed_string Opener, detail::fixed_string Closer>
struct joined_within {};

/// The grammar of all that the rule `Start` leads to. Options come in any order.
template <class Start, class... Options>
struct grammar : detail::augur_declared {
    constexpr grammar(std::source_location where = std::source_location::current()) noexcept
        : augur_declared{where} {}
};

} // namespace augur::dsl
