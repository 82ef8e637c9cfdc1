#pragma once

// A lexer written by hand, which turns changes of indentation into tokens, as Python's does.

#include <augur/support/error.hpp>

#include <algorithm>
#include <optional>
#include <string_view>
#include <vector>

namespace indent {

enum class token_kind : unsigned char { word, colon, equals, newline, indent, dedent };

/// augur matches a token on `.kind`, and takes its place from `.span`.
struct token {
    token_kind kind;
    augur::span span;
    std::string_view text;
};

/// Gives each token to `take`, and stops at the first line that is wrongly indented. A word is any run of
/// characters but blanks, `:`, `=` and the `#` that starts a comment.
template <class Take>
std::optional<augur::error> tokenize(std::string_view text, Take take) {
    const auto give = [&](token_kind kind, std::size_t begin, std::size_t end) {
        take(token{kind, {begin, end}, text.substr(begin, end - begin)});
    };
    const auto next_of = [&](std::string_view wanted, std::size_t from) {
        return std::min(text.find_first_of(wanted, from), text.size());
    };
    const auto after_blanks = [&](std::size_t from) {
        return std::min(text.find_first_not_of(" \t\r", from), text.size());
    };

    std::vector<std::size_t> widths{0};
    std::size_t last_end = 0;
    for (std::size_t line = 0; line < text.size(); line = next_of("\n", line) + 1) {
        const std::size_t first = after_blanks(line);
        const std::size_t stop = next_of("#\n", line);
        if (first == stop) continue;

        const std::size_t width = first - line;
        if (text.substr(line, width).find('\t') != std::string_view::npos)
            return augur::error(augur::error_kind::lexical, {line, first}, "indent with spaces, not tabs");
        if (width > widths.back()) {
            widths.push_back(width);
            give(token_kind::indent, line, first);
        } else if (std::find(widths.begin(), widths.end(), width) == widths.end()) {
            return augur::error(augur::error_kind::lexical, {line, first},
                                "no open section has this indentation");
        }
        for (; width < widths.back(); widths.pop_back()) give(token_kind::dedent, first, first);

        for (std::size_t at = first; at < stop; at = after_blanks(last_end)) {
            const token_kind kind = text[at] == ':'   ? token_kind::colon
                                    : text[at] == '=' ? token_kind::equals
                                                      : token_kind::word;
            last_end = kind == token_kind::word ? next_of(" \t\r\n:=#", at) : at + 1;
            give(kind, at, last_end);
        }
        give(token_kind::newline, last_end, last_end);
    }
    for (; widths.size() > 1; widths.pop_back()) give(token_kind::dedent, last_end, last_end);
    return std::nullopt;
}

} // namespace indent
