#include "scenes.h"

#include <esp_heap_caps.h>
#include <freertos/FreeRTOS.h>
#include <sys/lock.h>

/* ---- Busy waits ---- */

void ets_delay_us(uint32_t microseconds);

static void interrupt_soon(void *unused)
{
    (void)unused;
    vTaskDelay(1);
    note("other");
    vTaskDelete(NULL);
}

SCENE(a_busy_wait_lets_no_task_into_a_critical_section)
{
    static portMUX_TYPE mux = portMUX_INITIALIZER_UNLOCKED;
    xTaskCreate(interrupt_soon, "other", 2048, NULL, 5, NULL);
    portENTER_CRITICAL(&mux);
    esp_rom_delay_us(15000);
    ets_delay_us(60);
    note("%lld", scene_now());
    portEXIT_CRITICAL(&mux);
    vTaskDelay(1);
    EXPECT_NOTES("15060 other");
}

/* ---- The heap ---- */

static void on_failure(size_t size, uint32_t caps, const char *function)
{
    note("%s %zu %#x", function, size, (unsigned)caps);
}

SCENE(no_memory_is_given_for_nothing_or_at_an_odd_alignment)
{
    EXPECT(!heap_caps_aligned_alloc(16, 0, MALLOC_CAP_8BIT));
    EXPECT(!heap_caps_aligned_alloc(0, 8, MALLOC_CAP_8BIT));
    EXPECT(!heap_caps_aligned_alloc(24, 8, MALLOC_CAP_8BIT));
    EXPECT(!heap_caps_aligned_calloc(16, SIZE_MAX / 2 + 2, 2, MALLOC_CAP_8BIT));
    EXPECT(!heap_caps_malloc_prefer(0, 1, MALLOC_CAP_8BIT));
    EXPECT(!heap_caps_realloc(NULL, 0, MALLOC_CAP_8BIT));
}

SCENE(capabilities_that_exclude_each_other_get_no_memory)
{
    const uint32_t nowhere = MALLOC_CAP_INTERNAL | MALLOC_CAP_SPIRAM;
    heap_caps_register_failed_alloc_callback(on_failure);
    EXPECT(!heap_caps_malloc(8, nowhere));
    EXPECT(!heap_caps_calloc(2, 8, MALLOC_CAP_EXEC | MALLOC_CAP_8BIT));
    EXPECT_NUMBER(heap_caps_get_free_size(nowhere), 0);
    EXPECT(heap_caps_malloc_prefer(8, 2, nowhere, MALLOC_CAP_SPIRAM));
    EXPECT_NOTES("heap_caps_malloc 8 0xc00 heap_caps_calloc 16 0x5");
}

SCENE(the_heaps_info_agrees_with_its_sizes)
{
    multi_heap_info_t before, after;
    heap_caps_get_info(&before, MALLOC_CAP_DEFAULT);
    void *block = heap_caps_malloc(1000, MALLOC_CAP_DEFAULT);
    heap_caps_get_info(&after, MALLOC_CAP_DEFAULT);
    EXPECT(after.total_allocated_bytes >= before.total_allocated_bytes + 1000);
    EXPECT_NUMBER(after.total_free_bytes, esp_get_free_heap_size());
    EXPECT(heap_caps_check_integrity(MALLOC_CAP_DEFAULT, true));
    EXPECT(heap_caps_check_integrity_addr((intptr_t)block, true));
}

/* ---- The C library's locks ---- */

static _lock_t lock;

SCENE(only_a_recursive_lock_can_be_taken_twice)
{
    _lock_acquire(&lock);
    EXPECT_NUMBER(_lock_try_acquire(&lock), -1);
    _lock_release(&lock);
    _lock_close(&lock);
    _lock_acquire_recursive(&lock);
    EXPECT_NUMBER(_lock_try_acquire_recursive(&lock), 0);
    _lock_release_recursive(&lock);
    _lock_release_recursive(&lock);
    _lock_close_recursive(&lock);
    EXPECT(!lock);
}

FAILING_SCENE(closing_a_held_lock_asserts, "a lock that is held")
{
    _lock_acquire(&lock);
    _lock_close(&lock);
}

FAILING_SCENE(releasing_a_lock_that_was_never_taken_asserts, "never taken")
{
    _lock_release(&lock);
}
