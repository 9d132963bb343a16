/* usage: fuzz_agent SEED RUNS     mutates valid requests, the same way for the same seed
 *        fuzz_agent --seeds DIR   writes those requests as a corpus for libFuzzer */
#include "../../native/ports/standin/standin.h"

#include <stdio.h>
#include <stdlib.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

/* '@' becomes the id of a widget. */
static const char *const requests[] = {
    "{\"cmd\":\"ping\"}",
    "{\"cmd\":\"hello\",\"secret\":\"\\ud83d\\ude00\\n\\u00e9\"}",
    "{\"cmd\":\"info\",\"extra\":{\"a\":[1,\"}\",null]}}",
    "{\"cmd\":\"query\",\"name\":\"title\",\"type\":\"label\",\"text\":\"+\",\"within\":@,\"detail\":2}",
    "{\"cmd\":\"aim\",\"id\":@,\"part\":2,\"value\":20,\"x\":3,\"y\":4,\"touch\":false}",
    "{\"cmd\":\"aim\",\"id\":@}",
    "{\"cmd\":\"grip\",\"id\":@,\"dx\":0,\"dy\":-300}",
    "{\"cmd\":\"touch\",\"path\":[5,6,40,90,-40,300],\"count\":2,\"rest\":true,\"expect\":@}",
    "{\"cmd\":\"touch\",\"path\":[5,6,0,700,40,99999,1,1,1]}",
    "{\"cmd\":\"pinch\",\"fingers\":[1,2,3,4,5,6,7,8],\"ms\":50}",
    "{\"cmd\":\"type\",\"text\":\"h\xc3\xa9\xe2\x82\xac\\b\"}",
    "{\"cmd\":\"key\",\"key\":\"next\",\"ms\":10}",
    "{\"cmd\":\"encoder\",\"steps\":-3,\"press_ms\":40}",
    "{\"cmd\":\"settle\",\"ms\":100}",
    "{\"cmd\":\"wait\",\"ms\":86400000}",
    "{\"cmd\":\"frame\",\"have\":\"0123456789abcdef\"}",
    "{\"cmd\":\"screenshot\"}",
    "{\"cmd\":\"get_tree\"}",
    "{\"cmd\":\"find\",\"name\":\"label[0]\"}",
    "{\"cmd\":\"click\",\"name\":\"btn_up\"}",
    "{\"cmd\":\"swipe\",\"x\":1,\"y\":2,\"x_end\":-32767,\"y_end\":4,\"duration\":300}",
    "{\"cmd\":\"press\",\"x\":1,\"y\":2}\n{\"cmd\":\"move_to\",\"x\":32767,\"y\":2}",
    "{\"cmd\":\"action\",\"name\":\"sensor\",\"argument\":\"3.5\"}\n{\"cmd\":\"logs\",\"since\":1}",
    "{\"cmd\":\"subject\",\"name\":\"target\",\"value\":\"-2147483648\"}",
};
static const char *const pieces[] = {
    "\"",   "\\",  "\\u", "\\ud800", "{",    "}",          "[",           "]",
    ",",    ":",   "-",   "\n",      "\x02", "\x03",       "\x0e",        "\x0f",
    "\xf0", "1e9", "0",   "99",      "true", "2147483647", "-2147483648", "18446744073709551616"};
static uint32_t state;

static size_t random_below(size_t limit)
{
    state ^= state << 13;
    state ^= state >> 17;
    state ^= state << 5;
    return state % limit;
}

static size_t compose(char *out, size_t request, size_t framing)
{
    static const char *const starts[] = {"", "\x02", "ssrq\x01\x01"}, *const ends[] = {"\n", "\x03", ""};
    size_t size = (size_t)sprintf(out, "%s", starts[framing]);
    for (const char *next = requests[request]; *next; next++) {
        uintptr_t id = (uintptr_t)&standin.widgets[random_below(16)];
        size += (size_t)(*next == '@' ? sprintf(out + size, "%llu", (unsigned long long)id)
                                      : sprintf(out + size, "%c", *next));
    }
    return size + (size_t)sprintf(out + size, "%s", ends[framing]);
}

static size_t mutate(char *text, size_t size)
{
    const char *piece = pieces[random_below(LVS_COUNT(pieces))];
    size_t at = random_below(size), kind = random_below(4), length = strlen(piece);
    if (kind == 0) text[at] = (char)random_below(256);
    if (kind == 1 && size > 1) memmove(text + at, text + at + 1, --size - at);
    for (size_t copies = kind == 2   ? 1
                         : kind == 3 ? 1 + random_below(3) * random_below(300)
                                     : 0;
         copies && size < 2000; copies--, size += length) {
        memmove(text + at + length, text + at, size - at);
        for (size_t i = 0; i < length; i++) text[at + i] = piece[i];
    }
    return size;
}

static int write_seeds(const char *folder)
{
    char text[4096], path[4096];
    for (size_t i = 0; i < 3 * LVS_COUNT(requests); i++) {
        (void)snprintf(path, sizeof path, "%s/seed%zu", folder, i);
        size_t size = compose(text, i / 3, i % 3);
        FILE *file = fopen(path, "wb");
        if (!file || fwrite(text, 1, size, file) != size || fclose(file)) return 1;
    }
    return 0;
}

int main(int argc, char **argv)
{
    char text[4096];
    if (argc != 3) return 2;
    state = (uint32_t)strtoul(argv[1], NULL, 10) * 2654435761U | 1;
    if (!strcmp(argv[1], "--seeds")) return write_seeds(argv[2]);
    long runs = strtol(argv[2], NULL, 10);
    for (long run = 0; run < runs; run++) {
        size_t request = random_below(LVS_COUNT(requests)), size = compose(text, request, random_below(3));
        for (size_t changes = random_below(4); changes; changes--) size = mutate(text, size);
        LLVMFuzzerTestOneInput((const uint8_t *)text, size);
    }
    printf("%ld inputs\n", runs);
    return 0;
}
