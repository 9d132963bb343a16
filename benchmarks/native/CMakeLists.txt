cmake_minimum_required(VERSION 3.18)
project(lvvsim_benchmarks C)

find_package(LvvSim REQUIRED)
lvvsim_add_app(panel SOURCES panel.c ENTRY panel_create)
lvvsim_add_app(slow_panel SOURCES slow_panel.c panel.c ENTRY slow_panel_create)
lvvsim_add_app(firmware SOURCES firmware.c panel.c PLATFORM freertos ENTRY main)
lvvsim_add_board(panel_board SOURCES panel.c ENTRY panel_create)

add_executable(plain plain.c panel.c)
target_include_directories(plain PRIVATE "${LvvSim_DIR}/../native/include")
target_link_libraries(plain PRIVATE LVGL::lvgl m)
