lvvsim_add_app(world_esp_buses SOURCES main.c pins.c serial.c chips.c PLATFORM esp-idf)
