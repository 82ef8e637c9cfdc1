#pragma once

#include <augur/support/ascii.hpp>

#include <string_view>

namespace augur::detail {

/// How many insertions, deletions, replacements and swaps of neighbours turn one name into the other, case
/// apart.
constexpr u32 edit_distance(std::string_view one, std::string_view other) {
    const u32 width = static_cast<u32>(other.size()) + 1;
    buffer<u32> rows(3 * width, 0);
    for (u32 i = 0; i <= one.size(); ++i) {
        u32* const row = rows.data + i % 3 * width;
        const u32* const above = rows.data + (i + 2) % 3 * width;
        const u32* const two_above = rows.data + (i + 1) % 3 * width;
        for (u32 j = 0; j < width; ++j) {
            u32 best = i + j;
            const auto consider = [&](u32 cost) { best = cost < best ? cost : best; };
            if (i > 0 && j > 0) {
                consider(above[j] + 1);
                consider(row[j - 1] + 1);
                consider(above[j - 1] + (to_lower(one[i - 1]) == to_lower(other[j - 1]) ? 0 : 1));
            }
            if (i > 1 && j > 1 && one[i - 1] == other[j - 2] && one[i - 2] == other[j - 1])
                consider(two_above[j - 2] + 1);
            row[j] = best;
        }
    }
    return rows[static_cast<u32>(one.size() % 3) * width + width - 1];
}

/// Keeps, of the names offered, the one most like a misspelt name, if any is like enough.
class nearest_name {
public:
    std::string_view best;

    constexpr explicit nearest_name(std::string_view misspelt)
        : misspelt_(misspelt), limit_(static_cast<u32>(misspelt.size() + 3) / 3 + 1) {}

    constexpr void offer(std::string_view name) {
        const std::size_t gap =
            name.size() > misspelt_.size() ? name.size() - misspelt_.size() : misspelt_.size() - name.size();
        if (gap >= limit_ || misspelt_.size() > 64) return;
        const u32 distance = edit_distance(misspelt_, name);
        if (distance >= limit_ || (distance >= name.size() && distance >= misspelt_.size())) return;
        limit_ = distance;
        best = name;
    }

private:
    std::string_view misspelt_;
    u32 limit_;
};

} // namespace augur::detail
