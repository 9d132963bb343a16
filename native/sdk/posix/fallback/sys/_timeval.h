/* newlib's name for this header. */
#include <sys/time.h>
