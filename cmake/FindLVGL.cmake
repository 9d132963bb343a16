# Finds an LVGL that is already installed: its headers, the lv_conf.h it was built with, and its library.
# Looks under LVGL_ROOT (a cache or environment variable) if that is set, else in the standard prefixes.
# LVGL_ROOT=none finds nothing. Defines LVGL_FOUND and the target LVGL::lvgl, and LVGL::lvgl32 if the same prefix has a
# 32-bit library.

# Sets OUT to 32 or 64 by the first ELF file in LIBRARY, an archive or a shared library. Else sets it to nothing.
function(_lvgl_bits_of out library)
  set(${out} "" PARENT_SCOPE)
  set(offset 0)
  # An archive begins with up to two tables. Each member follows a header of 60 bytes, which has its size at 48.
  foreach(member itself symbols names first)
    file(READ "${library}" start OFFSET ${offset} LIMIT 5 HEX)
    if(start MATCHES "^7f454c460([12])$")
      math(EXPR bits "32 * ${CMAKE_MATCH_1}")
      set(${out} ${bits} PARENT_SCOPE)
      return()
    elseif(offset EQUAL 0)
      set(offset 68)
    else()
      math(EXPR place "${offset} - 12")
      file(READ "${library}" size OFFSET ${place} LIMIT 10)
      if(NOT size MATCHES "^([0-9]+)")
        return()
      endif()
      math(EXPR offset "${offset} + (${CMAKE_MATCH_1} + 1) / 2 * 2 + 60")
    endif()
  endforeach()
endfunction()

# Sets OUT to the 32-bit library in the prefix of LVGL_LIBRARY, or to nothing.
function(_lvgl_find_narrow out)
  set(${out} "" PARENT_SCOPE)
  string(REGEX REPLACE "/lib(32|64)?(/[^/]+-linux-[^/]+)?/[^/]+$" "" prefix "${LVGL_LIBRARY}")
  foreach(library "${LVGL_LIBRARY}" "${prefix}/lib32/liblvgl.a" "${prefix}/lib/i386-linux-gnu/liblvgl.a"
                  "${prefix}/lib/liblvgl.a")
    if(EXISTS "${library}")
      _lvgl_bits_of(bits "${library}")
      if(bits EQUAL 32)
        set(${out} "${library}" PARENT_SCOPE)
        return()
      endif()
    endif()
  endforeach()
endfunction()

function(_lvgl_import target library includes)
  _lvgl_bits_of(bits "${library}")
  add_library(${target} UNKNOWN IMPORTED GLOBAL)
  set_target_properties(${target} PROPERTIES
    IMPORTED_LOCATION "${library}"
    LVGL_BITS "${bits}"
    INTERFACE_INCLUDE_DIRECTORIES "${includes}"
    INTERFACE_COMPILE_DEFINITIONS "LV_CONF_INCLUDE_SIMPLE;LV_LVGL_H_INCLUDE_SIMPLE")
endfunction()

if(NOT LVGL_ROOT AND DEFINED ENV{LVGL_ROOT})
  set(LVGL_ROOT "$ENV{LVGL_ROOT}")
elseif(NOT LVGL_ROOT)
  # A build may run CMake again without the variable that it was configured with.
  set(LVGL_ROOT "${_LVGL_SEARCHED_ROOT}")
endif()

if(NOT "${LVGL_ROOT}" STREQUAL "${_LVGL_SEARCHED_ROOT}")
  unset(LVGL_INCLUDE_DIR CACHE)
  unset(LVGL_CONF_DIR CACHE)
  unset(LVGL_LIBRARY CACHE)
endif()
set(_LVGL_SEARCHED_ROOT "${LVGL_ROOT}" CACHE INTERNAL "")

string(TOLOWER "${LVGL_ROOT}" _lvgl_root_lower)
if(_lvgl_root_lower STREQUAL "none")
  set(LVGL_FOUND FALSE)
  return()
endif()

set(_lvgl_where "")
if(LVGL_ROOT)
  set(_lvgl_where PATHS "${LVGL_ROOT}" NO_DEFAULT_PATH NO_CMAKE_FIND_ROOT_PATH)
endif()
find_path(LVGL_INCLUDE_DIR lvgl.h ${_lvgl_where} PATH_SUFFIXES include/lvgl lvgl include)
find_library(LVGL_LIBRARY NAMES liblvgl.a lvgl ${_lvgl_where} PATH_SUFFIXES lib lib64)
find_library(LVGL_LIBRARY NAMES liblvgl.a ${_lvgl_where} PATH_SUFFIXES lib32 lib/i386-linux-gnu)
if(LVGL_INCLUDE_DIR)
  find_path(LVGL_CONF_DIR lv_conf.h PATHS "${LVGL_INCLUDE_DIR}" "${LVGL_INCLUDE_DIR}/.."
            PATH_SUFFIXES . config NO_DEFAULT_PATH NO_CMAKE_FIND_ROOT_PATH)
endif()

include(FindPackageHandleStandardArgs)
find_package_handle_standard_args(LVGL REQUIRED_VARS LVGL_LIBRARY LVGL_INCLUDE_DIR LVGL_CONF_DIR)

if(LVGL_ROOT AND NOT LVGL_FOUND)
  message(FATAL_ERROR "LVGL_ROOT is ${LVGL_ROOT}, which lacks lvgl.h, lv_conf.h or the lvgl library.")
endif()

if(LVGL_FOUND AND NOT TARGET LVGL::lvgl)
  set(_lvgl_includes "${LVGL_INCLUDE_DIR}" "${LVGL_CONF_DIR}")
  # Exported UIs include "lvgl/lvgl.h"; some versions install the private headers beside the public ones.
  foreach(_lvgl_dir "${LVGL_INCLUDE_DIR}/.." "${LVGL_INCLUDE_DIR}/../lvgl_private")
    if(IS_DIRECTORY "${_lvgl_dir}")
      get_filename_component(_lvgl_dir "${_lvgl_dir}" ABSOLUTE)
      list(APPEND _lvgl_includes "${_lvgl_dir}")
    endif()
  endforeach()
  _lvgl_import(LVGL::lvgl "${LVGL_LIBRARY}" "${_lvgl_includes}")
  _lvgl_find_narrow(_lvgl_narrow)
  if(_lvgl_narrow)
    _lvgl_import(LVGL::lvgl32 "${_lvgl_narrow}" "${_lvgl_includes}")
  endif()
endif()
