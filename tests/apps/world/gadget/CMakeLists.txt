lvvsim_add_app(world_gadget SOURCES main.cpp PLATFORM arduino esp-idf)
