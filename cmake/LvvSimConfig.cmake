# find_package(LvvSim) gives:
#   lvvsim_add_app(NAME SOURCES ... ENTRY f)    a library for `lvvsim --app`
#       [TICK f] [PLATFORM layer...] [FAKES name...] [FAKES_FILE file]: see docs/firmware.md
#       [SANITIZE] [BITS 32]: see docs/building.md
#   lvvsim_add_board(NAME SOURCES ... ENTRY f)  a program that behaves as a board
#   lvvsim_add_bindings(APP HEADERS ...)        C# bindings to an app's LVGL and its own functions
#   lvvsim_add_test(NAME [APP target] [TESTS path...] [ARGS flag...] [WORKING_DIRECTORY folder])
#                                               a suite as a test of CTest
#   LvvSim::Agent                               the agent's sources, for firmware to link
#   LvvSim_LVGL_FOUND                           whether there is an LVGL to link to
# The first two make an ordinary target, to which include directories and libraries can be added.
# LVVSIM_CODE_COVERAGE=ON builds apps for `lvvsim run --code-coverage`.
# LVVSIM_SANITIZE=ON and LVVSIM_BITS=32 do for every app what SANITIZE and BITS do for one.

cmake_policy(PUSH)
cmake_policy(VERSION 3.18)

get_filename_component(_lvvsim_native "${CMAKE_CURRENT_LIST_DIR}/../native" ABSOLUTE)
set_property(GLOBAL PROPERTY LVVSIM_NATIVE "${_lvvsim_native}")

get_property(_lvvsim_languages GLOBAL PROPERTY ENABLED_LANGUAGES)
if(NOT "C" IN_LIST _lvvsim_languages)
  enable_language(C)
endif()

if(LVVSIM_LVGL_IN_SOURCES)
  unset(LVGL_INCLUDE_DIR CACHE)
elseif(NOT TARGET lvgl)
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

include("${CMAKE_CURRENT_LIST_DIR}/LvvSimPlatform.cmake")

