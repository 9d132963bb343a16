/* newlib's name for this header. */
#include <dirent.h>
