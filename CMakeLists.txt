cmake_minimum_required(VERSION 3.21...3.25)

include(.cmake/version.cmake)
augur_read_version("${CMAKE_CURRENT_SOURCE_DIR}/include/augur/version.hpp" augur_header_version)

project(augur
    VERSION ${augur_header_version}
    DESCRIPTION "Header-only C++20 LL(1) parser generator that runs in the compiler"
    LANGUAGES CXX)

option(AUGUR_INSTALL "Add augur's install rules" ${PROJECT_IS_TOP_LEVEL})

include(.cmake/augur-hana.cmake)
if(NOT TARGET augur::hana)
    message(FATAL_ERROR "${augur_hana_advice}")
endif()

add_library(augur INTERFACE)
# Another part of the project may have found an installed augur already. That one keeps the name.
if(NOT TARGET augur::augur)
    add_library(augur::augur ALIAS augur)
endif()
target_include_directories(augur INTERFACE "$<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>")
target_compile_features(augur INTERFACE cxx_std_20)
target_link_libraries(augur INTERFACE augur::hana)

if(AUGUR_INSTALL)
    include(.cmake/install.cmake)
endif()

# A project that embeds augur gets nothing beyond this point.
if(NOT PROJECT_IS_TOP_LEVEL)
    return()
endif()

option(AUGUR_BUILD_EXAMPLES "Build the examples" OFF)
option(AUGUR_BUILD_TESTS "Build the tests and the examples, with warnings as errors" OFF)
option(AUGUR_SANITIZE "Build the tests under AddressSanitizer and UndefinedBehaviorSanitizer" OFF)

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)

if(AUGUR_INSTALL)
    include(.cmake/cpack.cmake)
endif()
if(AUGUR_BUILD_TESTS)
    include(.cmake/test-flags.cmake)
    enable_testing()
    add_subdirectory(tests)
endif()
if(AUGUR_BUILD_EXAMPLES OR AUGUR_BUILD_TESTS)
    add_subdirectory(examples)
endif()
