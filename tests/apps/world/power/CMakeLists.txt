lvvsim_add_app(world_power SOURCES main.cpp PLATFORM arduino esp-idf)
