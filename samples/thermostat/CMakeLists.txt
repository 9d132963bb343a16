cmake_minimum_required(VERSION 3.18)
project(thermostat C)

find_package(LvvSim REQUIRED)

set(sources src/thermostat.c src/kit.c src/home.c src/settings.c src/schedule.c src/older_lvgl.c)

if(LvvSim_LVGL_FOUND)
  # The sample keeps to calls that older versions have, some of which later versions deprecate.
  if(NOT MSVC)
    set_source_files_properties(${sources} PROPERTIES COMPILE_OPTIONS -Wno-deprecated-declarations)
  endif()
  lvvsim_add_app(thermostat SOURCES ${sources} ENTRY thermostat_create)
  lvvsim_add_board(thermostat_board SOURCES ${sources} ENTRY thermostat_create)
else()
  # Only this sample has a stand-in; your own app needs LVGL.
  include("${LvvSim_DIR}/LvvSimStandIn.cmake")
  _lvvsim_add_standin(thermostat BOARD thermostat_board)
endif()
