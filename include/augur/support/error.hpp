#pragma once

#include <augur/support/span.hpp>
#include <augur/support/text.hpp>
#include <augur/support/token_set.hpp>

#include <optional>
#include <string>
#include <string_view>

namespace augur {

/// Where the fault lies.
enum class error_kind : unsigned char {
    syntax,   ///< a token that cannot come here
    lexical,  ///< text that is no token
    semantic, ///< an action or a conversion refused a value
    limit,    ///< the input passes `max_depth` or another stated limit
    encoding, ///< the text is not UTF-8, or its file cannot be read
    grammar,  ///< a mistake in grammar text, or a loaded grammar that cannot parse
};

/// A second place that an error speaks of, such as the bracket that it finds unclosed.
struct error_note {
    augur::span span;
    std::string_view label;
};

/// One fault in the input. It owns all that it shows, so it may outlive the input and the grammar.
class error {
public:
    error_kind kind = error_kind::syntax;
    augur::span span{};
    /// For a syntax or lexical error, every token that could have come here and no other.
    token_set expected;

    constexpr error() = default;
    constexpr error(error_kind its_kind, augur::span where, std::string_view why)
        : kind(its_kind), span(where), message_(why) {}

    /// One line, with no place and no full stop, such as `expected ')', found ';'`.
#if __cpp_lib_constexpr_string >= 201907L
    constexpr
#endif
        std::string
        message() const {
        return std::string(message_.view());
    }

    /// Its second place, if it has one. The label lives as long as the error.
    constexpr std::optional<error_note> note() const {
        return label_.empty() ? std::nullopt : std::optional(error_note{noted_, label_});
    }
    /// Gives it a second place, which `render` shows under the first. The label is copied.
    constexpr error& set_note(augur::span where, std::string_view label) {
        noted_ = where;
        label_ = detail::text(label);
        return *this;
    }

    /// Compares kinds, places, expected sets and messages.
    constexpr bool operator==(const error& other) const {
        return kind == other.kind && span == other.span && expected == other.expected &&
               message_.view() == other.message_.view();
    }

private:
    detail::text message_;
    augur::span noted_{};
    detail::text label_;
};

namespace detail {

/// The message for text that stops being UTF-8 at `offset`.
AUGUR_DETAIL_COLD constexpr text explain_encoding(std::string_view source, std::size_t offset) {
    text why;
    if (looks_like_wide_text(source))
        why << "the encoding is not UTF-8: this looks like UTF-16 or UTF-32";
    else
        (why << "the encoding is not UTF-8: byte 0x").hex(static_cast<u8>(source[offset]))
            << " is no character there";
    why << "; save the text as UTF-8";
    return why;
}

constexpr error encoding_error(std::string_view source, std::size_t offset) {
    return {error_kind::encoding, {offset, offset + 1}, explain_encoding(source, offset)};
}

/// The offset of the first byte that shows `source` not to be UTF-8, or its size.
constexpr std::size_t find_encoding_fault(std::string_view source) {
    const bool wide = looks_like_wide_text(source);
    std::size_t at = 0;
    while (at < source.size()) {
        const character next = decode_utf8(source, at);
        if (!next.valid || (wide && next.code == 0)) break;
        at += next.length;
    }
    return at;
}

} // namespace detail
} // namespace augur
