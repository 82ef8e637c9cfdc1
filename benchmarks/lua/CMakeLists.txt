find_package(Lua 5.4 EXACT REQUIRED)

add_suite(lua main.cpp damage.cpp generate.cpp augur_descent.cpp augur_table.cpp loader.cpp)
add_flex_and_bison(lua)
target_include_directories(lua SYSTEM PRIVATE "${LUA_INCLUDE_DIR}")
target_link_libraries(lua PRIVATE ${LUA_LIBRARIES})
