# Firmwares that use the devices. Each folder makes the app world_FOLDER, and has its tests beside it.
file(GLOB lists CONFIGURE_DEPENDS RELATIVE "${CMAKE_CURRENT_SOURCE_DIR}" */CMakeLists.txt)
list(TRANSFORM lists REPLACE "/.*" "" OUTPUT_VARIABLE folders)
foreach(folder ${folders})
  add_subdirectory(${folder})
endforeach()
list(TRANSFORM folders PREPEND world_ OUTPUT_VARIABLE of_world)
set(of_world ${of_world} PARENT_SCOPE)
