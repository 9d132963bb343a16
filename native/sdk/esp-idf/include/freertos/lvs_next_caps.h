#ifndef LVS_NEXT_CAPS_H
#define LVS_NEXT_CAPS_H

#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

/* The next task or object of the kernel takes memory with these capabilities. */
void lvs_esp_allocate_next_with(uint32_t caps);

#ifdef __cplusplus
}
#endif

#endif
