#pragma once

#include <augur/support/buffer.hpp>

namespace augur::detail {

/// Sets of small numbers are runs of 64-bit words, so that a union costs one step for every 64 members.
constexpr u32 words_for(u32 bits) { return (bits + 63) / 64; }

constexpr bool has_bit(const u64* set, u32 bit) { return ((set[bit / 64] >> (bit % 64)) & 1U) != 0; }
constexpr void set_bit(u64* set, u32 bit) { set[bit / 64] |= u64{1} << (bit % 64); }

constexpr void unite(u64* set, const u64* other, u32 words) {
    while (words-- > 0) set[words] |= other[words];
}
constexpr void subtract(u64* set, const u64* other, u32 words) {
    while (words-- > 0) set[words] &= ~other[words];
}
constexpr void intersect(u64* set, const u64* other, u32 words) {
    while (words-- > 0) set[words] &= other[words];
}
constexpr void clear(u64* set, u32 words) {
    while (words-- > 0) set[words] = 0;
}
constexpr bool overlap(const u64* set, const u64* other, u32 words) {
    while (words-- > 0)
        if ((set[words] & other[words]) != 0) return true;
    return false;
}

/// The least member that is `from` or greater, or `none`.
constexpr u32 next_bit(const u64* set, u32 words, u32 from = 0) {
    for (u32 word = from / 64; word < words; ++word) {
        const u64 bits = word == from / 64 ? set[word] & (~u64{0} << (from % 64)) : set[word];
        if (bits != 0) return word * 64 + lowest_bit(bits);
    }
    return none;
}

constexpr u32 count_bits(const u64* set, u32 words) {
    u32 count = 0;
    while (words-- > 0) count += bit_count(set[words]);
    return count;
}

} // namespace augur::detail
