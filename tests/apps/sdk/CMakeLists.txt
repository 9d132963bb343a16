# A program of scenes for each SDK. It holds the platform and no LVGL, and nothing in it is a fake.
get_property(native GLOBAL PROPERTY LVVSIM_NATIVE)
file(GLOB_RECURSE platform CONFIGURE_DEPENDS "${native}/base/*.c" "${native}/kernel/*.c" "${native}/world/*.c")
_lvvsim_compile_literally(${platform} scenes.c)

function(add_scenes folder)
  set(name scenes_${folder})
  file(GLOB scenes CONFIGURE_DEPENDS "${folder}/*.c" "${folder}/*.cpp")
  add_executable(${name} scenes.c ${scenes} ${platform})
  _lvvsim_complete_sdks(sdks ${ARGN})
  _lvvsim_add_sdks(${name} ${sdks})
  get_target_property(sources ${name} SOURCES)
  list(FILTER sources EXCLUDE REGEX "lvgl[^/]*$")
  set_property(TARGET ${name} PROPERTY SOURCES ${sources})
  target_include_directories(${name} PRIVATE . ${folder})
  target_compile_definitions(${name} PRIVATE LVS_PLATFORM)
  # As in an app's library, the C library must not see what replaces its functions.
  target_compile_options(${name} PRIVATE -g -fPIC -fvisibility=hidden)
  target_link_options(${name} PRIVATE "LINKER:--version-script=${CMAKE_CURRENT_SOURCE_DIR}/private.map"
                      "$<$<LINK_LANGUAGE:CXX>:-static-libstdc++>")
  target_link_libraries(${name} PRIVATE m ${CMAKE_DL_LIBS})
endfunction()

add_scenes(posix)
add_scenes(freertos freertos)
add_scenes(esp-idf esp-idf)
add_scenes(esp-idf-4 esp-idf)
add_scenes(arduino arduino esp-idf)
target_compile_definitions(scenes_arduino PRIVATE LVS_32_BIT_TARGET)
