# What `cmake --install` and CPack put where.

set(share ${CMAKE_INSTALL_DATADIR}/wave3d)
set(package_folder ${CMAKE_INSTALL_LIBDIR}/cmake/wave3d)

install(TARGETS wave3d)
install(TARGETS wave3d_library EXPORT wave3d-targets)
install(DIRECTORY include/wave3d TYPE INCLUDE)
install(PROGRAMS contrib/wave3d-report TYPE BIN)
install(DIRECTORY contrib/wave3d_tools DESTINATION ${share}/python PATTERN __pycache__ EXCLUDE)
install(DIRECTORY prm DESTINATION ${share})
install(FILES contrib/wave3d.slurm DESTINATION ${share})
install(DIRECTORY doc TYPE DOC)
install(FILES README.md LICENSE.md CITATION.cff cmake/copyright TYPE DOC)

include(CMakePackageConfigHelpers)
configure_package_config_file(cmake/wave3d-config.cmake.in wave3d-config.cmake
  INSTALL_DESTINATION ${package_folder})
write_basic_package_version_file(wave3d-config-version.cmake COMPATIBILITY SameMajorVersion)
install(EXPORT wave3d-targets NAMESPACE wave3d:: DESTINATION ${package_folder})
install(FILES
  ${PROJECT_BINARY_DIR}/wave3d-config.cmake ${PROJECT_BINARY_DIR}/wave3d-config-version.cmake
  DESTINATION ${package_folder})

set(CPACK_GENERATOR DEB)
set(CPACK_STRIP_FILES ON)
set(CPACK_PACKAGE_CONTACT "The wave3d authors")
set(CPACK_PACKAGE_DESCRIPTION
  "A parallel, energy-conserving solver for tanks and wave basins, built on deal.II.
The source is under the MIT licence. This binary is linked with CHOLMOD's
supernodal module, and so falls under the GPL, version 2 or later.")
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION science)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_DEPENDS "openmpi-bin, python3, python3-numpy, python3-matplotlib")
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS "libopenblas0-serial | libopenblas0")
set(CPACK_DEBIAN_PACKAGE_SUGGESTS "libdeal.ii-dev, paraview, gmsh")
if(WAVE3D_NATIVE)
  # Such a package runs only on processors like this one, and its name says so.
  set(CPACK_DEBIAN_PACKAGE_VERSION ${PROJECT_VERSION}+native)
endif()
include(CPack)
