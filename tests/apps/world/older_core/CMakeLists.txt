lvvsim_add_app(world_older_core SOURCES main.cpp order.c PLATFORM arduino esp-idf)
target_include_directories(world_older_core PRIVATE core)
set_source_files_properties(order.c PROPERTIES INCLUDE_DIRECTORIES "${CMAKE_CURRENT_SOURCE_DIR}/supplicant")
