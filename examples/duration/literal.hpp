#pragma once

// "1h 30m"_duration, which the compiler parses.

#include "duration/grammar.hpp"

#include <chrono>
#include <cstddef>
#include <string_view>

namespace duration {

/// A string literal as a template argument, which makes the compiler quote it in an error.
template <std::size_t Size>
struct spelling {
    char text[Size]{};

    constexpr spelling(const char (&literal)[Size]) {
        for (std::size_t i = 0; i < Size; ++i) text[i] = literal[i];
    }
    constexpr std::string_view view() const { return {text, Size - 1}; }
};

namespace literals {

template <spelling Literal>
consteval std::chrono::milliseconds operator""_duration() {
    constexpr bool is_duration = static_cast<bool>(augur::parse<language>(Literal.view()));
    static_assert(is_duration,
                  "this is not a duration: write whole numbers of d, h, m, s and ms, in that order");
    if constexpr (is_duration) return augur::parse<language>(Literal.view()).value();
    return {};
}

} // namespace literals
} // namespace duration
