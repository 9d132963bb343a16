/* Numbers as text, as the ESP32 core writes them. Its C library has itoa and utoa. */
#ifndef LVS_STDLIB_NONISO_H
#define LVS_STDLIB_NONISO_H

#include "../../posix/lvs_newlib.h"

#include <stdlib.h>

#ifdef __cplusplus
extern "C" {
#endif

/* Bases are from 2 to 16; another gives no text. Unlike itoa, these write a minus sign in every base. */
char *ltoa(long value, char *text, int base);
char *ultoa(unsigned long value, char *text, int base);
char *lltoa(long long value, char *text, int base);
char *ulltoa(unsigned long long value, char *text, int base);
/* Unlike printf it rounds a half away from zero, and pads only on the left. */
char *dtostrf(double value, signed int width, unsigned int decimals, char *text);

#ifdef __cplusplus
}
#endif

#endif
