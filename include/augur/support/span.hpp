#pragma once

#include <cstddef>
#include <string_view>

namespace augur {

/// The bytes from `begin` up to, but not including, `end`. With external tokens, the user's own positions.
struct span {
    std::size_t begin;
    std::size_t end;

    constexpr std::size_t size() const { return end - begin; }
    friend constexpr bool operator==(span, span) = default;
};

namespace detail {

/// The part of `source` that `where` covers; nothing if it lies outside, as it does for external tokens.
constexpr std::string_view text_at(std::string_view source, span where) {
    if (where.end > source.size() || where.begin >= where.end) return {};
    return {source.data() + where.begin, where.size()};
}

/// The other way round.
constexpr span place_in(std::string_view source, std::string_view part) {
    const auto begin = static_cast<std::size_t>(part.data() - source.data());
    return {begin, begin + part.size()};
}

} // namespace detail
} // namespace augur
