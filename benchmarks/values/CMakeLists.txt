find_package(nlohmann_json REQUIRED)
find_path(RAPIDJSON_HEADERS rapidjson/document.h REQUIRED)

add_suite(values main.cpp augur_descent.cpp augur_table.cpp nlohmann.cpp rapidjson.cpp)
target_include_directories(values SYSTEM PRIVATE "${RAPIDJSON_HEADERS}")
target_link_libraries(values PRIVATE json_inputs nlohmann_json::nlohmann_json)

# RapidJSON 1.1's document.h has an ill-formed member function that nothing calls. Clang 19 and later
# refuse it unless templates are left unread until they are used.
if(CMAKE_CXX_COMPILER_ID MATCHES "Clang")
    set_source_files_properties(rapidjson.cpp PROPERTIES
        COMPILE_OPTIONS "-fdelayed-template-parsing;-Wno-delayed-template-parsing-in-cxx20")
endif()
