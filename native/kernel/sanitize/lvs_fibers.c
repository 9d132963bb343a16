#include "lvs_fibers.h"

#ifdef LVS_SANITIZE

#include "lvs_shadow.h"

#include <dlfcn.h>
#include <gnu/lib-names.h>

enum { KEPT_FAKE_STACKS = 16 };

static lvs_fiber *left, *running;

/* Of the tasks that ended last. */
static struct {
    void *fake_stacks[KEPT_FAKE_STACKS];
    size_t count;
} ended;

void lvs_fiber_leave(lvs_fiber *from, const lvs_fiber *to)
{
    left = from;
    from->tip = __builtin_frame_address(0);
    __sanitizer_start_switch_fiber(&from->fake_stack, to->bottom, to->size);
}

void lvs_fiber_arrive(lvs_fiber *at)
{
    running = at;
    __sanitizer_finish_switch_fiber(at->fake_stack, &left->bottom, &left->size);
}

void lvs_fiber_jump(jmp_buf place)
{
    static void (*jump)(jmp_buf, int);
    if (!jump) *(void **)&jump = dlsym(LVS_LIBC(dlopen)(LIBC_SO, RTLD_LAZY | RTLD_NOLOAD), "_longjmp");
    jump(place, 1);
    __builtin_trap();
}

/* ASan frees a fake stack only when its fiber is left for good, so this pretends to visit one. */
static void free_fake_stack(void *fake_stack)
{
    void *own;
    if (!fake_stack) return;
    __sanitizer_start_switch_fiber(&own, running->bottom, running->size);
    __sanitizer_finish_switch_fiber(fake_stack, NULL, NULL);
    __sanitizer_start_switch_fiber(NULL, running->bottom, running->size);
    __sanitizer_finish_switch_fiber(own, NULL, NULL);
}

/* A task may end inside any of its functions. Each has a pointer to its locals on the true stack. */
static void forbid_locals(const lvs_fiber *fiber, void *const *top)
{
    for (void *const *word = fiber->tip; word < top; word++) {
        void *start, *end;
        if (!__asan_addr_is_in_fake_stack(fiber->fake_stack, *word, &start, &end)) continue;
        for (volatile uint8_t *mark = lvs_shadow_mark(start); mark < lvs_shadow_mark(end); mark++) {
            if (*mark != LVS_MARK_FRAME_START) *mark = LVS_MARK_RETURNED;
        }
    }
}

void lvs_fiber_end(lvs_fiber *fiber)
{
    if (!fiber->tip) return;
    const char *top = (const char *)fiber->bottom + fiber->size;
    lvs_shadow_allow(fiber->tip, (size_t)(top - (const char *)fiber->tip));
    if (!fiber->fake_stack) return;
    forbid_locals(fiber, (void *const *)top);
    void **oldest = &ended.fake_stacks[ended.count++ % KEPT_FAKE_STACKS];
    free_fake_stack(*oldest);
    *oldest = fiber->fake_stack;
}

void lvs_fibers_stop(void)
{
    for (size_t i = 0; i < KEPT_FAKE_STACKS; i++) {
        free_fake_stack(ended.fake_stacks[i]);
        ended.fake_stacks[i] = NULL;
    }
}

#endif
