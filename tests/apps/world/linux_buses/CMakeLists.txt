lvvsim_add_app(world_linux_buses SOURCES main.c ENTRY main)
