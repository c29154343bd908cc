# Programs of one's own that use an installed wave3d.
cmake_minimum_required(VERSION 3.18)
project(own_programs CXX)

find_package(wave3d 1.0 REQUIRED)
foreach(program standing_wave wedge_tank)
  add_executable(${program} ${program}.cc)
  target_link_libraries(${program} wave3d::wave3d)
endforeach()
