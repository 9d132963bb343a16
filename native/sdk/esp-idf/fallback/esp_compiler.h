/* For builds without ESP-IDF's own headers: hints for the compiler. */
#ifndef LVS_ESP_COMPILER_H
#define LVS_ESP_COMPILER_H

#ifndef likely
#define likely(condition) (condition)
#endif
#ifndef unlikely
#define unlikely(condition) (condition)
#endif

#endif
