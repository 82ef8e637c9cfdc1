#pragma once

#include <augur/support/buffer.hpp>

namespace augur::detail {

/// A natural number of any size, with just the arithmetic that exact rounding of a decimal needs.
class big_number {
public:
    constexpr bool is_zero() const { return limbs_.size == 0; }
    constexpr int bit_length() const {
        return is_zero() ? 0 : static_cast<int>(32 * limbs_.size) - std::countl_zero(limbs_.back());
    }

    constexpr void multiply_add(u32 factor, u32 addend) {
        u64 carry = addend;
        for (u32 i = 0; i < limbs_.size; ++i, carry >>= 32U)
            limbs_.data[i] = static_cast<u32>(carry += u64{limbs_.data[i]} * factor);
        if (carry != 0) limbs_.push(static_cast<u32>(carry));
    }

    constexpr void multiply_by_power(u32 base, int exponent) {
        while (exponent > 0) {
            u32 factor = 1;
            for (; exponent > 0 && factor <= none / base; --exponent) factor *= base;
            multiply_add(factor, 0);
        }
    }

    /// Subtracts `other` if that leaves a natural number, and says whether it did.
    constexpr bool try_subtract(const big_number& other) {
        if (*this < other) return false;
        u64 borrow = 0;
        for (u32 i = 0; i < limbs_.size; ++i) {
            const u64 taken = (i < other.limbs_.size ? other.limbs_.data[i] : 0) + borrow;
            borrow = limbs_.data[i] < taken ? 1 : 0;
            limbs_.data[i] -= static_cast<u32>(taken);
        }
        while (!is_zero() && limbs_.back() == 0) --limbs_.size;
        return true;
    }

    constexpr bool operator<(const big_number& other) const {
        if (limbs_.size != other.limbs_.size) return limbs_.size < other.limbs_.size;
        for (u32 i = limbs_.size; i-- > 0;)
            if (limbs_.data[i] != other.limbs_.data[i]) return limbs_.data[i] < other.limbs_.data[i];
        return false;
    }

private:
    buffer<u32> limbs_; // the least significant first
};

} // namespace augur::detail
