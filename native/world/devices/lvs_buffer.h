/* Memory for devices, and bytes that grow. All of it lies outside the app's heap and goes with the app, so a
 * device frees only what would pile up. */
#ifndef LVS_BUFFER_H
#define LVS_BUFFER_H

#include "../../base/lvs_libc.h"

#ifdef __cplusplus
extern "C" {
#endif

/* Zeroed. It fails the app if there is none. */
void *lvs_device_alloc(size_t size);
/* Takes NULL too. */
void lvs_device_free(void *memory);
/* A copy in such memory, or NULL for NULL. */
char *lvs_device_text(const char *text);

/* A zeroed one is empty. Unless `bytes` is NULL a zero follows them, so they may be read as a text. */
typedef struct {
    uint8_t *bytes;
    size_t size;
    /* The allocation, in which `bytes` moves on as they are taken. */
    uint8_t *start;
    size_t capacity;
} lvs_buffer;

void lvs_buffer_add(lvs_buffer *buffer, const void *bytes, size_t size);
/* NULL adds nothing. */
void lvs_buffer_add_text(lvs_buffer *buffer, const char *text);
void lvs_buffer_print(lvs_buffer *buffer, const char *format, ...) __attribute__((format(printf, 2, 3)));
/* Removes up to `size` from the front, and returns how many. `into` may be NULL. */
size_t lvs_buffer_take(lvs_buffer *buffer, void *into, size_t size);
/* Cuts it, or fills it up with zeros. */
void lvs_buffer_resize(lvs_buffer *buffer, size_t size);
/* Never NULL. */
const char *lvs_buffer_text(const lvs_buffer *buffer);
/* Leaves it empty. */
void lvs_buffer_free(lvs_buffer *buffer);

/* ---- Fields: a size of four bytes, and that many. DeviceFields.cs reads and writes the same. ---- */

void lvs_buffer_add_field(lvs_buffer *buffer, const void *bytes, size_t size);
void lvs_buffer_add_text_field(lvs_buffer *buffer, const char *text);
/* Moves the first field to the end of `into`. False if there is none. */
bool lvs_buffer_take_field(lvs_buffer *buffer, lvs_buffer *into);

#ifdef __cplusplus
}
#endif

#endif
