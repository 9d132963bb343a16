/* mmap of a simulated file gives a copy of it. One that is shared and writable goes back to the file at msync
 * and munmap. */
#include "lvs_routes.h"

#include <sys/mman.h>
#include <unistd.h>

typedef struct mapping {
    struct mapping *next;
    char *start;
    size_t size;
    /* A number of its own, since the firmware may close its one. */
    int file;
    off_t offset;
} mapping;

static mapping *shared;

static void *map_file(void *wanted, size_t size, int access, int flags, int file, off_t offset)
{
    bool is_written_back = (flags & MAP_SHARED) && (access & PROT_WRITE);
    int mode = lvs_descriptor_of(file)->flags & O_ACCMODE;
    if (!lvs_file_of(file) || mode == O_WRONLY || (is_written_back && mode != O_RDWR)) {
        errno = lvs_file_of(file) ? EACCES : ENODEV;
        return MAP_FAILED;
    }
    int copy_flags = (flags & MAP_FIXED) | MAP_PRIVATE | MAP_ANONYMOUS;
    char *start = LVS_LIBC(mmap)(wanted, size, PROT_READ | PROT_WRITE, copy_flags, -1, 0);
    if (start == MAP_FAILED) return start;
    if (lvs_read_at(lvs_file_of(file), start, size, offset) < 0) {
        LVS_LIBC(munmap)(start, size);
        return MAP_FAILED;
    }
    LVS_LIBC(mprotect)(start, size, access);
    if (is_written_back) {
        mapping made = {shared, start, size, dup(file), offset};
        shared = lvs_device_alloc(sizeof made);
        *shared = made;
    }
    return start;
}

LVS_API void *mmap(void *wanted, size_t size, int access, int flags, int file, off_t offset)
{
    if (!(flags & MAP_ANONYMOUS) && lvs_descriptor_of(file))
        return map_file(wanted, size, access, flags, file, offset);
    if (flags & MAP_SHARED) lvs_outside_acts("maps", "shared memory");
    return LVS_LIBC(mmap)(wanted, size, access, flags, file, offset);
}

LVS_ALSO_LARGE(mmap, mmap64);

static bool overlaps(const mapping *each, const char *start, size_t size)
{
    return start < each->start + each->size && each->start < start + size;
}

/* A mapping never makes its file longer. */
static void write_back(const mapping *each)
{
    lvs_file_facts facts;
    lvs_file *file = lvs_file_of(each->file);
    if (!file || lvs_file_facts_of(file, &facts) || facts.size <= (uint64_t)each->offset) return;
    lvs_write_at(file, each->start, LVS_MIN(each->size, facts.size - (uint64_t)each->offset), each->offset);
}

LVS_API int msync(void *start, size_t size, int flags)
{
    for (const mapping *each = shared; each; each = each->next) {
        if (overlaps(each, start, size)) write_back(each);
    }
    return LVS_LIBC(msync)(start, size, flags);
}

LVS_API int munmap(void *start, size_t size)
{
    for (mapping **link = &shared; *link;) {
        mapping *each = *link;
        if (!overlaps(each, start, size)) {
            link = &each->next;
            continue;
        }
        write_back(each);
        if (lvs_file_of(each->file)) close(each->file);
        *link = each->next;
        lvs_device_free(each);
    }
    return LVS_LIBC(munmap)(start, size);
}
