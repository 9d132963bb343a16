/* newlib's name for this header. */
#include <sys/reent.h>
