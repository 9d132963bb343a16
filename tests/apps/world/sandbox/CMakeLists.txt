lvvsim_add_app(world_sandbox SOURCES main.cpp ../volumes/calls.c ENTRY main)
target_compile_options(world_sandbox PRIVATE "$<$<COMPILE_LANGUAGE:CXX>:-std=gnu++17>")
