#include "lvs_fill.h"

#include "lvs_feature.h"

#include <sys/mman.h>
#include <unistd.h>

/* A multiple of every size of page. */
enum { TILE = 256 << 10 };

/* What -ftrivial-auto-var-init=pattern puts into each byte of a local. */
#ifdef __clang__
enum { LOCAL_FILL = 0xaa };
#else
enum { LOCAL_FILL = 0xfe };
#endif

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

/* Clears the words in `size` bytes that hold `filled`, and those that follow without a gap. */
static void clear_words(uint32_t filled, uint8_t *memory, size_t size)
{
    size_t lead = -(uintptr_t)memory % sizeof filled;
    uint32_t *first = (uint32_t *)(void *)(memory + lead);
    /* Less than a word may match by chance, so the bytes before the first go only with it. */
    if (*first == filled) {
        const uint8_t *bytes = (const uint8_t *)&filled;
        for (size_t i = 1; i <= lead && memory[lead - i] == bytes[sizeof filled - i]; i++)
            memory[lead - i] = 0;
    }
    for (uint32_t *word = first; *word == filled || (uint8_t *)(word + 1) < memory + size; word++) {
        if (*word == filled) *word = 0;
    }
}

void lvs_fill_clear(void *memory, size_t size, bool is_local)
{
    uint8_t *bytes = memory;
    clear_words(is_local ? LOCAL_FILL * 0x01010101U : (uint32_t)pattern, bytes, size);
    bool is_small_local = is_local && size < sizeof(uint32_t);
    if (is_small_local && bytes[0] == LOCAL_FILL && bytes[size - 1] == LOCAL_FILL) {
        for (size_t i = 0; i < size; i++) bytes[i] = 0;
    }
}

static const lvs_setting settings[] = {
    {.name = "fill", .number = &pattern, .min = INT32_MIN, .max = INT32_MAX}, {0}};

LVS_FEATURE(fill) = {.settings = settings};
