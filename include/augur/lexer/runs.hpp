#pragma once

// The loops for a state that stays where it is on a class of bytes. None reads at or beyond `end`.

#include <augur/lexer/blocks.hpp>
#include <augur/lexer/byte_class.hpp>
#include <augur/support/compiler.hpp>
#include <augur/support/utf8.hpp>

namespace augur::detail::inline AUGUR_DETAIL_TARGET {

template <class Block>
AUGUR_DETAIL_INLINE inline std::size_t first_lane(u64 mask) {
    if constexpr (Block::all <= 0xFFFFFFFF)
        return lowest_bit(static_cast<u32>(mask));
    else
        return lowest_bit(mask) / Block::lane_bits;
}

/// The first byte from `at` that is not in `Set`, a byte at a time.
template <class Set>
AUGUR_DETAIL_NOINLINE const char* skip_bytes_plainly(const char* at, const char* end) {
    while (at != end && Set::has(*at)) ++at;
    return at;
}

/// The same, a block at a time.
template <class Set, class Block>
AUGUR_DETAIL_INLINE inline const char* skip_bytes(const char* at, const char* end) {
    for (; end - at >= int{Block::size}; at += Block::size)
        if (const u64 stops = Set::outside(Block::load(at)); stops != 0) [[likely]]
            return at + first_lane<Block>(stops);
    return skip_bytes_plainly<Set>(at, end);
}

/// The same for runs that are mostly short. A word gives its answer sooner than a vector does.
template <class Set, class Block>
AUGUR_DETAIL_INLINE inline const char* skip_short_run(const char* at, const char* end) {
    if (std::bool_constant < Set::ranges.count == 1 > ::value && end - at >= int{word_block::size}) [[likely]]
        if (const u64 stops = Set::outside(word_block::load(at)); stops != 0) [[likely]]
            return at + first_lane<word_block>(stops);
    return skip_bytes<Set, Block>(at, end);
}

/// The same for runs whose lengths come in patterns, as indentation does. It moves by branches, which a
/// processor predicts and runs ahead of; it would have to wait for a length that is computed.
template <class Set, class Block>
AUGUR_DETAIL_INLINE inline const char* skip_indentation(const char* at, const char* end) {
    for (; end - at >= int{Block::size}; at += Block::size) {
        const u64 stops = Set::outside(Block::load(at));
        if (stops == 0) continue;
        const std::size_t length = first_lane<Block>(stops);
        AUGUR_DETAIL_UNROLL
        for (std::size_t step = Block::size / 2; step > 0; step /= 2)
            if ((length & step) != 0) at = opaque(at + step);
        return at;
    }
    return skip_bytes_plainly<Set>(at, end);
}

/// Skips well-formed characters of two and three bytes, and ASCII in `Set`. It stops at the start of a
/// character: before anything else, or near the end. Each lead byte says which lanes after it must be
/// continuations.
template <class Set, class Block>
AUGUR_DETAIL_NOINLINE const char* skip_wide_text(const char* at, const char* end) {
    constexpr u32 lane = Block::lane_bits;
    using allowed = byte_class<Set::set.words[0], Set::set.words[1], ~u64{0},
                               0x0000'FFFF'FFFF'FFFC>; // with 80..BF, C2..EF
    u64 owed = 0;                                      // continuations that the block before has promised
    for (; end - at > int{Block::size}; at += Block::size) {
        const Block block = Block::load(at);
        const auto next_is_low = Block::load(at + 1).template within<0x80, 0x9F>();
        const u64 overlong_or_surrogate = Block::mask((block.template within<0xE0, 0xE0>() & next_is_low) |
                                                      (block.template within<0xED, 0xED>() & ~next_is_low));
        const u64 leads = Block::mask(block.template within<0xC0, 0xFF>());
        const u64 long_leads = Block::mask(block.template within<0xE0, 0xFF>());
        const u64 promised = (owed | leads << lane | long_leads << (2 * lane)) & Block::all;
        const u64 stops = (promised ^ Block::mask(block.template within<0x80, 0xBF>())) |
                          overlong_or_surrogate | allowed::outside(block);
        if (stops != 0) {
            at += first_lane<Block>(stops);
            owed = promised & stops & -stops;
            break;
        }
        owed = leads >> ((Block::size - 1) * lane) | long_leads >> ((Block::size - 2) * lane);
    }
    for (bool inside = owed != 0; inside;) inside = is_continuation(*--at);
    return at;
}

/// For a state that also stays where it is on every character beyond ASCII. What this leaves, the automaton
/// takes.
template <class Set, class Block>
AUGUR_DETAIL_INLINE inline const char* skip_text(const char* at, const char* end) {
    at = skip_bytes<Set, Block>(at, end);
    if (at != end && static_cast<u8>(*at - 0xC2) <= 0xEF - 0xC2) [[unlikely]] {
        at = skip_wide_text<Set, Block>(at, end);
        if (at != end && Set::has(*at)) at = skip_bytes_plainly<Set>(at, end);
    }
    return at;
}

} // namespace augur::detail::inline AUGUR_DETAIL_TARGET
