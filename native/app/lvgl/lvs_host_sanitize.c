/* Checks what an LVGL that is not sanitized reads and writes for the firmware, where the linker can step in:
 * its copies, its texts and its images. */
#include "lvs_host_lvgl.h"

#if defined(LVS_SANITIZE) && !defined(LVS_SANITIZE_LVGL)

#include "../../kernel/sanitize/lvs_accesses.h"

/* Weak, because each version of LVGL has only some of them. */
#define WRAP(result, function, ...)                                                                          \
    __attribute__((weak)) result LVS_REAL(function)(__VA_ARGS__);                                            \
    result LVS_WRAPPED(function)(__VA_ARGS__)

/* ---- Copies. ASan sees those that go to the C library. ---- */

#if LVS_LVGL_FROM(9, 0) ? LV_USE_STDLIB_STRING == LV_STDLIB_BUILTIN : !LV_MEMCPY_MEMSET_STD

/* Not weak, so that the linker takes the file with all of them out of LVGL's archive. */
void *LVS_REAL(lv_memcpy)(void *to, const void *from, size_t size);

void *LVS_WRAPPED(lv_memcpy)(void *to, const void *from, size_t size)
{
    lvs_access_check(LVS_READ, from, size);
    lvs_access_check(LVS_WRITE, to, size);
    return LVS_REAL(lv_memcpy)(to, from, size);
}

WRAP(void, lv_memset, void *to, uint8_t value, size_t size)
{
    lvs_access_check(LVS_WRITE, to, size);
    LVS_REAL(lv_memset)(to, value, size);
}

#if !LVS_LVGL_FROM(9, 0)

WRAP(void, lv_memset_00, void *to, size_t size)
{
    lvs_access_check(LVS_WRITE, to, size);
    LVS_REAL(lv_memset_00)(to, size);
}

WRAP(void, lv_memset_ff, void *to, size_t size)
{
    lvs_access_check(LVS_WRITE, to, size);
    LVS_REAL(lv_memset_ff)(to, size);
}

#else

WRAP(void *, lv_memmove, void *to, const void *from, size_t size)
{
    lvs_access_check(LVS_READ, from, size);
    lvs_access_check(LVS_WRITE, to, size);
    return LVS_REAL(lv_memmove)(to, from, size);
}

/* ---- Texts ---- */

static size_t check_text(const char *text)
{
    return lvs_access_check_text(text, SIZE_MAX);
}

/* Each reads up to the first difference. */
static void check_comparison(const char *one, const char *other, size_t limit, bool ends_at_zero)
{
    size_t same = 0;
    while (same < limit && one[same] == other[same] && (one[same] || !ends_at_zero)) same++;
    lvs_access_check(LVS_READ, one, LVS_MIN(same + 1, limit));
    lvs_access_check(LVS_READ, other, LVS_MIN(same + 1, limit));
}

WRAP(int, lv_memcmp, const void *one, const void *other, size_t size)
{
    check_comparison(one, other, size, false);
    return LVS_REAL(lv_memcmp)(one, other, size);
}

WRAP(int, lv_strcmp, const char *one, const char *other)
{
    check_comparison(one, other, SIZE_MAX, true);
    return LVS_REAL(lv_strcmp)(one, other);
}

WRAP(int, lv_strncmp, const char *one, const char *other, size_t limit)
{
    check_comparison(one, other, limit, true);
    return LVS_REAL(lv_strncmp)(one, other, limit);
}

WRAP(size_t, lv_strlen, const char *text)
{
    return check_text(text);
}

WRAP(size_t, lv_strnlen, const char *text, size_t limit)
{
    return lvs_access_check_text(text, limit);
}

WRAP(char *, lv_strdup, const char *text)
{
    check_text(text);
    return LVS_REAL(lv_strdup)(text);
}

WRAP(char *, lv_strndup, const char *text, size_t limit)
{
    lvs_access_check_text(text, limit);
    return LVS_REAL(lv_strndup)(text, limit);
}

