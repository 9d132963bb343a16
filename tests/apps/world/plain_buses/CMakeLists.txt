lvvsim_add_app(world_plain_buses SOURCES main.cpp PLATFORM arduino)
