#include "lvs_libc.h"

#include <dlfcn.h>
#include <stdlib.h>

void (*lvs_libc(const char *name))(void)
{
    /* The app's library exports none of its replacements. */
    union {
        void *object;
        void (*function)(void);
    } found = {dlsym(RTLD_DEFAULT, name)};
    if (!found.object) abort();
    return found.function;
}

void *lvs_system_alloc(size_t size)
{
    return LVS_LIBC(calloc)(1, size);
}

void lvs_system_free(void *memory)
{
    LVS_LIBC(free)(memory);
}
