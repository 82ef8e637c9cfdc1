#pragma once

#include <augur/support/utf8.hpp>

namespace augur::detail {

/// Code points, or bytes, from `low` to `high` inclusive.
struct code_range {
    u32 low;
    u32 high;
};

/// A set of code points, as ascending ranges that do not touch.
struct code_set {
    buffer<code_range> ranges;

    constexpr void add(u32 low, u32 high) {
        u32 place = 0;
        while (place < ranges.size && ranges[place].high + 1 < low) ++place;
        for (; place < ranges.size && ranges[place].low <= high + 1; ranges.erase(place)) {
            low = ranges[place].low < low ? ranges[place].low : low;
            high = ranges[place].high > high ? ranges[place].high : high;
        }
        for (u32 i = ranges.push({low, high}); i > place; --i) ranges[i] = ranges[i - 1];
        ranges[place] = {low, high};
    }

    constexpr void add(const code_set& other) {
        for (const code_range range : other.ranges) add(range.low, range.high);
    }

    /// All the others up to `last`.
    constexpr code_set complement(u32 last) const {
        code_set others;
        u32 next = 0;
        for (const code_range range : ranges) {
            if (range.low > next) others.ranges.push({next, range.low - 1});
            next = range.high + 1;
        }
        if (next <= last) others.ranges.push({next, last});
        return others;
    }
};

/// Code points whose encodings are all the strings with each byte between those of `low` and `high`.
struct utf8_range {
    utf8_sequence low;
    utf8_sequence high;
};

/// Splits a range of code points into such pieces, leaving out the surrogates.
constexpr void split_by_encoding(buffer<utf8_range>& out, u32 low, u32 high) {
    while (low <= high) {
        if (is_surrogate(low)) {
            low = 0xE000;
            continue;
        }
        u32 last = low < 0x80      ? 0x7F
                   : low < 0x800   ? 0x7FF
                   : low < 0xD800  ? 0xD7FF
                   : low < 0x10000 ? 0xFFFF
                                   : last_code_point;
        if (last > high) last = high;
        // A byte can range freely only if all the bytes after it do.
        for (u32 tail = 0x3F; low >= 0x80 && (low | tail) < last; tail = tail << 6U | 0x3FU) {
            if ((low & tail) != 0)
                last = low | tail;
            else if ((last & tail) != tail)
                last = (last & ~tail) - 1;
        }
        out.push({encode_utf8(low), encode_utf8(last)});
        low = last + 1;
    }
}

} // namespace augur::detail
