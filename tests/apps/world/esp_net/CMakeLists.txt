lvvsim_add_app(world_esp_net SOURCES main.c sockets.c PLATFORM esp-idf)
