/* The registers in which x86-64 and i386 pass arguments and results. X64Frame.cs and I386Frame.cs say where
 * each value lies. A place past the end of a lvs_registers stands for the arguments on the stack. */
#ifndef LVS_REGISTERS_H
#define LVS_REGISTERS_H

#include "../../base/lvs_libc.h"

#ifdef __i386__

typedef struct {
    /* eax, edx and ecx */
    uint32_t integers[3];
    /* What a fake has to do as it returns. */
    bool pushes_float, pushes_double, pops_pointer;
    uint64_t vectors[3][2];
    /* A result at the top of the x87's stack. */
    uint64_t as_float, as_double;
    uint64_t spare[2];
} lvs_registers;

/* clang-format off */
#define LVS_EACH_REGISTER(MOVE, MOVE_VECTOR, at) \
    MOVE("eax", "0", at) MOVE("edx", "4", at) MOVE("ecx", "8", at) \
    MOVE_VECTOR("xmm0", "16", at) MOVE_VECTOR("xmm1", "32", at) MOVE_VECTOR("xmm2", "48", at)
#define LVS_ENTER_FRAME \
    "push %ebp\n.cfi_def_cfa_offset 8\n.cfi_offset %ebp, -8\nmov %esp, %ebp\n.cfi_def_cfa_register %ebp\n"
/* clang-format on */

#else

/* It begins as the area in which a va_list looks. */
typedef struct {
    /* rdi, rsi, rdx, rcx, r8 and r9 */
    uint64_t integers[6];
    uint64_t vectors[8][2];
    uint64_t rax, r10;
} lvs_registers;

/* clang-format off */
#define LVS_EACH_REGISTER(MOVE, MOVE_VECTOR, at) \
    MOVE("rdi", "0", at) MOVE("rsi", "8", at) MOVE("rdx", "16", at) MOVE("rcx", "24", at) \
    MOVE("r8", "32", at) MOVE("r9", "40", at) MOVE("rax", "176", at) MOVE("r10", "184", at) \
    MOVE_VECTOR("xmm0", "48", at) MOVE_VECTOR("xmm1", "64", at) MOVE_VECTOR("xmm2", "80", at) \
    MOVE_VECTOR("xmm3", "96", at) MOVE_VECTOR("xmm4", "112", at) MOVE_VECTOR("xmm5", "128", at) \
    MOVE_VECTOR("xmm6", "144", at) MOVE_VECTOR("xmm7", "160", at)
#define LVS_ENTER_FRAME \
    "push %rbp\n.cfi_def_cfa_offset 16\n.cfi_offset %rbp, -16\nmov %rsp, %rbp\n.cfi_def_cfa_register %rbp\n"
/* clang-format on */

#endif

/* Move them between the processor and a lvs_registers at `at`, in the words of a top-level __asm__. */
#define LVS_SAVE(name, offset, at) "mov %" name ", " offset "(%" at ")\n"
#define LVS_SAVE_VECTOR(name, offset, at) "movups %" name ", " offset "(%" at ")\n"
#define LVS_LOAD(name, offset, at) "mov " offset "(%" at "), %" name "\n"
#define LVS_LOAD_VECTOR(name, offset, at) "movups " offset "(%" at "), %" name "\n"
#define LVS_SAVE_REGISTERS(at) LVS_EACH_REGISTER(LVS_SAVE, LVS_SAVE_VECTOR, at)
#define LVS_LOAD_REGISTERS(at) LVS_EACH_REGISTER(LVS_LOAD, LVS_LOAD_VECTOR, at)

/* The start and the end of a hidden function that has a frame pointer. */
#define LVS_BEGIN_FUNCTION(name)                                                                             \
    ".pushsection .text." name ", \"ax\", @progbits\n"                                                       \
    ".globl " name "\n.hidden " name "\n.type " name ", @function\n" name ":\n"                              \
    ".cfi_startproc\n" LVS_ENTER_FRAME
#define LVS_END_FUNCTION(name) ".cfi_endproc\n.size " name ", .-" name "\n.popsection\n"

#endif
