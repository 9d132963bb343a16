/* Takes the place of the C library's header, as an SDK's may, and learns the order from newlib's macros. */
#ifndef SUPPLICANT_ENDIAN_H
#define SUPPLICANT_ENDIAN_H

#if defined(__IEEE_LITTLE_ENDIAN) && _LITTLE_ENDIAN == 1234
#define htobe16(value) __builtin_bswap16(value)
#else
#define htobe16(value) (value)
#endif

#endif