WRAP(char *, lv_strcpy, char *to, const char *from)
{
    lvs_access_check(LVS_WRITE, to, check_text(from) + 1);
    return LVS_REAL(lv_strcpy)(to, from);
}

WRAP(char *, lv_strncpy, char *to, const char *from, size_t room)
{
    size_t length = lvs_access_check_text(from, room);
    size_t written = LVS_MIN(length + 1, room);
    /* Only the later versions pad it with zeros. */
    lvs_access_check(LVS_WRITE, to, LVS_MAX(written, LVS_LVGL_FROM(9, 2) ? room : 0));
    return LVS_REAL(lv_strncpy)(to, from, room);
}

WRAP(size_t, lv_strlcpy, char *to, const char *from, size_t room)
{
    size_t length = check_text(from);
    lvs_access_check(LVS_WRITE, to, LVS_MIN(length + 1, room));
    return LVS_REAL(lv_strlcpy)(to, from, room);
}

WRAP(char *, lv_strcat, char *to, const char *from)
{
    lvs_access_check(LVS_WRITE, to + check_text(to), check_text(from) + 1);
    return LVS_REAL(lv_strcat)(to, from);
}

WRAP(char *, lv_strncat, char *to, const char *from, size_t limit)
{
    lvs_access_check(LVS_WRITE, to + check_text(to), lvs_access_check_text(from, limit) + 1);
    return LVS_REAL(lv_strncat)(to, from, limit);
}

#endif
#endif

/* ---- Images. The size that one states is often wrong, and harmlessly, so it is not relied on. ---- */

/* NULL for a file or a symbol. */
static const lv_image_dsc_t *check_source(const void *source)
{
    lvs_access_check_belated(source, 1);
    /* As LVGL tells them apart. */
    const lv_image_dsc_t *image = source && *(const uint8_t *)source < ' ' ? source : NULL;
    if (image) lvs_access_check_belated(image->data, 1);
    return image;
}

#if LVS_LVGL_FROM(9, 0)

lv_result_t LVS_REAL(lv_image_decoder_open)(lv_image_decoder_dsc_t *opened, const void *source,
                                            const lv_image_decoder_args_t *arguments);

lv_result_t LVS_WRAPPED(lv_image_decoder_open)(lv_image_decoder_dsc_t *opened, const void *source,
                                               const lv_image_decoder_args_t *arguments)
{
    const lv_image_dsc_t *image = check_source(source);
    lv_result_t result = LVS_REAL(lv_image_decoder_open)(opened, source, arguments);
    const lv_draw_buf_t *drawn = image && result == LV_RESULT_OK ? opened->decoded : NULL;
    if (!drawn || drawn->data != image->data || !drawn->header.h) return result;
    size_t last_row = (size_t)drawn->header.w * lv_color_format_get_bpp(drawn->header.cf) / 8;
    if (last_row)
        lvs_access_check_belated(image->data,
                                 (size_t)drawn->header.stride * (drawn->header.h - 1) + last_row);
    return result;
}

#else

_lv_img_cache_entry_t *LVS_REAL(_lv_img_cache_open)(const void *source, lv_color_t color, int32_t frame);

_lv_img_cache_entry_t *LVS_WRAPPED(_lv_img_cache_open)(const void *source, lv_color_t color, int32_t frame)
{
    const lv_image_dsc_t *image = check_source(source);
    _lv_img_cache_entry_t *opened = LVS_REAL(_lv_img_cache_open)(source, color, frame);
    if (!image || !opened || opened->dec_dsc.img_data != image->data) return opened;
    const lv_img_header_t *header = &opened->dec_dsc.header;
    lvs_access_check_belated(image->data,
                             (size_t)header->w * header->h * lv_img_cf_get_px_size(header->cf) / 8);
    return opened;
}

#endif
#endif
