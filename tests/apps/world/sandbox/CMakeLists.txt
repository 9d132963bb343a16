lvvsim_add_app(world_sandbox SOURCES main.cpp ../volumes/calls.c ENTRY main)
target_compile_features(world_sandbox PRIVATE cxx_std_17)
