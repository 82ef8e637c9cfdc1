#pragma once

#include <string_view>

namespace bench {

/// Whether Lua itself compiles the text of a file, as `luac -p` would. Nothing is run.
bool lua_loads(std::string_view file);

} // namespace bench
