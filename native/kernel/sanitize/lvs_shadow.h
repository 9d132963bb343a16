/* ASan's record of which bytes the app may touch. In a plain build these do nothing. */
#ifndef LVS_SHADOW_H
#define LVS_SHADOW_H

#include "../../base/lvs_libc.h"

#ifdef LVS_SANITIZE

#include <sanitizer/asan_interface.h>

#define LVS_IS_SANITIZED true
/* Memory that is unmapped must be allowed first, or whatever is mapped there next is forbidden too. */
#define lvs_shadow_allow __asan_unpoison_memory_region
#define lvs_shadow_forbid __asan_poison_memory_region

/* One mark stands for this many bytes. Below that it is the number of them that are allowed, 0 being all. */
enum { LVS_SHADOW_GRAIN = 8 };

/* The marks that the compiler gives to the bytes of a stack. */
enum {
    LVS_MARK_FRAME_START = 0xf1,
    LVS_MARK_BETWEEN_LOCALS = 0xf2,
    LVS_MARK_FRAME_END = 0xf3,
    LVS_MARK_RETURNED = 0xf5,
    LVS_MARK_OUT_OF_SCOPE = 0xf8,
    LVS_MARK_BEFORE_ALLOCA = 0xca,
    LVS_MARK_AFTER_ALLOCA = 0xcb
};

static inline volatile uint8_t *lvs_shadow_mark(const void *address)
{
    size_t scale, offset;
    __asan_get_shadow_mapping(&scale, &offset);
    return (uint8_t *)(((uintptr_t)address >> scale) + offset); /* NOLINT(performance-no-int-to-ptr) */
}

#else

#define LVS_IS_SANITIZED false
#define lvs_shadow_allow(memory, size) ((void)(memory), (void)(size))
#define lvs_shadow_forbid(memory, size) ((void)(memory), (void)(size))

#endif

#endif
