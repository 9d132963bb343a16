/* newlib's name for this header. */
#include <features.h>
