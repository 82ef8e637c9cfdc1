#pragma once

#include <augur/support/buffer.hpp>
#include <augur/support/span.hpp>

namespace augur::detail {

/// The slots that `begin`, `end` and `use` marks work on: a frame of them for each open rule that has any. A
/// frame holds only the few that were written, so finding one is a short search.
class slot_frames {
public:
    constexpr void enter() { entries_.push({none, {}}); }
    constexpr void leave() {
        while (entries_.data[--entries_.size].slot != none) {
        }
    }

    constexpr span& operator[](u32 slot) {
        for (entry* at = entries_.data + entries_.size - 1; at->slot != none; --at)
            if (at->slot == slot) return at->where;
        const u32 added = entries_.push({slot, {}});
        return entries_.data[added].where;
    }

    /// A part that matched nothing ends before it begins, and is put where it begins.
    constexpr span covered(u32 slot) {
        const span noted = (*this)[slot];
        return {noted.begin, noted.end < noted.begin ? noted.begin : noted.end};
    }

private:
    struct entry {
        u32 slot; ///< `none` at the foot of a frame
        span where;
    };

    buffer<entry> entries_;
};

} // namespace augur::detail
