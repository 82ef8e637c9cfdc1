#pragma once

// The classes that a regex can name, and the other cases of letters.

#include <augur/lexer/code_points.hpp>
#include <augur/lexer/unicode_tables.hpp>

#include <string_view>

namespace augur::detail {

inline constexpr u64 every_kind = ~u64{0};

/// The POSIX class of this name, in ASCII. It is empty if there is none.
constexpr code_set posix_class(std::string_view name) {
    struct entry {
        const char* name;
        const char* bounds;
    };
    const entry classes[] = {{"digit", "09"},
                             {"word", "09AZ__az"},
                             {"space", "\t\r  "},
                             {"alnum", "09AZaz"},
                             {"alpha", "AZaz"},
                             {"blank", "\t\t  "},
                             {"graph", "!~"},
                             {"lower", "az"},
                             {"print", " ~"},
                             {"punct", "!/:@[`{~"},
                             {"upper", "AZ"},
                             {"xdigit", "09AFaf"},
                             {"cntrl", "\0\x1F\x7F\x7F"},
                             {"ascii", "\0\x7F"}};
    code_set set;
    for (const entry known : classes) {
        if (known.name[0] != name[0] || known.name != name) continue;
        for (u32 i = 0; i == 0 || known.bounds[i] != '\0'; i += 2)
            set.ranges.push({static_cast<u8>(known.bounds[i]), static_cast<u8>(known.bounds[i + 1])});
        break;
    }
    return set;
}

/// The kinds of code point that have a Unicode property, or 0 if there is no such property.
template <class = on_demand>
constexpr u64 kinds_with(std::string_view property) {
    for (const unicode_property& known : unicode_properties)
        if (property == known.alias || property == known.name) return known.kinds;
    return 0;
}

template <class = on_demand>
constexpr void add_ascii_of_kinds(code_set& set, u64 kinds) {
    for (u32 index = 0, low = 0; low < 0x80; ++index) {
        const u32 run = unicode_runs[index];
        if (((kinds >> (run & 0xFFU)) & 1U) != 0) set.add(low, run >> 8U < 0x80 ? run >> 8U : 0x7F);
        low = (run >> 8U) + 1;
    }
}

/// Every `step`th code point from `low` to `high` has another case at `distance` from it, modulo 2^32.
struct case_range {
    u32 low;
    u32 high;
    u32 step;
    u32 distance;
};

/// Adds the other cases of the letters in `range`. No letter of ASCII has one beyond it, so that the Kelvin
/// sign is no `k`.
template <class = on_demand>
constexpr void add_other_cases(code_set& set, code_range range, bool ascii_only) {
    const auto add = [&](const case_range& letters) {
        const u32 distance = letters.distance;
        const u32 high = range.high < letters.high ? range.high : letters.high;
        u32 low = range.low > letters.low ? range.low : letters.low;
        if (low > high || (low + distance >= range.low && high + distance <= range.high)) return;
        if (letters.step == 1) return set.add(low + distance, high + distance);
        for (low += (low - letters.low) % 2; low <= high; low += 2) set.add(low + distance, low + distance);
    };
    add({'A', 'Z', 1, 'a' - 'A'});
    add({'a', 'z', 1, u32{'A'} - 'a'});
    if (ascii_only) return;
    for (const char32_t* row = unicode_cases; row[0] != 0 && row[0] <= range.high; row += 4)
        if (row[1] >= range.low) add({row[0], row[1], row[2], row[3]});
}

} // namespace augur::detail
