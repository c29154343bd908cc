cmake_minimum_required(VERSION 3.18)
project(wave3d VERSION 1.0.0 LANGUAGES CXX
  DESCRIPTION "Water waves and tank sloshing on smooth splines")

option(WAVE3D_NATIVE "Use every instruction of the processor that builds" OFF)
option(WAVE3D_WERROR "Treat compiler warnings as errors" OFF)
option(WAVE3D_PRECOMPILE "Precompile the deal.II headers that most files use" ON)
option(WAVE3D_UNITY "Compile each part of the library as one file, quickly and unoptimized" OFF)
option(WAVE3D_CAD "Read and mesh drawings with the Gmsh and OpenCASCADE of deal.II" ON)
option(WAVE3D_TESTS "Build the tests" ON)
option(WAVE3D_LINT "Configure for clang-tidy alone; contrib/lint sets this" OFF)

include(GNUInstallDirs)
include(cmake/dependencies.cmake)
include(cmake/compiler.cmake)
include(cmake/version.cmake)

file(GLOB wave3d_sources CONFIGURE_DEPENDS source/*/*.cc)
add_library(wave3d_library STATIC ${wave3d_sources} ${PROJECT_BINARY_DIR}/version.cc)
add_library(wave3d::wave3d ALIAS wave3d_library)
set_target_properties(wave3d_library PROPERTIES OUTPUT_NAME wave3d EXPORT_NAME wave3d)
wave3d_setup_target(wave3d_library)
target_include_directories(wave3d_library PUBLIC
  $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>
  $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
target_include_directories(wave3d_library SYSTEM PRIVATE
  ${CHOLMOD_INCLUDE_DIR} ${NLOHMANN_JSON_INCLUDE_DIR})
target_link_libraries(wave3d_library ${CHOLMOD_LIBRARY} ${AMD_LIBRARY} ${CMAKE_DL_LIBS})
wave3d_precompile_headers(wave3d_library)
if(ZMUMPS_INCLUDE_DIR AND ZMUMPS_LIBRARY)
  set_source_files_properties(source/response/complex_factors.cc PROPERTIES
    COMPILE_DEFINITIONS WAVE3D_WITH_MUMPS SKIP_PRECOMPILE_HEADERS ON)
  target_include_directories(wave3d_library SYSTEM PRIVATE ${ZMUMPS_INCLUDE_DIR})
  target_link_libraries(wave3d_library ${ZMUMPS_LIBRARY})
endif()

add_executable(wave3d source/main.cc)
wave3d_setup_target(wave3d)
target_link_libraries(wave3d wave3d_library)

# The same two commands stand side by side in the build folder and in an installation.
file(CREATE_LINK ${PROJECT_SOURCE_DIR}/contrib/wave3d-report ${PROJECT_BINARY_DIR}/wave3d-report
  SYMBOLIC)
include(cmake/install.cmake)
include(cmake/doxygen.cmake)

if(WAVE3D_UNITY OR WAVE3D_LINT)
  include(cmake/unity.cmake)
endif()
if(WAVE3D_LINT)
  include(cmake/lint.cmake)
endif()

if(WAVE3D_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
