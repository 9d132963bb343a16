#include "lvs_libc.h"

#include <dlfcn.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <sys/syscall.h>
#include <unistd.h>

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

#ifdef __i386__

void (*lvs_libc_wide(const char *name))(void)
{
    /* As in __stat64_time64, __ioctl_time64, __localtime64_r and readdir64_r. */
    static const struct {
        const char *before, *after;
    } forms[] = {{"__", "64_time64"}, {"__", "_time64"}, {"__", "64"}, {"", "64"}};
    char symbol[96];
    size_t length = strnlen(name, sizeof symbol / 2);
    if (length > 2 && !strcmp(name + length - 2, "_r")) length -= 2;
    for (size_t i = 0; i < LVS_COUNT(forms); i++) {
        char *end = mempcpy(stpcpy(symbol, forms[i].before), name, length);
        stpncpy(stpcpy(end, forms[i].after), name + length, sizeof "_r");
        if (dlsym(RTLD_DEFAULT, symbol)) return lvs_libc(symbol);
    }
    return lvs_libc(name);
}

#endif

int lvs_system_status(int folder, const char *path, struct stat *status, int flags)
{
#ifdef __i386__
    return LVS_LIBC(fstatat)(folder, path, status, flags);
#else
    /* Before 2.33 glibc had no function of that name. */
    return (int)LVS_LIBC(syscall)(SYS_newfstatat, folder, path, status, flags);
#endif
}

void *lvs_system_alloc(size_t size)
{
    return LVS_LIBC(calloc)(1, size);
}

void lvs_system_free(void *memory)
{
    LVS_LIBC(free)(memory);
}
