include("${CMAKE_CURRENT_LIST_DIR}/augur-hana.cmake")
if(NOT TARGET augur::hana)
    set(augur_FOUND FALSE)
    set(augur_NOT_FOUND_MESSAGE "${augur_hana_advice}")
    return()
endif()

include("${CMAKE_CURRENT_LIST_DIR}/augur-targets.cmake")
