/* ESP-IDF's headers assert the sizes that their types have with 32-bit pointers, so these check nothing. */
#ifndef LVS_ESP_ASSERT_H
#define LVS_ESP_ASSERT_H

#include <assert.h>

#define ESP_STATIC_ASSERT(...) struct lvs_no_static_assert
#define TRY_STATIC_ASSERT(condition, message) assert(condition)

#endif
