# Tests are found by glob, and each is named FOLDER/NAME after its file. tests/run describes the kinds.

find_package(doctest CONFIG REQUIRED)
find_package(Threads REQUIRED)
find_program(AUGUR_PYTHON python3 REQUIRED)

get_filename_component(shared_data "${PROJECT_SOURCE_DIR}/../shared/data" ABSOLUTE)
string(STRIP "${CMAKE_CXX_COMPILER} ${CMAKE_CXX_COMPILER_ARG1}" compiler)

set(script_flags -std=c++20 "-I${PROJECT_SOURCE_DIR}/include" "-I${PROJECT_SOURCE_DIR}/tests"
    "-I${PROJECT_SOURCE_DIR}/examples" ${augur_warning_flags} ${augur_sanitizer_flags})
list(JOIN script_flags " " script_flags)

# Adds the test `name`, which runs the other arguments as a command in the project's root.
function(augur_add_test name)
    add_test(NAME ${name} COMMAND ${ARGN} WORKING_DIRECTORY "${PROJECT_SOURCE_DIR}")
    set_tests_properties(${name} PROPERTIES SKIP_RETURN_CODE 77 TIMEOUT 600)
    set_property(TEST ${name} PROPERTY ENVIRONMENT
        "CXX=${compiler}"
        "AUGUR_CXXFLAGS=${script_flags}"
        "AUGUR_BIN=${PROJECT_BINARY_DIR}/bin"
        "AUGUR_SHARED_DATA=${shared_data}"
        "AUGUR_SCRATCH=${PROJECT_BINARY_DIR}/scratch/${name}"
        "PYTHONDONTWRITEBYTECODE=1"
        # A sanitizer exits with 1 by default, which a script would take for an example refusing its input.
        "ASAN_OPTIONS=exitcode=99"
        "UBSAN_OPTIONS=exitcode=99:print_stacktrace=1")
endfunction()

add_library(unit_runner OBJECT main.cpp)
target_include_directories(unit_runner PUBLIC "${PROJECT_SOURCE_DIR}/tests" "${PROJECT_SOURCE_DIR}/examples")
target_compile_definitions(unit_runner PUBLIC "AUGUR_SHARED_DATA=\"${shared_data}\"")
target_link_libraries(unit_runner PUBLIC augur::augur doctest::doctest Threads::Threads)

# Optimising doubles a test's build time, which few of them win back. The others share their headers.
add_library(unit_headers OBJECT)
target_sources(unit_headers PRIVATE "${PROJECT_BINARY_DIR}/nothing.cpp")
file(CONFIGURE OUTPUT "${PROJECT_BINARY_DIR}/nothing.cpp" CONTENT "")
target_link_libraries(unit_headers PRIVATE unit_runner)
target_precompile_headers(unit_headers PRIVATE <augur/augur.hpp> <doctest/doctest.h> <algorithm> <functional> <map>
    <memory> <set>)
set(optimised "^(engines|scanner|tangled_scanner|random_grammars)$")
if(NOT CMAKE_BUILD_TYPE)
    target_compile_options(unit_runner PRIVATE -O0)
    target_compile_options(unit_headers PRIVATE -O0)
endif()

file(GLOB unit_tests CONFIGURE_DEPENDS unit/*.cpp)
foreach(source IN LISTS unit_tests)
    cmake_path(GET source STEM name)
    add_executable(unit_${name} "${source}")
    target_link_libraries(unit_${name} PRIVATE unit_runner)
    if(NOT CMAKE_BUILD_TYPE AND NOT name MATCHES "${optimised}")
        target_compile_options(unit_${name} PRIVATE -O0)
        target_precompile_headers(unit_${name} REUSE_FROM unit_headers)
    endif()
    augur_add_test(unit/${name} unit_${name})
    # doctest succeeds when there is nothing to run.
    set_tests_properties(unit/${name} PROPERTIES FAIL_REGULAR_EXPRESSION "\\[doctest\\] test cases: +0 ")
endforeach()

file(GLOB scripts CONFIGURE_DEPENDS scripts/*.sh scripts/*.py)
foreach(script IN LISTS scripts)
    # A script that has a #! line but lacks its mode bit fails, where leaving it out would go unnoticed.
    execute_process(COMMAND test -x "${script}" RESULT_VARIABLE not_executable)
    file(READ "${script}" opening LIMIT 2)
    if(not_executable AND NOT opening MATCHES "^#!")
        continue()
    endif()
    cmake_path(GET script STEM name)
    augur_add_test(scripts/${name}
        sh -c [[rm -rf "$AUGUR_SCRATCH" && mkdir -p "$AUGUR_SCRATCH" && exec "$0"]] "${script}")
endforeach()

# Paths are relative, so that the size of a diagnostic does not depend on where the checkout is. Most of each
# build would be reading the library, so that is precompiled.
set(mistake_flags -std=c++20 -Iinclude -Itests -Iexamples ${augur_warning_flags})
file(RELATIVE_PATH core "${PROJECT_SOURCE_DIR}" "${PROJECT_BINARY_DIR}/core.hpp")
file(CONFIGURE OUTPUT "${PROJECT_BINARY_DIR}/core.hpp" CONTENT "#include <augur/core.hpp>\n")
augur_add_test(compile_fail/precompile sh -c [[$CXX "$@"]] sh ${mistake_flags} -x c++-header "${core}" -o "${core}.gch")
set_tests_properties(compile_fail/precompile PROPERTIES FIXTURES_SETUP precompiled_core)

file(GLOB mistakes CONFIGURE_DEPENDS RELATIVE "${PROJECT_SOURCE_DIR}" compile_fail/*.cpp)
foreach(source IN LISTS mistakes)
    cmake_path(GET source STEM name)
    augur_add_test(compile_fail/${name} "${AUGUR_PYTHON}" tests/compile_fail/check.py "${source}" ${mistake_flags}
        -include "${core}")
    set_tests_properties(compile_fail/${name} PROPERTIES FIXTURES_REQUIRED precompiled_core)
endforeach()

# The slower checks of tests/hygiene/run are left to CI.
augur_add_test(hygiene/layers "${AUGUR_PYTHON}" tests/hygiene/layers.py)
