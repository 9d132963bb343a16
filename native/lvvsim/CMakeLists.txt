# ESP-IDF names a component after its folder, so this one gives the agent its name.
include("${CMAKE_CURRENT_LIST_DIR}/../CMakeLists.txt")
