/* newlib's name for it. Editors add it to sources by themselves. */
#include <inttypes.h>
