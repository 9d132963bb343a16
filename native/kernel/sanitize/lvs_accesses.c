#include "lvs_accesses.h"

#ifdef LVS_SANITIZE

#include "../../base/lvs_feature.h"
#include "../../base/lvs_report.h"
#include "../../base/lvs_stacks.h"
#include "../lvs_heap.h"
#include "../lvs_tasks.h"
#include "lvs_objects.h"
#include "lvs_shadow.h"

#include <limits.h>
#include <pthread.h>
#include <string.h>

static const void *looker;

const void *lvs_looking_begin(void)
{
    const void *before = looker;
    looker = lvs_current();
    return before;
}

void lvs_looking_end(const void *before)
{
    looker = before;
}

static bool is_looking(const lvs_access *access)
{
    return access->deed == LVS_READ && !access->is_belated && looker == lvs_current();
}

/* A loop may repeat an access a million times, and finding its object takes long. */
static bool is_repeated(const lvs_access *access)
{
    static struct {
        const lvs_stack *stack;
        const void *start;
    } lately[16];
    static size_t count;
    /* All of the toolkit's own accesses have the same few stacks. */
    const void *start = access->is_belated ? access->start : NULL;
    for (size_t i = 0; i < LVS_COUNT(lately); i++) {
        if (lately[i].stack == access->stack && lately[i].start == start) return true;
    }
    size_t place = count++ % LVS_COUNT(lately);
    lately[place].stack = access->stack;
    lately[place].start = start;
    return false;
}

static void report(lvs_access access)
{
    if (!lvs_check_is_on(LVS_CHECK_MEMORY)) return;
    const void *forbidden = __asan_region_is_poisoned((void *)access.start, access.size);
    if (!forbidden) forbidden = access.start;
    if (access.deed == LVS_WRITE) lvs_heap_expect_damage(forbidden);
    access.stack = lvs_stack_kept();
    if (is_repeated(&access)) return;
    lvs_object object = lvs_object_at(forbidden);
    lvs_misuse_tell(&access, &object);
}

static void check(lvs_access access)
{
    /* A size that wraps ends in a crash, and would end ASan first. */
    access.size = LVS_MIN(access.size, LVS_MIN(UINTPTR_MAX - (uintptr_t)access.start, INT_MAX));
    if (__asan_region_is_poisoned((void *)access.start, access.size) && !is_looking(&access)) report(access);
}

void lvs_access_check(lvs_deed deed, const void *memory, size_t size)
{
    check((lvs_access){.deed = deed, .start = memory, .size = size});
}

void lvs_access_check_belated(const void *memory, size_t size)
{
    if (memory) check((lvs_access){.deed = LVS_READ, .start = memory, .size = size, .is_belated = true});
}

size_t lvs_access_check_text(const char *text, size_t limit)
{
    size_t length = 0;
    while (length < limit && text[length]) length++;
    lvs_access_check(LVS_READ, text, LVS_MIN(length + 1, limit));
    return length;
}

/* ---- What sanitized code calls. ASan's own would spend a millisecond on a text that nobody reads. ---- */

/* NOLINTBEGIN(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp) */
#define REPORTER(name, kind, count, ...)                                                                     \
    __attribute__((visibility("hidden"))) void __asan_report_##name##_noabort(__VA_ARGS__)                   \
    {                                                                                                        \
        report((lvs_access){.deed = (kind), .start = start, .size = (count)});                               \
    }
#define REPORTERS(suffix, size, ...)                                                                         \
    REPORTER(load##suffix, LVS_READ, size, __VA_ARGS__) REPORTER(store##suffix, LVS_WRITE, size, __VA_ARGS__)

REPORTERS(1, 1, void *start)
REPORTERS(2, 2, void *start)
REPORTERS(4, 4, void *start)
REPORTERS(8, 8, void *start)
REPORTERS(16, 16, void *start)
REPORTERS(_n, (size_t)size, void *start, intptr_t size)
/* NOLINTEND(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp) */

/* ---- What ASan finds itself, in the functions of the C library ---- */

static void hear_asan(const char *text)
{
    (void)text;
    const char *kind = __asan_get_report_description();
    lvs_access access = {.deed = __asan_get_report_access_type() ? LVS_WRITE : LVS_READ,
                         .start = __asan_get_report_address(),
                         .size = __asan_get_report_access_size(),
                         .may_start_earlier = true};
    if (!strcmp(kind, "double-free") || !strcmp(kind, "bad-free")) {
        report((lvs_access){.deed = LVS_FREE, .start = access.start});
    } else if (access.size && !is_looking(&access)) {
        /* The kinds without a size, such as a copy between ranges that overlap, stay within their objects. */
        report(access);
    }
}

/* ASan writes to a descriptor that is never open. After a fork it would make a file of its own instead. */
static void silence(void)
{
    __sanitizer_set_report_fd((void *)INT_MAX); /* NOLINT(performance-no-int-to-ptr) */
}

static void give_up(void)
{
    lvs_fail("AddressSanitizer cannot go on: the app has damaged its memory, or has used it up");
}

static void boot(void)
{
    silence();
    if (pthread_atfork(NULL, NULL, silence)) lvs_fail("no memory to prepare the sanitizer");
    __asan_set_error_report_callback(hear_asan);
    __asan_set_death_callback(give_up);
}

LVS_FEATURE(accesses) = {.boot = boot};

/* ASan outlives the library. */
static __attribute__((destructor(101))) void leave_asan(void)
{
    __asan_set_error_report_callback(NULL);
    __asan_set_death_callback(NULL);
}

#endif
