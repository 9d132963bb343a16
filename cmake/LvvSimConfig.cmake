# find_package(LvvSim) gives:
#   lvvsim_add_app(NAME SOURCES ... ENTRY f)    a library for `lvvsim --app`
#   lvvsim_add_board(NAME SOURCES ... ENTRY f)  a program that behaves as a board
#   lvvsim_add_bindings(APP HEADERS ...)        C# bindings to an app's LVGL and its own functions
#   LvvSim::Agent                               the agent's sources, for firmware to link
#   LvvSim_LVGL_FOUND                           whether there is an LVGL to link to
# The first two make an ordinary target, to which include directories and libraries can be added.

cmake_policy(PUSH)
cmake_policy(VERSION 3.18)

get_filename_component(_lvvsim_native "${CMAKE_CURRENT_LIST_DIR}/../native" ABSOLUTE)
set_property(GLOBAL PROPERTY LVVSIM_NATIVE "${_lvvsim_native}")

get_property(_lvvsim_languages GLOBAL PROPERTY ENABLED_LANGUAGES)
if(NOT "C" IN_LIST _lvvsim_languages)
  enable_language(C)
endif()

if(NOT TARGET lvgl)
  list(PREPEND CMAKE_MODULE_PATH "${CMAKE_CURRENT_LIST_DIR}")
  find_package(LVGL MODULE QUIET)
  list(POP_FRONT CMAKE_MODULE_PATH)
endif()
if(TARGET lvgl OR TARGET LVGL::lvgl)
  set(LvvSim_LVGL_FOUND TRUE)
else()
  set(LvvSim_LVGL_FOUND FALSE)
endif()

if(NOT TARGET LvvSim::Agent)
  add_library(LvvSim::Agent INTERFACE IMPORTED GLOBAL)
  set_target_properties(LvvSim::Agent PROPERTIES
    INTERFACE_SOURCES "${_lvvsim_native}/board/lvvsim.c"
    INTERFACE_INCLUDE_DIRECTORIES "${_lvvsim_native}/include")
endif()

# Makes the target for KIND (app or board) from the agent core, the files in ARGN and a call to ENTRY.
function(_lvvsim_add_target name kind entry)
  get_property(native GLOBAL PROPERTY LVVSIM_NATIVE)
  file(GLOB core "${native}/agent/*.c")
  set(generated "${CMAKE_CURRENT_BINARY_DIR}/${name}_lvvsim")

  # C++ mangles the entry's name unless the user's header says extern "C", so both forms are looked for.
  set(cxx_sources ${ARGN})
  list(FILTER cxx_sources INCLUDE REGEX "\\.(cc|cpp|cxx|C)$")
  if(entry AND cxx_sources AND NOT MSVC AND NOT APPLE)
    set(entry_file "${generated}/entry.cpp")
    configure_file("${native}/host/lvs_entry.cpp.in" "${entry_file}" @ONLY)
  else()
    set(entry_file "${generated}/entry.c")
    configure_file("${native}/host/lvs_entry.c.in" "${entry_file}" @ONLY)
  endif()

  if(kind STREQUAL "app")
    add_library(${name} MODULE ${core} ${ARGN} "${entry_file}"
                "${native}/host/lvs_host.c" "${native}/host/lvs_crash.c")
    target_compile_definitions(${name} PRIVATE LVS_IN_PROCESS LVVSIM_REQUEST_SIZE=262144 LVVSIM_CHUNK_SIZE=16384
                               LVVSIM_MAX_HOOKS=256 LVVSIM_MAX_NAMES=1024 LVVSIM_FAST_DEPTH=256)
    set_target_properties(${name} PROPERTIES C_VISIBILITY_PRESET hidden CXX_VISIBILITY_PRESET hidden)
    if(NOT MSVC AND NOT APPLE)
      # Exporting nothing else lets several apps share a process, and lets a C++ app be unloaded.
      # Binding at load reports an undefined symbol then, rather than as a crash in some later test.
      target_link_options(${name} PRIVATE "LINKER:--version-script=${native}/host/exports.map"
                          "LINKER:--gc-sections" "LINKER:-z,now")
    endif()
  else()
    add_executable(${name} ${core} ${ARGN} "${entry_file}"
                   "${native}/board/lvs_program.c" "${native}/board/lvvsim_socket.c")
    target_compile_definitions(${name} PRIVATE LVVSIM_MAX_HOOKS=256 LVVSIM_MAX_NAMES=1024)
  endif()
  target_include_directories(${name} PRIVATE "${native}/include")
  target_compile_definitions(${name} PRIVATE LVVSIM_ENABLED=1)
  if(NOT MSVC)
    # Crash reports name functions and lines in any build type.
    target_compile_options(${name} PRIVATE -g)
  endif()
