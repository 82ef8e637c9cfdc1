#pragma once

#include <cstddef>
#include <string>

namespace bench {

enum class json_shape {
    numbers, ///< Rows of real numbers, with no blanks.
    records, ///< Indented, nested objects with short values of every kind.
    prose,   ///< Long strings, with escapes and text beyond ASCII.
};

/// A JSON array of a little over `bytes`, the same on every call.
std::string generate_json(json_shape shape, std::size_t bytes);

} // namespace bench
