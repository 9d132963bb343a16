# For the project that `lvvsim build` generates from a firmware's compile commands. No public API.

# Compiles the files in ARGN, which the user's commands name, as NAME's own are compiled. They have a target to
# themselves because Make rebuilds a whole target when its list of files changes.
function(_lvvsim_add_lvgl_objects name)
  # An installed LVGL's lv_conf.h must go before the firmware's, and system folders go last.
  set_target_properties(${name} PROPERTIES NO_SYSTEM_FROM_IMPORTED ON)
  if(NOT ARGN)
    return()
  endif()
  add_library(${name}_lvgl OBJECT ${ARGN})
  set_target_properties(${name}_lvgl PROPERTIES POSITION_INDEPENDENT_CODE ON
                        C_VISIBILITY_PRESET hidden CXX_VISIBILITY_PRESET hidden)
  foreach(property INCLUDE_DIRECTORIES COMPILE_DEFINITIONS COMPILE_OPTIONS)
    get_target_property(value ${name} ${property})
    # Clearing its large buffers would slow drawing down, and it calls no fakes.
    list(REMOVE_ITEM value -ftrivial-auto-var-init=zero)
    # Its lines are not the firmware's own.
    list(FILTER value EXCLUDE REGEX "^(--coverage|-DLVS_COUNTS_LINES|-fprofile-exclude-files=)")
    set_property(TARGET ${name}_lvgl PROPERTY ${property} ${value})
  endforeach()
  target_sources(${name} PRIVATE $<TARGET_OBJECTS:${name}_lvgl>)
endfunction()

# Gives each of LvvSim's own files one of four response files: for those that include nothing of the firmware,
# those that include LVGL, the SDK layers, and esp_lvgl_port ("none" if the firmware builds the real one).
function(_lvvsim_set_own_flags name plain lvgl layers port)
  get_property(native GLOBAL PROPERTY LVVSIM_NATIVE)
  get_target_property(sources ${name} SOURCES)
  foreach(source ${sources})
    cmake_path(IS_PREFIX native "${source}" is_own)
    if(NOT is_own)
      continue()
    endif()
    file(RELATIVE_PATH part "${native}" "${source}")
    set(flags "${plain}")
    if(part MATCHES "lvs_esp_lvgl_port")
      set(flags "${port}")
    elseif(part MATCHES "/lvgl/")
      set(flags "${lvgl}")
    elseif(part MATCHES "^platform/(freertos|esp-idf|arduino)/")
      set(flags "${layers}")
    endif()
    if(flags STREQUAL "none")
      set_property(SOURCE "${source}" PROPERTY HEADER_FILE_ONLY ON)
    else()
      set_property(SOURCE "${source}" APPEND PROPERTY COMPILE_OPTIONS "@${flags}")
    endif()
  endforeach()
endfunction()
