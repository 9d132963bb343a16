# The apps that LvvSim's own tests drive.
cmake_minimum_required(VERSION 3.18)
project(lvvsim_test_apps C CXX)

set(CMAKE_C_STANDARD 99)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
set(CMAKE_LIBRARY_OUTPUT_DIRECTORY "${CMAKE_BINARY_DIR}")
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY "${CMAKE_BINARY_DIR}")
add_compile_options(-O2 -Wall -Wextra -Wpedantic -Wshadow -Werror -Wno-deprecated-declarations)

set(LvvSim_DIR "${CMAKE_CURRENT_SOURCE_DIR}/../../cmake")
find_package(LvvSim REQUIRED)
include("${LvvSim_DIR}/LvvSimStandIn.cmake")
add_subdirectory(../../samples/thermostat thermostat_build)
add_subdirectory(sdk)

if(LvvSim_LVGL_FOUND)
  lvvsim_add_app(faults SOURCES faults.c ENTRY faults_create)
  lvvsim_add_board(faults_board SOURCES faults.c ENTRY faults_create)
  target_compile_definitions(faults PRIVATE WITH_LVGL)
  target_compile_definitions(faults_board PRIVATE WITH_LVGL)
  lvvsim_add_app(cpp_app SOURCES cpp_app.cpp ENTRY cpp_app_create)

  include(CheckCSourceCompiles)
  set(CMAKE_REQUIRED_LIBRARIES LVGL::lvgl m)
  check_c_source_compiles("#include <lvgl.h>
    #if defined(LV_MEM_SIZE) && LV_MEM_SIZE < 4 * 1024 * 1024
    #error
    #endif
    int main(void) { return 0; }" SUITS_GALLERY)
  if(SUITS_GALLERY)
    set(gallery gallery.c gallery_widgets.c gallery_traps.c gallery_drawn.c gallery_forms.c)
    lvvsim_add_app(gallery SOURCES ${gallery} ENTRY gallery_create)
    lvvsim_add_board(gallery_board SOURCES ${gallery} ENTRY gallery_create)
    lvvsim_add_app(planted SOURCES planted.c ENTRY planted_create)
    lvvsim_add_app(sound SOURCES planted.c ENTRY sound_create)
  endif()

  lvvsim_add_app(two_panels SOURCES two_panels.c drivers.c ENTRY two_panels_create)
  lvvsim_add_board(two_panels_board SOURCES two_panels.c drivers.c ENTRY two_panels_create)
  lvvsim_add_app(devices SOURCES devices.c drivers.c ENTRY devices_create)
  lvvsim_add_board(devices_board SOURCES devices.c drivers.c ENTRY devices_create)
  lvvsim_add_app(knob SOURCES knob.c drivers.c ENTRY knob_create)
  lvvsim_add_board(knob_board SOURCES knob.c drivers.c ENTRY knob_create)
  lvvsim_add_app(battery SOURCES battery.c ENTRY battery_create FAKES battery_percent)
  lvvsim_add_board(paged_board SOURCES paged.c ENTRY paged_create)
  foreach(name bare lean)
    add_executable(${name}_board bare_firmware.c drivers.c ../../native/board/lvvsim_socket.c)
    target_link_libraries(${name}_board PRIVATE LvvSim::Agent LVGL::lvgl m)
    target_compile_definitions(${name}_board PRIVATE LVVSIM_ENABLED=1)
  endforeach()
  target_compile_definitions(lean_board PRIVATE LVVSIM_LEAN=1 LVVSIM_SLEEP_MS=count_sleep)
  lvvsim_add_app(limits SOURCES limits.c drivers.c ENTRY limits_create)
  lvvsim_add_board(limits_board SOURCES limits.c drivers.c ENTRY limits_create)
  target_compile_definitions(limits_board PRIVATE LVVSIM_LOG_SIZE=128)
  lvvsim_add_app(verdicts SOURCES verdicts.c ENTRY verdicts_create)
  lvvsim_add_board(verdicts_board SOURCES verdicts.c ENTRY verdicts_create)
  lvvsim_add_app(starting SOURCES starting.c ENTRY starting_create)
  lvvsim_add_app(owner SOURCES owner.cpp ENTRY owner_create)
  lvvsim_add_app(plain_owner SOURCES owner.cpp ENTRY owner_create PLATFORM none)
  lvvsim_add_app(unwired SOURCES unwired.c ENTRY main)
  lvvsim_add_app(threads SOURCES threads.cpp ENTRY main)
  lvvsim_add_app(kernel SOURCES kernel.c PLATFORM esp-idf
                 FAKES battery_percent bus_open bus_read device_name esp_restart gain is_ready missing_counter
                       read_contact report)
  lvvsim_add_app(port SOURCES port.c PLATFORM esp-idf)
  lvvsim_add_app(sketch SOURCES sketch/sketch.ino PLATFORM arduino esp-idf FAKES_FILE sketch/fakes.txt)
  target_compile_definitions(sketch PRIVATE LVS_32_BIT_TARGET)

  # Only for the linter: the tests build this sample with `lvvsim run`.
  file(GLOB greenhouse ../../samples/greenhouse/main/*.c)
  add_library(greenhouse OBJECT EXCLUDE_FROM_ALL ${greenhouse})
  target_link_libraries(greenhouse PRIVATE LVGL::lvgl)
  foreach(property INCLUDE_DIRECTORIES COMPILE_DEFINITIONS COMPILE_OPTIONS)
    get_target_property(value kernel ${property})
    set_property(TARGET greenhouse PROPERTY ${property} ${value})
  endforeach()

  # LVGL's own demo, where the installed library was built with it.
  check_c_source_compiles("void lv_demo_widgets(void); int main(void) { lv_demo_widgets(); }" HAS_WIDGETS_DEMO)
  if(HAS_WIDGETS_DEMO)
    lvvsim_add_app(widgets_demo ENTRY lv_demo_widgets)
    lvvsim_add_board(widgets_demo_board ENTRY lv_demo_widgets)
  endif()
else()
  _lvvsim_add_standin(faults BOARD faults_board SOURCES faults.c ENTRY faults_create)
  _lvvsim_add_standin(cpp_app SOURCES cpp_app.cpp ENTRY cpp_app_create)
endif()
find_package(Threads REQUIRED)
target_link_libraries(faults PRIVATE Threads::Threads)
target_link_libraries(faults_board PRIVATE Threads::Threads)

# The sample with only the exports of the first release.
add_library(released MODULE "$<TARGET_OBJECTS:thermostat>")
foreach(property LINK_LIBRARIES LINK_OPTIONS)
  get_target_property(value thermostat ${property})
  list(TRANSFORM value REPLACE "--version-script=.*exports.map" "--version-script=${CMAKE_CURRENT_SOURCE_DIR}/released.map")
  set_property(TARGET released PROPERTY ${property} ${value})
endforeach()
add_dependencies(released thermostat)

_lvvsim_add_standin(undefined_symbol SOURCES flawed.c ENTRY read_sensor)
target_compile_definitions(undefined_symbol PRIVATE UNDEFINED_SYMBOL)
foreach(flaw NOT_AN_APP OTHER_ABI)
  string(TOLOWER ${flaw} name)
  add_library(${name} MODULE flawed.c)
  target_compile_definitions(${name} PRIVATE ${flaw})
endforeach()

# The agent's parsers under ASan and UBSan, fed by a seeded mutator.
get_property(native GLOBAL PROPERTY LVVSIM_NATIVE)
file(GLOB agent "${native}/agent/*.c" "${native}/ports/standin/*.c")
add_executable(fuzz_agent ../fuzz/fuzz_agent.c ../fuzz/mutate.c ${agent})
target_include_directories(fuzz_agent PRIVATE "${native}/include")
target_compile_definitions(fuzz_agent PRIVATE LVVSIM_ENABLED=1)
target_compile_options(fuzz_agent PRIVATE -O1 -g -fsanitize=address,undefined -fno-sanitize-recover=all)
target_link_options(fuzz_agent PRIVATE -fsanitize=address,undefined)

add_executable(task_queues ../fuzz/task_queues.c "${native}/kernel/lvs_queues.c" "${native}/kernel/lvs_clock.c")

find_library(LWIP_LIBRARY lwip)
find_path(LWIP_INCLUDE_DIR lwipopts.h PATH_SUFFIXES lwip)
if(LWIP_LIBRARY AND LWIP_INCLUDE_DIR)
  add_executable(lwip_board lwip_board.c "${native}/board/lvvsim_socket.c" ${agent})
  target_include_directories(lwip_board PRIVATE "${native}/include")
  target_include_directories(lwip_board SYSTEM PRIVATE "${LWIP_INCLUDE_DIR}")
  target_compile_definitions(lwip_board PRIVATE LVVSIM_ENABLED=1 LVVSIM_LWIP)
  target_link_libraries(lwip_board PRIVATE "${LWIP_LIBRARY}" Threads::Threads)
endif()

add_library(modem_lines MODULE modem_lines.c)

# Switched off, the agent and the calls to it must leave nothing behind.
add_library(switched_off OBJECT switched_off.c "${native}/board/lvvsim.c" "${native}/board/lvvsim_socket.c")
target_include_directories(switched_off PRIVATE "${native}/include")

get_directory_property(targets BUILDSYSTEM_TARGETS)
get_directory_property(of_sample DIRECTORY ../../samples/thermostat BUILDSYSTEM_TARGETS)
get_directory_property(of_sdks DIRECTORY sdk BUILDSYSTEM_TARGETS)
list(APPEND targets ${of_sample} ${of_sdks})
# With the same commands, the apps share their objects through the compiler cache.
set_target_properties(${targets} PROPERTIES DEFINE_SYMBOL "")
list(JOIN targets "\n" targets)
file(WRITE "${CMAKE_BINARY_DIR}/targets.txt" "${targets}\n")
