/* The registers in which x86-64 passes arguments and results. CallFrame.cs says where each value lies. */
#ifndef LVS_REGISTERS_H
#define LVS_REGISTERS_H

#include "../../base/lvs_libc.h"

/* It begins as the area in which a va_list looks. A place past its end stands for the arguments on the stack.
 */
typedef struct {
    /* rdi, rsi, rdx, rcx, r8 and r9 */
    uint64_t integers[6];
    uint64_t vectors[8][2];
    uint64_t rax, r10;
} lvs_registers;

/* Move them between the processor and a lvs_registers at `at`, in the words of a top-level __asm__. */
/* clang-format off */
#define LVS_EACH_REGISTER(MOVE, MOVE_VECTOR, at) \
    MOVE("rdi", "0", at) MOVE("rsi", "8", at) MOVE("rdx", "16", at) MOVE("rcx", "24", at) \
    MOVE("r8", "32", at) MOVE("r9", "40", at) MOVE("rax", "176", at) MOVE("r10", "184", at) \
    MOVE_VECTOR("xmm0", "48", at) MOVE_VECTOR("xmm1", "64", at) MOVE_VECTOR("xmm2", "80", at) \
    MOVE_VECTOR("xmm3", "96", at) MOVE_VECTOR("xmm4", "112", at) MOVE_VECTOR("xmm5", "128", at) \
    MOVE_VECTOR("xmm6", "144", at) MOVE_VECTOR("xmm7", "160", at)
/* clang-format on */
#define LVS_SAVE(name, offset, at) "movq %" name ", " offset "(%" at ")\n"
#define LVS_SAVE_VECTOR(name, offset, at) "movups %" name ", " offset "(%" at ")\n"
#define LVS_LOAD(name, offset, at) "movq " offset "(%" at "), %" name "\n"
#define LVS_LOAD_VECTOR(name, offset, at) "movups " offset "(%" at "), %" name "\n"
#define LVS_SAVE_REGISTERS(at) LVS_EACH_REGISTER(LVS_SAVE, LVS_SAVE_VECTOR, at)
#define LVS_LOAD_REGISTERS(at) LVS_EACH_REGISTER(LVS_LOAD, LVS_LOAD_VECTOR, at)

/* The start and the end of a hidden function whose frame pointer is rbp. */
#define LVS_BEGIN_FUNCTION(name)                                                                             \
    ".pushsection .text." name ", \"ax\", @progbits\n"                                                       \
    ".globl " name "\n.hidden " name "\n.type " name ", @function\n" name ":\n"                              \
    ".cfi_startproc\n"                                                                                       \
    "pushq %rbp\n.cfi_def_cfa_offset 16\n.cfi_offset %rbp, -16\n"                                            \
    "movq %rsp, %rbp\n.cfi_def_cfa_register %rbp\n"
#define LVS_END_FUNCTION(name) ".cfi_endproc\n.size " name ", .-" name "\n.popsection\n"

#endif
