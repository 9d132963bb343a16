# Firmwares with faults for the checks to find. Each folder makes its own apps.
file(GLOB lists CONFIGURE_DEPENDS RELATIVE "${CMAKE_CURRENT_SOURCE_DIR}" */CMakeLists.txt)
list(TRANSFORM lists REPLACE "/.*" "" OUTPUT_VARIABLE folders)
foreach(folder ${folders})
  add_subdirectory(${folder})
  get_directory_property(targets DIRECTORY ${folder} BUILDSYSTEM_TARGETS)
  list(APPEND of_checks ${targets})
endforeach()
set(of_checks ${of_checks} PARENT_SCOPE)
