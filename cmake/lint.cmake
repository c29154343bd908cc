# What contrib/lint needs of a build that is configured but never compiled: a compile command for the
# programs that are built elsewhere.

file(GLOB other_programs tests/fuzz/*.cc tests/package/*.cc)
add_library(other_programs OBJECT ${other_programs})
wave3d_setup_target(other_programs)
target_link_libraries(other_programs wave3d_library)
