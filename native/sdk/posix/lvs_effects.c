/* Functions of the C library that reach outside the process. Each tells lvs_outside.c and is passed on
 * unchanged. All their arguments are words, so one signature serves. */
#include "lvs_posix.h"

#include "../../world/outside/lvs_outside.h"

#include <fcntl.h>
#include <sys/mman.h>

typedef long (*call)(const char *first, const char *second, long third, long fourth, long fifth, long sixth);

#define PASS_ON(name, note)                                                                                  \
    long lvs_pass_##name(const char *first, const char *second, long third, long fourth, long fifth,         \
                         long sixth) __asm__(#name);                                                         \
    LVS_API long lvs_pass_##name(const char *first, const char *second, long third, long fourth, long fifth, \
                                 long sixth)                                                                 \
    {                                                                                                        \
        static call real;                                                                                    \
        if (!real) real = (call)lvs_libc(#name);                                                             \
        note;                                                                                                \
        return real(first, second, third, fourth, fifth, sixth);                                             \
    }

#define READS(name) PASS_ON(name, lvs_outside_reads(first))
#define ACTS(name) PASS_ON(name, lvs_outside_acts("calls", #name))
#define MAY_SHARE(name) PASS_ON(name, if (fourth & MAP_SHARED) lvs_outside_acts("maps", "shared memory"))

/* clang-format off */
READS(access) READS(realpath) READS(__realpath_chk) READS(scandir) READS(scandir64)
MAY_SHARE(mmap) MAY_SHARE(mmap64)

/* Files */
ACTS(chdir) ACTS(chmod) ACTS(creat) ACTS(creat64) ACTS(faccessat) ACTS(freopen) ACTS(freopen64) ACTS(glob)
ACTS(glob64) ACTS(link) ACTS(mkdir) ACTS(mkdirat) ACTS(mkdtemp) ACTS(mkstemp) ACTS(mkstemp64) ACTS(nftw)
ACTS(nftw64) ACTS(openat) ACTS(openat64) ACTS(readlink) ACTS(remove) ACTS(rename) ACTS(renameat) ACTS(rmdir)
ACTS(statfs) ACTS(statfs64) ACTS(statvfs) ACTS(statvfs64) ACTS(statx) ACTS(symlink) ACTS(truncate)
ACTS(truncate64) ACTS(unlink) ACTS(unlinkat) ACTS(utime) ACTS(utimes)

/* Other processes */
ACTS(dlopen) ACTS(mq_open) ACTS(msgget) ACTS(semget) ACTS(shm_open) ACTS(shmget)

/* What a fork would make the same in every test */
ACTS(getentropy) ACTS(getrandom)

#if __GLIBC_PREREQ(2, 33)
READS(lstat) READS(lstat64) READS(stat) READS(stat64) ACTS(fstatat) ACTS(fstatat64) ACTS(mkfifo)
#else
PASS_ON(__xstat, lvs_outside_reads(second)) PASS_ON(__xstat64, lvs_outside_reads(second))
PASS_ON(__lxstat, lvs_outside_reads(second)) PASS_ON(__lxstat64, lvs_outside_reads(second))
#endif
    /* clang-format on */
