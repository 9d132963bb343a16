/* What the platform tells the test unasked: the app's log, and why it cannot go on. */
#ifndef LVS_REPORT_H
#define LVS_REPORT_H

#include "lvs_libc.h"

#ifdef __cplusplus
extern "C" {
#endif

typedef enum { LVS_FAILURE_CRASH, LVS_FAILURE_ASSERT, LVS_FAILURE_HANG } lvs_failure;

/* A longer cause is cut. */
enum { LVS_CAUSE_SIZE = 1536 };

typedef struct {
    /* Gets a line that ends with a line break. */
    void (*on_log)(const char *line);
    /* Leaves the app's code for good. It returns only where it cannot, and the process then aborts. */
    void (*on_failure)(lvs_failure kind, const char *cause);
    /* See lvs_ask_test. It may be NULL. */
    bool (*on_question)(const void *question, size_t size);
    /* See lvs_halt. It returns only where it cannot, and may be NULL. */
    void (*on_halt)(void);
} lvs_report_sink;

/* Until this is called the log is dropped, and a failure aborts the process. `listener` must stay valid. */
void lvs_report_to(const lvs_report_sink *listener);

/* Adds text to the app's log, which is passed on a line at a time. A line over 4 KB is split. */
void lvs_print(const char *text, size_t size);

/* Adds text that ends with a line break, in one piece and whatever its size. */
void lvs_log_whole(const char *text);

/* Stops the whole app until the test has answered, which it does by requests. False if it cannot be asked. */
bool lvs_ask_test(const void *question, size_t size);

/* Leaves the app's code for good, with no failure. Its features go on taking requests, and the request
 * `halted` answers all others. `call` is named if that cannot be done here. */
void lvs_halt(const char *call) __attribute__((noreturn));
bool lvs_is_halted(void);

/* Each fails the running test, with the caller's stack. The first counts as a crash. */
void lvs_fail(const char *format, ...) __attribute__((noreturn, format(printf, 1, 2)));
void lvs_fail_as(lvs_failure kind, const char *format, ...) __attribute__((noreturn, format(printf, 2, 3)));
void lvs_fail_assert(const char *condition, const char *file, int line) __attribute__((noreturn));

/* Each adds to `text` as much as fits. They use no stdio, so a signal handler may call them. */
void lvs_append(char *text, size_t capacity, const char *more);
void lvs_append_number(char *text, size_t capacity, unsigned number);

#ifdef __cplusplus
}
#endif

#endif
