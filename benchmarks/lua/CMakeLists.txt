add_lua_suite(lua main.cpp augur_contextual_descent.cpp augur_contextual_table.cpp
    augur_guarded_descent.cpp augur_guarded_table.cpp augur_descent.cpp augur_table.cpp flex_bison.cpp loader_entry.cpp)
add_flex_and_bison(lua lua)
