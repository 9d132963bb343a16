#include "lvs_objects.h"

#ifdef LVS_SANITIZE

#include "../lvs_heap.h"
#include "lvs_shadow.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define NAME(object, ...) (void)LVS_LIBC(snprintf)((object)->name, sizeof(object)->name, __VA_ARGS__)

bool (*lvs_locate_elsewhere)(const void *address, lvs_object *object);

/* ---- Locals. ASan's own search knows only the running task's. ---- */

enum { LIVING_FRAME = 0x41b58ab3, ENDED_FRAME = 0x45e0360e, LARGEST_FRAME = 8 << 20 };

/* What the compiler puts before a function's locals. */
typedef struct {
    uintptr_t magic;
    /* Their number, and then for each its offset, its size, the length of its name, and its name. */
    const char *locals;
    void *function;
} frame_header;

static const frame_header *frame_around(const uint8_t *address)
{
    const uint8_t *place = address - (uintptr_t)address % LVS_SHADOW_GRAIN;
    for (; address - place < LARGEST_FRAME; place -= LVS_SHADOW_GRAIN) {
        uint8_t mark = *lvs_shadow_mark(place);
        if (mark != LVS_MARK_FRAME_START && mark != LVS_MARK_RETURNED) continue;
        const frame_header *header = (const frame_header *)place;
        if (header->magic == LIVING_FRAME || header->magic == ENDED_FRAME) return header;
    }
    return NULL;
}

static size_t take_number(const char **text)
{
    return strtoul(*text, (char **)text, 10);
}

/* Running past an end is far more usual than starting too early, so the latter counts double. */
static size_t distance(const uint8_t *address, const uint8_t *start, size_t size)
{
    if (address < start) return 2 * (size_t)(start - address);
    return address < start + size ? 0 : (size_t)(address - start) - size + 1;
}

static void name_local(lvs_object *object, const char *name, size_t length)
{
    /* A line may follow the name. The compiler's temporaries have none that the source shows. */
    length = LVS_MIN(length, strcspn(name, ":"));
    if (*name == '<' || memchr(name, '.', length)) {
        NAME(object, "a temporary");
    } else {
        NAME(object, "the local '%.*s'", (int)length, name);
    }
}

static void locate_local(const uint8_t *address, lvs_object *object)
{
    const frame_header *header = frame_around(address);
    if (!header) return;
    const char *text = header->locals;
    size_t least = SIZE_MAX;
    for (size_t count = take_number(&text); count; count--) {
        const uint8_t *start = (const uint8_t *)header + take_number(&text);
        size_t size = take_number(&text);
        size_t length = take_number(&text);
        const char *name = text + 1;
        text = name + length;
        if (distance(address, start, size) >= least) continue;
        least = distance(address, start, size);
        object->start = start;
        object->size = size;
        name_local(object, name, length);
    }
    object->function = header->function;
}

void *lvs_moved_local_owner(const void *memory)
{
    if (!__asan_addr_is_in_fake_stack(__asan_get_current_fake_stack(), (void *)memory, NULL, NULL))
        return NULL;
    return frame_around(memory)->function;
}

bool lvs_moved_local_has_ended(const void *memory)
{
    return *lvs_shadow_mark(memory) == LVS_MARK_RETURNED;
}

/* Only its marks tell of it. */
static void locate_alloca(const uint8_t *address, lvs_object *object)
{
    const uint8_t *start = address - (uintptr_t)address % LVS_SHADOW_GRAIN;
    while (*lvs_shadow_mark(start) != LVS_MARK_BEFORE_ALLOCA) start -= LVS_SHADOW_GRAIN;
    while (*lvs_shadow_mark(start) == LVS_MARK_BEFORE_ALLOCA) start += LVS_SHADOW_GRAIN;
    object->start = start;
    while (!__asan_address_is_poisoned(start + object->size)) object->size++;
    NAME(object, "a local array");
}

/* ---- What ASan knows: static objects, and the system's heap ---- */

static const lvs_stack *recall(lvs_stack *stack, size_t (*get)(void *, void **, size_t, int *), void *address)
{
    int thread;
    stack->count = (int)get(address, stack->frames, LVS_STACK_DEPTH, &thread);
    return stack->count ? stack : NULL;
}

static void ask_asan(void *address, lvs_object *object)
{
    static lvs_stack allocated, freed;
    char name[64];
    const char *kind =
        __asan_locate_address(address, name, sizeof name, (void **)&object->start, &object->size);
    if (!strcmp(kind, "heap")) {
        NAME(object, "a heap block");
        object->allocated = recall(&allocated, __asan_get_alloc_stack, address);
        object->freed = recall(&freed, __asan_get_free_stack, address);
        object->life = object->freed ? LVS_FREED : LVS_ALIVE;
    } else if (!strcmp(kind, "global") && strchr("*<", *name)) {
        NAME(object, "a constant");
    } else if (!strcmp(kind, "global")) {
        NAME(object, "the static '%s'", name);
    }
}

/* ASan takes an address up to 64 bytes before a static object to be of that one, even at another's end. */
static void locate_by_asan(const uint8_t *address, lvs_object *object)
{
    enum { NEAR = 64 };
    ask_asan((void *)address, object);
    if (object->allocated || object->start <= address) return;
    lvs_object earlier = {0};
    ask_asan((void *)(object->start - NEAR), &earlier);
    bool is_nearer = distance(address, earlier.start, earlier.size) < distance(address, object->start, 0);
    if (*earlier.name && is_nearer) *object = earlier;
}

lvs_object lvs_object_at(const void *address)
{
    lvs_object object = {0};
    if (lvs_heap_locate(address, &object)) return object;
    if (lvs_locate_elsewhere && lvs_locate_elsewhere(address, &object)) return object;
    const volatile uint8_t *mark = lvs_shadow_mark(address);
    /* An object that ends within a grain is followed by a mark that tells its kind. */
    switch (*mark < LVS_SHADOW_GRAIN ? mark[1] : *mark) {
    case LVS_MARK_RETURNED:
        object.life = LVS_RETURNED;
        locate_local(address, &object);
        break;
    case LVS_MARK_OUT_OF_SCOPE:
        object.life = LVS_OUT_OF_SCOPE;
        locate_local(address, &object);
        break;
    case LVS_MARK_FRAME_START:
    case LVS_MARK_BETWEEN_LOCALS:
    case LVS_MARK_FRAME_END:
        locate_local(address, &object);
        break;
    case LVS_MARK_BEFORE_ALLOCA:
    case LVS_MARK_AFTER_ALLOCA:
        locate_alloca(address, &object);
        break;
    default:
        locate_by_asan(address, &object);
    }
    return object;
}

#endif
