/* Each block lies between a sealed header and a guard, and a freed one keeps a digest of what it held. */
#include "lvs_heap.h"

#include "../base/lvs_feature.h"
#include "../base/lvs_fill.h"
#include "../base/lvs_report.h"
#include "lvs_blocks.h"
#include "sanitize/lvs_red_zones.h"
#include "sanitize/lvs_shadow.h"

#include <link.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>

enum { DIGESTED_SIZE = 256, CHUNK_SIZE = 32 << 20, LARGEST_POOLED = 4 << 20 };
/* A freed block is not used again until so many bytes of its class have been freed after it. */
enum { QUARANTINE = LVS_IS_SANITIZED ? 256 << 10 : 0 };

/* At any address. Not through memcpy, since ASan's would refuse the bytes outside the app's blocks. */
typedef struct __attribute__((packed, may_alias)) {
    uint64_t bits;
} word;

/* Oldest first, so that a freed block stays untouched for long. */
typedef struct {
    block *first, *last;
    size_t count;
} free_list;

static struct {
    chunk *chunks, *open, *first;
    /* The second are of stand-ins, which come and go so fast that they would flush the app's blocks out. */
    free_list freed[1 + LVS_IS_SANITIZED][SIZE_CLASSES];
    size_t used, peak;
    bool locked, closed;
} heap;

static const uint64_t guard = 0xf0d287b4e196c3a5U;

static int32_t limit_mb = 256;

