#include "lvs_fill.h"

#include "lvs_feature.h"

#include <sys/mman.h>
#include <unistd.h>

/* A multiple of every size of page. */
enum { TILE = 256 << 10 };

static int32_t pattern = (int32_t)LVS_USUAL_FILL;

void lvs_fill(void *memory, size_t size)
{
    lvs_fill_with((uint32_t)pattern, memory, size);
}

static bool map_tile(void *tile, int file, int sharing)
{
    return LVS_LIBC(mmap)(tile, TILE, PROT_READ | PROT_WRITE, sharing | MAP_FIXED, file, 0) != MAP_FAILED;
}

/* Maps one filled file to each of them. Returns how many that were. */
static size_t lay_tiles(uint8_t *tiles, size_t count)
{
    size_t laid = 0;
    int file = count ? LVS_LIBC(memfd_create)("lvvsim-fill", MFD_CLOEXEC) : -1;
    if (file < 0) return 0;
    if (!LVS_LIBC(ftruncate)(file, TILE) && map_tile(tiles, file, MAP_SHARED)) {
        lvs_fill(tiles, TILE);
        while (laid < count && map_tile(tiles + laid * TILE, file, MAP_PRIVATE)) laid++;
    }
    LVS_LIBC(close)(file);
    return laid;
}

void lvs_fill_lazily(void *memory, size_t size)
{
    uint8_t *bytes = memory;
    size_t lead = LVS_MIN(-(uintptr_t)memory % TILE, size);
    size_t done = lead + lay_tiles(bytes + lead, (size - lead) / TILE) * TILE;
    lvs_fill(bytes, lead);
    lvs_fill(bytes + done, size - done);
}

void lvs_fill_clear(void *memory, size_t size)
{
    const uint8_t *expected = (const uint8_t *)&pattern;
    uint8_t *bytes = memory;
    size_t length = 0;
    while (length < size && bytes[length] == expected[(uintptr_t)(bytes + length) % sizeof pattern]) length++;
    if (length < sizeof pattern) return;
    while (length) bytes[--length] = 0;
}

static const lvs_setting settings[] = {
    {.name = "fill", .number = &pattern, .min = INT32_MIN, .max = INT32_MAX}, {0}};

LVS_FEATURE(fill) = {.settings = settings};