# Makes the target for KIND (app or board) from the agent core, the files in ARGN and calls to ENTRY and TICK.
function(_lvvsim_add_target name kind entry tick)
  if(NOT CMAKE_C_COMPILER_LOADED)
    message(FATAL_ERROR "${name} needs C; add it to the languages of project().")
  endif()
  get_property(native GLOBAL PROPERTY LVVSIM_NATIVE)
  file(GLOB core CONFIGURE_DEPENDS "${native}/agent/*.c")
  set(generated "${CMAKE_CURRENT_BINARY_DIR}/${name}_lvvsim")

  # C++ mangles the entry's name unless the user's header says extern "C", so both forms are looked for.
  set(cxx_sources ${ARGN})
  list(FILTER cxx_sources INCLUDE REGEX "\\.(cc|cpp|cxx|C)$")
  string(COMPARE NOTEQUAL "${entry}" "" LVS_HAS_ENTRY)
  string(COMPARE NOTEQUAL "${tick}" "" LVS_HAS_TICK)
  if(entry AND cxx_sources AND NOT MSVC AND NOT APPLE)
    set(entry_file "${generated}/lvs_entry.cpp")
    configure_file("${native}/app/lvs_entry.cpp.in" "${entry_file}" @ONLY)
  else()
    set(entry_file "${generated}/lvs_entry.c")
    configure_file("${native}/app/lvs_entry.c.in" "${entry_file}" @ONLY)
  endif()

  if(kind STREQUAL "app")
    add_library(${name} MODULE ${core} ${ARGN} "${entry_file}"
                "${native}/app/lvs_host.c" "${native}/app/lvs_channel.c" "${native}/app/lvs_crash.c")
    target_compile_definitions(${name} PRIVATE LVS_IN_PROCESS LVVSIM_REQUEST_SIZE=262144 LVVSIM_CHUNK_SIZE=16384
                               LVVSIM_MAX_HOOKS=256 LVVSIM_MAX_NAMES=1024 LVVSIM_FAST_DEPTH=256)
    set_target_properties(${name} PROPERTIES C_VISIBILITY_PRESET hidden CXX_VISIBILITY_PRESET hidden)
    if(WIN32)
      target_sources(${name} PRIVATE "${native}/app/lvs_crash_windows.c")
    elseif(NOT APPLE)
      # Exporting nothing else lets several apps share a process, and lets a C++ app be unloaded.
      # Binding at load reports an undefined symbol then, rather than as a crash in some later test.
      target_link_options(${name} PRIVATE "SHELL:-Xlinker \"--version-script=${native}/app/exports.map\""
                          "LINKER:--gc-sections" "LINKER:-z,now")
    endif()
  else()
    add_executable(${name} ${core} ${ARGN} "${entry_file}"
                   "${native}/board/lvs_program.c" "${native}/board/lvvsim_socket.c")
    target_compile_definitions(${name} PRIVATE LVVSIM_MAX_HOOKS=256 LVVSIM_MAX_NAMES=1024)
    if(WIN32)
      target_sources(${name} PRIVATE "${native}/board/lvs_system_windows.c")
      target_link_libraries(${name} PRIVATE ws2_32 winmm)
    else()
      target_sources(${name} PRIVATE "${native}/board/lvs_system_posix.c")
    endif()
  endif()
  if(MINGW)
    # It then loads without the compiler's own DLLs on the PATH.
    target_link_options(${name} PRIVATE -static)
  endif()
  if(CMAKE_SYSTEM_NAME STREQUAL "Linux")
    target_link_libraries(${name} PRIVATE ${CMAKE_DL_LIBS})
  endif()
  if(LVVSIM_CODE_COVERAGE AND kind STREQUAL "app")
    _lvvsim_count_lines(${name})
  endif()
  if(_LVVSIM_UNOPTIMIZED)
    # For `lvvsim run --gdb`. It is deferred so that it follows the project's own options.
    cmake_language(EVAL CODE "cmake_language(DEFER CALL target_compile_options [[${name}]] PRIVATE -O0)")
  endif()
  target_include_directories(${name} PRIVATE "${native}/include")
  target_compile_definitions(${name} PRIVATE LVVSIM_ENABLED=1)
  if(NOT MSVC)
    # Crash reports name functions and lines in any build type, and variables name widgets.
    # A callback that ends by calling LVGL would be missing from the stack.
    target_compile_options(${name} PRIVATE -g -fno-optimize-sibling-calls)
    _lvvsim_keep_variables(${name})
  endif()
endfunction()

# Builds NAME for `lvvsim run --code-coverage`.
function(_lvvsim_count_lines name)
  if(NOT CMAKE_C_COMPILER_ID MATCHES "GNU|Clang")
    message(FATAL_ERROR "LVVSIM_CODE_COVERAGE needs GCC or Clang.")
  endif()
  # LvvSim's own files, as OwnFiles.cs tells them. A whole path might have any character in it.
  set(own "(/native/(base|kernel|world|sdk|agent|ports|app)/.*lvs_[a-z0-9_]*|_lvvsim/lvs_entry)[.]c")
  target_compile_options(${name} PRIVATE --coverage -DLVS_COUNTS_LINES "-fprofile-exclude-files=${own}")
  target_link_options(${name} PRIVATE --coverage)
endfunction()

# An optimizer drops a static variable that is set and never read, as many that hold widgets are.
function(_lvvsim_keep_variables name)
  if(CMAKE_C_COMPILER_ID STREQUAL "GNU" AND CMAKE_C_COMPILER_VERSION VERSION_GREATER_EQUAL 9)
    target_compile_options(${name} PRIVATE "$<$<COMPILE_LANG_AND_ID:C,GNU>:-fno-ipa-reference-addressable>"
                           "$<$<COMPILE_LANG_AND_ID:CXX,GNU>:-fno-ipa-reference-addressable>")
  elseif(CMAKE_C_COMPILER_ID STREQUAL "Clang" AND CMAKE_C_COMPILER_VERSION VERSION_GREATER_EQUAL 17)
    target_compile_options(${name} PRIVATE "$<$<COMPILE_LANG_AND_ID:C,Clang>:-fkeep-persistent-storage-variables>"
                           "$<$<COMPILE_LANG_AND_ID:CXX,Clang>:-fkeep-persistent-storage-variables>")
  endif()
