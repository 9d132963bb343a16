/* newlib's name for this header, and for its swaps. */
#include <endian.h>

#define __bswap16 __builtin_bswap16
#define __bswap32 __builtin_bswap32
#define __bswap64 __builtin_bswap64