endfunction()

function(_lvvsim_add_lvgl_target name kind)
  cmake_parse_arguments(PARSE_ARGV 2 arg "" "ENTRY" "SOURCES")
  # Without any argument it is LVGL alone, for tests that build their own widgets.
  if(ARGC GREATER 2 AND (arg_UNPARSED_ARGUMENTS OR NOT arg_ENTRY MATCHES "^[A-Za-z_][A-Za-z0-9_]*$"))
    message(FATAL_ERROR "Usage: lvvsim_add_${kind}(${name} SOURCES file... ENTRY function), "
                        "where function is the void f(void) that builds the UI.")
  endif()
  if(TARGET lvgl)
    set(lvgl lvgl)
    get_target_property(imported lvgl IMPORTED)
    get_target_property(aliased lvgl ALIASED_TARGET)
    if(kind STREQUAL "app" AND NOT imported AND NOT aliased)
      set_target_properties(lvgl PROPERTIES POSITION_INDEPENDENT_CODE ON)
    endif()
  elseif(TARGET LVGL::lvgl)
    set(lvgl LVGL::lvgl)
  else()
    message(FATAL_ERROR "${name} needs LVGL, which you supply: define the target `lvgl` before this call, "
                        "or set LVGL_ROOT to the prefix of an installed LVGL.")
  endif()

  get_property(native GLOBAL PROPERTY LVVSIM_NATIVE)
  file(GLOB port "${native}/ports/lvgl/*.c")
  if(kind STREQUAL "app")
    list(FILTER port EXCLUDE REGEX "lvs_lvgl_board\\.c$")
    list(APPEND port "${native}/host/lvs_host_lvgl.c")
  else()
    list(APPEND port "${native}/board/lvs_program_lvgl.c")
  endif()
  _lvvsim_add_target(${name} ${kind} "${arg_ENTRY}" ${port} ${arg_SOURCES})
  target_link_libraries(${name} PRIVATE ${lvgl} $<$<BOOL:${UNIX}>:m>)

  set_property(TARGET ${name} PROPERTY LVVSIM_LVGL ${lvgl})

  target_compile_definitions(${name} PRIVATE LVVSIM_DEBUG=1)
  if(NOT MSVC AND NOT APPLE)
    set(wrapped lv_obj_send_event)
    if(kind STREQUAL "app")
      list(APPEND wrapped lv_tick_set_cb lv_delay_set_cb lv_log_register_print_cb lv_malloc_core lv_realloc_core)
    endif()
    target_compile_definitions(${name} PRIVATE LVS_WRAP)
    foreach(function ${wrapped})
      target_link_options(${name} PRIVATE "LINKER:--wrap=${function}")
    endforeach()
  endif()
endfunction()

function(lvvsim_add_app name)
  _lvvsim_add_lvgl_target(${name} app ${ARGN})
endfunction()

function(lvvsim_add_board name)
  _lvvsim_add_lvgl_target(${name} board ${ARGN})
endfunction()

include("${CMAKE_CURRENT_LIST_DIR}/LvvSimBindings.cmake")

cmake_policy(POP)
