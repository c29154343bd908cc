# The target `doxygen` writes the library's reference to doxygen/html in the build folder.

find_package(Doxygen QUIET)
if(DOXYGEN_FOUND)
  set(DOXYGEN_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/doxygen)
  set(DOXYGEN_STRIP_FROM_PATH ${PROJECT_SOURCE_DIR}/include ${PROJECT_SOURCE_DIR})
  set(DOXYGEN_STRIP_FROM_INC_PATH ${PROJECT_SOURCE_DIR}/include)
  set(DOXYGEN_EXAMPLE_PATH ${PROJECT_SOURCE_DIR}/tests/package)
  set(DOXYGEN_INPUT_FILTER "sed -E -f '${PROJECT_SOURCE_DIR}/cmake/doxygen.sed'")
  # Members whose names say all have no comment, but belong in the reference.
  set(DOXYGEN_EXTRACT_ALL YES)
  set(DOXYGEN_JAVADOC_AUTOBRIEF YES)
  set(DOXYGEN_HAVE_DOT NO)
  set(DOXYGEN_QUIET YES)
  if(WAVE3D_WERROR)
    set(DOXYGEN_WARN_AS_ERROR FAIL_ON_WARNINGS)
  endif()
  doxygen_add_docs(doxygen ${PROJECT_SOURCE_DIR}/doc/library.dox ${PROJECT_SOURCE_DIR}/include)
else()
  add_custom_target(doxygen
    COMMAND ${CMAKE_COMMAND} -E echo "Install Doxygen, and run CMake again."
    COMMAND ${CMAKE_COMMAND} -E false)
endif()