static bool is_system_library(const char *name)
{
    static const char *const prefixes[] = {
        "libc.",      "libm.",  "libdl.",     "librt.",     "libpthread.", "ld-",       "libgcc_s.",
        "libstdc++.", "libc++", "libunwind.", "libatomic.", "libasan.",    "libubsan.", "libclang_rt."};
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

static unsigned class_of(size_t room)
{
    unsigned size_class = room <= 64 ? 0 : 4 * (unsigned)(57 - __builtin_clzll(room - 1));
    while (class_size(size_class) < room) size_class++;
    return size_class;
}

static word *word_at(const block *header, size_t offset)
{
    return (word *)(bytes_of(header) + offset);
}

static uint32_t digest_of(const block *header)
{
    uint64_t digest = 0;
    for (size_t at = 0; at < LVS_MIN(header->size, DIGESTED_SIZE); at += sizeof(word)) {
        digest = (digest ^ digest >> 29 ^ word_at(header, at)->bits) * 0x9e3779b97f4a7c15U;
    }
    return (uint32_t)(digest >> 32);
}

static __attribute__((noreturn)) void damaged(const char *how, size_t size)
{
    unlock();
    if (size == SIZE_MAX) lvs_fail("the app damaged its heap: %s", how);
    lvs_fail("the app damaged its heap: %s a block of %zu bytes", how, size);
}

static void check(block *header)
{
    if (header->seal != seal_of(header)) damaged("it wrote before a block, or freed what is none", SIZE_MAX);
    if (header->state == IN_USE && word_at(header, header->size)->bits != guard) {
        if (!lvs_red_zones_tell_damage(header)) damaged("it wrote past the end of", header->size);
    }
    if (header->state == FREED && header->digest != digest_of(header)) {
        if (!lvs_red_zones_tell_damage(header)) damaged("after freeing it, it wrote to", header->size);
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

static void remove_chunk(chunk **link)
{
    chunk *home = *link;
    *link = home->next;
    lvs_red_zones_release(home);
    LVS_LIBC(munmap)(home, home->size);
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
    lvs_red_zones_extend(from, room);
    from->used += room;
    header->size_class = (uint16_t)size_class;
    return header;
}

static block *take_block(size_t size, bool is_stand_in)
{
    size_t room = sizeof(block) + size + sizeof guard + lvs_red_zone_for(size);
    if (room > LARGEST_POOLED) return carve(add_chunk(sizeof(chunk) + room), room, UNPOOLED);
    unsigned size_class = class_of(room);
    room = class_size(size_class);
    free_list *list = &heap.freed[is_stand_in][size_class];
    block *reused = list->first;
    if (reused && list->count * room >= QUARANTINE + room) {
        check(reused);
        list->first = reused->link;
        list->count--;
        return reused;
    }
    if (!heap.open || heap.open->size - heap.open->used < room) heap.open = add_chunk(CHUNK_SIZE);
    if (!heap.first) heap.first = heap.open;
    return carve(heap.open, room, size_class);
}

/* `memory` is where in it the app's `size` bytes begin. */
static void put_in_use(block *header, const uint8_t *memory, size_t size)
{
    header->link = NULL;
    header->size = (size_t)(memory - bytes_of(header)) + size;
    header->state = IN_USE;
    header->seal = seal_of(header);
    word_at(header, header->size)->bits = guard;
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
    block *header = take_block(slack + size, false);
    uint8_t *memory = bytes_of(header);
    if (slack) {
        memory = (uint8_t *)(((uintptr_t)memory + slack - 1) & ~(alignment - 1));
        block *second = (block *)memory - 1;
        second->link = header;
        second->size = size;
        second->state = FORWARDS;
        second->seal = seal_of(second);
    }
    put_in_use(header, memory, size);
    lvs_red_zones_open(header, memory, NULL);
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
    const chunk *home = *link_to_chunk_of(memory);
    /* The finding says more than the failure that follows it. */
    if (home) (void)lvs_red_zones_refuse(home, memory, false);
    if (home && header_in_use(memory)) size = ((const block *)memory - 1)->size;
    unlock();
    return size;
}

static void pool(block *header)
{
    /* As much as the board's allocator would overwrite with its links. */
    if (!LVS_IS_SANITIZED) memset(bytes_of(header), 0xdd, GRAIN);
    lvs_red_zones_close(header);
    header->state = FREED;
    header->digest = digest_of(header);
    header->seal = seal_of(header);
    free_list *list = &heap.freed[lvs_is_stand_in(header)][header->size_class];
    block *last = list->first ? list->last : NULL;
    if (last) {
        if (last->seal != seal_of(last)) check(last);
        last->link = header;
        last->seal = seal_of(last);
    } else {
        list->first = header;
    }
    list->last = header;
    list->count++;
}

static void give_back(chunk **link, block *header)
{
    if (header->size_class == UNPOOLED) {
        remove_chunk(link);
    } else {
        pool(header);
    }
}

void lvs_heap_free(void *memory)
{
    if (!memory) return;
    lock();
    chunk **link = link_to_chunk_of(memory), *home = *link;
    if (lvs_red_zones_refuse(home, memory, false)) {
        unlock();
        return;
    }
    block *header = home ? header_in_use(memory) : NULL;
    size_t size = header ? ((const block *)memory - 1)->size : 0;
    if (header) {
        heap.used -= header->size;
        give_back(link, header);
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
        for (block *header = first_in(each); header; header = next_in(each, header)) check(header);
    }
    unlock();
}

#ifdef LVS_SANITIZE

void *lvs_heap_stand_in(void *original, size_t size)
{
    lock();
    block *header = take_block(size, true);
    put_in_use(header, bytes_of(header), size);
    lvs_red_zones_open(header, bytes_of(header), original);
    unlock();
    return bytes_of(header);
}

void *lvs_heap_original_of(const void *stand_in)
{
    lock();
    bool is_refused = lvs_red_zones_refuse(*link_to_chunk_of(stand_in), stand_in, true);
    void *original = is_refused ? NULL : header_in_use(stand_in)->original;
    unlock();
    return original;
}

void lvs_heap_free_stand_in(void *stand_in)
{
    lock();
    give_back(link_to_chunk_of(stand_in), header_in_use(stand_in));
    unlock();
}

bool lvs_heap_locate(const void *address, lvs_object *found)
{
    lock();
    const chunk *home = *link_to_chunk_of(address);
    const block *header = home ? lvs_block_around(home, address) : NULL;
    if (header) *found = lvs_block_object(header);
    unlock();
    return home;
}

void lvs_heap_expect_damage(const void *address)
{
    lock();
    const chunk *home = *link_to_chunk_of(address);
    block *header = home ? lvs_block_around(home, address) : NULL;
    if (header) header->is_damage_told = true;
    unlock();
}

#endif

static const lvs_setting settings[] = {{.name = "heap_mb", .number = &limit_mb, .min = 1, .max = 1 << 20},
                                       {0}};

LVS_FEATURE(heap) = {.settings = settings, .check = lvs_heap_check};

/* After the app's destructors, which may still free blocks. Only the writing of coverage counts comes later.
 */
static __attribute__((destructor(101))) void unmap_all(void)
{
    heap.closed = true;
    while (heap.chunks) remove_chunk(&heap.chunks);
}
