lvvsim_add_app(world_memory SOURCES main.cpp PLATFORM arduino esp-idf FAKES fakes.txt)
