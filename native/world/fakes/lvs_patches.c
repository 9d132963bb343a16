/* Makes a fake of a function that the app has. The build leaves room at its entry, which becomes a call of a
 * trampoline. */
#include "../../base/lvs_feature.h"
#include "../../base/lvs_report.h"
#include "../symbols/lvs_places.h"
#include "../symbols/lvs_registers.h"
#include "lvs_fakes.h"

#include <string.h>
#include <sys/mman.h>

#if defined(__x86_64__) || defined(__i386__)

enum { MAX_SLOTS = 64, BUCKETS = 256, CALL_SIZE = 5, PAGE = 4096 };

/* Where the first eight bytes of a value lie among the registers, and where the rest do. A result in memory
 * has -1, and then where the pointer to it lies. */
typedef struct {
    int32_t first, second;
} location;

/* A slot as the request has it. Patch.cs writes these. */
typedef struct {
    int32_t role, size, object_size, pointee_size, is_counted;
    location where;
} given_slot;

typedef struct watched {
    struct watched *next;
    lvs_fake fake;
    lvs_fake_slot slots[MAX_SLOTS];
    location locations[MAX_SLOTS];
    /* Where the arguments after ... begin: among the integers, among the vectors, and on the stack. */
    int32_t more[3];
    bool is_signed;
    char name[128];
} watched;

typedef struct patch {
    struct patch *next;
    uint8_t *after_call;
    watched *function;
} patch;

static const uint8_t nops[CALL_SIZE] = {0x90, 0x90, 0x90, 0x90, 0x90};

static patch *patches[BUCKETS];
static watched *all_watched;

static patch **bucket_of(const uint8_t *after_call)
{
    return &patches[(uintptr_t)after_call / 4 % BUCKETS];
}

/* ---- A call ---- */

void lvs_trampoline(void);
/* `stack` holds the return address into the patched function, then its caller's, then the arguments. True if
 * the function is not to run. */
__attribute__((used, visibility("hidden"))) bool lvs_patched_call(lvs_registers *registers, uint8_t **stack);

#ifdef __x86_64__

/* clang-format off */
__asm__(LVS_BEGIN_FUNCTION("lvs_trampoline")
        "subq $192, %rsp\n"
        "andq $-16, %rsp\n"
        LVS_SAVE_REGISTERS("rsp")
        "movq %rsp, %rdi\n"
        "leaq 8(%rbp), %rsi\n"
        "call lvs_patched_call\n"
        /* No move changes the flags. */
        "testb %al, %al\n"
        LVS_LOAD_REGISTERS("rsp")
        "leave\n.cfi_def_cfa %rsp, 8\n"
        "jz 1f\n"
        "addq $8, %rsp\n"
        "1: ret\n"
        LVS_END_FUNCTION("lvs_trampoline"));
/* clang-format on */

/* The processor's own form of a va_list. */
typedef struct {
    int32_t integers, vectors;
    void *stack, *registers;
} argument_list;

static argument_list list_more(const watched *function, lvs_registers *registers, uint8_t *arguments)
{
    return (argument_list){function->more[0], function->more[1], arguments + function->more[2], registers};
}

static void prepare_return(location result, lvs_registers *registers, void *memory)
{
    if (result.first < 0) registers->rax = (uintptr_t)memory;
}

#else

/* clang-format off */
__asm__(LVS_BEGIN_FUNCTION("lvs_trampoline")
        "sub $96, %esp\n"
        "and $-16, %esp\n"
        LVS_SAVE_REGISTERS("esp")
        "mov %esp, %eax\n"
        "lea 4(%ebp), %edx\n"
        "sub $8, %esp\n"
        "push %edx\n"
        "push %eax\n"
        "call lvs_patched_call\n"
        "add $16, %esp\n"
        /* No move changes the flags. */
        "test %al, %al\n"
        LVS_LOAD_REGISTERS("esp")
        "jnz 1f\n"
        ".cfi_remember_state\n"
        "leave\n.cfi_def_cfa %esp, 4\n"
        "ret\n"
        ".cfi_restore_state\n"
        "1: cmpb $0, 12(%esp)\n"
        "jz 2f\n"
        "flds 64(%esp)\n"
        "2: cmpb $0, 13(%esp)\n"
        "jz 3f\n"
        "fldl 72(%esp)\n"
        "3: cmpb $0, 14(%esp)\n"
        "leave\n.cfi_def_cfa %esp, 4\n"
        "lea 4(%esp), %esp\n"
        "jz 4f\n"
        "ret $4\n"
        "4: ret\n"
        LVS_END_FUNCTION("lvs_trampoline"));
