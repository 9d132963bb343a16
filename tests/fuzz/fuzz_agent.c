/* Feeds arbitrary bytes to the agent on the stand-in, with short reads and writes. The entry point is
 * libFuzzer's; mutate.c drives it where there is no libFuzzer. */
#include "../../native/board/lvs_program.h"

#include <stdlib.h>
#include <string.h>

static const uint8_t *unread;
static size_t unread_size;
static uint32_t now, calls;

uint32_t lvs_program_millis(void)
{
    return now;
}

static int read_some(void *context, void *buffer, size_t size)
{
    (void)context;
    size_t wanted = 1 + ++calls % 40;
    size = LVS_MIN(LVS_MIN(size, unread_size), wanted);
    if (size) memcpy(buffer, unread, size);
    unread += size;
    unread_size -= size;
    return (int)size;
}

static int write_some(void *context, const void *data, size_t size)
{
    (void)context;
    static volatile uint8_t sink;
    size_t wanted = ++calls % 64;
    size = LVS_MIN(size, wanted);
    for (size_t i = 0; i < size; i++) sink = ((const uint8_t *)data)[i];
    (void)sink;
    return (int)size;
}

static void pump(const uint8_t *data, size_t size)
{
    unread = data;
    unread_size = size;
    /* Time races, so that even a day's wait ends. */
    for (uint32_t step = 1; unread_size || lvs_job_pending(); step = LVS_MIN(2 * step, 1U << 24)) {
        now += step;
        lvvsim_poll();
    }
    for (int i = 0; i < 40; i++) lvvsim_poll();
}

/* Wraps a payload as a checked frame: a fuzzer cannot guess a CRC. */
static void pump_framed(const uint8_t *payload, size_t size)
{
    uint8_t plain[1024 + 4], coded[1200] = {0x0e};
    uint32_t crc = UINT32_MAX;
    size = LVS_MIN(size, sizeof plain - 4);
    for (size_t i = 0; i < size; i++) {
        crc ^= plain[i] = payload[i];
        for (int bit = 0; bit < 8; bit++) crc = crc & 1 ? crc >> 1 ^ 0xedb88320U : crc >> 1;
    }
    for (int i = 0; i < 4; i++) plain[size++] = (uint8_t)(~crc >> 8 * i);
    size_t used = 1;
    for (size_t bit = 0; bit < 8 * size; bit += 7) {
        unsigned pair = plain[bit / 8] | (bit / 8 + 1 < size ? (unsigned)plain[bit / 8 + 1] << 8 : 0);
        coded[used++] = (uint8_t)(pair >> bit % 8 | 0x80);
    }
    coded[used++] = 0x0f;
    pump(coded, used);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    static const uint8_t hello[] = "ssqq\0\0{\"cmd\":\"hello\"}";
    if (lvs_panel_start(&(lvs_panel){.width = 96, .height = 48, .format = 18})) abort();
    lvvsim_init(&(lvvsim_link){read_some, write_some, NULL, NULL});
    if (size && data[0] == 's') {
        pump_framed(hello, sizeof hello - 1);
        pump_framed(data, size);
        pump_framed(data, size);
    } else {
        pump(data, size);
    }
    return 0;
}
