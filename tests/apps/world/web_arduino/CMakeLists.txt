lvvsim_add_app(world_web_arduino SOURCES main.cpp PLATFORM arduino esp-idf)
