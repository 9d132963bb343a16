/* Each block lies between a sealed header and a guard, and a freed one keeps a digest of what it held. */
#include "lvs_heap.h"

#include "../base/lvs_feature.h"
#include "../base/lvs_fill.h"
#include "../base/lvs_report.h"
#include "lvs_blocks.h"

#include <link.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>

enum { GRAIN = 16, GUARD_SIZE = 8, DIGESTED_SIZE = 256 };
enum { CHUNK_SIZE = 32 << 20, LARGEST_POOLED = 4 << 20, SIZE_CLASSES = 80, UNPOOLED = SIZE_CLASSES };
/* An aligned block has a second header, which points at the first, just before what the app gets. */
enum { IN_USE = 1, FREED, FORWARDS };

typedef struct __attribute__((aligned(GRAIN))) block {
    struct block *link;
    size_t size;
    uint32_t digest;
    uint16_t size_class, state;
    uint64_t seal;
} block;

typedef struct chunk {
    struct chunk *next;
    size_t size, used, padding;
} chunk;

static struct {
    chunk *chunks, *open, *first;
    /* Oldest first, so that a freed block stays untouched for long. */
    block *first_free[SIZE_CLASSES], *last_free[SIZE_CLASSES];
    size_t used, peak;
    bool locked, closed;
} heap;

static const uint8_t guard[GUARD_SIZE] = {0xa5, 0xc3, 0x96, 0xe1, 0xb4, 0x87, 0xd2, 0xf0};

static int32_t limit_mb = 256;

static bool is_system_library(const char *name)
{
    static const char *const prefixes[] = {"libc.",       "libm.",      "libdl.",    "librt.",
                                           "libpthread.", "ld-",        "libgcc_s.", "libstdc++.",
                                           "libc++",      "libunwind.", "libatomic."};
    for (size_t i = 0; i < LVS_COUNT(prefixes); i++) {
        if (!strncmp(name, prefixes[i], strlen(prefixes[i]))) return true;
    }
    return false;
}

bool lvs_heap_is_own(void)
{
    static enum { UNKNOWN, OWN, SHARED } answer;
    if (answer != UNKNOWN) return answer == OWN;
    const char *names = NULL;
    answer = OWN;
    for (const ElfW(Dyn) *entry = _DYNAMIC; entry->d_tag != DT_NULL; entry++) {
        if (entry->d_tag == DT_STRTAB) names = (const char *)entry->d_un.d_ptr;
    }
    for (const ElfW(Dyn) *entry = _DYNAMIC; names && entry->d_tag != DT_NULL; entry++) {
        if (entry->d_tag == DT_NEEDED && !is_system_library(names + entry->d_un.d_val)) answer = SHARED;
    }
    return answer == OWN;
}

size_t lvs_heap_limit(void)
{
    /* So that no sum of sizes wraps in 32 bits. */
    return (size_t)LVS_MIN((uint64_t)limit_mb << 20, SIZE_MAX / 4);
}

size_t lvs_heap_used(void)
{
    return heap.used;
}

size_t lvs_heap_peak(void)
{
    return heap.peak;
}

/* For the threads that the C library starts itself, as for a timer. */
static void lock(void)
{
    while (__atomic_test_and_set(&heap.locked, __ATOMIC_ACQUIRE)) continue;
}

static void unlock(void)
{
    __atomic_clear(&heap.locked, __ATOMIC_RELEASE);
}

/* ---- Blocks ---- */

/* Four sizes for each doubling, from 64 bytes. They include the header. */
static size_t class_size(unsigned size_class)
{
    return (size_t)(4 + size_class % 4) * GRAIN << size_class / 4;
}

static unsigned class_of(size_t room)
{
    unsigned size_class = room <= 64 ? 0 : 4 * (unsigned)(57 - __builtin_clzll(room - 1));
    while (class_size(size_class) < room) size_class++;
    return size_class;
}

static uint8_t *bytes_of(const block *header)
{
    return (uint8_t *)(header + 1);
}

static uint64_t seal_of(const block *header)
{
    uint64_t fields = (uint64_t)header->digest << 32 | (uint64_t)header->size_class << 16 | header->state;
    return ((uintptr_t)header ^ (uintptr_t)header->link << 1 ^ header->size << 24 ^ fields) *
           0x9e3779b97f4a7c15U;
}

