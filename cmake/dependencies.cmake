# Finds deal.II and CHOLMOD, and names whatever is missing.

find_package(deal.II 9.4 QUIET HINTS ${DEAL_II_DIR} $ENV{DEAL_II_DIR})
if(NOT deal.II_FOUND)
  message(FATAL_ERROR "wave3d needs deal.II 9.4 or later. Pass -DDEAL_II_DIR=/path/to/deal.II, or "
    "on Debian and Ubuntu run contrib/quickstart, which installs it.")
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
message(STATUS "Using deal.II ${DEAL_II_VERSION} in ${DEAL_II_PATH}")

set(suitesparse_hints ${SUITESPARSE_DIR} $ENV{SUITESPARSE_DIR})
find_path(CHOLMOD_INCLUDE_DIR cholmod.h HINTS ${suitesparse_hints} ${DEAL_II_INCLUDE_DIRS}
  PATH_SUFFIXES suitesparse include include/suitesparse)
find_library(CHOLMOD_LIBRARY cholmod HINTS ${suitesparse_hints} PATH_SUFFIXES lib lib64)
if(NOT CHOLMOD_INCLUDE_DIR OR NOT CHOLMOD_LIBRARY)
  message(FATAL_ERROR "wave3d needs CHOLMOD from SuiteSparse. Pass -DSUITESPARSE_DIR=/path/to/it.")
endif()
