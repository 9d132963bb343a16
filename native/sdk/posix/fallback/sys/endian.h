/* newlib's name for this header. */
#include <endian.h>
