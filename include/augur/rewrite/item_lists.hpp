#pragma once

#include <augur/grammar/item.hpp>
#include <augur/support/hash_index.hpp>

namespace augur::detail {

/// Immutable lists of items, each stored once, so that two lists are equal exactly when their numbers are.
/// The empty list is `none`.
class item_lists {
public:
    /// Counts the work done, so that factoring can stop before a compiler's step limit does.
    u32 effort = 0;

    constexpr explicit item_lists(u32 allowance) : allowance_(allowance) {}

    constexpr bool is_spent() const { return effort > allowance_; }

    constexpr item head(u32 list) const { return cells_.data[list].head; }
    constexpr u32 tail(u32 list) const { return cells_.data[list].tail; }

    constexpr u32 prepend(item head, u32 tail) {
        ++effort;
        const u32 hash = (tail * 0x9E3779B1U) ^ (head.number * 0x85EBCA6BU + static_cast<u32>(head.kind));
        for (u32 at = index_.first(hash); at != none; at = index_.next(at)) {
            const cell& known = cells_.data[index_[at]];
            if (known.tail == tail && known.head == head) return index_[at];
        }
        ++effort;
        index_.add(hash, cells_.size);
        return cells_.push({head, tail});
    }

    constexpr u32 prepend(slice<item> items, u32 tail) {
        for (u32 i = items.size; i-- > 0;) tail = prepend(items.data[i], tail);
        return tail;
    }

    constexpr void append_to(buffer<item>& out, u32 list) const {
        for (; list != none; list = cells_.data[list].tail) out.push(cells_.data[list].head);
    }

private:
    struct cell {
        item head;
        u32 tail;
    };

    u32 allowance_;

    buffer<cell> cells_;
    hash_index index_;
};

} // namespace augur::detail
