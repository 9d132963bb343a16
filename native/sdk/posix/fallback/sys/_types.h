/* newlib's name for this header. */
#include <sys/types.h>
