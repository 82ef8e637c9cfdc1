#pragma once

// The parser's stack, which both engines keep in the same form. A frame is
//
//     the slots of its rule, if that has any: three words each, downwards from `top`
//     top[0]    the address of the call; and above that, how far down the slots of the open rule are
//     top[1..]  the terminals that can follow the call
//
// Since each frame knows what can follow it, the exact expected set is never more than one step away.

#include <augur/program/program.hpp>

namespace augur::detail {

AUGUR_DETAIL_INLINE constexpr expectation expected_at(const instruction& step, const u64* sets,
                                                      const u64* top) {
    return {sets + step.expects, top + 1};
}

/// Set in a frame's first word by whoever keeps a note about that frame. Pushing a frame clears it.
inline constexpr u64 noted_frame = u64{1} << 32U;

/// Pushes a frame of `size` words for the call at `address`. There must be room for them above the top
/// frame's.
AUGUR_DETAIL_INLINE constexpr u64* push_frame(u64* top, const instruction& call, u32 address, const u64* sets,
                                              u32 words, u32 size, bool has_slots) {
    const expectation follow{sets + call.slot, top + 1};
    u64* const pushed = top + size;
    pushed[0] = address;
    if (has_slots && call.has(shares_slots)) [[unlikely]]
        pushed[0] |= ((top[0] >> 33U) + size) << 33U;
    for (u32 word = 0; word < words; ++word) pushed[1 + word] = follow.word(word);
    return pushed;
}

AUGUR_DETAIL_INLINE constexpr u32 caller_of(const u64* top) { return static_cast<u32>(top[0]); }

/// Where the slots of the open rule end.
AUGUR_DETAIL_INLINE constexpr u64* slots_under(u64* top) { return top - (top[0] >> 33U); }

/// A slot has the note of its beginning, that of its end, and where the last token before it ended.
AUGUR_DETAIL_INLINE constexpr u64* slot_at(u64* span_slots, u32 slot) {
    return span_slots - slot_words * (slot + std::size_t{1});
}

} // namespace augur::detail
