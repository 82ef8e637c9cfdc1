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
        // Long classes are written in ascending order, so the search is from the end.
        u32 after = ranges.size;
        while (after > 0 && ranges.data[after - 1].low > high + 1) --after;
        u32 place = after;
        for (; place > 0 && ranges.data[place - 1].high + 1 >= low; --place) {
            if (ranges.data[place - 1].low < low) low = ranges.data[place - 1].low;
            if (ranges.data[place - 1].high > high) high = ranges.data[place - 1].high;
        }
        if (place == after)
            for (u32 i = ranges.push({}); i > place; --i) ranges.data[i] = ranges.data[i - 1];
        ranges.data[place] = {low, high};
        if (after <= place + 1) return;
        while (after < ranges.size) ranges.data[++place] = ranges.data[after++];
        ranges.size = place + 1;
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

/// The union of two sets, in one pass over both.
constexpr code_set merged(const code_set& one, const code_set& other) {
    code_set both;
    for (u32 i = 0, j = 0; i < one.ranges.size || j < other.ranges.size;) {
        const bool takes_one =
            j == other.ranges.size || (i < one.ranges.size && one.ranges[i].low < other.ranges[j].low);
        const code_range next = takes_one ? one.ranges[i++] : other.ranges[j++];
        both.add(next.low, next.high);
    }
    return both;
}

/// `code_set::add` takes linear time unless ranges come in order. So a long class is gathered in pieces,
/// which are merged as in a merge sort.
class code_set_pieces {
public:
    /// Empties `latest` if it has grown long.
    constexpr void relieve(code_set& latest) {
        if (latest.ranges.size < 256) return;
        while (pieces_.size > 0 && pieces_.back().ranges.size <= 2 * latest.ranges.size)
            latest = merged(pieces_.pop(), latest);
        pieces_.push(latest);
        latest.ranges.size = 0;
    }

    constexpr void add_all_to(code_set& latest) {
        while (pieces_.size > 0) latest = merged(pieces_.pop(), latest);
    }

private:
    buffer<code_set> pieces_;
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
