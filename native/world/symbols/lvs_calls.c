#include "lvs_calls.h"

#include "../../base/lvs_report.h"
#include "../../kernel/lvs_blame.h"
#include "../../kernel/lvs_interrupts.h"
#include "../../kernel/lvs_waiting.h"
#include "../checks/lvs_sharing.h"
#include "../fakes/lvs_fakes.h"
#include "../outside/lvs_outside.h"
#include "lvs_datum.h"
#include "lvs_places.h"
#include "lvs_registers.h"

#include <string.h>

typedef struct lvs_call {
    /* First, so that it leads to its call. */
    lvs_interrupt interrupt;
    struct lvs_call *next, *next_held;
    void *function;
    /* The registers, and then the arguments on the stack. Afterwards the registers hold the result. */
    lvs_datum frame;
    lvs_task *task;
    bool is_interrupt, has_returned;
} call;

/* Newest first. A call that has not ended may outlive the next, so none is freed before the end. */
static call *calls;
/* The newest that was not held. */
static call *awaited;
static call *held, **end_of_held;

#ifdef __x86_64__
void lvs_invoke(void *function, lvs_registers *registers, size_t stack_size);

/* clang-format off */
__asm__(LVS_BEGIN_FUNCTION("lvs_invoke")
        "pushq %rbx\n.cfi_offset %rbx, -24\n"
        "movq %rdi, %r11\n"
        "movq %rsi, %rbx\n"
        /* The arguments on the stack follow the registers. */
        "subq %rdx, %rsp\n"
        "andq $-16, %rsp\n"
        "leaq 192(%rbx), %rsi\n"
        "movq %rsp, %rdi\n"
        "movq %rdx, %rcx\n"
        "rep movsb\n"
        LVS_LOAD_REGISTERS("rbx")
        "callq *%r11\n"
        LVS_SAVE_REGISTERS("rbx")
        "movq -8(%rbp), %rbx\n"
        "leave\n.cfi_def_cfa %rsp, 8\n"
        "ret\n"
        LVS_END_FUNCTION("lvs_invoke"));
/* clang-format on */
#elif defined(__i386__)
__attribute__((visibility("hidden"))) void lvs_invoke(void *function, lvs_registers *registers,
                                                      size_t stack_size);

/* clang-format off */
__asm__(LVS_BEGIN_FUNCTION("lvs_invoke")
        "push %esi\n.cfi_offset %esi, -12\n"
        "push %edi\n.cfi_offset %edi, -16\n"
        "mov 12(%ebp), %esi\n"
        "mov 16(%ebp), %ecx\n"
        /* The arguments on the stack follow the registers. */
        "sub %ecx, %esp\n"
        "and $-16, %esp\n"
        "add $96, %esi\n"
        "mov %esp, %edi\n"
        "rep movsb\n"
        "mov 12(%ebp), %esi\n"
        LVS_LOAD_REGISTERS("esi")
        "call *8(%ebp)\n"
        LVS_SAVE_REGISTERS("esi")
        /* These three bits of the x87's status say that its stack is empty. */
        "fxam\n"
        "fnstsw %ax\n"
        "and $0x4500, %eax\n"
        "cmp $0x4100, %eax\n"
        "je 1f\n"
        "fsts 64(%esi)\n"
        "fstpl 72(%esi)\n"
        "1: mov -4(%ebp), %esi\n"
        "mov -8(%ebp), %edi\n"
        "leave\n.cfi_def_cfa %esp, 4\n"
        "ret\n"
        LVS_END_FUNCTION("lvs_invoke"));
/* clang-format on */
#else
static void lvs_invoke(void *function, lvs_registers *registers, size_t stack_size)
{
    (void)function;
    (void)registers;
    (void)stack_size;
    lvs_fail("a test can call the app only on x86");
}
#endif

static void run(void *argument)
{
    call *own = argument;
    lvs_invoke(own->function, (lvs_registers *)own->frame.bytes, own->frame.size - sizeof(lvs_registers));
    own->has_returned = true;
}

static void handle(lvs_interrupt *interrupt)
{
    run(interrupt);
}

