/* Finds places, and reads and writes them. A wrong address is an error, and never a crash. */
#include "lvs_places.h"

#include "../../kernel/lvs_heap.h"
#include "../../kernel/lvs_tasks.h"

#include <link.h>
#include <string.h>
#include <sys/uio.h>
#include <unistd.h>

enum { PAGE = 4096 };

/* The linker's names. */
/* NOLINTNEXTLINE(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp) */
extern const ElfW(Ehdr) __ehdr_start __attribute__((visibility("hidden")));

static const void *stop_frame;

/* ---- Regions ---- */

static const ElfW(Phdr) * segment_at(size_t index)
{
    const ElfW(Phdr) *segments = (const void *)((const char *)&__ehdr_start + __ehdr_start.e_phoff);
    return index < __ehdr_start.e_phnum ? &segments[index] : NULL;
}

lvs_regions lvs_regions_now(void)
{
    lvs_regions regions = {.library = (uintptr_t)&__ehdr_start, .stop = (uintptr_t)stop_frame};
    for (size_t i = 0; segment_at(i); i++) {
        regions.library_size = LVS_MAX(regions.library_size, segment_at(i)->p_vaddr + segment_at(i)->p_memsz);
    }
    size_t heap_size;
    regions.heap = (uintptr_t)lvs_heap_start(&heap_size);
    regions.heap_size = heap_size;
    return regions;
}

void lvs_regions_set_stop(const void *frame)
{
    stop_frame = frame;
}

/* ---- Memory ---- */

static bool lies_in(const void *memory, size_t size, uintptr_t start, size_t length)
{
    return size <= length && (uintptr_t)memory - start <= length - size;
}

/* It spares nearly every read a call of the system. */
static bool is_plainly_readable(const void *memory, size_t size)
{
    size_t heap_size;
    uintptr_t heap = (uintptr_t)lvs_heap_start(&heap_size);
    if (lies_in(memory, size, heap, heap_size) || lvs_is_on_own_stack(memory, size)) return true;
    for (size_t i = 0; segment_at(i); i++) {
        const ElfW(Phdr) *segment = segment_at(i);
        uintptr_t start = (uintptr_t)&__ehdr_start + segment->p_vaddr;
        if (segment->p_type == PT_LOAD && lies_in(memory, size, start, segment->p_memsz)) return true;
    }
    return false;
}

bool lvs_memory_read(void *copy, const void *memory, size_t size)
{
    if (is_plainly_readable(memory, size)) {
        memcpy(copy, memory, size);
        return true;
    }
    struct iovec ours = {copy, size}, theirs = {(void *)memory, size};
    return memory && process_vm_readv(LVS_LIBC(getpid)(), &ours, 1, &theirs, 1, 0) == (ssize_t)size;
}

bool lvs_memory_write(void *memory, const void *bytes, size_t size)
{
    struct iovec ours = {(void *)bytes, size}, theirs = {memory, size};
    return process_vm_writev(LVS_LIBC(getpid)(), &ours, 1, &theirs, 1, 0) == (ssize_t)size;
}

int32_t lvs_memory_text_length(const char *text, size_t limit)
{
    size_t length = 0;
    while (length < limit) {
        char first;
        if (!lvs_memory_read(&first, text + length, 1)) return -1;
        size_t room = LVS_MIN(limit - length, PAGE - (uintptr_t)(text + length) % PAGE);
        size_t more = strnlen(text + length, room);
        length += more;
        if (more < room) break;
    }
    return (int32_t)length;
}

size_t lvs_place_find(const uint8_t *place, size_t size, void **found)
{
    lvs_regions regions = lvs_regions_now();
    const uint64_t origins[] = {0, regions.library, regions.heap, regions.stop};
    size_t count = size ? (size - 1) / sizeof(uint64_t) : 0;
    *found = NULL;
    if (!count || *place >= LVS_COUNT(origins)) return 1;
    uintptr_t address = (uintptr_t)origins[*place];
    for (size_t i = 0; i < count; i++) {
        uint64_t distance;
        if (i && (!lvs_memory_read(&address, (void *)address, sizeof address) || !address)) return count - i;
        memcpy(&distance, place + 1 + i * sizeof distance, sizeof distance);
        address += (uintptr_t)distance;
    }
    *found = (void *)address;
    return 0;
}
