# The agent as an ESP-IDF component. Other CMake projects use find_package(LvvSim) and LvvSim::Agent.
if(NOT COMMAND idf_component_register)
  message(FATAL_ERROR "This folder is an ESP-IDF component; elsewhere use find_package(LvvSim).")
endif()

idf_component_register(SRCS board/lvvsim.c board/lvvsim_socket.c INCLUDE_DIRS include PRIV_REQUIRES lwip)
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
