/* What the worker of a sanitized app returns from __asan_default_options. */
#ifndef LVS_ASAN_OPTIONS_H
#define LVS_ASAN_OPTIONS_H

/* Each report becomes a finding, and the app goes on. */
#define LVS_ASAN_REPORTS "halt_on_error=0:suppress_equal_pcs=0:symbolize=0:print_legend=0:"
/* LvvSim reports crashes and leaks itself. */
#define LVS_ASAN_LEFT_OUT                                                                                    \
    "handle_segv=0:handle_sigbus=0:handle_sigfpe=0:use_sigaltstack=0:detect_leaks=0:"                        \
    "allocator_may_return_null=1:"
/* None of these harms a device. The last spares a memcmp that finds a difference in time. */
#define LVS_ASAN_HARMLESS                                                                                    \
    "detect_odr_violation=0:detect_container_overflow=0:alloc_dealloc_mismatch=0:"                           \
    "new_delete_type_mismatch=0:strict_memcmp=0:"
/* Each page that a copy touches costs it a fault, so the frames and blocks that wait for reuse are few. */
#define LVS_ASAN_SIZES "detect_stack_use_after_return=1:max_uar_stack_size_log=16:quarantine_size_mb=1"

#define LVS_ASAN_OPTIONS LVS_ASAN_REPORTS LVS_ASAN_LEFT_OUT LVS_ASAN_HARMLESS LVS_ASAN_SIZES

#endif
