# lvvsim_add_bindings(APP [HEADERS file...] [CLASS Name]) writes APP.g.cs beside the library APP, from the very
# headers and definitions that APP is built with, and APP.left-out.txt with what has no binding.
# The tool lvvsim-bindgen is looked for on the PATH; LVVSIM_BINDGEN names another command.
function(lvvsim_add_bindings app)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" "CLASS" "HEADERS")
  if(TARGET ${app})
    get_target_property(lvgl ${app} LVVSIM_LVGL)
  endif()
  if(NOT lvgl OR arg_UNPARSED_ARGUMENTS)
    message(FATAL_ERROR "Usage: lvvsim_add_bindings(APP [HEADERS file...] [CLASS Name]), after lvvsim_add_app(APP ...).")
  endif()
  if(MSVC OR APPLE)
    message(FATAL_ERROR "lvvsim_add_bindings needs weak symbols and a linker with --whole-archive.")
  endif()
  if(LVVSIM_SANITIZE)
    # This is a second build, and the first one has the bindings.
    return()
  elseif(TARGET ${app}_lvvsim_worker)
    message(FATAL_ERROR "lvvsim_add_bindings: .NET cannot load ${app}. Bindings need 64 bits and no SANITIZE.")
  endif()
  find_program(LVVSIM_BINDGEN lvvsim-bindgen HINTS "$ENV{HOME}/.dotnet/tools")
  if(NOT LVVSIM_BINDGEN)
    message(FATAL_ERROR "lvvsim_add_bindings needs lvvsim-bindgen: install the dotnet tool LvvSim.Bindgen.")
  endif()
  if(NOT arg_CLASS)
    set(arg_CLASS Lvgl)
  endif()

  set(headers lvgl.h)
  foreach(header ${arg_HEADERS})
    if(EXISTS "${CMAKE_CURRENT_SOURCE_DIR}/${header}")
      set(header "${CMAKE_CURRENT_SOURCE_DIR}/${header}")
    endif()
    list(APPEND headers "${header}")
  endforeach()
  list(TRANSFORM CMAKE_C_IMPLICIT_INCLUDE_DIRECTORIES PREPEND -isystem OUTPUT_VARIABLE system)
  set(out "${CMAKE_CURRENT_BINARY_DIR}/${app}")
  if(CMAKE_VERSION VERSION_GREATER_EQUAL 3.20)
    cmake_policy(SET CMP0116 NEW)
    set(depfile DEPFILE "${out}.d")
  endif()
  add_custom_command(
    OUTPUT "${out}.shim.c" "${out}.g.cs" "${out}.left-out.txt"
    COMMAND ${LVVSIM_BINDGEN} bind "${out}" ${arg_CLASS} ${headers} -- ${system}
            "-I$<JOIN:$<TARGET_PROPERTY:${app},INCLUDE_DIRECTORIES>,;-I>"
            "-D$<JOIN:$<TARGET_PROPERTY:${app},COMPILE_DEFINITIONS>,;-D>"
    ${depfile} COMMAND_EXPAND_LISTS VERBATIM)
  target_sources(${app} PRIVATE "${out}.shim.c")
  set_source_files_properties("${out}.shim.c" PROPERTIES COMPILE_OPTIONS "-w;-O0;-g0")

  # The shim's references are weak, as headers declare what a configuration leaves out; those pull in nothing.
  target_link_options(${app} PRIVATE "LINKER:--whole-archive,$<TARGET_FILE:${lvgl}>,--no-whole-archive")
endfunction()
