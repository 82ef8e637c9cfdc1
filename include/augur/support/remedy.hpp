#pragma once

#include <augur/support/span.hpp>
#include <augur/support/text.hpp>
#include <augur/support/token_set.hpp>

#include <string_view>

namespace augur {

/// What a rule's `on_empty_cell` routine is told: the rule has no alternative for the next token.
struct empty_cell {
    std::string_view found; ///< the token's spelling, `$` at the end
    std::string_view text;  ///< its text
    augur::span span;
    token_set expected;
};

namespace detail {

enum class remedy_kind : u8 { usual, insert, skip, pop };

struct remedy_plan {
    remedy_kind kind = remedy_kind::usual;
    text message;
    text inserted;
};

} // namespace detail

/// The routine's answer: a message, and a repair that is made when recovery is on. An empty `remedy{}` leaves
/// both to the parser.
class remedy {
public:
    constexpr remedy() = default;

    /// Only words the error.
    static constexpr remedy report(std::string_view message) {
        return {detail::remedy_kind::usual, message, {}};
    }
    /// Goes on as if the terminal with this spelling had come first.
    static constexpr remedy insert(std::string_view spelling, std::string_view message) {
        return {detail::remedy_kind::insert, message, spelling};
    }
    /// Drops the token.
    static constexpr remedy skip(std::string_view message) {
        return {detail::remedy_kind::skip, message, {}};
    }
    /// Gives up the part of the rule that is stuck, and goes on after it.
    static constexpr remedy pop(std::string_view message) { return {detail::remedy_kind::pop, message, {}}; }

    constexpr explicit operator detail::remedy_plan() const { return plan_; }

private:
    constexpr remedy(detail::remedy_kind kind, std::string_view message, std::string_view inserted)
        : plan_{kind, detail::text(message), detail::text(inserted)} {}

    detail::remedy_plan plan_;
};

} // namespace augur
