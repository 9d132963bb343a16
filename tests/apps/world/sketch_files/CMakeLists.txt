lvvsim_add_app(world_sketch_files SOURCES main.cpp PLATFORM arduino esp-idf)
