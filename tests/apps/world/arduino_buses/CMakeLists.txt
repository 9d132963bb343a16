lvvsim_add_app(world_arduino_buses SOURCES main.cpp core.cpp PLATFORM arduino esp-idf)
