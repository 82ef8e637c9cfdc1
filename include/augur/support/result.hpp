#pragma once

#include <augur/support/error.hpp>
#include <augur/support/literal_vector.hpp>

#include <cstddef>
#include <optional>
#include <utility>
#include <vector>

namespace augur {
namespace detail {

/// How a parse ended, apart from its value.
struct outcome {
    literal_vector<error> errors;
    std::size_t consumed = 0;
    bool finished = false; ///< whether it came to the end, perhaps by recovery
};

class result_base {
public:
    /// True if there were no errors.
    constexpr explicit operator bool() const { return outcome_.errors.empty(); }

    /// The errors, in the order that they were found.
    constexpr const literal_vector<error>& errors() const& { return outcome_.errors; }
    constexpr literal_vector<error> errors() && { return std::move(outcome_.errors); }

    /// How far the parse got: the size of the input, or with `.prefix` or after a stop, the end of the last
    /// token.
    constexpr std::size_t consumed() const { return outcome_.consumed; }

protected:
    constexpr explicit result_base(outcome&& how) : outcome_(std::move(how)) {}
    constexpr bool finished() const { return outcome_.finished; }

    friend constexpr outcome outcome_of(result_base&& whole) { return std::move(whole.outcome_); }

private:
    outcome outcome_;
};

constexpr outcome failed_with(error&& cause) {
    outcome how;
    how.errors.push_back(std::move(cause));
    return how;
}

} // namespace detail

/// A value, errors, or after recovery both.
template <class T>
class [[nodiscard]] result : public detail::result_base {
public:
    constexpr explicit result(detail::outcome&& how) : result_base(std::move(how)) {}
    constexpr result(detail::outcome&& how, T&& value)
        : result_base(std::move(how)), value_(std::in_place, std::move(value)) {}

    constexpr bool has_value() const { return value_.has_value(); }

    /// With no value, throws std::bad_optional_access; in a constant expression that fails the build.
    constexpr T& value() & { return value_.value(); }
    constexpr const T& value() const& { return value_.value(); }
    constexpr T value() && { return std::move(value_.value()); }

private:
    std::optional<T> value_;
};

template <>
class [[nodiscard]] result<void> : public detail::result_base {
public:
    constexpr explicit result(detail::outcome&& how) : result_base(std::move(how)) {}

    /// Whether the parse came to the end, perhaps by recovery.
    constexpr bool has_value() const { return finished(); }

    /// Throws std::bad_optional_access unless `has_value()`.
    constexpr void value() const {
        static_cast<void>((finished() ? std::optional(true) : std::nullopt).value());
    }
};

} // namespace augur