static uint32_t digest_of(const block *header)
{
    uint64_t digest = 0, word;
    for (size_t at = 0; at < LVS_MIN(header->size, DIGESTED_SIZE); at += sizeof word) {
        memcpy(&word, bytes_of(header) + at, sizeof word);
        digest = (digest ^ digest >> 29 ^ word) * 0x9e3779b97f4a7c15U;
    }
    return (uint32_t)(digest >> 32);
}

static __attribute__((noreturn)) void damaged(const char *how, size_t size)
{
    unlock();
    if (size == SIZE_MAX) lvs_fail("the app damaged its heap: %s", how);
    lvs_fail("the app damaged its heap: %s a block of %zu bytes", how, size);
}

static void check(const block *header)
{
    if (header->seal != seal_of(header)) damaged("it wrote before a block, or freed what is none", SIZE_MAX);
    if (header->state == IN_USE && memcmp(bytes_of(header) + header->size, guard, GUARD_SIZE) != 0) {
        damaged("it wrote past the end of", header->size);
    }
    if (header->state == FREED && header->digest != digest_of(header)) {
        damaged("after freeing it, it wrote to", header->size);
    }
}

/* ---- Chunks ---- */

static chunk *add_chunk(size_t size)
{
    int flags = MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE;
    chunk *added = MAP_FAILED;
#ifdef MAP_32BIT
    /* Firmware keeps pointers in 32-bit numbers now and then. */
    added = LVS_LIBC(mmap)(NULL, size, PROT_READ | PROT_WRITE, flags | MAP_32BIT, -1, 0);
#endif
    if (added == MAP_FAILED) added = LVS_LIBC(mmap)(NULL, size, PROT_READ | PROT_WRITE, flags, -1, 0);
    if (added == MAP_FAILED) {
        unlock();
        lvs_fail("the computer has no memory for %zu more bytes of the app's heap", size);
    }
    *added = (chunk){.next = heap.chunks, .size = size, .used = sizeof *added};
    heap.chunks = added;
    return added;
}

static chunk **link_to_chunk_of(const void *memory)
{
    chunk **link = &heap.chunks;
    while (*link && (uintptr_t)memory - (uintptr_t)*link >= (*link)->size) link = &(*link)->next;
    return link;
}

static block *carve(chunk *from, size_t room, unsigned size_class)
{
    block *header = (block *)((char *)from + from->used);
    from->used += room;
    header->size_class = (uint16_t)size_class;
    return header;
}

static block *take_block(size_t size)
{
    size_t room = sizeof(block) + size + GUARD_SIZE;
    if (room > LARGEST_POOLED) return carve(add_chunk(sizeof(chunk) + room), room, UNPOOLED);
    unsigned size_class = class_of(room);
    block *reused = heap.first_free[size_class];
    if (reused) {
        check(reused);
        heap.first_free[size_class] = reused->link;
        return reused;
    }
    room = class_size(size_class);
    if (!heap.open || heap.open->size - heap.open->used < room) heap.open = add_chunk(CHUNK_SIZE);
    if (!heap.first) heap.first = heap.open;
    return carve(heap.open, room, size_class);
}

/* ---- What the layers call ---- */

const void *lvs_heap_start(size_t *size)
{
    *size = heap.first && !heap.closed ? CHUNK_SIZE : 0;
    return heap.first;
}

static bool is_shared(void)
{
    return !lvs_heap_is_own() || heap.closed;
}

