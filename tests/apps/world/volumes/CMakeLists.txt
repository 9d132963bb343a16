lvvsim_add_app(world_volumes SOURCES main.c calls.c PLATFORM esp-idf)
