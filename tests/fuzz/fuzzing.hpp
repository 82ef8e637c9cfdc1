#pragma once

#include <cstddef>
#include <cstdint>
#include <cstdio>
#include <cstdlib>
#include <string_view>

namespace fuzz {

inline std::string_view as_text(const std::uint8_t* data, std::size_t size) {
    return {reinterpret_cast<const char*>(data), size};
}

inline void require(bool holds, const char* claim) {
    if (holds) return;
    static_cast<void>(std::fprintf(stderr, "this does not hold: %s\n", claim));
    std::abort();
}

} // namespace fuzz
