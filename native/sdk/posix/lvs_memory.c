/* malloc and its relatives, on the app's own heap. */
#include "lvs_posix.h"

#include "../../kernel/lvs_ram.h"

#include <malloc.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* An overflow comes out as a size that the heap refuses by name. */
static size_t product(size_t count, size_t size)
{
    size_t total;
    return __builtin_mul_overflow(count, size, &total) ? SIZE_MAX : total;
}

static void *take(lvs_wish wish)
{
    wish.ram = LVS_RAM_USUAL;
    void *memory = lvs_ram_take(&wish);
    if (!memory) errno = ENOMEM;
    return memory;
}

LVS_API void *malloc(size_t size)
{
    return take((lvs_wish){.call = __func__, .size = size});
}

LVS_API void *calloc(size_t count, size_t size)
{
    return take((lvs_wish){.call = __func__, .size = product(count, size), .is_zeroed = true});
}

LVS_API void free(void *memory)
{
    lvs_heap_free(memory);
}

LVS_API void *realloc(void *memory, size_t size)
{
    if (size || !memory) return take((lvs_wish){.call = __func__, .size = size, .old = memory});
    lvs_heap_free(memory);
    return NULL;
}

LVS_API void *reallocarray(void *memory, size_t count, size_t size)
{
    return realloc(memory, product(count, size));
}

LVS_API void *memalign(size_t alignment, size_t size)
{
    if (!(alignment & (alignment - 1)))
        return take((lvs_wish){.call = __func__, .size = size, .alignment = alignment});
    errno = EINVAL;
    return NULL;
}

LVS_API void *aligned_alloc(size_t alignment, size_t size)
{
    return memalign(alignment, size);
}

LVS_API int posix_memalign(void **memory, size_t alignment, size_t size)
{
    if (alignment < sizeof(void *) || (alignment & (alignment - 1))) return EINVAL;
    void *aligned = memalign(alignment, size);
    if (aligned) *memory = aligned;
    return aligned ? 0 : ENOMEM;
}

LVS_API size_t malloc_usable_size(void *memory)
{
    size_t size = lvs_heap_size_of(memory);
    return size == SIZE_MAX ? LVS_LIBC(malloc_usable_size)(memory) : size;
}

/* These go through malloc, which may be the app's own. */
LVS_API char *strndup(const char *text, size_t limit)
{
    size_t size = strnlen(text, limit);
    char *copy = malloc(size + 1);
    if (!copy) return NULL;
    memcpy(copy, text, size);
    copy[size] = 0;
    return copy;
}

LVS_API char *strdup(const char *text)
{
    return strndup(text, strlen(text));
}

/* The C library would grow the app's buffer with its own realloc. */
LVS_API ssize_t __getdelim(char **line, size_t *capacity, int delimiter, FILE *file)
{
    if (!line || !capacity) return lvs_error(EINVAL);
    char *read = NULL;
    size_t read_capacity = 0;
    ssize_t size = LVS_LIBC(getdelim)(&read, &read_capacity, delimiter, file);
    if (size >= 0 && (!*line || *capacity <= (size_t)size)) {
        char *larger = realloc(*line, (size_t)size + 1);
        if (!larger) {
            lvs_system_free(read);
            return lvs_error(ENOMEM);
        }
        *line = larger;
        *capacity = (size_t)size + 1;
    }
    if (size >= 0) memcpy(*line, read, (size_t)size + 1);
    lvs_system_free(read);
    return size;
}

LVS_API ssize_t getdelim(char **line, size_t *capacity, int delimiter, FILE *file)
{
    return __getdelim(line, capacity, delimiter, file);
}

/* Under another name, because the C library's header may define getline inline. */
LVS_API ssize_t lvs_getline(char **line, size_t *capacity, FILE *file) __asm__("getline");

ssize_t lvs_getline(char **line, size_t *capacity, FILE *file)
{
    return __getdelim(line, capacity, '\n', file);
}
