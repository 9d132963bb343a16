lvvsim_add_app(world_touch SOURCES main.c screen.c PLATFORM esp-idf FAKES backlight_set panel_read)
