# A program of one's own that uses an installed wave3d.
cmake_minimum_required(VERSION 3.18)
project(standing_wave CXX)

find_package(wave3d 1.0 REQUIRED)

add_executable(standing_wave standing_wave.cc)
target_link_libraries(standing_wave wave3d::wave3d)
