# The agent as an ESP-IDF component; lvvsim/ is the same one under its own name.
# Other CMake projects use find_package(LvvSim) and LvvSim::Agent.
if(NOT COMMAND idf_component_register)
  message(FATAL_ERROR "This folder is an ESP-IDF component; elsewhere use find_package(LvvSim).")
endif()

set(native "${CMAKE_CURRENT_LIST_DIR}")
idf_component_register(SRCS "${native}/board/lvvsim.c" "${native}/board/lvvsim_socket.c"
                       INCLUDE_DIRS "${native}/include" PRIV_REQUIRES lwip)
if(CONFIG_LVVSIM)
  target_compile_definitions(${COMPONENT_LIB} PUBLIC LVVSIM_ENABLED=1)
endif()

# The app supplies LVGL, as a managed component or its own.
idf_build_get_property(components BUILD_COMPONENTS)
foreach(name lvgl__lvgl lvgl)
  if(name IN_LIST components)
    target_link_libraries(${COMPONENT_LIB} PRIVATE idf::${name})
  endif()
endforeach()
