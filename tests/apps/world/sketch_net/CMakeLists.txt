lvvsim_add_app(world_sketch_net SOURCES main.cpp other.cpp PLATFORM arduino)
