if(TARGET LVGL::lvgl32 AND HAS_MULTILIB)
  lvvsim_add_app(wrapping SOURCES wrapping.cpp PLATFORM arduino esp-idf BITS 32)
endif()
