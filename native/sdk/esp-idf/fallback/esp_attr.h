/* For builds without ESP-IDF's own headers: where code and data lie, which is all the same here. */
#ifndef LVS_ESP_ATTR_H
#define LVS_ESP_ATTR_H

#define IRAM_ATTR
#define DRAM_ATTR
#define DMA_ATTR
#define EXT_RAM_ATTR
#define EXT_RAM_BSS_ATTR
#define RTC_DATA_ATTR
#define RTC_NOINIT_ATTR
#define RTC_IRAM_ATTR
#define WORD_ALIGNED_ATTR __attribute__((aligned(4)))
#define FORCE_INLINE_ATTR static inline

#endif