struct lvs_call *lvs_calls_ask(int64_t index, const char *name, const void *question, size_t size)
{
    /* Stops.cs reads this, and then the question. */
    struct {
        lvs_regions regions;
        int64_t index;
    } *head = lvs_system_alloc(sizeof *head + size);
    if (!head) lvs_fail("no memory to ask the test for the answer of %s", name);
    lvs_regions_set_stop(__builtin_frame_address(0));
    head->regions = lvs_regions_now();
    head->index = index;
    if (size) memcpy(head + 1, question, size);

    /* Another test may answer otherwise. */
    if (lvs_is_booting()) lvs_outside_acts("asks the test for the answer of", name);
    held = NULL;
    end_of_held = &held;
    bool is_asked = !lvs_is_foreign() && lvs_ask_test(head, sizeof *head + size);
    end_of_held = NULL;
    lvs_system_free(head);
    if (!is_asked) lvs_fail("%s was called where the app cannot stop for the test's answer", name);
    lvs_regions_set_stop(NULL);
    return held;
}

void lvs_calls_make(struct lvs_call *first)
{
    for (call *each = first; each; each = each->next_held) {
        if (each->is_interrupt) {
            lvs_interrupt_raise(&each->interrupt);
        } else {
            run(each);
        }
    }
}

/* ---- Requests ---- */

static const char *tell_outcome(const lvs_exchange *exchange)
{
    if (!awaited) return "the test has made no call";
    if (awaited->has_returned) {
        LVS_RUN_HOOKS(check, ());
        exchange->put_bytes("registers", awaited->frame.bytes, sizeof(lvs_registers));
    } else if (awaited->task && lvs_task_state_of(awaited->task) == LVS_TASK_ENDED) {
        exchange->put_number("ended", 1);
    } else {
        exchange->put_text("waits",
                           awaited->task ? lvs_describe(awaited->task) : "its interrupt is held off");
    }
    return NULL;
}

static void *requested_function(const lvs_exchange *exchange)
{
    size_t size;
    void *function = NULL;
    uint8_t first, *place = exchange->bytes("place", &size);
    if (place) lvs_place_find(place, size, &function);
    lvs_system_free(place);
    return lvs_memory_read(&first, function, 1) ? function : NULL;
}

static const char *start_call(const lvs_exchange *exchange)
{
    call asked = {.interrupt.handle = handle, .next = calls, .function = requested_function(exchange)};
    const char *name = exchange->text("name");
    asked.is_interrupt = exchange->number("interrupt", 0, 0, 1);
    if (!asked.function) return "there is no function at its address";
    if (!name || !lvs_datum_take(exchange, &asked.frame)) return "the request lacks a name or a frame";
    call *added = asked.frame.size < sizeof(lvs_registers) ? NULL : lvs_system_alloc(sizeof *added);
    if (!added) {
        lvs_datum_free(&asked.frame);
        return "its frame is too short";
    }
    *added = asked;
    calls = added;
    lvs_datum_settle(&added->frame);

    if (end_of_held) {
        *end_of_held = added;
        end_of_held = &added->next_held;
        exchange->put_number("held", 1);
        return NULL;
    }
    awaited = added;
    if (added->is_interrupt) {
        lvs_interrupt_raise(&added->interrupt);
    } else {
        added->task = lvs_task_create(name, LVS_NORMAL_PRIORITY, run, added);
        /* Only a driver's callback has to take the UI's lock. Another function may expect its caller to. */
        if (!lvs_fakes_were_given(added->function)) lvs_sharing_excuse(added->task);
    }
    /* All that can run without time passing does so now. */
    if (lvs_is_host()) lvs_yield();
    return tell_outcome(exchange);
}

static void stop(void)
{
    for (call *next; calls; calls = next) {
        next = calls->next;
        lvs_datum_free(&calls->frame);
        lvs_system_free(calls);
    }
}

static const lvs_request requests[] = {{"call", start_call, LVS_WHILE_RUNNING | LVS_RUNS_THE_APP},
                                       {"outcome", tell_outcome, LVS_WHILE_RUNNING | LVS_RUNS_THE_APP},
                                       {0}};

LVS_FEATURE(calls) = {.requests = requests, .stop = stop};
