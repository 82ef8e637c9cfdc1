# The sources in each folder NAME/ make the program bin/NAME, whose target is example_NAME.

add_custom_target(examples)

file(GLOB sources CONFIGURE_DEPENDS RELATIVE "${CMAKE_CURRENT_SOURCE_DIR}" */*.cpp)
list(FILTER sources EXCLUDE REGEX "^common/")

foreach(source IN LISTS sources)
    cmake_path(GET source PARENT_PATH name)
    if(NOT TARGET example_${name})
        add_executable(example_${name})
        target_include_directories(example_${name} PRIVATE "${CMAKE_CURRENT_SOURCE_DIR}")
        target_link_libraries(example_${name} PRIVATE augur::augur)
        set_target_properties(example_${name} PROPERTIES
            OUTPUT_NAME ${name}
            RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}/bin")
        add_dependencies(examples example_${name})
    endif()
    target_sources(example_${name} PRIVATE ${source})
endforeach()
