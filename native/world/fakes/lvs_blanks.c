/* The blank objects that fakes give, so that their callers can go on. */
#include "../../base/lvs_feature.h"
#include "../../base/lvs_fill.h"
#include "../../base/lvs_report.h"
#include "../../kernel/lvs_waiting.h"
#include "../../kernel/sanitize/lvs_accesses.h"
#include "../../kernel/sanitize/lvs_objects.h"
#include "../symbols/lvs_places.h"
#include "lvs_fakes.h"

#include <string.h>

enum { BLANK_SIZE = 1 << 16, VIRTUAL_FUNCTIONS = 512 };

/* The app may keep what a fake returned, so nothing is freed before the end. */
typedef struct kept {
    struct kept *next;
    void *memory;
} kept;

static kept *all_kept;

void *lvs_fakes_keep(void *memory)
{
    kept *entry = lvs_system_alloc(sizeof *entry);
    if (!memory || !entry) lvs_fail("no memory for a fake");
    *entry = (kept){all_kept, memory};
    all_kept = entry;
    return memory;
}

long long lvs_fake_nothing(void)
{
    lvs_poll();
    return 0;
}

double lvs_fake_no_number(void)
{
    return (double)lvs_fake_nothing();
}

struct lvs_fake_record lvs_fake_no_record(void)
{
    return (struct lvs_fake_record){(char)lvs_fake_nothing()};
}

void lvs_give_virtual_functions(void *object, void **virtuals)
{
    /* The entries before the first function are offsets and the type, all zero. */
    enum { PREFIX = 8 };
    static long long (*table[PREFIX + VIRTUAL_FUNCTIONS])(void);
    for (size_t i = PREFIX; i < LVS_COUNT(table) && !table[i]; i++) table[i] = lvs_fake_nothing;
    const void *first = virtuals ? (void *)virtuals : (void *)&table[PREFIX];
    memcpy(object, (const void *)&first, sizeof first);
}

void *lvs_blank_object(size_t size, void **virtuals)
{
    void *object = lvs_fakes_keep(lvs_system_alloc(size ? size : BLANK_SIZE));
    if (!size) lvs_give_virtual_functions(object, virtuals);
    return object;
}

void lvs_fill_links(char *object, const size_t *links)
{
    static void *blank;
    for (; object && links && *links; links++) {
        char *member = object + (*links & ~(size_t)3);
        long long (*function)(void) = lvs_fake_nothing;
        if (lvs_pointer_at(member)) continue;
        if (!blank) blank = lvs_blank_object(0, NULL);
        memcpy(member, *links & 1 ? (void *)&function : (void *)&blank, sizeof blank);
    }
}

/* Callers' frames lie just above this one, on the host's stack as on a task's. */
static bool is_local(void *object)
{
    enum { REACH = 1 << 20 };
    if (lvs_moved_local_owner(object)) return true;
    return (uintptr_t)object - (uintptr_t)__builtin_frame_address(0) < REACH;
}

void lvs_blank_output(char *object, size_t size)
{
    enum { LARGEST = 4096 };
    uint8_t end[2 * sizeof(uint32_t)];
    if (!object) return;
    size = LVS_MIN(size, LARGEST);
    const void *before = lvs_looking_begin();
    bool is_readable = lvs_memory_read(end, object + size - 1, sizeof end);
    lvs_looking_end(before);
    if (is_readable) lvs_fill_clear(object, size, is_local(object));
}

static void complete(const lvs_fake_class *blank)
{
    for (size_t i = 0; i < blank->count; i++) {
        if (blank->inherited[i]) blank->functions[i] = blank->inherited[i];
    }
}

void lvs_complete_classes_of(int32_t index)
{
    for (const lvs_fake_class *each = lvs_fake_classes; each && each->functions; each++) {
        const int *fake = each->fakes;
        while (*fake >= 0 && *fake != index) fake++;
        if (*fake >= 0) complete(each);
    }
}

static void boot(void)
{
    for (const lvs_fake_class *each = lvs_fake_classes; each && each->functions; each++) {
        if (each->is_partly_written) complete(each);
    }
}

static void stop(void)
{
    for (kept *next; all_kept; all_kept = next) {
        next = all_kept->next;
        lvs_system_free(all_kept->memory);
        lvs_system_free(all_kept);
    }
}

LVS_FEATURE(blanks) = {.boot = boot, .stop = stop};
