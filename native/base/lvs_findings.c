/* A finding goes into the log as one line, so that it outlives the crash that may follow. AppFinding.cs reads
 * it. */
#include "lvs_findings.h"

#include "lvs_feature.h"
#include "lvs_report.h"

#include <dlfcn.h>
#include <execinfo.h>
#include <stdio.h>
#include <string.h>

enum { LINE_SIZE = 6144 };

typedef struct told {
    struct told *next;
    uint64_t digest;
    char line[];
} told;

static const char *const names[LVS_CHECK_COUNT] = {"lock", "interrupt", "stack",  "watchdog",
                                                   "tick", "dangling",  "memory", "undefined"};

/* A bit for each check. */
static int32_t turned_off;
static told *all_told;

bool lvs_check_is_on(lvs_check check)
{
    return !(turned_off >> check & 1);
}

void lvs_stack_take(lvs_stack *stack)
{
    *stack = (lvs_stack){0};
    stack->count = backtrace(stack->frames, LVS_STACK_DEPTH);
}

void lvs_stack_of(lvs_stack *stack, void *return_address)
{
    *stack = (lvs_stack){.frames = {return_address}, .count = 1};
}

static uint64_t mix(uint64_t digest, const void *bytes, size_t size)
{
    for (const uint8_t *next = bytes; size--; next++) digest = (digest ^ *next) * 0x100000001b3U;
    return digest;
}

static uint64_t digest_of(const lvs_finding *finding)
{
    const lvs_stack *stack = finding->parties[0].stack;
    uint64_t digest = mix(0xcbf29ce484222325U, &finding->check, sizeof finding->check);
    if (finding->subject) digest = mix(digest, finding->subject, strlen(finding->subject));
    return stack ? mix(digest, (const void *)stack->frames, (size_t)stack->count * sizeof(void *)) : digest;
}

/* A task's name may hold anything. */
static void add_field(char *line, const char *text)
{
    lvs_append(line, LINE_SIZE - 1, "\t");
    char *added = line + strlen(line);
    lvs_append(line, LINE_SIZE - 1, text ? text : "");
    for (; *added; added++) {
        if ((uint8_t)*added < ' ') *added = ' ';
    }
}

static void add_frames(char *line, const lvs_stack *stack)
{
    Dl_info own, other;
    add_field(line, "");
    if (!stack || !dladdr((const void *)names, &own)) return;
    for (int i = 0; i < stack->count; i++) {
        char frame[32];
        if (!dladdr(stack->frames[i], &other) || other.dli_fbase != own.dli_fbase) continue;
        size_t offset = (uintptr_t)stack->frames[i] - (uintptr_t)own.dli_fbase;
        (void)LVS_LIBC(snprintf)(frame, sizeof frame, "%zx:%x ", offset, (unsigned)stack->sizes[i]);
        lvs_append(line, LINE_SIZE - 1, frame);
    }
}

static void write_line(char *line, const lvs_finding *finding)
{
    /* The app may have left a line open. */
    lvs_append(line, LINE_SIZE, "\nlvvsim-finding");
    add_field(line, names[finding->check]);
    add_field(line, finding->subject);
    add_field(line, finding->what);
    add_field(line, finding->fix);
    add_field(line, "");
    lvs_append_number(line, LINE_SIZE - 1, finding->room);
    for (size_t i = 0; i < LVS_MAX_PARTIES && finding->parties[i].role; i++) {
        add_field(line, finding->parties[i].role);
        add_frames(line, finding->parties[i].stack);
    }
    lvs_append(line, LINE_SIZE, "\n");
}

void lvs_find(const lvs_finding *finding)
{
    static char line[LINE_SIZE];
    if (!lvs_check_is_on(finding->check)) return;
    uint64_t digest = digest_of(finding);
    told **end = &all_told;
    for (; *end; end = &(*end)->next) {
        if ((*end)->digest == digest) return;
    }
    line[0] = 0;
    write_line(line, finding);
    *end = lvs_system_alloc(sizeof(told) + strlen(line) + 1);
    if (!*end) lvs_fail("no memory for a finding");
    (*end)->digest = digest;
    memcpy((*end)->line, line, strlen(line) + 1);
    lvs_log_whole(line);
}

/* For a runner that has lost some of the log. */
static const char *tell_again(const lvs_exchange *exchange)
{
    (void)exchange;
    for (const told *each = all_told; each; each = each->next) lvs_log_whole(each->line);
    return NULL;
}

static void stop(void)
{
    for (told *next; all_told; all_told = next) {
        next = all_told->next;
        lvs_system_free(all_told);
    }
}

static const lvs_setting settings[] = {
    {.name = "checks_off", .number = &turned_off, .min = 0, .max = (1 << LVS_CHECK_COUNT) - 1}, {0}};
static const lvs_request requests[] = {{"findings", tell_again, LVS_WHILE_RUNNING}, {0}};

LVS_FEATURE(findings) = {.settings = settings, .requests = requests, .stop = stop};
