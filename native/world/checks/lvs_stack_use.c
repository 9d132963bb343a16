#include "lvs_stack_use.h"

#include "../../base/lvs_feature.h"
#include "../../base/lvs_report.h"
#include "../../kernel/lvs_interrupts.h"
#include "../../kernel/lvs_locals.h"
#include "lvs_unwind.h"

#include <stdio.h>
#include <string.h>

/* A measurement takes microseconds, so the next is made only this much deeper. */
enum { LEAST_STEP = 64, SEEN_FRAMES = 128 };

typedef struct record {
    struct record *next;
    char name[32];
    const char *source;
    lvs_stack_kind kind;
    uint32_t size, peak;
} record;

typedef struct {
    lvs_stack_kind kind;
    lvs_stack stack;
    /* Of all frames, and of those that `stack` has no room for. */
    uint64_t total, unlisted;
} tally;

/* deferred.ld gathers LvvSim's own code between these. Without it no task gets a size. */
extern const char lvs_own_code_start[] __attribute__((weak, visibility("hidden")));
extern const char lvs_own_code_end[] __attribute__((weak, visibility("hidden")));

static record *records;
/* The large frames that have been measured, each as its code and its place. */
static uintptr_t seen[SEEN_FRAMES];

static record *record_named(const char *name, uint32_t size)
{
    record **link = &records;
    while (*link && ((*link)->size != size || strcmp((*link)->name, name) != 0)) link = &(*link)->next;
    if (*link) return *link;
    *link = lvs_system_alloc(sizeof **link);
    if (!*link) lvs_fail("no memory to watch a stack");
    lvs_append((*link)->name, sizeof(*link)->name, name);
    (*link)->size = size;
    return *link;
}

void lvs_stack_give(lvs_task *task, size_t size, lvs_stack_kind kind, const char *source)
{
#ifdef LVS_SANITIZE
    /* The sanitizer's frames have nothing in common with the device's. */
    size = 0;
#endif
    bool is_watched = size && size <= UINT32_MAX && lvs_own_code_start && lvs_check_is_on(LVS_CHECK_STACK);
    if (task == lvs_host_task() || (!is_watched && !lvs_local_value(task, (const void *)&records))) return;
    record *own = is_watched ? record_named(lvs_task_name(task), (uint32_t)size) : NULL;
    if (own) own->kind = kind;
    if (own) own->source = source;
    lvs_local_of(task, (const void *)&records)->value = own;
    lvs_task_set_stack_mark(task, own ? UINTPTR_MAX : 0);
}

void lvs_stack_use_visit(void (*visit)(const char *task, uint32_t size, uint32_t peak, void *context),
                         void *context)
{
    for (const record *each = records; each; each = each->next) {
        if (each->peak) visit(each->name, each->size, each->peak, context);
    }
}

/* A small frame is mostly saved registers, pointers and padding. docs/finding-bugs.md has the measurement. */
static uint32_t size_on_device(uintptr_t size, lvs_stack_kind kind)
{
    bool is_same = kind == LVS_STACK_OF_COMPUTER || size >= LVS_LARGE_FRAME;
    return (uint32_t)(is_same ? size : size / 2);
}

static bool is_own(const void *code)
{
    return (uintptr_t)code - (uintptr_t)lvs_own_code_start <
           (uintptr_t)lvs_own_code_end - (uintptr_t)lvs_own_code_start;
}

static bool count_frame(const lvs_frame *frame, void *context)
{
    tally *sum = context;
    if (is_own(frame->code) || !lvs_is_on_own_stack((const void *)frame->low, 1)) return true; /* NOLINT */
    uint32_t size = size_on_device(frame->high - frame->low, sum->kind);
    sum->total += size;
    if (sum->stack.count == LVS_STACK_DEPTH) {
        sum->unlisted += size;
    } else {
        sum->stack.frames[sum->stack.count] = frame->code;
        sum->stack.sizes[sum->stack.count++] = size;
    }
    return true;
}

/* Of the frame that takes most, if that is a large one. */
static void *code_of_largest(const lvs_stack *stack)
{
    int largest = 0;
    for (int i = 1; i < stack->count; i++) {
        if (stack->sizes[i] > stack->sizes[largest]) largest = i;
    }
    return largest && stack->sizes[largest] >= LVS_LARGE_FRAME ? stack->frames[largest] : NULL;
}

static void find(const record *own, const tally *sum)
{
    char what[160], fix[200];
    (void)LVS_LIBC(snprintf)(what, sizeof what,
                             "the task \"%s\" overflows its stack: it has %u bytes, and needs at least %u",
                             own->name, (unsigned)own->size, (unsigned)own->peak);
    (void)LVS_LIBC(snprintf)(fix, sizeof fix, "make large locals static or allocate them, or raise %s",
                             own->source);
    lvs_stack largest;
    lvs_stack_of(&largest, code_of_largest(&sum->stack));
    /* The runner takes wide pointers off the large frames, and may find that they fit after all. */
    bool may_fit = own->kind == LVS_STACK_OF_MICROCONTROLLER && sum->unlisted < own->size;
    lvs_find(&(lvs_finding){.check = LVS_CHECK_STACK,
                            .what = what,
                            .fix = fix,
                            .subject = own->name,
                            .room = may_fit ? own->size - (uint32_t)sum->unlisted : 0,
                            .parties = {{"its deepest frames", &sum->stack},
                                        {largest.frames[0] ? "its largest frame" : NULL, &largest}}});
}

static bool is_new_frame(const void *code, uintptr_t low)
{
    uintptr_t key = (uintptr_t)code * 31 + low;
    uintptr_t *place = &seen[key / sizeof(void *) % SEEN_FRAMES];
    bool is_new = *place != key;
    *place = key;
    return is_new;
}

void lvs_stack_measure(void *code, uintptr_t low)
{
    /* A handler has a stack of its own on the device. */
    if (lvs_in_interrupt() || lvs_is_foreign()) return;
    /* Frames count differently, so what follows a large one may be more without being deeper. */
    if (low >= lvs_stack_mark && !is_new_frame(code, low)) return;
    lvs_task *task = lvs_current();
    record *own = lvs_local_value(task, (const void *)&records);
    if (!own) return;

    tally sum = {.kind = own->kind};
    lvs_unwind(count_frame, &sum);
    /* Each measurement of a deep recursion takes longer. */
    lvs_task_set_stack_mark(task, low - (uintptr_t)LVS_MAX(LEAST_STEP, sum.unlisted / 8));
    uint32_t use = (uint32_t)LVS_MIN(sum.total, UINT32_MAX);
    own->peak = LVS_MAX(own->peak, use);
    if (use > own->size) find(own, &sum);
}

static void stop(void)
{
    for (record *next; records; records = next) {
        next = records->next;
        lvs_system_free(records);
    }
}

LVS_FEATURE(stack_use) = {.stop = stop};
