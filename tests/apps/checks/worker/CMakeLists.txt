# The app that fails on request, in the builds that have a worker of their own.
function(add_faults name)
  lvvsim_add_app(${name} SOURCES ../../faults.c ENTRY faults_create ${ARGN})
  target_compile_definitions(${name} PRIVATE WITH_LVGL)
endfunction()

add_faults(faults_sanitized SANITIZE)
if(TARGET LVGL::lvgl32 AND HAS_MULTILIB)
  add_faults(faults_32 BITS 32)
  # Without the platform its threads and files are real.
  add_faults(faults_32_plain BITS 32 PLATFORM none)
endif()
