include(CMakePackageConfigHelpers)
include(GNUInstallDirs)

# Nothing installed depends on the architecture, so the package files go under share/.
set(augur_package_dir "${CMAKE_INSTALL_DATADIR}/cmake/augur")

install(DIRECTORY include/augur TYPE INCLUDE FILES_MATCHING PATTERN "*.hpp")
install(FILES LICENSE DESTINATION "${CMAKE_INSTALL_DATADIR}/doc/augur")

install(TARGETS augur EXPORT augur-targets INCLUDES DESTINATION "${CMAKE_INSTALL_INCLUDEDIR}")
install(EXPORT augur-targets NAMESPACE augur:: DESTINATION "${augur_package_dir}")
# CMake exports a target from a build tree only if all that it links is exported too.
export(EXPORT augur-targets NAMESPACE augur:: FILE augur-targets.cmake)

# A program written against one release keeps working in every later one.
write_basic_package_version_file(augur-config-version.cmake COMPATIBILITY AnyNewerVersion ARCH_INDEPENDENT)
install(FILES .cmake/augur-config.cmake .cmake/augur-hana.cmake "${PROJECT_BINARY_DIR}/augur-config-version.cmake"
    DESTINATION "${augur_package_dir}")

# The path is relative to the .pc file, so that an archive works wherever it is unpacked.
file(RELATIVE_PATH augur_pc_includedir "${CMAKE_INSTALL_FULL_DATADIR}/pkgconfig" "${CMAKE_INSTALL_FULL_INCLUDEDIR}")
string(PREPEND augur_pc_includedir "\${pcfiledir}/")
configure_file(.cmake/augur.pc.in augur.pc @ONLY)
install(FILES "${PROJECT_BINARY_DIR}/augur.pc" DESTINATION "${CMAKE_INSTALL_DATADIR}/pkgconfig")
