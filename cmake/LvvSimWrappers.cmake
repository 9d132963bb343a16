# Run before each link. Writes to the file OPTIONS a linker option for each wrapper that is defined in the object
# files which the file OBJECTS lists.
file(READ "${OBJECTS}" objects)
set(options "")
foreach(object IN LISTS objects)
  file(STRINGS "${object}" symbols REGEX "^_?__wrap_[A-Za-z0-9_]+$")
  list(TRANSFORM symbols REPLACE "^_?__wrap_" "-Wl,--wrap=")
  list(APPEND options ${symbols})
endforeach()
list(REMOVE_DUPLICATES options)
list(JOIN options "\n" options)
file(WRITE "${OPTIONS}" "${options}\n")
