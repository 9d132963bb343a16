# Bare-metal firmware for the Arm MPS2 AN385 (Cortex-M3), which QEMU emulates, with the agent on its UART.
# With LVGL_ROOT set to an LVGL built for the chip it runs the thermostat; otherwise the stand-in.
cmake_minimum_required(VERSION 3.18)
project(firmware C)

find_package(LvvSim REQUIRED)
find_package(Python3 REQUIRED)
set(native "${LvvSim_DIR}/../native")

add_compile_definitions(LVVSIM_ENABLED=1)
add_compile_options(-Wall -Wextra)
include_directories("${native}/include")

add_executable(firmware startup.c uart.c main.c)
if(LvvSim_LVGL_FOUND)
  file(GLOB ui ../thermostat/src/*.c)
  add_library(agent OBJECT "${native}/board/lvvsim.c")
  target_link_libraries(agent PUBLIC LVGL::lvgl)
  target_sources(firmware PRIVATE display_lvgl.c ${ui})
  set(measured "with the LVGL port")
else()
  file(GLOB core "${native}/agent/*.c")
  file(GLOB standin "${native}/ports/standin/*.c")
  add_library(agent OBJECT ${core})
  target_sources(firmware PRIVATE display_standin.c ${standin})
  set(measured "without the LVGL port")
endif()
target_compile_options(agent PRIVATE -fcallgraph-info=su)
# ccache would give back the objects without their call graphs.
set_target_properties(agent PROPERTIES C_COMPILER_LAUNCHER "${CMAKE_COMMAND};-E;env;CCACHE_DISABLE=1")
target_link_libraries(firmware PRIVATE agent m)
target_link_options(firmware PRIVATE -nostartfiles --specs=nano.specs --specs=nosys.specs
                    -T "${CMAKE_CURRENT_SOURCE_DIR}/memory.ld" LINKER:--gc-sections)

add_custom_target(budget ALL COMMENT "The agent's size, ${measured}" COMMAND_EXPAND_LISTS
  COMMAND Python3::Interpreter "${LvvSim_DIR}/agent_budget.py" arm-none-eabi- "$<TARGET_OBJECTS:agent>")
add_dependencies(budget agent)
