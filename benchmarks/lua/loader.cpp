// Lua's own loader, in one state that is reused. It cannot parse without making bytecode.

#include "lua/loader.hpp"

#include "lua/first_line.hpp"

#include <lua.hpp>

#include <memory>

bool bench::lua_loads(std::string_view file) {
    static const std::unique_ptr<lua_State, void (*)(lua_State*)> state(luaL_newstate(), lua_close);
    file.remove_prefix(start_of_lua(file));
    const int status = luaL_loadbufferx(state.get(), file.data(), file.size(), "=input", "t");
    lua_pop(state.get(), 1);
    return status == LUA_OK;
}