endfunction()

# Has the linker send the app's calls of LVGL to the wrappers. Which of them exist depends on LVGL's version and
# options, so they are listed once they are compiled.
function(_lvvsim_wrap name)
  get_property(native GLOBAL PROPERTY LVVSIM_NATIVE)
  set(work "${CMAKE_CURRENT_BINARY_DIR}/${name}_lvvsim")
  file(GENERATE OUTPUT "${work}/objects-$<CONFIG>.txt"
       CONTENT "$<FILTER:$<TARGET_OBJECTS:${name}>,INCLUDE,/lvs_lvgl_(port|host)[.]c[.]>")
  add_custom_command(TARGET ${name} PRE_LINK VERBATIM
    COMMAND "${CMAKE_COMMAND}" "-DOBJECTS=${work}/objects-$<CONFIG>.txt" "-DOPTIONS=${work}/wrap-$<CONFIG>.txt"
            -P "${native}/../cmake/LvvSimWrappers.cmake")
  # CMake would split the path of a LINKER: option at its commas.
  target_link_options(${name} PRIVATE "@${work}/wrap-$<CONFIG>.txt")
  target_compile_definitions(${name} PRIVATE LVS_WRAP)
endfunction()

# Stops with one line if the headers under the folders in ARGN are those of an LVGL that is not supported.
function(_lvvsim_check_version)
  foreach(folder ${ARGN})
    if(EXISTS "${folder}/lvgl.h")
      file(STRINGS "${folder}/lvgl.h" lines REGEX "define +LVGL_VERSION_M")
      string(REGEX MATCHALL "[0-9]+" numbers "${lines}")
      list(JOIN numbers . version)
      if(version AND version VERSION_LESS 8.1)
        message(FATAL_ERROR "${folder} is LVGL ${version}, and LvvSim needs 8.1 to 9.x")
      endif()
    endif()
  endforeach()
endfunction()

# Links NAME to the user's LVGL.
function(_lvvsim_link_lvgl name kind)
  if(LVVSIM_LVGL_IN_SOURCES)
    # The firmware's own commands compile it.
    set(lvgl "")
  elseif(TARGET lvgl)
    set(lvgl lvgl)
    get_target_property(imported lvgl IMPORTED)
    get_target_property(aliased lvgl ALIASED_TARGET)
    if(kind STREQUAL "app" AND NOT imported AND NOT aliased)
      set_target_properties(lvgl PROPERTIES POSITION_INDEPENDENT_CODE ON)
    endif()
  elseif(TARGET LVGL::lvgl)
    _lvvsim_installed_lvgl(lvgl ${name})
  else()
    message(FATAL_ERROR "${name} needs LVGL, which you supply: define the target `lvgl` before this call, "
                        "or set LVGL_ROOT to the prefix of an installed LVGL.")
  endif()
  if(lvgl)
    get_target_property(folders ${lvgl} INTERFACE_INCLUDE_DIRECTORIES)
    string(REGEX REPLACE "[$]<BUILD_INTERFACE:([^>]*)>" "\\1" folders "${folders}")
    _lvvsim_check_version(${folders})
  endif()
  target_link_libraries(${name} PRIVATE ${lvgl} $<$<BOOL:${UNIX}>:m>)
  set_property(TARGET ${name} PROPERTY LVVSIM_LVGL ${lvgl})
endfunction()