/* clang-format on */

typedef const uint8_t *argument_list;

static argument_list list_more(const watched *function, lvs_registers *registers, const uint8_t *arguments)
{
    (void)registers;
    return arguments + function->more[2];
}

static void prepare_return(location result, lvs_registers *registers, void *memory)
{
    if (result.first < 0) registers->integers[0] = (uintptr_t)memory;
    registers->pops_pointer = result.first < 0 && (size_t)result.second >= sizeof *registers;
    registers->pushes_float = (size_t)result.first == offsetof(lvs_registers, as_float);
    registers->pushes_double = (size_t)result.first == offsetof(lvs_registers, as_double);
}

#endif

static uint8_t *address_of(int32_t at, lvs_registers *registers, uint8_t *arguments)
{
    return (size_t)at < sizeof *registers ? (uint8_t *)registers + at : arguments + at - sizeof *registers;
}

/* Points at the value, which it gathers in `spare` if it lies in two places. */
static void *value_at(location where, size_t size, lvs_registers *registers, uint8_t *arguments,
                      uint64_t *spare)
{
    if (size <= sizeof *spare || where.second == where.first + (int32_t)sizeof *spare) {
        return address_of(where.first, registers, arguments);
    }
    memcpy(&spare[0], address_of(where.first, registers, arguments), sizeof *spare);
    memcpy(&spare[1], address_of(where.second, registers, arguments), sizeof *spare);
    return spare;
}

/* Clang's callers count on a small result filling 32 bits. */
static uint64_t widened(uint64_t result, size_t size)
{
    uint64_t sign = (uint64_t)1 << (8 * size - 1);
    return (result ^ sign) - sign;
}

bool lvs_patched_call(lvs_registers *registers, uint8_t **stack)
{
    const patch *site = *bucket_of(stack[0]);
    while (site->after_call != stack[0]) site = site->next;
    watched *function = site->function;
    size_t count = function->fake.parameter_count;
    uint8_t *arguments = (uint8_t *)&stack[2];
    uint64_t spares[count + 1][2];
    void *values[count + 2];
    for (size_t i = 1; i <= count; i++) {
        values[i] =
            value_at(function->locations[i], function->slots[i].size, registers, arguments, spares[i]);
    }
    argument_list more = list_more(function, registers, arguments);
    values[count + 1] = (void *)&more;

    location result = function->locations[0];
    bool is_in_memory = result.first < 0;
    spares[0][0] = spares[0][1] = 0;
    values[0] = is_in_memory ? lvs_pointer_at(address_of(result.second, registers, arguments)) : spares[0];
    if (!lvs_fake_call(&function->fake, values)) return false;
    prepare_return(result, registers, values[0]);
    if (is_in_memory) return true;
    if (function->is_signed) spares[0][0] = widened(spares[0][0], function->slots[0].size);
    memcpy(address_of(result.second, registers, arguments), &spares[0][1], sizeof(uint64_t));
    memcpy(address_of(result.first, registers, arguments), &spares[0][0], sizeof(uint64_t));
    return true;
}

/* ---- Patching ---- */

/* NULL if the function has none. */
static uint8_t *room_in(uint8_t *function)
{
    static const uint8_t landing[] = {0xf3, 0x0f, 0x1e, sizeof(void *) == 8 ? 0xfa : 0xfb},
                         long_nop[] = {0x0f, 0x1f, 0x44, 0x00};
    uint8_t code[sizeof landing + CALL_SIZE];
    if (!lvs_memory_read(code, function, sizeof code)) return NULL;
    size_t at = memcmp(code, landing, sizeof landing) ? 0 : sizeof landing;
    bool is_free = !memcmp(code + at, nops, sizeof nops) || !memcmp(code + at, long_nop, sizeof long_nop);
    return is_free ? function + at : NULL;
}

static bool write_code(uint8_t *room, const uint8_t *code)
{
    uint8_t *page = room - (uintptr_t)room % PAGE;
    size_t size = (size_t)(room + CALL_SIZE - page);
    if (mprotect(page, size, PROT_READ | PROT_WRITE | PROT_EXEC)) return false;
    memcpy(room, code, CALL_SIZE);
    return !mprotect(page, size, PROT_READ | PROT_EXEC);
}

