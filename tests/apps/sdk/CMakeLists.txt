# A program of scenes for each SDK. It holds the platform and no LVGL, and nothing in it is a fake.
get_property(native GLOBAL PROPERTY LVVSIM_NATIVE)
file(GLOB_RECURSE platform CONFIGURE_DEPENDS "${native}/base/*.c" "${native}/kernel/*.c" "${native}/world/*.c")
_lvvsim_compile_literally(${platform} scenes.c)

include(CheckCXXSourceCompiles)
_lvvsim_kind_flags(in_32_bits narrow)
list(JOIN in_32_bits " " CMAKE_REQUIRED_FLAGS)
check_cxx_source_compiles("#include <string>
  #if !__GLIBC_PREREQ(2, 34)
  #error
  #endif
  int main() { return std::string().empty(); }" HAS_MULTILIB)
unset(CMAKE_REQUIRED_FLAGS)

function(add_program name folder)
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

function(add_narrow_program name folder)
  add_program(${name} ${folder} ${ARGN})
  target_compile_options(${name} PRIVATE ${in_32_bits})
  target_link_options(${name} PRIVATE ${in_32_bits})
endfunction()

function(add_scenes folder)
  add_program(scenes_${folder} ${folder} ${ARGN})
  if(HAS_MULTILIB)
    add_narrow_program(scenes_${folder}_32 ${folder} ${ARGN})
    target_compile_definitions(scenes_${folder}_32 PRIVATE _TIME_BITS=64 _FILE_OFFSET_BITS=64)
  endif()
endfunction()

add_scenes(posix)
add_scenes(freertos freertos)
add_scenes(esp-idf esp-idf)
add_scenes(esp-idf-4 esp-idf)
add_scenes(arduino arduino esp-idf)
target_compile_definitions(scenes_arduino PRIVATE LVS_32_BIT_TARGET)
if(HAS_MULTILIB)
  target_compile_definitions(scenes_arduino_32 PRIVATE LVS_32_BIT_TARGET)
  # With a 32-bit time_t, as the C++ library and ESP-IDF 4 have it.
  add_narrow_program(scenes_posix_32_narrow posix)
endif()
set_property(SOURCE arduino/core_2.cpp PROPERTY INCLUDE_DIRECTORIES "${CMAKE_CURRENT_SOURCE_DIR}/arduino/core-2")
