# Only its headers, so that it is compiled with the same flags as the others.
find_path(TOMLPLUSPLUS_HEADERS toml++/toml.h REQUIRED)

add_suite(toml main.cpp generate.cpp augur_descent.cpp augur_table.cpp tomlplusplus.cpp)
target_include_directories(toml SYSTEM PRIVATE "${TOMLPLUSPLUS_HEADERS}")
