add_lua_suite(front_end main.cpp contenders.cpp ast_descent.cpp ast_table.cpp tree_descent.cpp tree_table.cpp)
