# A user's library that embeds augur from SOURCE_FOLDER, perhaps after another part of it has found an installed one.
cmake_minimum_required(VERSION 3.21)
project(exporter LANGUAGES CXX)

if(PACKAGE_FOLDER)
    find_package(augur CONFIG REQUIRED PATHS "${PACKAGE_FOLDER}" NO_DEFAULT_PATH)
endif()
add_subdirectory("${SOURCE_FOLDER}" augur)

add_library(front_end INTERFACE)
target_link_libraries(front_end INTERFACE augur::augur)
install(TARGETS front_end EXPORT front_end)
install(EXPORT front_end DESTINATION share/cmake/front_end)
export(EXPORT front_end FILE front_end-targets.cmake)
