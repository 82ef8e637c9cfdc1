#pragma once

#include <cstddef>
#include <string_view>
#include <vector>

namespace bench {

/// The offsets of the tokens of a JSON text that start with one of `first_bytes`.
std::vector<std::size_t> tokens_starting_with(std::string_view text, std::string_view first_bytes);

} // namespace bench
