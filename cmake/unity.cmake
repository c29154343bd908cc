# Joins the files of each part, so that deal.II's headers are read once for all of them.

set_target_properties(wave3d_library PROPERTIES UNITY_BUILD ON UNITY_BUILD_MODE GROUP)
foreach(source ${wave3d_sources})
  get_filename_component(folder ${source} DIRECTORY)
  get_filename_component(part ${folder} NAME)
  set_source_files_properties(${source} PROPERTIES UNITY_GROUP ${part})
endforeach()

if(WAVE3D_UNITY)
  # GCC takes a joined file for a header, and would object to its anonymous namespaces.
  target_compile_options(wave3d_library PRIVATE
    -O0 -g1 $<$<CXX_COMPILER_ID:GNU>:-Wno-subobject-linkage>)
endif()
