# Lets FetchContent and add_subdirectory bring LvvSim in. It builds nothing, and gives what find_package(LvvSim) does.
cmake_minimum_required(VERSION 3.18)
project(LvvSim LANGUAGES C)

# A later find_package(LvvSim) then finds this copy.
set(LvvSim_DIR "${CMAKE_CURRENT_SOURCE_DIR}/cmake" CACHE PATH "The folder of LvvSimConfig.cmake" FORCE)
include("${LvvSim_DIR}/LvvSimConfig.cmake")

if(NOT CMAKE_SOURCE_DIR STREQUAL CMAKE_CURRENT_SOURCE_DIR)
  set(LvvSim_LVGL_FOUND ${LvvSim_LVGL_FOUND} PARENT_SCOPE)
endif()
