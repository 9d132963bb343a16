lvvsim_add_app(hazards SOURCES main.c clocks.c handlers.c loans.c locks.c stacks.c watchdogs.c PLATFORM esp-idf
               FAKES radio_listen radio_read uses_port)
