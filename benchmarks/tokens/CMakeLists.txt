add_lua_suite(tokens main.cpp contenders.cpp)
add_flex_and_bison(tokens lua)
