#pragma once

#include <algorithm>
#include <cstddef>
#include <string_view>

namespace bench {

/// Where the Lua in a file starts: a first line that begins with `#` is for the shell.
constexpr std::size_t start_of_lua(std::string_view file) {
    return file.starts_with('#') ? std::min(file.find('\n'), file.size()) : 0;
}

} // namespace bench
