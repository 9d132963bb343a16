/* newlib's name for it. */
#include <limits.h>
