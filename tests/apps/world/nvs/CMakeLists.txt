lvvsim_add_app(world_nvs SOURCES main.cpp PLATFORM arduino esp-idf)
