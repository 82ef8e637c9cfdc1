# Debian's own, which is built with profile-guided optimisation.
find_package(PkgConfig REQUIRED)
pkg_check_modules(LIBPYTHON REQUIRED IMPORTED_TARGET python3-embed)

set(example "${PROJECT_SOURCE_DIR}/../examples/python")
add_suite(python main.cpp "${example}/checks.cpp" "${example}/encoding.cpp" "${example}/parser.cpp")
target_link_libraries(python PRIVATE PkgConfig::LIBPYTHON)
