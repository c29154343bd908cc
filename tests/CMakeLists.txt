# Each file in unit/ holds one GoogleTest suite, named after it, and is one test. Each file in
# python/ is one test too, and drives the executable.

find_package(GTest QUIET)
find_library(GMOCK_LIBRARY gmock)
find_program(MPIEXEC_EXECUTABLE NAMES mpirun mpiexec)
# Debian's packages are for the system's Python, which may not be the first on the path.
find_program(WAVE3D_PYTHON python3 HINTS /usr/bin)

# Let Open MPI run in a container and on fewer cores than ranks. Other MPIs ignore these.
set(test_environment
  OMPI_ALLOW_RUN_AS_ROOT=1 OMPI_ALLOW_RUN_AS_ROOT_CONFIRM=1
  OMPI_MCA_rmaps_base_oversubscribe=1 PRTE_MCA_rmaps_default_mapping_policy=:oversubscribe
  OMPI_MCA_hwloc_base_binding_policy=none OMPI_MCA_mpi_yield_when_idle=1
  WAVE3D=$<TARGET_FILE:wave3d> WAVE3D_MPIEXEC=${MPIEXEC_EXECUTABLE}
  WAVE3D_BUILD_DIR=${PROJECT_BINARY_DIR} PYTHONDONTWRITEBYTECODE=1)

function(wave3d_add_test name processors)
  add_test(NAME ${name} COMMAND ${ARGN})
  set_tests_properties(${name} PROPERTIES
    TIMEOUT 600 PROCESSORS ${processors} ENVIRONMENT "${test_environment}")
endfunction()

# The suites that also run on several ranks.
set(ranks_for_methods 2 3 5)
set(ranks_for_conservation 2)
set(ranks_for_formulations 3)
set(ranks_for_parameters 2)
set(ranks_for_shapes 3)
set(ranks_for_split_surface 3)
set(ranks_for_elements 3)
set(ranks_for_simplices 3)
set(ranks_for_fronts 2 5)
set(ranks_for_wave_zone 3)
set(ranks_for_released_classes 2)
set(ranks_for_nonlinear_ranks 2 3)
set(ranks_for_response 3)

if(GTest_FOUND AND GMOCK_LIBRARY)
  file(GLOB unit_sources CONFIGURE_DEPENDS unit/*.cc)
  add_executable(unit_tests ${unit_sources})
  wave3d_setup_target(unit_tests)
  target_compile_definitions(unit_tests PRIVATE WAVE3D_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
  # The tests spend their time in the library, so optimizing them only slows the build.
  target_compile_options(unit_tests PRIVATE $<$<CONFIG:Release>:-O1>)
  # GoogleMock has a function Assert, and so must be read before deal.II's macro of that name.
  target_compile_options(unit_tests PRIVATE "SHELL:-include gmock/gmock.h")
  target_link_libraries(unit_tests wave3d_library ${GMOCK_LIBRARY} GTest::GTest)
  set_target_properties(unit_tests PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 6)

  foreach(source ${unit_sources})
    get_filename_component(name ${source} NAME_WE)
    file(STRINGS ${source} first_test REGEX "^ *TEST(_F)?\\(" LIMIT_COUNT 1)
    if(first_test MATCHES "\\(([A-Za-z]+),")
      set(command $<TARGET_FILE:unit_tests> --gtest_filter=${CMAKE_MATCH_1}.*)
      wave3d_add_test(${name} 1 ${command})
      foreach(ranks ${ranks_for_${name}})
        wave3d_add_test(${name}.mpirun=${ranks} 2 ${MPIEXEC_EXECUTABLE} -n ${ranks} ${command})
      endforeach()
    endif()
  endforeach()
else()
  message(WARNING "GoogleTest and GoogleMock were not found, so the unit tests are left out.")
endif()

if(WAVE3D_PYTHON)
  file(GLOB scripts CONFIGURE_DEPENDS python/test_*.py)
  foreach(script ${scripts})
    get_filename_component(name ${script} NAME_WE)
    string(REPLACE "test_" "program." name ${name})
    wave3d_add_test(${name} 1 ${WAVE3D_PYTHON} ${script} -v)
  endforeach()
  set_tests_properties(program.report_browser PROPERTIES
    SKIP_REGULAR_EXPRESSION "chromium is not on PATH")
else()
  message(WARNING "Python 3 was not found, so the tests of the executable are left out.")
endif()
