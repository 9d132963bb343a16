/* For builds without ESP-IDF's own headers: where code and data lie, which is all the same here. */
#ifndef LVS_ESP_ATTR_H
#define LVS_ESP_ATTR_H

#define IRAM_ATTR
#define DRAM_ATTR
#define DMA_ATTR WORD_ALIGNED_ATTR
#define EXT_RAM_ATTR
#define EXT_RAM_BSS_ATTR
#define RTC_DATA_ATTR
#define RTC_NOINIT_ATTR
#define RTC_IRAM_ATTR
#define RTC_RODATA_ATTR
#define RTC_SLOW_ATTR
#define RTC_FAST_ATTR
#define __NOINIT_ATTR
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
