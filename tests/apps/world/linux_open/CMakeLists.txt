# The same firmware, outside the sandbox.
lvvsim_add_app(world_linux_open SOURCES ../linux_net/main.c ENTRY main)
