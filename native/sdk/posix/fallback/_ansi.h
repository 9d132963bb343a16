/* newlib's name for it. */
#include <sys/cdefs.h>
