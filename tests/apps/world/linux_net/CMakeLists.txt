lvvsim_add_app(world_linux_net SOURCES main.c ENTRY main)
