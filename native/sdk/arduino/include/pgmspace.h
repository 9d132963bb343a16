/* Constants in flash, which is ordinary memory here. */
#ifndef LVS_PGMSPACE_H
#define LVS_PGMSPACE_H

#include <stdint.h>

typedef void prog_void;
typedef char prog_char;
typedef unsigned char prog_uchar;
typedef char prog_int8_t;
typedef uint8_t prog_uint8_t;
typedef int16_t prog_int16_t;
typedef uint16_t prog_uint16_t;
typedef int32_t prog_int32_t;
typedef uint32_t prog_uint32_t;

#define PROGMEM
#define PGM_P const char *
#define PGM_VOID_P const void *
#define PSTR(text) (text)
#define pgm_read_byte(place) (*(const uint8_t *)(place))
#define pgm_read_word(place) (*(const uint16_t *)(place))
#define pgm_read_dword(place) (*(const uint32_t *)(place))
#define pgm_read_float(place) (*(const float *)(place))
#define pgm_read_ptr(place) (*(void *const *)(place))
#define pgm_read_byte_near pgm_read_byte
#define pgm_read_word_near pgm_read_word
#define memcpy_P memcpy
#define memcmp_P memcmp
#define memccpy_P memccpy
#define memmem_P memmem
#define strlen_P strlen
#define strcpy_P strcpy
#define strncpy_P strncpy
#define strcat_P strcat
#define strcmp_P strcmp
#define strncmp_P strncmp
#define strcasecmp_P strcasecmp
#define strstr_P strstr
#define sprintf_P sprintf
#define snprintf_P snprintf
#define vsnprintf_P vsnprintf

#define pgm_get_far_address(variable) ((uintptr_t) & (variable))
#define _SFR_BYTE(value) (value)
#define pgm_read_byte_far pgm_read_byte
#define pgm_read_word_far pgm_read_word
#define pgm_read_dword_near pgm_read_dword
#define pgm_read_dword_far pgm_read_dword
#define pgm_read_float_near pgm_read_float
#define pgm_read_float_far pgm_read_float
#define pgm_read_ptr_near pgm_read_ptr
#define pgm_read_ptr_far pgm_read_ptr
#define printf_P printf
#define strncasecmp_P strncasecmp
#define strncat_P strncat
#define strnlen_P strnlen

#endif