function(_lvvsim_add_lvgl_target name kind)
  cmake_parse_arguments(PARSE_ARGV 2 arg "SANITIZE" "ENTRY;TICK;FAKES_FILE;BITS" "SOURCES;PLATFORM;FAKES")
  set(has_fakes FALSE)
  if(DEFINED arg_FAKES OR DEFINED arg_FAKES_FILE)
    set(has_fakes TRUE)
  endif()
  if(kind STREQUAL "board" AND (arg_PLATFORM OR has_fakes OR arg_ENTRY STREQUAL "main"))
    message(FATAL_ERROR "${name}: PLATFORM, FAKES and ENTRY main need virtual time, so only lvvsim_add_app takes them.")
  endif()
  if(kind STREQUAL "board" AND (arg_SANITIZE OR DEFINED arg_BITS))
    message(FATAL_ERROR "${name}: only lvvsim_add_app takes SANITIZE and BITS.")
  endif()
  set(layers "")
  set(definitions "")
  set(is_narrow FALSE)
  set(is_sanitized FALSE)
  if(kind STREQUAL "app")
    _lvvsim_choose_kind(${name})
    _lvvsim_choose_platform(${name})
    _lvvsim_fake_for_models(${layers})
    if(has_fakes)
      list(APPEND definitions LVS_HAS_FAKES)
    endif()
  endif()
  # Without any argument it is LVGL alone, for tests that build their own widgets.
  set(identifier "^[A-Za-z_][A-Za-z0-9_]*$")
  if(ARGC GREATER 2 AND (arg_UNPARSED_ARGUMENTS OR NOT arg_ENTRY MATCHES "${identifier}"
                         OR (arg_TICK AND NOT arg_TICK MATCHES "${identifier}")))
    message(FATAL_ERROR "Usage: lvvsim_add_${kind}(${name} SOURCES file... ENTRY function), "
                        "where function is the void f(void) that builds the UI.")
  endif()

  get_property(native GLOBAL PROPERTY LVVSIM_NATIVE)
  set(port "${native}/ports/lvs_lvgl_port.c")
  if(kind STREQUAL "app")
    list(APPEND port "${native}/app/lvs_lvgl_host.c")
    if(NOT layers)
      list(APPEND port "${native}/app/lvs_plain.c")
    endif()
  else()
    list(APPEND port "${native}/board/lvs_program_lvgl.c")
  endif()
  if(layers)
    _lvvsim_convert_sketch(${name} arg_SOURCES)
  endif()
  _lvvsim_add_target(${name} ${kind} "${arg_ENTRY}" "${arg_TICK}" ${port} ${arg_SOURCES})
  _lvvsim_link_lvgl(${name} ${kind})
  target_compile_definitions(${name} PRIVATE LVVSIM_DEBUG=1 ${definitions})
  if(NOT MSVC AND NOT APPLE)
    _lvvsim_wrap(${name})
  endif()
  if(layers)
    _lvvsim_add_platform(${name} ${layers})
  endif()
  if(has_fakes)
    _lvvsim_add_fakes(${name} "${arg_FAKES_FILE}" ${arg_FAKES})
  endif()
  _lvvsim_apply_kind(${name})
  if(layers)
    _lvvsim_open_to_tests(${name})
  endif()
endfunction()

function(lvvsim_add_app name)
  _lvvsim_add_lvgl_target(${name} app ${ARGN})
endfunction()

function(lvvsim_add_board name)
  _lvvsim_add_lvgl_target(${name} board ${ARGN})
endfunction()

function(lvvsim_add_test name)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" "APP;WORKING_DIRECTORY" "TESTS;ARGS")
  if(arg_UNPARSED_ARGUMENTS OR arg_KEYWORDS_MISSING_VALUES)
    message(FATAL_ERROR "Usage: lvvsim_add_test(${name} [APP target] [TESTS path...] [ARGS flag...] "
                        "[WORKING_DIRECTORY folder]).")
  endif()
  set(app "")
  if(DEFINED arg_APP)
    set(app --app "$<TARGET_FILE:${arg_APP}>")
  endif()
  get_filename_component(folder "./${arg_WORKING_DIRECTORY}" ABSOLUTE)
  if(IS_ABSOLUTE "${arg_WORKING_DIRECTORY}")
    set(folder "${arg_WORKING_DIRECTORY}")
  endif()
  _lvvsim_find_tool()
  add_test(NAME ${name} WORKING_DIRECTORY "${folder}"
           COMMAND ${LVVSIM_TOOL} run ${app} --state-dir "${CMAKE_CURRENT_BINARY_DIR}/${name}_results"
                   ${arg_ARGS} ${arg_TESTS})
endfunction()

include("${CMAKE_CURRENT_LIST_DIR}/LvvSimBindings.cmake")

cmake_policy(POP)
