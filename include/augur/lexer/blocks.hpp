#pragma once

// Several bytes at once. A block can tell which of its lanes lie in a range (which may wrap round), and turn
// such an answer into a mask with `lane_bits` bits for each lane, the first lane lowest.

#include <augur/support/buffer.hpp>
#include <augur/support/vectors.hpp>

#include <bit>

namespace augur::detail::inline AUGUR_DETAIL_TARGET {

/// Eight bytes in an ordinary word, for any processor.
struct word_block {
    static constexpr u32 size = 8;
    static constexpr u32 lane_bits = 8;
    static constexpr u64 all = 0x8080808080808080;
    using lanes = u64;

    u64 bytes;

    AUGUR_DETAIL_INLINE static word_block load(const char* from) {
        u64 word = 0;
        AUGUR_DETAIL_COPY_BYTES(&word, from, size);
        if constexpr (std::endian::native == std::endian::big)
            for (u32 i = size; i-- > 0;) word = word << 8U | static_cast<u8>(from[i]);
        return {word};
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

/// `Machine` has the vector types and the one operation that has no portable spelling.
template <class Machine>
struct vector_block : Machine {
    using lanes = typename Machine::lanes;
    using unsigned_lanes = typename Machine::unsigned_lanes;
    static constexpr u32 size = sizeof(lanes);

    unsigned_lanes bytes;

    AUGUR_DETAIL_INLINE static vector_block load(const char* from) {
        vector_block block;
        AUGUR_DETAIL_COPY_BYTES(&block.bytes, from, size);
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

/// The widest block that the program is compiled for.
#if AUGUR_DETAIL_VECTORS
using native_block = vector_block<wide_vectors>;
#else
using native_block = word_block;
#endif

} // namespace augur::detail::inline AUGUR_DETAIL_TARGET
