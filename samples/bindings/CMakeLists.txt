cmake_minimum_required(VERSION 3.18)
project(bindings C)

find_package(LvvSim REQUIRED)

# An app without a UI: each test builds its own. gauge.c stands for a widget of yours.
lvvsim_add_app(blank)
target_sources(blank PRIVATE gauge.c)
lvvsim_add_bindings(blank HEADERS gauge.h)
