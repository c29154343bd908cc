# Finds deal.II, CHOLMOD and nlohmann-json, and names whatever is missing.

find_package(deal.II 9.4 QUIET HINTS ${DEAL_II_DIR} $ENV{DEAL_II_DIR})
if(NOT deal.II_FOUND)
  message(FATAL_ERROR "wave3d needs deal.II 9.4 or later. Pass -DDEAL_II_DIR=/path/to/deal.II, or "
    "on Debian 12 run contrib/quickstart, which installs it.")
endif()

set(missing_features "")
foreach(feature MPI P4EST TRILINOS LAPACK ARPACK MUPARSER ZLIB)
  if(NOT DEAL_II_WITH_${feature})
    list(APPEND missing_features DEAL_II_WITH_${feature})
  endif()
endforeach()
if(missing_features)
  list(JOIN missing_features ", " missing_features)
  message(FATAL_ERROR "The deal.II in ${DEAL_II_PATH} was built without ${missing_features}. "
    "wave3d needs a build with these turned on.")
endif()

# deal.II accepts a Trilinos that lacks some of these, and does not say which it found. Each package
# has a header that its configuration writes.
set(missing_packages "")
foreach(package_and_header Epetra:Epetra_config.h ML:ml_config.h Amesos:Amesos_config.h
    Ifpack:Ifpack_config.h)
  string(REPLACE ":" ";" package_and_header ${package_and_header})
  list(GET package_and_header 0 package)
  list(GET package_and_header 1 header)
  find_path(WAVE3D_${package}_DIR ${header} HINTS ${DEAL_II_INCLUDE_DIRS} ${TRILINOS_DIR}
    $ENV{TRILINOS_DIR} PATH_SUFFIXES trilinos include include/trilinos)
  mark_as_advanced(WAVE3D_${package}_DIR)
  if(NOT WAVE3D_${package}_DIR)
    list(APPEND missing_packages ${package})
  endif()
endforeach()
if(missing_packages)
  list(JOIN missing_packages ", " missing_packages)
  message(FATAL_ERROR "The Trilinos of the deal.II in ${DEAL_II_PATH} lacks ${missing_packages}. "
    "wave3d needs a Trilinos with these packages, which its newest releases have dropped. "
    "If they are there, pass -DTRILINOS_DIR=/path/to/it.")
endif()
message(STATUS "Using deal.II ${DEAL_II_VERSION} in ${DEAL_II_PATH}")

if(NOT DEAL_II_ARPACK_WITH_PARPACK)
  message(FATAL_ERROR "The ARPACK of the deal.II in ${DEAL_II_PATH} lacks PARPACK, its parallel "
    "part, with which wave3d finds the natural modes.")
endif()

set(suitesparse_hints ${SUITESPARSE_DIR} $ENV{SUITESPARSE_DIR})
find_path(CHOLMOD_INCLUDE_DIR cholmod.h HINTS ${suitesparse_hints} ${DEAL_II_INCLUDE_DIRS}
  PATH_SUFFIXES suitesparse include include/suitesparse)
find_library(CHOLMOD_LIBRARY cholmod HINTS ${suitesparse_hints} PATH_SUFFIXES lib lib64)
find_library(AMD_LIBRARY amd HINTS ${suitesparse_hints} PATH_SUFFIXES lib lib64)
if(NOT CHOLMOD_INCLUDE_DIR OR NOT CHOLMOD_LIBRARY OR NOT AMD_LIBRARY)
  message(FATAL_ERROR "wave3d needs CHOLMOD and AMD from SuiteSparse. Pass -DSUITESPARSE_DIR=/path.")
endif()

# Only a response in open water needs the complex MUMPS, so all else builds without it.
set(mumps_hints ${MUMPS_DIR} $ENV{MUMPS_DIR})
find_path(ZMUMPS_INCLUDE_DIR zmumps_c.h HINTS ${mumps_hints} ${DEAL_II_INCLUDE_DIRS}
  PATH_SUFFIXES include)
find_library(ZMUMPS_LIBRARY zmumps HINTS ${mumps_hints} PATH_SUFFIXES lib lib64)
if(NOT ZMUMPS_INCLUDE_DIR OR NOT ZMUMPS_LIBRARY)
  message(STATUS "The complex MUMPS was not found, so a response with a beach or a zone will be "
    "refused. Pass -DMUMPS_DIR=/path/to/it.")
endif()

# It is a header that only source files read, so programs that use the library do not need it.
find_path(NLOHMANN_JSON_INCLUDE_DIR nlohmann/ordered_map.hpp
  HINTS ${NLOHMANN_JSON_DIR} $ENV{NLOHMANN_JSON_DIR} PATH_SUFFIXES include)
if(NOT NLOHMANN_JSON_INCLUDE_DIR)
  message(FATAL_ERROR "wave3d needs nlohmann-json 3.9 or later (Debian's nlohmann-json3-dev). "
    "Pass -DNLOHMANN_JSON_DIR=/path/to/it.")
endif()

# source/drawing/libraries.h takes these from deal.II's configuration.
if(NOT WAVE3D_CAD)
  add_compile_definitions(WAVE3D_WITHOUT_CAD)
elseif(NOT DEAL_II_GMSH_WITH_API)
  message(STATUS "This deal.II lacks Gmsh's library, so CAD files and outlines will be refused")
elseif(NOT DEAL_II_WITH_OPENCASCADE)
  message(STATUS "This deal.II lacks OpenCASCADE, so STEP and IGES files will be refused")
endif()
