/* FreeRTOS's atomic operations. */
#ifndef LVS_FREERTOS_ATOMIC_H
#define LVS_FREERTOS_ATOMIC_H

#include "FreeRTOS.h"

#define ATOMIC_COMPARE_AND_SWAP_SUCCESS 1U
#define ATOMIC_COMPARE_AND_SWAP_FAILURE 0U
#define Atomic_CompareAndSwap_u32(place, value, expected)                                                    \
    ((uint32_t)__sync_bool_compare_and_swap(place, expected, value))
#define Atomic_CompareAndSwapPointers_p32 Atomic_CompareAndSwap_u32
#define Atomic_SwapPointers_p32(place, value) __sync_lock_test_and_set(place, value)
#define Atomic_Add_u32(place, value) __sync_fetch_and_add(place, value)
#define Atomic_Subtract_u32(place, value) __sync_fetch_and_sub(place, value)
#define Atomic_Increment_u32(place) Atomic_Add_u32(place, 1)
#define Atomic_Decrement_u32(place) Atomic_Subtract_u32(place, 1)
#define Atomic_OR_u32(place, value) __sync_fetch_and_or(place, value)
#define Atomic_AND_u32(place, value) __sync_fetch_and_and(place, value)
#define Atomic_NAND_u32(place, value) __sync_fetch_and_nand(place, value)
#define Atomic_XOR_u32(place, value) __sync_fetch_and_xor(place, value)

#endif
