/* A firmware whose start-up does what the file "habit" names, and whose tasks and timers keep odd times. */
#define _GNU_SOURCE /* NOLINT(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp) */
#include "any_lvgl.h"
#include "lvvsim.h"

#include <pthread.h>
#include <netdb.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/socket.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

void starting_create(void);

lv_obj_t *found, *counter, *beat;
static int private_clicks, *clicks = &private_clicks;
static char habit[32];
static FILE *kept_open;

static void read_word(const char *path, char word[32])
{
    FILE *file = fopen(path, "r");
    if (!file || fscanf(file, "%31s", word) != 1) word[0] = 0;
    if (file) (void)fclose(file);
}

static void append(const char *path)
{
    FILE *file = fopen(path, "a");
    if (!file) return;
    (void)fputs("x", file);
    (void)fclose(file);
}

static bool has_habit(const char *name)
{
    return !strcmp(habit, name);
}

static void say_goodbye(void)
{
    append("handled");
}

static __attribute__((destructor)) void unload(void)
{
    if (has_habit("destructs")) append("destructed");
}

static void follow_habit(void)
{
    struct stat status;
    char word[32] = "";
    if (has_habit("reads")) read_word("word", word);
    if (has_habit("stats") && !stat("word", &status)) (void)snprintf(word, sizeof word, "there");
    if (has_habit("writes")) append("word");
    if (has_habit("removes")) (void)remove("word");
    if (has_habit("keeps")) kept_open = fopen("habit", "r");
    if (has_habit("samples")) read_word("/proc/uptime", word);
    if (has_habit("connects")) close(socket(AF_UNIX, SOCK_STREAM, 0));
    if (has_habit("resolves")) (void)gethostbyname("localhost");
    if (has_habit("runs") && system("true")) abort(); /* NOLINT(cert-env33-c) */
    if (has_habit("shares"))
        clicks = mmap(NULL, 4, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
    if (has_habit("destructs") && atexit(say_goodbye)) abort();
    lv_label_set_text(found, word);
}

static void on_click(lv_event_t *event)
{
    (void)event;
    lv_label_set_text_fmt(counter, "%d", ++*clicks);
}

static void on_timer(lv_timer_t *timer)
{
    static uint32_t count;
    printf("timer at %u\n", (unsigned)lv_tick_get());
    lv_obj_set_x(beat, (int16_t)(++count * 7 % 100));
    lv_timer_set_period(timer, 1 + count * count % 190);
}

static void on_request(void *unused)
{
    (void)unused;
    printf("request at %u\n", (unsigned)lv_tick_get());
    lv_label_set_text_fmt(beat, "%u", (unsigned)lv_tick_get());
}

/* It wakes on and between milliseconds, and gives LVGL work that no timer foresaw. */
static void *work(void *unused)
{
    for (unsigned round = 1;; round++) {
        usleep(round * round % 311 * 500 + 500);
        printf("task at %u\n", (unsigned)lv_tick_get());
        lv_async_call(on_request, unused);
    }
    return NULL;
}

#if LV_USE_TEST
static bool plain_wait(const char *ms)
{
    lv_test_wait((uint32_t)strtol(ms, NULL, 10));
    return true;
}
#endif

static bool draw_in_fork(const char *text)
{
    pid_t child = fork();
    if (!child) {
        lv_label_set_text(found, text);
        lv_refr_now(NULL);
        _exit(0);
    }
    int status = 1;
    return child > 0 && waitpid(child, &status, 0) == child && !status;
}

static lv_obj_t *add_label(int16_t y)
{
    lv_obj_t *label = lv_label_create(lv_screen_active());
    lv_obj_set_y(label, y);
    lv_label_set_text(label, "0");
    return label;
}

void starting_create(void)
{
    pthread_t task;
    read_word("habit", habit);
    found = add_label(0);
    beat = add_label(50);
    counter = add_label(100);
    lv_obj_add_flag(counter, LV_OBJ_FLAG_CLICKABLE);
    lv_obj_add_event_cb(counter, on_click, LV_EVENT_CLICKED, NULL);
    lv_timer_create(on_timer, 3, NULL);
    follow_habit();
    if (!has_habit("destructs")) pthread_create(&task, NULL, work, NULL);
    printf("started\n");
    lvvsim_action("draw_in_fork", draw_in_fork);
#if LV_USE_TEST
    lvvsim_action("plain_wait", plain_wait);
#endif
}
