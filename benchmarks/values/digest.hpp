#pragma once

#include <bit>
#include <cstdint>
#include <map>
#include <string_view>
#include <vector>

/// A number for a JSON value that does not depend on the library that holds it.
namespace bench::digest {

enum class kind : std::uint64_t { null = 1, boolean, number, string, array, object };

/// Every bit of either argument reaches the whole result, and their order matters.
constexpr std::uint64_t mix(std::uint64_t so_far, std::uint64_t next) {
    constexpr std::uint64_t golden_ratio = 0x9E3779B97F4A7C15;
    const std::uint64_t product = (so_far * golden_ratio + next) * golden_ratio;
    return product ^ (product >> 32);
}

constexpr std::uint64_t start(kind of) { return mix(0, static_cast<std::uint64_t>(of)); }

constexpr std::uint64_t of_null() { return start(kind::null); }

constexpr std::uint64_t of_boolean(bool value) { return mix(start(kind::boolean), value ? 1 : 0); }

/// Exact to the bit, but for the sign of zero, which is lost where `-0` is read as an integer.
constexpr std::uint64_t of_number(double value) {
    return mix(start(kind::number), value == 0 ? 0 : std::bit_cast<std::uint64_t>(value));
}

constexpr std::uint64_t of_string(std::string_view text) {
    std::uint64_t so_far = start(kind::string);
    for (const char byte : text) {
        so_far = mix(so_far, static_cast<unsigned char>(byte));
    }
    return so_far;
}

using elements = std::vector<std::uint64_t>;

inline std::uint64_t of_array(const elements& digests) {
    std::uint64_t so_far = start(kind::array);
    for (const std::uint64_t element : digests) {
        so_far = mix(so_far, element);
    }
    return so_far;
}

/// Sorted by name and with one entry for each name, since nlohmann/json keeps no more than that.
using members = std::map<std::string_view, std::uint64_t>;

inline std::uint64_t of_object(const members& digests) {
    std::uint64_t so_far = start(kind::object);
    for (const auto& [name, content] : digests) {
        so_far = mix(mix(so_far, of_string(name)), content);
    }
    return so_far;
}

} // namespace bench::digest
