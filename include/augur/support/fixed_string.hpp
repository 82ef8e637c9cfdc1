#pragma once

#include <cstddef>
#include <string_view>

namespace augur::detail {

/// A string literal as a template argument.
template <std::size_t Size>
struct fixed_string {
    char chars[Size]{};

    constexpr fixed_string(const char (&literal)[Size]) {
        for (std::size_t i = 0; i < Size; ++i) chars[i] = literal[i];
    }
    constexpr fixed_string(const char8_t (&literal)[Size]) {
        for (std::size_t i = 0; i < Size; ++i) chars[i] = static_cast<char>(literal[i]);
    }

    constexpr std::string_view view() const { return {chars, Size - 1}; }
};

} // namespace augur::detail
