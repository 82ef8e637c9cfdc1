#pragma once

// The properties of `\p{...}` work without this header: their tables reach only a program that uses one, or
// that calls `load`.

#include <augur/lexer/unicode_tables.hpp>

#include <string_view>

namespace augur {

/// The version of Unicode that `\p{...}` and `(?i)` follow, such as "15.0.0".
inline constexpr std::string_view unicode_version = detail::unicode_tables_version;

} // namespace augur
