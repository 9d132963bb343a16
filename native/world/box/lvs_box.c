#include "lvs_box.h"

#include "../../base/lvs_feature.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

static int32_t is_sandboxed;
static bool is_open;
static char allowed[4096];
static char seed_folder[1024];

static const lvs_setting settings[] = {{.name = "sandbox", .number = &is_sandboxed, .max = 1},
                                       {.name = "sandbox_allow", .text = allowed, .capacity = sizeof allowed},
                                       {.name = "files", .text = seed_folder, .capacity = sizeof seed_folder},
                                       {0}};

LVS_FEATURE(box) = {.settings = settings};

bool lvs_is_sandboxed(void)
{
    return is_sandboxed && !is_open;
}

void lvs_box_set_open(bool is_now_open)
{
    is_open = is_now_open;
}

bool lvs_box_is_open(void)
{
    return is_open;
}

/* The app's own run before it, and gcov's after it. */
__attribute__((destructor(102))) static void open_for_good(void)
{
    is_open = true;
}

/* `entry` ends at a space, or with the text. */
static bool entry_allows(const char *entry, const char *host, int port)
{
    size_t length = strlen(host);
    if (!length || strncasecmp(entry, host, length) != 0) return false;
    const char *rest = entry + length;
    if (*rest == ' ' || !*rest) return true;
    if (*rest != ':') return false;
    char *end;
    long listed = strtol(rest + 1, &end, 10);
    return (*end == ' ' || !*end) && (port == 0 || port == listed);
}

bool lvs_box_allows(const char *host, int port)
{
    if (!is_sandboxed) return true;
    for (const char *entry = allowed; *entry; entry += strcspn(entry, " ")) {
        entry += strspn(entry, " ");
        if (entry_allows(entry, host, port)) return true;
    }
    return false;
}

const char *lvs_box_seed_folder(void)
{
    return seed_folder;
}
