#pragma once

// What answers share. They are kept small, since the browser lays them out on the page's own thread.

#include "playground/engine/json.hpp"

#include <augur/augur.hpp>

#include <algorithm>
#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

namespace playground {

inline constexpr std::size_t max_problems = 100;
inline constexpr std::size_t rows_per_page = 100;
inline constexpr std::size_t diagrams_per_page = 20;
inline constexpr std::size_t steps_per_page = 50;
inline constexpr std::size_t max_drawn_nodes = 400;
inline constexpr std::size_t max_diagram_bytes = 50'000;
inline constexpr std::size_t max_traced_bytes = 200'000;
inline constexpr std::size_t max_symbol_bytes = 60;
inline constexpr std::size_t max_line_bytes = 1'000;

/// Whether a byte of UTF-8 is the first of its character.
inline bool starts_character(char byte) { return (static_cast<unsigned char>(byte) & 0xC0U) != 0x80U; }

/// The whole characters among the first `most` bytes, and an ellipsis if there were more.
inline std::string cut(std::string_view text, std::size_t most) {
    if (text.size() <= most) return std::string(text);
    while (most > 0 && !starts_character(text[most])) --most;
    return std::string(text.substr(0, most)) + "…";
}

/// The answer when there is nothing to show, with the reason.
inline json nothing(std::string_view why) { return json::object({{"nothing", cut(why, max_line_bytes)}}); }

inline json nothing(const std::string& outcome, const augur::error& cause) {
    return nothing(outcome + ": " + cause.message() + ".");
}

/// The page of a list that has the item `wanted`, or else the last page. `item(index)` makes one item.
template <class Item>
json page_with(std::size_t wanted, std::size_t total, std::size_t per_page, const Item& item) {
    const std::size_t first = total == 0 ? 0 : std::min(wanted, total - 1) / per_page * per_page;
    std::vector<json> items;
    for (std::size_t index = first; index < std::min(total, first + per_page); ++index)
        items.push_back(item(index));
    return json::object({{"first", first}, {"total", total}, {"items", items}});
}

} // namespace playground
