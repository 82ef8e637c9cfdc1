#pragma once

// Decimal text to numbers. Floating point is rounded correctly on every path, which is why a constant
// expression and a running program get the same bits.

#include <augur/support/ascii.hpp>
#include <augur/support/big_number.hpp>
#include <augur/support/short_decimal.hpp>

#include <bit>
#include <charconv>
#include <concepts>
#include <limits>
#include <string_view>
#include <type_traits>

namespace augur::detail {

enum class decimal_status : u8 { fine, malformed, out_of_range };

/// Steps over a sign, and says whether it was a minus.
constexpr bool take_sign(const char*& at, const char* end) {
    if (at == end || (*at != '-' && *at != '+')) return false;
    return *at++ == '-';
}

template <std::integral T>
AUGUR_DETAIL_NOINLINE constexpr decimal_status read_long_integer(std::string_view digits, T& value) {
    const char* at = digits.data();
    const char* const end = at + digits.size();
    const bool negative = take_sign(at, end);
    if (at == end) return decimal_status::malformed;
    // The parentheses keep the macros of <windows.h> off these names.
    const auto last = +(negative ? (std::numeric_limits<T>::min)() : (std::numeric_limits<T>::max)());
    const int last_digit = static_cast<int>(last % 10) * (negative ? -1 : 1);
    auto sum = last - last;
    bool overflow = false;
    for (; at != end; ++at) {
        if (!is_digit(*at)) return decimal_status::malformed;
        const int digit = *at - '0';
        overflow = overflow || (negative ? sum < last / 10 : sum > last / 10) ||
                   (sum == last / 10 && digit > last_digit);
        if (!overflow) sum = 10 * sum + static_cast<decltype(sum)>(negative ? -digit : digit);
    }
    value = static_cast<T>(sum);
    return overflow ? decimal_status::out_of_range : decimal_status::fine;
}

/// `readable` bytes may be read from the start of `digits`.
template <std::integral T>
AUGUR_DETAIL_INLINE constexpr decimal_status read_decimal(std::string_view digits, T& value,
                                                          std::size_t readable = 0) {
    // A few digits with no sign cannot overflow.
    constexpr std::size_t safe =
        std::numeric_limits<T>::digits10 < 19 ? std::numeric_limits<T>::digits10 : 19;
    if (digits.size() - 1 < safe) [[likely]] {
        u64 faults = 0;
        u64 sum = 0;
        if (std::endian::native == std::endian::little && !std::is_constant_evaluated() && readable >= 8)
            [[likely]] {
            sum = append_digits(0, digits.data(), digits.size(), faults);
        } else {
            for (const char c : digits) {
                faults |= is_digit(c) ? 0U : 1U;
                sum = sum * 10 + (static_cast<u8>(c) & 15U);
            }
        }
        value = static_cast<T>(sum);
        if (faults == 0) [[likely]]
            return decimal_status::fine;
    }
    T checked{};
    const decimal_status status = read_long_integer(digits, checked);
    value = checked;
    return status;
}

/// A decimal taken apart: its value is `digits`, read without the point, times ten to the `exponent`.
struct decimal_parts {
    std::string_view digits;
    long long exponent = 0;
    u64 wrapped = 0; ///< the value of the digits, if there are 19 or fewer
    bool well_formed = false;
};

constexpr decimal_parts split_decimal(const char* at, const char* end) {
    decimal_parts parts;
    const char* const first = at;
    bool after_point = false;
    for (; at != end && (is_digit(*at) || (*at == '.' && !after_point)); ++at) {
        if (*at == '.') {
            after_point = true;
            continue;
        }
        parts.wrapped = parts.wrapped * 10 + static_cast<u64>(*at - '0');
        parts.exponent -= after_point ? 1 : 0;
        parts.well_formed = true;
    }
    parts.digits = {first, static_cast<std::size_t>(at - first)};
    if (at != end && to_lower(*at) == 'e') {
        const bool negative = take_sign(++at, end);
        parts.well_formed = parts.well_formed && at != end;
        long long power = 0;
        for (; at != end && is_digit(*at); ++at)
            if (power < (1LL << 56)) power = power * 10 + (*at - '0');
        parts.exponent += negative ? -power : power;
    }
    parts.well_formed = parts.well_formed && at == end;
    return parts;
}

template <class T>
concept has_known_bits = std::numeric_limits<T>::is_iec559 && (sizeof(T) == 4 || sizeof(T) == 8);

/// Such a number is put together as an integer, which no flag of the compiler and no mode of the processor
/// can change.
template <class T>
using bits_of = std::conditional_t<sizeof(T) == 4, u32, u64>;

/// Rounds `numerator / denominator` to the nearest T, ties to even, by long division a bit at a time.
template <std::floating_point T>
constexpr decimal_status round_fraction(big_number numerator, big_number denominator, T& value) {
    using limits = std::numeric_limits<T>;
    int power = numerator.bit_length() - denominator.bit_length();
    (power > 0 ? denominator : numerator).multiply_by_power(2, power > 0 ? power : -power);
    if (numerator < denominator) {
        numerator.multiply_add(2, 0);
        --power;
    }
    // Now the fraction is in [1, 2), times two to the `power`. Subnormal numbers have room for fewer bits.
    const int shortfall = limits::min_exponent - 1 - power;
    const int bits = limits::digits - (shortfall > 0 ? shortfall : 0);
    std::conditional_t<has_known_bits<T>, bits_of<T>, T> whole = 0;
    bool odd = false;
    bool all_ones = true;
    for (int i = 0; i < bits; ++i, numerator.multiply_add(2, 0)) {
        odd = numerator.try_subtract(denominator);
        all_ones = all_ones && odd;
        whole = whole * 2 + odd;
    }
    const bool round_up = bits >= 0 && numerator.try_subtract(denominator) && (odd || !numerator.is_zero());
    if (power + (round_up && all_ones ? 1 : 0) >= limits::max_exponent) return decimal_status::out_of_range;
    whole += round_up;
    if constexpr (has_known_bits<T>) {
        // The leading bit adds one to the exponent.
        const auto exponent = static_cast<bits_of<T>>(shortfall > 0 ? 0 : -shortfall);
        value = std::bit_cast<T>((exponent << (limits::digits - 1)) + whole);
    } else {
        value = whole;
        for (power -= bits - 1; power > 0; --power) value *= 2;
        for (; power < 0; ++power) value /= 2;
    }
    return decimal_status::fine;
}

template <std::floating_point T>
constexpr decimal_status round_exactly(const decimal_parts& parts, T& value) {
    using limits = std::numeric_limits<T>;
    // No tie between two T has more digits than this, so the rest count only as being zero or not.
    constexpr long long enough_digits = limits::digits - limits::min_exponent + 2;
    big_number numerator;
    long long exponent = parts.exponent;
    long long kept = 0;
    bool rest_is_zero = true;
    for (const char c : parts.digits) {
        if (c == '.' || (c == '0' && kept == 0)) continue;
        if (kept < enough_digits) {
            numerator.multiply_add(10, static_cast<u32>(c - '0'));
            ++kept;
        } else {
            rest_is_zero = rest_is_zero && c == '0';
            ++exponent;
        }
    }
    value = 0;
    if (kept == 0 || kept + exponent < limits::min_exponent10 - limits::max_digits10 - 4)
        return decimal_status::fine;
    if (kept + exponent > limits::max_exponent10 + 1) return decimal_status::out_of_range;
    numerator.multiply_add(10, rest_is_zero ? 0 : 1);
    --exponent;
    big_number denominator;
    denominator.multiply_add(1, 1);
    (exponent > 0 ? numerator : denominator)
        .multiply_by_power(10, static_cast<int>(exponent > 0 ? exponent : -exponent));
    return round_fraction(numerator, denominator, value);
}

template <std::floating_point T>
AUGUR_DETAIL_NOINLINE constexpr decimal_status read_any_decimal(std::string_view digits, T& value) {
    const char* at = digits.data();
    const char* const end = at + digits.size();
    const bool negative = take_sign(at, end);
    bool done = false;
#if defined(__cpp_lib_to_chars)
    // Some libraries read a long double as a double.
    if (has_known_bits<T> && !std::is_constant_evaluated() && at != end && (is_digit(*at) || *at == '.')) {
        const std::from_chars_result read = std::from_chars(at, end, value);
        done = read.ec == std::errc{} && read.ptr == end;
    }
#endif
    if (!done) {
        const decimal_parts parts = split_decimal(at, end);
        if (!parts.well_formed) return decimal_status::malformed;
        // Where the digits and the power of ten are both exact in T, one operation rounds correctly. A
        // running program may have wider registers, or multiply by a reciprocal.
        constexpr int exact_digits =
            std::numeric_limits<T>::digits10 < 19 ? std::numeric_limits<T>::digits10 : 19;
        const long long distance = parts.exponent < 0 ? -parts.exponent : parts.exponent;
        if (std::is_constant_evaluated() && parts.digits.size() <= exact_digits && distance <= exact_digits) {
            T power = 1;
            for (long long i = 0; i < distance; ++i) power *= 10;
            value = parts.exponent < 0 ? static_cast<T>(parts.wrapped) / power
                                       : static_cast<T>(parts.wrapped) * power;
        } else if (const decimal_status status = round_exactly(parts, value);
                   status != decimal_status::fine) {
            return status;
        }
    }
    if constexpr (has_known_bits<T>)
        value =
            std::bit_cast<T>(std::bit_cast<bits_of<T>>(value) | bits_of<T>{negative} << (8 * sizeof(T) - 1));
    else if (negative)
        value = -value;
    return decimal_status::fine;
}

/// A number too small for T becomes zero, its nearest value; one too large is out of range.
template <std::floating_point T>
AUGUR_DETAIL_INLINE constexpr decimal_status read_decimal(std::string_view digits, T& value,
                                                          [[maybe_unused]] std::size_t readable = 0) {
    if constexpr (std::is_same_v<T, double>)
        if (!std::is_constant_evaluated() && read_short_decimal(digits, readable, value)) [[likely]]
            return decimal_status::fine;
    T checked{};
    const decimal_status status = read_any_decimal(digits, checked);
    value = checked;
    return status;
}

} // namespace augur::detail
