/* newlib's name for this header. */
#include <stdio.h>
