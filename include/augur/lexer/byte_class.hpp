#pragma once

#include <augur/support/bits.hpp>
#include <augur/support/compiler.hpp>
#include <augur/support/frozen.hpp>
#include <augur/support/type_list.hpp>

namespace augur::detail {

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

    constexpr explicit byte_ranges(const byte_set& set) : count(0), low{}, high{} {
        const byte_set others = ~set;
        for (u32 from = next_bit(set.words, 4); from != none; ++count) {
            const u32 stop = next_bit(others.words, 4, from);
            low[count] = static_cast<u8>(from);
            high[count] = static_cast<u8>(stop == none ? 0xFF : stop - 1);
            from = stop == none ? none : next_bit(set.words, 4, stop);
        }
        if (count > 1 && low[0] == 0 && high[count - 1] == 0xFF) low[0] = low[--count];
    }

    constexpr fitted<bool, 256> as_table() const {
        fitted<bool, 256> table{};
        for (u32 i = 0; i < count; ++i)
            for (u32 byte = low[i], left = static_cast<u8>(high[i] - byte) + 1U; left > 0; --left)
                table.data[byte++ % 256] = true;
        return table;
    }

    /// About how many vector operations a test takes. GCC spends one more on a range of half the bytes or
    /// more.
    constexpr u32 cost() const {
        u32 operations = 0;
        for (u32 i = 0; i < count; ++i)
            operations += low[i] == high[i] ? 2U : static_cast<u8>(high[i] - low[i]) < 0x7F ? 3U : 4U;
        return operations;
    }
};

/// A set of bytes as a type, with the tests for it. The words are separate arguments because GCC 12 confuses
/// two array arguments that differ only in where their zeros are.
template <u64 First, u64 Second, u64 Third, u64 Fourth>
struct byte_class {
    static constexpr byte_set set{{First, Second, Third, Fourth}};
    static constexpr byte_ranges ranges{set};
    using complement = byte_class<~First, ~Second, ~Third, ~Fourth>;

    template <class Lazily>
    static constexpr fitted<bool, 256> table = ranges.as_table();

    AUGUR_DETAIL_INLINE static bool has(char c) {
        const u8 byte = static_cast<u8>(c);
        constexpr u8 low = ranges.low[0];
        if constexpr (ranges.count == 1)
            return static_cast<u8>(byte - low) <=
                   std::integral_constant<u8, static_cast<u8>(ranges.high[0] - low)>::value;
        else if constexpr (ranges.count == 2 && ranges.cost() == 4)
            return byte == low || byte == std::integral_constant<u8, ranges.low[1]>::value;
        else
            return table<void>.data[byte];
    }

    /// The mask of a block's lanes that are not in the set, by whichever of it and its complement is simpler.
    template <class Block>
    AUGUR_DETAIL_INLINE static u64 outside(const Block& block) {
        if constexpr (complement::ranges.cost() <= ranges.cost())
            return complement::inside(block, indices_below<complement::ranges.count>{});
        else
            return inside(block, indices_below<ranges.count>{}) ^ Block::all;
    }

    template <class Block, u32... Is>
    AUGUR_DETAIL_INLINE static u64 inside([[maybe_unused]] const Block& block, indices<Is...>) {
        return Block::mask(
            (typename Block::lanes{} | ... | block.template within<ranges.low[Is], ranges.high[Is]>()));
    }
};

template <const byte_set& Set>
using class_of = byte_class<Set.words[0], Set.words[1], Set.words[2], Set.words[3]>;

} // namespace augur::detail
