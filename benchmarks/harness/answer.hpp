#pragma once

#include <cstdint>
#include <optional>

namespace bench {

/// What a contender made of a text: a number that stands for its value, or nothing if it refused.
using answer = std::optional<std::uint64_t>;

/// A validator's answer to sound text.
inline constexpr answer accepted = 1;

/// Any contender's answer to damaged text.
inline constexpr answer refused = std::nullopt;

} // namespace bench
