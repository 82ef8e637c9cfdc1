#pragma once

// The quick way for the decimals that are nearly always met: a few digits, perhaps with a point. It uses only
// whole numbers, so no floating-point flag of the compiler changes its answer.

#include <augur/support/buffer.hpp>
#include <augur/support/compiler.hpp>

#include <bit>
#include <limits>
#include <string_view>

namespace augur::detail {

/// Eight bytes, the first lowest, as the values of digits.
AUGUR_DETAIL_INLINE inline u64 load_digits(const char* at) {
    u64 word = 0;
    AUGUR_DETAIL_COPY_BYTES(&word, at, 8);
    return word ^ 0x3030303030303030;
}

/// The high bit of each of those that is no digit. Only the lowest such bit is sure.
AUGUR_DETAIL_INLINE inline u64 non_digits(u64 word) {
    return ((word + 0x7676767676767676) | word) & 0x8080808080808080;
}

/// The value of the first `count` bytes of eight, from one to eight digits, with no branch on their number.
/// Sets a bit of `faults` if one is no digit.
AUGUR_DETAIL_INLINE inline u64 read_eight_digits(const char* at, std::size_t count, u64& faults) {
    u64 word = load_digits(at) << (64 - 8 * count);
    faults |= non_digits(word);
    word = (word * 10 + (word >> 8U)) & 0x00FF00FF00FF00FF;
    word = (word * 100 + (word >> 16U)) & 0x0000FFFF0000FFFF;
    return (word * 10'000 + (word >> 32U)) & 0xFFFFFFFF;
}

/// The same for any number of digits from one on, behind those of `sum`.
AUGUR_DETAIL_INLINE inline u64 append_digits(u64 sum, const char* at, std::size_t count, u64& faults) {
    static constexpr u32 powers[] = {10, 100, 1000, 10'000, 100'000, 1'000'000, 10'000'000, 100'000'000};
    std::size_t done = (count - 1) % 8 + 1;
    sum = sum * powers[done - 1] + read_eight_digits(at, done, faults);
    for (; done < count; done += 8) sum = sum * powers[7] + read_eight_digits(at + done, 8, faults);
    return sum;
}

/// Ten to the minus n is `bits[n]`, rounded down, times two to the minus `shifts[n]`.
struct tenths {
    u64 bits[19];
    int shifts[19];

    constexpr tenths() : bits{}, shifts{} {
        u64 power = 1;
        for (int n = 0; n < 19; ++n, power *= 10)
            for (u64 rest = 1;; ++shifts[n], rest *= 2) {
                bits[n] = 2 * bits[n] + rest / power;
                rest %= power;
                if (bits[n] >> 63U != 0) break;
            }
    }
};

template <class>
inline constexpr tenths powers_of_a_tenth{};

/// False unless `digits` is at most 19 digits, perhaps with a minus and a point, and it is plain which way
/// they round. `readable` bytes may be read from their start.
template <class Unused = on_demand>
AUGUR_DETAIL_INLINE inline bool read_short_decimal(std::string_view digits, std::size_t readable,
                                                   double& value) {
    if (std::endian::native != std::endian::little || !std::numeric_limits<double>::is_iec559 ||
        digits.empty() || readable < digits.size() + 8)
        return false;
    const std::size_t negative = digits[0] == '-' ? 1 : 0;
    const char* const at = digits.data() + negative;
    const std::size_t size = digits.size() - negative;
    std::size_t whole = static_cast<std::size_t>(std::countr_zero(non_digits(load_digits(at)))) / 8;
    if (whole >= size || whole == 8) whole = size;
    const std::size_t places = whole == size ? 0 : size - whole - 1;
    if (whole == 0 || whole + places > 19) return false;
    u64 faults = 0;
    u64 sum = append_digits(0, at, whole, faults);
    if (whole != size) {
        if (at[whole] != '.' || places == 0) return false;
        sum = append_digits(sum, at + whole + 1, places, faults);
    }
    if (faults != 0) return false;

    u64 bits = 0;
    if (sum != 0) {
        // The true product is less than 2 above this one, and so less than 4 above it once it is shifted.
        const int zeros = std::countl_zero(sum);
        u64 product = multiply_high(sum << zeros, powers_of_a_tenth<Unused>.bits[places]);
        const int short_by = static_cast<int>(product >> 63U) ^ 1;
        product <<= short_by;
        if (((product & 0x7FFU) - 0x3FCU) <= 4) return false;
        const int exponent = 127 - zeros - short_by - powers_of_a_tenth<Unused>.shifts[places];
        // The leading bit adds one to the exponent, and so may rounding.
        bits = (static_cast<u64>(exponent + 1022) << 52U) + ((product >> 10U) + 1) / 2;
    }
    value = std::bit_cast<double>(bits | u64{negative} << 63U);
    return true;
}

} // namespace augur::detail
