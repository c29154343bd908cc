# Build type and flags. deal.II has a Debug and a Release library, and nothing in between.

if(NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Debug or Release" FORCE)
endif()
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
set(CMAKE_INSTALL_RPATH_USE_LINK_PATH ON)

find_program(CCACHE_PROGRAM ccache)
if(CCACHE_PROGRAM AND NOT DEFINED CMAKE_CXX_COMPILER_LAUNCHER)
  # Without these settings ccache passes over files that use a precompiled header, or spends more
  # time on reading it than the compiler does.
  set(CMAKE_CXX_COMPILER_LAUNCHER ${CMAKE_COMMAND} -E env
    CCACHE_SLOPPINESS=pch_defines,time_macros CCACHE_DEPEND=1 CCACHE_INODECACHE=1 ${CCACHE_PROGRAM})
endif()

# deal.II asks for the linker that it was built with, which Debian 13 does not install beside it.
if(DEAL_II_LINKER_FLAGS MATCHES "-fuse-ld=([a-z]+)")
  set(linker ${CMAKE_MATCH_1})
  find_program(WAVE3D_LINKER_${linker} ld.${linker})
  if(NOT WAVE3D_LINKER_${linker})
    string(REPLACE "-fuse-ld=${linker}" "" DEAL_II_LINKER_FLAGS "${DEAL_II_LINKER_FLAGS}")
  endif()
endif()

if(CMAKE_BUILD_TYPE STREQUAL "Debug")
  set(wave3d_deal_ii_build DEBUG)
else()
  set(wave3d_deal_ii_build RELEASE)
endif()

function(wave3d_setup_target target)
  deal_ii_setup_target(${target} ${wave3d_deal_ii_build})
  # deal.II lists a hundred libraries, and each one that is named delays the start.
  target_link_options(${target} PRIVATE $<$<PLATFORM_ID:Linux>:LINKER:--as-needed>)
  target_compile_features(${target} PUBLIC cxx_std_17)

  if(CMAKE_CXX_COMPILER_ID MATCHES "GNU|Clang|IntelLLVM")
    # These follow deal.II's flags and so override them. Debug information would double the time
    # and the space that a build takes.
    target_compile_options(${target} PRIVATE
      -Wno-missing-braces
      $<$<CONFIG:Release>:-O3 -g0 -fno-unroll-loops>
      $<$<AND:$<CONFIG:Release>,$<CXX_COMPILER_ID:GNU>>:-fno-unroll-all-loops>
      $<$<BOOL:${WAVE3D_NATIVE}>:-march=native>
      $<$<BOOL:${WAVE3D_WERROR}>:-Werror>)
  endif()
endfunction()

function(wave3d_precompile_headers target)
  if(WAVE3D_PRECOMPILE)
    target_precompile_headers(${target} PRIVATE
      <deal.II/base/mpi.h>
      <deal.II/base/point.h>
      <deal.II/base/quadrature_lib.h>
      <deal.II/lac/full_matrix.h>
      <deal.II/lac/la_parallel_vector.h>
      <deal.II/lac/sparse_matrix.h>
      <deal.II/lac/vector.h>
      <filesystem>
      <optional>)
  endif()
endfunction()
