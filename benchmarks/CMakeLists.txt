cmake_minimum_required(VERSION 3.20)
project(augur_benchmarks LANGUAGES CXX)

set(AUGUR_BENCHMARK_SUITES "json;values;arithmetic;lua;front_end;tokens;toml;c;python;scaling"
    CACHE STRING "The suites to set up; only their peers need be installed")

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}/bin")

# Every contender gets the same flags, and none that tunes for the processor at hand.
add_compile_options(-O2 -Wall -Wextra -Wpedantic -Wconversion)
add_compile_definitions(NDEBUG)

find_package(Boost REQUIRED)

add_library(harness STATIC
    harness/allocator.cpp
    harness/arguments.cpp
    harness/contender.cpp
    harness/markdown.cpp
    harness/race.cpp
    harness/suite.cpp
    harness/workload.cpp)
target_include_directories(harness PUBLIC "${PROJECT_SOURCE_DIR}")

# Three suites read JSON.
add_library(json_inputs STATIC EXCLUDE_FROM_ALL json/damage.cpp json/generate.cpp json/inputs.cpp json/tokens.cpp)
target_link_libraries(json_inputs PUBLIC harness)

# Makes the program bin/NAME. Each source but main.cpp and its helpers is one contender.
function(add_suite name)
    add_executable(${name} ${ARGN})
    target_include_directories(${name} PRIVATE
        "${PROJECT_SOURCE_DIR}/../include" "${PROJECT_SOURCE_DIR}/../examples")
    # Generated scanners and parsers are not ours to keep free of warnings.
    target_include_directories(${name} SYSTEM PRIVATE "${CMAKE_CURRENT_BINARY_DIR}")
    target_link_libraries(${name} PRIVATE harness Boost::headers)
endfunction()

# The same for a suite that reads Lua, which asks Lua's loader what is sound.
function(add_lua_suite name)
    find_package(Lua 5.4 EXACT REQUIRED)
    if(NOT TARGET lua_inputs)
        set(lua_sources damage.cpp generate.cpp inputs.cpp loader.cpp)
        list(TRANSFORM lua_sources PREPEND "${PROJECT_SOURCE_DIR}/lua/")
        add_library(lua_inputs STATIC ${lua_sources})
        target_include_directories(lua_inputs SYSTEM PRIVATE "${LUA_INCLUDE_DIR}")
        target_link_libraries(lua_inputs PUBLIC harness ${LUA_LIBRARIES})
    endif()
    add_suite(${name} ${ARGN})
    target_link_libraries(${name} PRIVATE lua_inputs)
endfunction()

# Turns a folder's scanner.l and parser.y into two files for the suite to include.
function(add_flex_and_bison name folder)
    set(from "${PROJECT_SOURCE_DIR}/${folder}")
    find_program(FLEX flex REQUIRED)
    find_program(BISON bison REQUIRED)
    add_custom_command(OUTPUT scanner.inc DEPENDS "${from}/scanner.l" VERBATIM
        COMMAND "${FLEX}" -Cf -8 -o scanner.inc "${from}/scanner.l")
    add_custom_command(OUTPUT parser.inc DEPENDS "${from}/parser.y" VERBATIM
        COMMAND "${BISON}" -o parser.inc "${from}/parser.y")
    target_sources(${name} PRIVATE
        "${CMAKE_CURRENT_BINARY_DIR}/scanner.inc" "${CMAKE_CURRENT_BINARY_DIR}/parser.inc")
endfunction()

foreach(suite IN LISTS AUGUR_BENCHMARK_SUITES)
    add_subdirectory(${suite})
endforeach()