static void *allocate(size_t size)
{
    void *memory = lvs_system_alloc(size);
    if (!memory) lvs_fail("no memory for a fake");
    return memory;
}

static void divert(uint8_t *room, watched *function)
{
    patch *site = allocate(sizeof *site);
    *site = (patch){*bucket_of(room + CALL_SIZE), room + CALL_SIZE, function};
    *bucket_of(site->after_call) = site;

    uint8_t call[CALL_SIZE] = {0xe8};
    int32_t distance = (int32_t)((intptr_t)lvs_trampoline - (intptr_t)site->after_call);
    memcpy(call + 1, &distance, sizeof distance);
    if (!write_code(room, call))
        lvs_fail("the system does not let LvvSim change the code of %s", function->name);
}

static watched *describe(const char *name, const given_slot *slots, size_t count)
{
    watched *function = allocate(sizeof *function);
    function->next = all_watched;
    all_watched = function;
    lvs_append(function->name, sizeof function->name, name);
    for (size_t i = 0; i < count; i++) {
        function->slots[i] = (lvs_fake_slot){.role = slots[i].role,
                                             .size = (size_t)slots[i].size,
                                             .object_size = (size_t)slots[i].object_size,
                                             .pointee_size = (size_t)slots[i].pointee_size,
                                             .is_counted = slots[i].is_counted};
        function->locations[i] = slots[i].where;
    }
    function->fake =
        (lvs_fake){.name = function->name, .parameter_count = count - 1, .slots = function->slots};
    return function;
}

static uint8_t *code_at(uint64_t offset)
{
    return (uint8_t *)(uintptr_t)(lvs_regions_now().library + offset); /* NOLINT(performance-no-int-to-ptr) */
}

/* A function of a header has an entry in each file that uses it. */
static const char *watch_entries(const lvs_exchange *exchange, const uint64_t *entries, size_t entry_count,
                                 const given_slot *slots, size_t slot_count)
{
    int32_t index = exchange->number("index", -1, 0, INT32_MAX);
    const char *name = exchange->text("name");
    if (!name || index < 0 || !entries || !slots || !slot_count) return "the request lacks a part";
    if (lvs_fakes_find(index)) return NULL;
    if (slot_count > MAX_SLOTS) return "it has too many parameters";
    for (size_t i = 0; i < entry_count; i++) {
        if (!room_in(code_at(entries[i]))) return "it was compiled without room for that";
    }

    watched *function = describe(name, slots, slot_count);
    function->fake.is_formatted = exchange->number("formatted", 0, 0, 1);
    function->is_signed = exchange->number("signed", 0, 0, 1);
    function->more[0] = exchange->number("integers", 0, 0, INT32_MAX);
    function->more[1] = exchange->number("vectors", 0, 0, INT32_MAX);
    function->more[2] = exchange->number("stack", 0, 0, INT32_MAX);
    lvs_fakes_add(&function->fake, index);
    for (size_t i = 0; i < entry_count; i++) divert(room_in(code_at(entries[i])), function);
    return NULL;
}

static const char *watch(const lvs_exchange *exchange)
{
    size_t entries_size, slots_size;
    void *entries = exchange->bytes("entries", &entries_size);
    void *slots = exchange->bytes("slots", &slots_size);
    const char *problem = watch_entries(exchange, entries, entries_size / sizeof(uint64_t), slots,
                                        slots_size / sizeof(given_slot));
    lvs_system_free(entries);
    lvs_system_free(slots);
    return problem;
}

/* The app's destructors may still call its functions, when the fakes have gone. */
static void unpatch(void)
{
    for (size_t i = 0; i < BUCKETS; i++) {
        for (patch *next; patches[i]; patches[i] = next) {
            next = patches[i]->next;
            write_code(patches[i]->after_call - CALL_SIZE, nops);
            lvs_system_free(patches[i]);
        }
    }
    for (watched *next; all_watched; all_watched = next) {
        next = all_watched->next;
        lvs_system_free(all_watched);
    }
}

#else

static const char *watch(const lvs_exchange *exchange)
{
    (void)exchange;
    return "that works only on x86";
}

static void unpatch(void)
{
}

#endif

static const lvs_request requests[] = {{"watch", watch, LVS_BEFORE_START | LVS_WHILE_RUNNING}, {0}};

LVS_FEATURE(patches) = {.requests = requests, .stop = unpatch};
