# Defines the target augur::hana if Boost.Hana can be found. Both the build and the installed package use this.
# Bare headers are enough: not every copy of Boost comes with a CMake package.

string(CONCAT augur_hana_advice
    "augur needs Boost's headers (libboost-dev on Debian). "
    "Install them, or set AUGUR_BOOST_INCLUDE_DIR to the folder that holds boost/hana.hpp.")

if(TARGET augur::hana)
    return()
endif()

# A Boost that is built as a subproject keeps each library's headers in a folder of their own.
if(TARGET Boost::hana)
    add_library(augur::hana INTERFACE IMPORTED)
    target_link_libraries(augur::hana INTERFACE Boost::hana)
    return()
endif()

# Boost::headers serves only as a hint: linking it would define BOOST_ALL_NO_LIB in the user's code.
if(NOT AUGUR_BOOST_INCLUDE_DIR AND NOT TARGET Boost::headers)
    find_package(Boost CONFIG QUIET)
endif()
if(TARGET Boost::headers)
    get_target_property(augur_boost_hint Boost::headers INTERFACE_INCLUDE_DIRECTORIES)
endif()

find_path(AUGUR_BOOST_INCLUDE_DIR boost/hana.hpp
    HINTS ${augur_boost_hint} ${BOOST_ROOT} ENV BOOST_ROOT
    PATH_SUFFIXES include
    DOC "The folder that holds boost/hana.hpp")
if(EXISTS "${AUGUR_BOOST_INCLUDE_DIR}/boost/hana.hpp")
    add_library(augur::hana INTERFACE IMPORTED)
    target_include_directories(augur::hana INTERFACE "${AUGUR_BOOST_INCLUDE_DIR}")
endif()
