# Keeps the functions and variables of a firmware that nothing uses, such as interrupt handlers, for tests to reach.
# These functions are no public API.

# Lists the objects of NAME that are the firmware's, for the link. LVGL is the folder of an LVGL among its sources.
function(_lvvsim_keep_unused name lvgl)
  get_property(native GLOBAL PROPERTY LVVSIM_NATIVE)
  get_property(folder TARGET ${name} PROPERTY BINARY_DIR)
  set(work "${folder}/${name}_lvvsim")
  set(others "/native/(base|kernel|world|sdk|agent|ports|app)/.*lvs_[a-z0-9_]*[.]c|_lvvsim/lvs_entry[.]c")
  if(lvgl)
    get_filename_component(lvgl "${lvgl}" NAME)
    string(REGEX REPLACE "[^A-Za-z0-9]" "." lvgl "${lvgl}")
    string(APPEND others "|[.]dir/(.*/)?${lvgl}/")
  endif()
  file(GENERATE OUTPUT "${work}/kept-$<CONFIG>.txt"
       CONTENT "$<JOIN:$<FILTER:$<TARGET_OBJECTS:${name}>,EXCLUDE,${others}>,\n>\n")

  get_property(has_fakes TARGET ${name} PROPERTY _LVVSIM_HAS_FAKES)
  if(has_fakes OR NOT CMAKE_NM)
    return()
  endif()
  foreach(language C CXX)
    get_property(launcher TARGET ${name} PROPERTY ${language}_LINKER_LAUNCHER)
    set_property(TARGET ${name} PROPERTY ${language}_LINKER_LAUNCHER
                 /bin/sh "${native}/../cmake/lvvsim-keep.sh" "${CMAKE_NM}" "${work}" ${launcher})
  endforeach()
endfunction()
