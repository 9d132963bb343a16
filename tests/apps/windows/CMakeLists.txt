# The apps that WindowsTests builds with MinGW, on the stand-in unless it is given an LVGL for Windows.
cmake_minimum_required(VERSION 3.18)
project(lvvsim_windows_apps C CXX)

set(CMAKE_LIBRARY_OUTPUT_DIRECTORY "${CMAKE_BINARY_DIR}")
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY "${CMAKE_BINARY_DIR}")
add_compile_options(-O1 -Wall -Wextra -Werror -Wno-deprecated-declarations)

add_subdirectory(../../.. lvvsim)
add_subdirectory(../../../samples/thermostat thermostat_build)

if(LvvSim_LVGL_FOUND)
  lvvsim_add_app(faults SOURCES ../faults.c ENTRY faults_create)
  target_compile_definitions(faults PRIVATE WITH_LVGL)
  lvvsim_add_app(cpp_app SOURCES ../cpp_app.cpp ENTRY cpp_app_create)
else()
  _lvvsim_add_standin(faults SOURCES ../faults.c ENTRY faults_create)
  _lvvsim_add_standin(cpp_app SOURCES ../cpp_app.cpp ENTRY cpp_app_create)
endif()
