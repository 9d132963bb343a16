/* For builds without ESP-IDF's own headers: where code and data lie. Here that only says what outlives a
 * restart. */
#ifndef LVS_ESP_ATTR_H
#define LVS_ESP_ATTR_H

/* Each has a section of its own, since a constant cannot share one with a variable. */
#define LVS_SECTION_NAMED(prefix, number) __attribute__((section(prefix #number)))
#define LVS_IN_SECTION(prefix, number) LVS_SECTION_NAMED(prefix, number)

#define IRAM_ATTR
#define DRAM_ATTR
#define DMA_ATTR WORD_ALIGNED_ATTR
#define EXT_RAM_ATTR
#define EXT_RAM_BSS_ATTR
#define RTC_DATA_ATTR LVS_IN_SECTION(".rtc.data.", __COUNTER__)
#define RTC_NOINIT_ATTR LVS_IN_SECTION(".rtc_noinit.", __COUNTER__)
#define RTC_IRAM_ATTR
#define RTC_RODATA_ATTR
#define RTC_SLOW_ATTR RTC_DATA_ATTR
#define RTC_FAST_ATTR RTC_DATA_ATTR
#define __NOINIT_ATTR RTC_NOINIT_ATTR
#define EXT_RAM_NOINIT_ATTR
#define IRAM_DATA_ATTR
#define IRAM_BSS_ATTR
#define TCM_IRAM_ATTR
#define TCM_DRAM_ATTR
#define COREDUMP_DRAM_ATTR
#define COREDUMP_IRAM_DATA_ATTR
#define COREDUMP_RTC_DATA_ATTR
#define COREDUMP_RTC_FAST_ATTR
#define DRAM_STR(text) (text)
#define IDF_DEPRECATED(reason)
#define PACKED_ATTR __attribute__((packed))
#define NOINLINE_ATTR __attribute__((noinline))
#define DRAM_DMA_ALIGNED_ATTR WORD_ALIGNED_ATTR
#define WORD_ALIGNED_ATTR __attribute__((aligned(4)))
#define FORCE_INLINE_ATTR static inline

#endif
