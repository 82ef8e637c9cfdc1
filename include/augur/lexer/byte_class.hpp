#pragma once

#include <augur/support/bits.hpp>
#include <augur/support/frozen.hpp>
#include <augur/support/type_list.hpp>

namespace augur::detail {

/// A set of bytes, fit to be a template argument.
struct byte_set {
    u64 words[4];

    constexpr bool has(u32 byte) const { return has_bit(words, byte); }
    constexpr byte_set operator~() const { return {{~words[0], ~words[1], ~words[2], ~words[3]}}; }

    constexpr void add(u32 low, u32 high) {
        for (u32 word = low / 64; word <= high / 64; ++word)
            words[word] |= (word == low / 64 ? ~u64{0} << (low % 64) : ~u64{0}) &
                           (word == high / 64 ? ~u64{0} >> (63 - high % 64) : ~u64{0});
    }
};

/// A set of bytes as ranges. One with `low` above `high` wraps round from 0xFF to 0.
struct byte_ranges {
    u32 count;
    u8 low[128];
    u8 high[128];

    constexpr explicit byte_ranges(byte_set set) : count(0), low{}, high{} {
        const byte_set others = ~set;
        for (u32 from = next_bit(set.words, 4); from != none; ++count) {
            const u32 stop = next_bit(others.words, 4, from);
            low[count] = static_cast<u8>(from);
            high[count] = static_cast<u8>(stop - 1);
            from = stop == none ? none : next_bit(set.words, 4, stop);
        }
        if (count > 1 && low[0] == 0 && high[count - 1] == 0xFF) low[0] = low[--count];
    }

    /// About how many vector operations a test takes.
    constexpr u32 cost() const {
        u32 operations = 0;
        for (u32 i = 0; i < count; ++i) operations += low[i] == high[i] ? 2 : 3;
        return operations;
    }
};

template <byte_set Set>
inline constexpr byte_ranges ranges_of{Set};

template <byte_set Set>
inline constexpr auto membership_table = [] {
    fitted<bool, 256> table{};
    for (u32 i = 0; i < ranges_of<Set>.count; ++i)
        for (u32 byte = ranges_of<Set>.low[i], left = static_cast<u8>(ranges_of<Set>.high[i] - byte) + 1U;
             left > 0; --left)
            table.data[byte++ % 256] = true;
    return table;
}();

template <byte_set Set>
[[gnu::always_inline]] inline bool is_in(char c) {
    constexpr const byte_ranges& ranges = ranges_of<Set>;
    const u8 byte = static_cast<u8>(c);
    if constexpr (ranges.count == 1 && ranges.low[0] == ranges.high[0])
        return byte == ranges.low[0];
    else if constexpr (ranges.count == 1)
        return static_cast<u8>(byte - ranges.low[0]) <= static_cast<u8>(ranges.high[0] - ranges.low[0]);
    else if constexpr (ranges.count == 2 && ranges.cost() == 4)
        return byte == ranges.low[0] || byte == ranges.low[1];
    else
        return membership_table<Set>.data[byte];
}

template <byte_set Set, class Block, u32... Is>
[[gnu::always_inline]] inline u64 mask_of_ranges(const Block& block, indices<Is...>) {
    return Block::mask((typename Block::lanes{} | ... |
                        block.template within<ranges_of<Set>.low[Is], ranges_of<Set>.high[Is]>()));
}

/// The mask of a block's lanes that are not in `Set`, by whichever of the set and its complement is simpler.
template <byte_set Set, class Block>
[[gnu::always_inline]] inline u64 mask_outside(const Block& block) {
    if constexpr (ranges_of<~Set>.cost() <= ranges_of<Set>.cost())
        return mask_of_ranges<~Set>(block, indices_below<ranges_of<~Set>.count>{});
    else
        return mask_of_ranges<Set>(block, indices_below<ranges_of<Set>.count>{}) ^ Block::all;
}

} // namespace augur::detail
