# What contrib/lint needs of a build that is configured but never compiled: few, large translation
# units, and a compile command for the programs that are built elsewhere.

set_target_properties(wave3d_library PROPERTIES UNITY_BUILD ON UNITY_BUILD_MODE GROUP)
foreach(source ${wave3d_sources})
  get_filename_component(folder ${source} DIRECTORY)
  get_filename_component(part ${folder} NAME)
  set_source_files_properties(${source} PROPERTIES UNITY_GROUP ${part})
endforeach()

file(GLOB other_programs tests/fuzz/*.cc tests/package/*.cc)
add_library(other_programs OBJECT ${other_programs})
wave3d_setup_target(other_programs)
target_link_libraries(other_programs wave3d_library)
