# Finds an LVGL that is already installed: its headers, the lv_conf.h it was built with, and its library.
# Looks under LVGL_ROOT (a cache or environment variable) if that is set, else in the standard prefixes.
# LVGL_ROOT=none finds nothing. Defines LVGL_FOUND and the target LVGL::lvgl.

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
  add_library(LVGL::lvgl UNKNOWN IMPORTED GLOBAL)
  set(_lvgl_includes "${LVGL_INCLUDE_DIR}" "${LVGL_CONF_DIR}")
  # Exported UIs include "lvgl/lvgl.h"; some versions install the private headers beside the public ones.
  foreach(_lvgl_dir "${LVGL_INCLUDE_DIR}/.." "${LVGL_INCLUDE_DIR}/../lvgl_private")
    if(IS_DIRECTORY "${_lvgl_dir}")
      get_filename_component(_lvgl_dir "${_lvgl_dir}" ABSOLUTE)
      list(APPEND _lvgl_includes "${_lvgl_dir}")
    endif()
  endforeach()
  set_target_properties(LVGL::lvgl PROPERTIES
    IMPORTED_LOCATION "${LVGL_LIBRARY}"
    INTERFACE_INCLUDE_DIRECTORIES "${_lvgl_includes}"
    INTERFACE_COMPILE_DEFINITIONS "LV_CONF_INCLUDE_SIMPLE;LV_LVGL_H_INCLUDE_SIMPLE")
endif()