static void *allocate(size_t size, size_t alignment)
{
    void *shared = NULL;
    if (is_shared()) {
        return LVS_LIBC(posix_memalign)(&shared, LVS_MAX(alignment, GRAIN), size) ? NULL : shared;
    }
    size_t slack = alignment > GRAIN ? alignment + sizeof(block) : 0;
    if (size > lvs_heap_limit() || heap.used + slack + size > lvs_heap_limit()) {
        lvs_fail("the app's heap is full: it has %zu bytes in use and asked for %zu more; the limit is %zu "
                 "MB (heap_mb)",
                 heap.used, size, lvs_heap_limit() >> 20);
    }
    lock();
    block *header = take_block(slack + size);
    uint8_t *memory = bytes_of(header);
    if (slack) {
        memory = (uint8_t *)(((uintptr_t)memory + slack - 1) & ~(alignment - 1));
        block *second = (block *)memory - 1;
        *second = (block){.link = header, .size = size, .state = FORWARDS};
        second->seal = seal_of(second);
    }
    *header = (block){.size = (size_t)(memory - bytes_of(header)) + size,
                      .size_class = header->size_class,
                      .state = IN_USE};
    header->seal = seal_of(header);
    memcpy(memory + size, guard, GUARD_SIZE);
    heap.used += header->size;
    heap.peak = LVS_MAX(heap.peak, heap.used);
    unlock();
    lvs_blocks_tell_allocated(LVS_IN_HEAP, memory, size);
    return memory;
}

/* A block with a chunk of its own is fresh from the system. */
static bool is_fresh(size_t size)
{
    return size > LARGEST_POOLED && !is_shared();
}

void *lvs_heap_alloc(size_t size, size_t alignment)
{
    void *memory = allocate(size, alignment);
    if (memory) (is_fresh(size) ? lvs_fill_lazily : lvs_fill)(memory, size);
    return memory;
}

void *lvs_heap_zeroed(size_t size)
{
    void *memory = allocate(size, 0);
    if (memory && !is_fresh(size)) memset(memory, 0, size);
    return memory;
}

static block *header_in_use(const void *memory)
{
    block *header = (block *)memory - 1;
    if ((uintptr_t)memory % GRAIN) damaged("it freed what is no block", SIZE_MAX);
    check(header);
    if (header->state == FORWARDS) check(header = header->link);
    if (header->state != IN_USE) damaged("it freed twice", header->size);
    return header;
}

size_t lvs_heap_size_of(const void *memory)
{
    size_t size = SIZE_MAX;
    lock();
    if (*link_to_chunk_of(memory) && header_in_use(memory)) size = ((const block *)memory - 1)->size;
    unlock();
    return size;
}

static void pool(block *header)
{
    /* As much as the board's allocator would overwrite with its links. */
    memset(bytes_of(header), 0xdd, GRAIN);
    header->state = FREED;
    header->digest = digest_of(header);
    header->seal = seal_of(header);
    block *last = heap.first_free[header->size_class] ? heap.last_free[header->size_class] : NULL;
    if (last) {
        if (last->seal != seal_of(last)) check(last);
        last->link = header;
        last->seal = seal_of(last);
    } else {
        heap.first_free[header->size_class] = header;
    }
    heap.last_free[header->size_class] = header;
}

void lvs_heap_free(void *memory)
{
    if (!memory) return;
    lock();
    chunk **link = link_to_chunk_of(memory), *home = *link;
    block *header = home ? header_in_use(memory) : NULL;
    size_t size = header ? ((const block *)memory - 1)->size : 0;
    if (header) heap.used -= header->size;
    if (header && header->size_class == UNPOOLED) {
        *link = home->next;
        LVS_LIBC(munmap)(home, home->size);
    } else if (header) {
        pool(header);
    }
    unlock();
    if (home) lvs_blocks_tell_freed(LVS_IN_HEAP, memory, size);
    /* The C library allocates some things for the app. */
    if (!home) lvs_system_free(memory);
}

void lvs_heap_check(void)
{
    lock();
    for (const chunk *each = heap.chunks; each; each = each->next) {
        for (size_t at = sizeof *each; at < each->used;) {
            const block *header = (const block *)((const char *)each + at);
            check(header);
            at += header->size_class == UNPOOLED ? each->size : class_size(header->size_class);
        }
    }
    unlock();
}

static const lvs_setting settings[] = {{.name = "heap_mb", .number = &limit_mb, .min = 1, .max = 1 << 20},
                                       {0}};

LVS_FEATURE(heap) = {.settings = settings, .check = lvs_heap_check};

/* After the app's destructors, which may still free blocks. Only the writing of coverage counts comes later.
 */
static __attribute__((destructor(101))) void unmap_all(void)
{
    heap.closed = true;
    for (chunk *next; heap.chunks; heap.chunks = next) {
        next = heap.chunks->next;
        LVS_LIBC(munmap)(heap.chunks, heap.chunks->size);
    }
}
