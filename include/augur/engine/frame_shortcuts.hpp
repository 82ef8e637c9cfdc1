#pragma once

#include <augur/engine/frames.hpp>

namespace augur::detail {

/// Finds the next symbol on a stack without moving. Right recursion can leave any number of frames with only
/// marks to come, so each that is passed notes where the walk ended. A stack may have only one of these.
class frame_shortcuts {
public:
    /// Moves `address` and `top` on to a symbol.
    AUGUR_DETAIL_NOINLINE constexpr void reach_symbol(const instruction* code, u64* base, u32& address,
                                                      u64*& top) {
        passed_.size = 0;
        while (!code[address].is_symbol()) {
            if (code[address].code != op_return) {
                address = code[address].next;
                continue;
            }
            if ((top[0] & noted_frame) != 0) top = base + shortcuts_[static_cast<u32>(top - base)];
            passed_.push(static_cast<u32>(top - base));
            const instruction& call = code[caller_of(top)];
            top -= call.frame;
            address = call.next;
        }
        if (passed_.size <= 16) return;
        while (shortcuts_.size <= passed_[0]) shortcuts_.push(0);
        for (const u32 offset : passed_) {
            base[offset] |= noted_frame;
            shortcuts_[offset] = passed_.back();
        }
    }

private:
    buffer<u32> passed_;
    buffer<u32> shortcuts_; // by offset of a frame that is noted: the last frame of its walk
};

} // namespace augur::detail
