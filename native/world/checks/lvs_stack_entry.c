/* With -pg each function of the firmware calls mcount once its frame is made. This one takes the place of the
 * C library's, and must leave every register as it is. */
#include "lvs_stack_use.h"

#define TEXT_OF(number) #number
#define NUMBER(name) TEXT_OF(name)

/* clang-format off */
#define BEGIN ".text\n.weak mcount\n.hidden mcount\n.type mcount, @function\nmcount:\n.cfi_startproc\n"
#define END ".cfi_endproc\n.size mcount, .-mcount\n"

#if defined(__x86_64__)
__asm__(BEGIN
        "cmpq lvs_stack_mark(%rip), %rsp\n"
        "jb 1f\n"
        /* No call expects this register to be kept. */
        "leaq " NUMBER(LVS_LARGE_FRAME) "-8(%rsp), %r11\n"
        "cmpq %rbp, %r11\n"
        "jbe 1f\n"
        "ret\n"
        "1: pushq %rbp\n.cfi_def_cfa_offset 16\n.cfi_offset %rbp, -16\n"
        "movq %rsp, %rbp\n.cfi_def_cfa_register %rbp\n"
        ".irp each, rax, rcx, rdx, rsi, rdi, r8, r9, r10\npushq %\\each\n.endr\n"
        "subq $128, %rsp\n"
        "andq $-16, %rsp\n"
        ".irp each, 0, 1, 2, 3, 4, 5, 6, 7\nmovaps %xmm\\each, 16*\\each(%rsp)\n.endr\n"
        "movq 8(%rbp), %rdi\n"
        "leaq 8(%rbp), %rsi\n"
        "call lvs_stack_measure\n"
        ".irp each, 0, 1, 2, 3, 4, 5, 6, 7\nmovaps 16*\\each(%rsp), %xmm\\each\n.endr\n"
        "leaq -64(%rbp), %rsp\n"
        ".irp each, r10, r9, r8, rdi, rsi, rdx, rcx, rax\npopq %\\each\n.endr\n"
        "popq %rbp\n.cfi_def_cfa %rsp, 8\n"
        "ret\n"
        END);
#elif defined(__i386__)
__asm__(BEGIN
        "pushl %eax\n.cfi_def_cfa_offset 8\n"
        "call 3f\n"
        "2: cmpl lvs_stack_mark-2b(%eax), %esp\n"
        "jb 1f\n"
        "leal " NUMBER(LVS_LARGE_FRAME) "(%esp), %eax\n"
        "cmpl %ebp, %eax\n"
        "jbe 1f\n"
        ".cfi_remember_state\n"
        "popl %eax\n.cfi_def_cfa_offset 4\n"
        "ret\n"
        ".cfi_restore_state\n"
        "3: movl (%esp), %eax\n"
        "ret\n"
        "1: pushl %ebp\n.cfi_def_cfa_offset 12\n.cfi_offset %ebp, -12\n"
        "movl %esp, %ebp\n.cfi_def_cfa_register %ebp\n"
        "pushl %ecx\n"
        "pushl %edx\n"
        /* A static function may get floats in these. */
        "subl $64, %esp\n"
        "andl $-16, %esp\n"
        ".irp each, 0, 1, 2\nmovaps %xmm\\each, 16+16*\\each(%esp)\n.endr\n"
        "movl 8(%ebp), %eax\n"
        "movl %eax, (%esp)\n"
        "leal 4(%ebp), %eax\n"
        "movl %eax, 4(%esp)\n"
        "call lvs_stack_measure\n"
        ".irp each, 0, 1, 2\nmovaps 16+16*\\each(%esp), %xmm\\each\n.endr\n"
        "movl -4(%ebp), %ecx\n"
        "movl -8(%ebp), %edx\n"
        "leave\n.cfi_def_cfa %esp, 8\n"
        "popl %eax\n.cfi_def_cfa_offset 4\n"
        "ret\n"
        END);
#endif
/* clang-format on */
