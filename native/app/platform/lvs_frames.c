/* The memory of the frames that LvvSim keeps. A test rewrites all of their pages, and in a fork each would
 * cost a fault and a new page. So all copies of a started app use the same pages, one after the other. */
#include "../../base/lvs_feature.h"
#include "../lvs_runtime.h"
#include "../lvs_toolkit.h"

#include <pthread.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

#ifndef MADV_POPULATE_READ
#define MADV_POPULATE_READ 22
#endif

/* More frames than this are copied as any memory is. */
enum { MAX_FRAMES = 4 };

typedef struct {
    char *memory;
    size_t size;
    /* The whole pages in it, once they are shared. */
    char *shared;
    size_t shared_size;
    /* What they held after the start, unless that is of no use. */
    char *started;
} frame;

static frame frames[MAX_FRAMES];

static frame *frame_at(const void *memory)
{
    for (size_t i = 0; i < MAX_FRAMES; i++) {
        if (frames[i].memory == memory) return &frames[i];
    }
    return NULL;
}

void *lvs_frame_alloc(size_t size)
{
    void *memory = lvs_system_alloc(size);
    frame *place = frame_at(NULL);
    if (place) *place = (frame){.memory = memory, .size = size};
    return memory;
}

void lvs_frame_free(void *memory)
{
    frame *place = frame_at(memory);
    /* The C library must not hand shared pages out again. */
    if (place && place->shared) return;
    if (place) place->memory = NULL;
    lvs_system_free(memory);
}

/* Keeps what the pages hold. New ones are made elsewhere first, because a mapping that fails may take the old
 * one away. */
static bool replace_pages(char *start, size_t size, int sharing)
{
    char *pages = mmap(NULL, size, PROT_READ | PROT_WRITE, sharing | MAP_ANONYMOUS, -1, 0);
    if (pages == MAP_FAILED) return false;
    memcpy(pages, start, size);
    return mremap(pages, size, size, MREMAP_MAYMOVE | MREMAP_FIXED, start) != MAP_FAILED;
}

static void share(frame *each, bool is_scratch)
{
    size_t page = (size_t)sysconf(_SC_PAGESIZE);
    size_t lead = -(uintptr_t)each->memory % page;
    if (each->size < lead + page) return;
    size_t size = (each->size - lead) / page * page;
    char *start = each->memory + lead;
    if (!is_scratch) {
        each->started = lvs_system_alloc(size);
        if (!each->started) return;
        memcpy(each->started, start, size);
    }
    if (!replace_pages(start, size, MAP_SHARED)) return;
    each->shared = start;
    each->shared_size = size;
}

static void share_all(void)
{
    const void *scratch = lvs_toolkit_scratch_frame();
    for (size_t i = 0; i < MAX_FRAMES; i++) {
        if (frames[i].memory) share(&frames[i], frames[i].memory == scratch);
    }
}

static void map_all(void)
{
    /* Before Linux 5.14 this fails, and the pages are mapped as they are touched. */
    for (size_t i = 0; i < MAX_FRAMES; i++) {
        if (frames[i].shared) (void)madvise(frames[i].shared, frames[i].shared_size, MADV_POPULATE_READ);
    }
}

/* What a fork of the app's own draws must not show in the test. */
static void stop_sharing(void)
{
    for (const frame *each = frames; each < frames + MAX_FRAMES; each++) {
        if (each->shared && !replace_pages(each->shared, each->shared_size, MAP_PRIVATE)) LVS_LIBC(abort)();
    }
}

static void restore_all(void)
{
    if (pthread_atfork(NULL, NULL, stop_sharing)) LVS_LIBC(abort)();
    for (const frame *each = frames; each < frames + MAX_FRAMES; each++) {
        if (each->shared && each->started) memcpy(each->shared, each->started, each->shared_size);
    }
}

LVS_FEATURE(frames) = {.before_copies = share_all, .copy_made = map_all, .copy_begins = restore_all};
