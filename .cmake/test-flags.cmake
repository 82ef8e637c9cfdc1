# The flags of a test build. They apply to the examples too, since script tests run them.

# The shell scripts read the same list.
file(STRINGS "${CMAKE_CURRENT_LIST_DIR}/warning-flags.txt" augur_warning_flags)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS "${CMAKE_CURRENT_LIST_DIR}/warning-flags.txt")

if(AUGUR_SANITIZE)
    set(augur_sanitizer_flags -fsanitize=address,undefined -fno-sanitize-recover=all -fno-omit-frame-pointer)
    # Optimising instrumented code is the larger part of its build time.
    set(augur_optimisation -O0)
    add_compile_definitions(AUGUR_FEWER_TRIALS)
else()
    set(augur_sanitizer_flags "")
    set(augur_optimisation -O1)
endif()

if(NOT CMAKE_BUILD_TYPE)
    add_compile_options(${augur_optimisation})
endif()
add_compile_options(${augur_warning_flags} ${augur_sanitizer_flags})
add_link_options(${augur_sanitizer_flags})
