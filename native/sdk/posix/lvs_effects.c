/* More functions of the C library that reach outside the process. Each tells lvs_outside.c and is passed on
 * unchanged, unless the sandbox refuses it. All their arguments are words, so one signature serves. */
#include "lvs_posix.h"

#include "../../world/box/lvs_box.h"
#include "../../world/outside/lvs_outside.h"

typedef long (*call)(long first, long second, long third, long fourth, long fifth, long sixth);

#define PASS_ON(name, error_in_sandbox)                                                                      \
    long lvs_pass_##name(long first, long second, long third, long fourth, long fifth,                       \
                         long sixth) __asm__(#name);                                                         \
    LVS_API long lvs_pass_##name(long first, long second, long third, long fourth, long fifth, long sixth)   \
    {                                                                                                        \
        static call real;                                                                                    \
        if ((error_in_sandbox) && lvs_is_sandboxed()) return lvs_error(error_in_sandbox);                    \
        if (!real) real = (call)lvs_libc(#name);                                                             \
        lvs_outside_acts("calls", #name);                                                                    \
        return real(first, second, third, fourth, fifth, sixth);                                             \
    }

#define ACTS(name) PASS_ON(name, 0)
#define CHANGES(name) PASS_ON(name, EPERM)
/* Its callers fall back on an older call. */
#define IS_NEW(name) PASS_ON(name, ENOSYS)

/* clang-format off */
/* What the simulated files have not */
IS_NEW(statx) IS_NEW(execveat) CHANGES(fexecve) CHANGES(futimesat) CHANGES(lchmod) CHANGES(lutimes)
CHANGES(lremovexattr) CHANGES(lsetxattr) CHANGES(removexattr) CHANGES(setxattr)
#ifdef __i386__
CHANGES(__futimesat64) CHANGES(__lutimes64)
#endif
#if __GLIBC_PREREQ(2, 33)
CHANGES(mkfifo) CHANGES(mkfifoat) CHANGES(mknod) CHANGES(mknodat)
#else
CHANGES(mkfifo) CHANGES(mkfifoat) CHANGES(__xmknod) CHANGES(__xmknodat)
#endif

/* The system */
CHANGES(chroot) CHANGES(mount) CHANGES(umount) CHANGES(umount2) CHANGES(sethostname)
CHANGES(swapoff) CHANGES(swapon) CHANGES(forkpty)

/* Other processes, and the network */
ACTS(dlopen) ACTS(getifaddrs) ACTS(mq_open) ACTS(msgget) ACTS(semget) ACTS(shmget)

/* What a fork would make the same in every test */
ACTS(getentropy) ACTS(getrandom)
    /* clang-format on */
