find_package(simdjson REQUIRED)
find_path(RAPIDJSON_HEADERS rapidjson/reader.h REQUIRED)
find_path(PEGTL_HEADERS tao/pegtl.hpp REQUIRED)
find_program(RE2C re2c REQUIRED)

add_custom_command(OUTPUT re2c_scanner.inc DEPENDS re2c_scanner.re VERBATIM
    COMMAND "${RE2C}" -b -o re2c_scanner.inc "${CMAKE_CURRENT_SOURCE_DIR}/re2c_scanner.re")

add_suite(json
    main.cpp
    augur_contextual_descent.cpp
    augur_contextual_table.cpp
    augur_descent.cpp
    augur_left_recursive_descent.cpp
    augur_left_recursive_table.cpp
    augur_loaded.cpp
    augur_spans_descent.cpp
    augur_spans_table.cpp
    augur_table.cpp
    augur_textbook_descent.cpp
    augur_textbook_table.cpp
    augur_tree_descent.cpp
    augur_tree_table.cpp
    flex_bison.cpp
    pegtl.cpp
    rapidjson.cpp
    re2c.cpp "${CMAKE_CURRENT_BINARY_DIR}/re2c_scanner.inc"
    simdjson.cpp
    spirit_x3.cpp)
add_flex_and_bison(json json)
target_include_directories(json SYSTEM PRIVATE "${RAPIDJSON_HEADERS}" "${PEGTL_HEADERS}")
target_link_libraries(json PRIVATE json_inputs simdjson::simdjson)
