set(CPACK_GENERATOR TGZ DEB)
set(CPACK_PACKAGE_FILE_NAME "augur-${PROJECT_VERSION}")
set(CPACK_PACKAGE_VENDOR "The augur maintainers")
set(CPACK_PACKAGE_CONTACT "${CPACK_PACKAGE_VENDOR}" CACHE STRING "The maintainer that the Debian package names")
string(CONCAT CPACK_PACKAGE_DESCRIPTION
    "A grammar is a C++ type. The compiler computes its predictive table, stops\n"
    "the build if the grammar is not LL(1), and otherwise instantiates a parser.")
set(CPACK_RESOURCE_FILE_LICENSE "${PROJECT_SOURCE_DIR}/LICENSE")

set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_NAME libaugur-dev)
set(CPACK_DEBIAN_PACKAGE_ARCHITECTURE all)
set(CPACK_DEBIAN_PACKAGE_SECTION libdevel)
set(CPACK_DEBIAN_PACKAGE_DEPENDS "libboost-dev (>= 1.74)")

set(CPACK_SOURCE_GENERATOR TGZ)
set(CPACK_SOURCE_IGNORE_FILES "/[.]git/" "/[.]build/" "/__pycache__/")
set(CPACK_VERBATIM_VARIABLES ON)

include(CPack)
