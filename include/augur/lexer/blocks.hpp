#pragma once

// Several bytes at once. A block can tell which of its lanes lie in a range (which may wrap round), and turn
// such an answer into a mask with `lane_bits` bits for each lane, the first lane lowest. The vector blocks
// use the compilers' own vector types: <immintrin.h> alone takes longer to compile than a small parser.

#include <augur/support/buffer.hpp>
#include <augur/support/inline.hpp>

#include <bit>

namespace augur::detail {

/// Eight bytes in an ordinary word, for any processor.
struct word_block {
    static constexpr u32 size = 8;
    static constexpr u32 lane_bits = 8;
    static constexpr u64 all = 0x8080808080808080;
    using lanes = u64;

    u64 bytes;

    AUGUR_DETAIL_INLINE static word_block load(const char* from) {
        u64 word = 0;
        __builtin_memcpy(&word, from, size);
        return {std::endian::native == std::endian::big ? __builtin_bswap64(word) : word};
    }

    /// Adds to the low seven bits only, so that no carry leaves its lane.
    template <u32 Least>
    AUGUR_DETAIL_INLINE lanes at_least() const {
        constexpr u64 ones = all >> 7U;
        if constexpr (Least <= 0x80)
            return (((bytes & ~all) + ones * (0x80 - Least)) | bytes) & all;
        else
            return ((bytes & ~all) + ones * (0x100 - Least)) & bytes & all;
    }

    template <u8 Low, u8 High>
    AUGUR_DETAIL_INLINE lanes within() const {
        if constexpr (Low > High)
            return at_least<Low>() | (at_least<High + 1U>() ^ all);
        else
            return at_least<Low>() & ~at_least<High + 1U>();
    }

    AUGUR_DETAIL_INLINE static u64 mask(lanes answer) { return answer; }
};

using signed_lanes_16 [[gnu::vector_size(16)]] = signed char;
using unsigned_lanes_16 [[gnu::vector_size(16)]] = unsigned char;

/// `Machine` has the vector types and the one operation that has no portable spelling.
template <class Machine>
struct vector_block : Machine {
    using lanes = typename Machine::lanes;
    using unsigned_lanes = typename Machine::unsigned_lanes;
    static constexpr u32 size = sizeof(lanes);

    unsigned_lanes bytes;

    AUGUR_DETAIL_INLINE static vector_block load(const char* from) {
        vector_block block;
        __builtin_memcpy(&block.bytes, from, size);
        return block;
    }

    /// Slides the range to the top of the signed numbers, where one comparison tests both ends.
    template <u8 Low, u8 High>
    AUGUR_DETAIL_INLINE lanes within() const {
        if constexpr (Low == High)
            return lanes(bytes == Low);
        else if constexpr (High - Low == 0xFF)
            return ~lanes{};
        else
            return lanes(lanes(bytes + static_cast<u8>(0x7F - High)) >
                         static_cast<signed char>(0x7E - static_cast<u8>(High - Low)));
    }
};

#if defined(__AVX2__)

struct avx2 {
    using lanes [[gnu::vector_size(32)]] = signed char;
    using unsigned_lanes [[gnu::vector_size(32)]] = unsigned char;
    static constexpr u32 lane_bits = 1;
    static constexpr u64 all = 0xFFFFFFFF;

    AUGUR_DETAIL_INLINE static u64 mask(lanes answer) {
        using chars [[gnu::vector_size(32)]] = char;
        return static_cast<u32>(__builtin_ia32_pmovmskb256(chars(answer)));
    }
};

#endif
#if defined(__SSE2__)

struct sse2 {
    using lanes = signed_lanes_16;
    using unsigned_lanes = unsigned_lanes_16;
    static constexpr u32 lane_bits = 1;
    static constexpr u64 all = 0xFFFF;

    AUGUR_DETAIL_INLINE static u64 mask(lanes answer) {
        using chars [[gnu::vector_size(16)]] = char;
        return static_cast<u32>(__builtin_ia32_pmovmskb128(chars(answer)));
    }
};

#elif defined(__ARM_NEON) && defined(__AARCH64EL__)

struct neon {
    using lanes = signed_lanes_16;
    using unsigned_lanes = unsigned_lanes_16;
    static constexpr u32 lane_bits = 4;
    static constexpr u64 all = ~u64{0};

    /// NEON cannot gather one bit from each lane, but a narrowing shift keeps four.
    AUGUR_DETAIL_INLINE static u64 mask(lanes answer) {
        using pairs [[gnu::vector_size(16)]] = u16;
        using narrow [[gnu::vector_size(8)]] = u8;
        return std::bit_cast<u64>(__builtin_convertvector(pairs(answer) >> 4, narrow));
    }
};

#endif

/// The widest block that the program is compiled for.
#if defined(__AVX2__)
using native_block = vector_block<avx2>;
#elif defined(__SSE2__)
using native_block = vector_block<sse2>;
#elif defined(__ARM_NEON) && defined(__AARCH64EL__)
using native_block = vector_block<neon>;
#else
using native_block = word_block;
#endif

} // namespace augur::detail
