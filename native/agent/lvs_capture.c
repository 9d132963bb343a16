/* Screenshots without a frame buffer: strips are sent as the toolkit draws them. docs/protocol.md gives the
 * code. */
#include "lvs_agent.h"

#include <string.h>

enum { BANDS = 32, CACHE_SIZE = 64, SHORT_RUN = 63 };
enum { OP_REPEAT = 0x00, OP_ABOVE = 0x40, OP_CACHED = 0x80, OP_LITERAL = 0xc0 };

static struct {
    /* A unit is a pixel, or a byte of a one-bit format. `size` of its `step` bytes carry colour. */
    uint32_t units, step, size;
    int32_t band_rows, next_row;
    uint32_t changed, previous;
    /* The two passes take turns. */
    union {
        uint32_t hashes[BANDS];
        uint32_t cache[CACHE_SIZE];
    } table;
} shot;

/* A place in a strip, read as one long row of units. */
typedef struct {
    const uint8_t *row;
    uint32_t x;
} cursor;

static uint32_t unit_at(const uint8_t *row, uint32_t x)
{
    const uint8_t *bytes = row + (size_t)x * shot.step;
    uint32_t value = 0;
    for (uint32_t i = shot.size; i--;) value = value << 8 | bytes[i];
    return value;
}

static void advance(cursor *at, uint32_t units, uint32_t stride)
{
    for (at->x += units; at->x >= shot.units; at->x -= shot.units) at->row += stride;
}

static void hash_strip(int32_t y, int32_t rows, const uint8_t *pixels, uint32_t stride)
{
    for (; rows--; y++, pixels += stride) {
        uint32_t hash = shot.table.hashes[y / shot.band_rows];
        for (uint32_t x = 0; x < shot.units; x++) {
            hash = (hash ^ unit_at(pixels, x)) * 0x9e3779b1U + 1;
            hash = (hash ^ hash >> 15) * 0x85ebca6bU;
            hash ^= hash >> 13;
        }
        shot.table.hashes[y / shot.band_rows] = hash;
    }
}

static void put_bytes(uint32_t value, uint32_t count)
{
    for (; count--; value >>= 8) lvs_write_byte((uint8_t)value);
}

static void put_run(uint8_t op, uint32_t length)
{
    length--;
    lvs_write_byte((uint8_t)(op | LVS_MIN(length, SHORT_RUN)));
    if (length < SHORT_RUN) return;
    for (length -= SHORT_RUN; length >= 0x80; length >>= 7) lvs_write_byte((uint8_t)(length | 0x80));
    lvs_write_byte((uint8_t)length);
}

static uint32_t *cache_slot(uint32_t value)
{
    return &shot.table.cache[(uint32_t)(value * 0x9e3779b1U) >> 26];
}

static uint32_t run_length(cursor at, uint32_t limit, uint32_t stride, bool above)
{
    uint32_t length = 0;
    while (length < limit &&
           unit_at(at.row, at.x) == (above ? unit_at(at.row - stride, at.x) : shot.previous)) {
        advance(&at, 1, stride);
        length++;
    }
    return length;
}

static void put_literals(cursor from, uint32_t count, uint32_t stride)
{
    if (count) lvs_write_byte((uint8_t)(OP_LITERAL | (count - 1)));
    for (; count--; advance(&from, 1, stride)) put_bytes(unit_at(from.row, from.x), shot.size);
}

static void encode_rows(int32_t y, int32_t rows, const uint8_t *pixels, uint32_t stride)
{
    cursor at = {pixels, 0}, literals = at;
    uint32_t literal_count = 0;
    put_bytes((uint32_t)rows, 2);
    put_bytes((uint32_t)y, 2);
    for (uint32_t left = (uint32_t)rows * shot.units; left;) {
        uint32_t value = unit_at(at.row, at.x), *slot = cache_slot(value);
        uint32_t repeat = run_length(at, left, stride, false);
        uint32_t above = at.row == pixels ? 0 : run_length(at, left, stride, true);
        uint32_t length = LVS_MAX(repeat, above);
        bool literal = !length && *slot != value;
        if (!literal || literal_count == SHORT_RUN + 1) {
            put_literals(literals, literal_count, stride);
            literal_count = 0;
        }
        if (length) {
            put_run(above > repeat ? OP_ABOVE : OP_REPEAT, length);
        } else if (!literal) {
            lvs_write_byte((uint8_t)(OP_CACHED | (slot - shot.table.cache)));
        } else {
            if (!literal_count++) literals = at;
            *slot = value;
        }
        length = LVS_MAX(length, 1);
        advance(&at, length - 1, stride);
        shot.previous = unit_at(at.row, at.x);
        advance(&at, 1, stride);
        left -= length;
    }
    put_literals(literals, literal_count, stride);
}

static bool row_changed(int32_t y)
{
    return shot.changed >> (y / shot.band_rows) & 1;
}

static void encode_strip(int32_t y, int32_t rows, const uint8_t *pixels, uint32_t stride)
{
    for (int32_t start = 0, end; start < rows; start = end + 1) {
        for (end = start; end < rows && row_changed(y + end);) end++;
        if (end > start) encode_rows(y + start, end - start, pixels + (size_t)start * stride, stride);
    }
    shot.next_row += rows;
}

static void copy_strip(int32_t y, int32_t rows, const uint8_t *pixels, uint32_t stride)
{
    for (; rows--; pixels += stride) lvs_write(pixels, (size_t)shot.units * shot.step);
    (void)y;
}

/* Starts the reply, or replies with an error and returns false. */
static bool begin_shot(lvs_display display)
{
    const char *blocked = lvs_port_capture_blocked();
    if (blocked) {
        lvs_reply_unsupported(blocked);
        return false;
    }
    memset(&shot, 0, sizeof shot);
    shot.units = (uint32_t)(display.bits < 8 ? (display.width * display.bits + 7) / 8 : display.width);
    shot.step = (uint32_t)(display.bits + 7) / 8;
    shot.size = shot.step - display.spare_bytes;
    shot.band_rows = (display.height + BANDS - 1) / BANDS;
    lvs_reply_open();
    lvs_ints("format width height", (int32_t)display.format, display.width, display.height);
    return true;
}

void lvs_cmd_screenshot(void)
{
    lvs_display display = lvs_port_display();
    if (!begin_shot(display)) return;
    lvs_unsigned("stride", shot.units * shot.step);
    lvs_unsigned("data_size", shot.units * shot.step * (uint32_t)display.height);
    lvs_close('}');
    lvs_end_text();
    lvs_port_capture(copy_strip);
    lvs_end_reply();
}

void lvs_cmd_frame(void)
{
    const char *have = lvs_arg_string("have");
    lvs_display display = lvs_port_display();
    if (!begin_shot(display)) return;
    lvs_close('}');
    lvs_end_text();

    /* A band's hash is known only once it is drawn, and by then it is gone: hence two passes. */
    shot.changed = UINT32_MAX;
    if (have && strlen(have) == (size_t)8 * BANDS) {
        lvs_port_capture(hash_strip);
        for (size_t band = 0; band < BANDS; band++) {
            uint32_t hash;
            if (lvs_parse_hex(have + 8 * band, 8, &hash) && hash == shot.table.hashes[band]) {
                shot.changed &= ~((uint32_t)1 << band);
            }
        }
        memset(&shot.table, 0, sizeof shot.table);
    }
    if (shot.changed) lvs_port_capture(encode_strip);
    put_bytes(0, 2);
    /* Zero tells the host that the toolkit left rows undrawn. */
    lvs_write_byte(!shot.changed || shot.next_row == display.height);
    lvs_end_reply();
}
