/* What the files of this folder share. */
#ifndef LVS_FAKES_H
#define LVS_FAKES_H

#include "../../base/lvs_libc.h"
#include "lvs_fake.h"

/* ---- lvs_fakes.c ---- */

/* Makes a fake of a function that the app has. `fake` must stay valid. */
void lvs_fakes_add(lvs_fake *fake, int32_t index);
/* The generated ones go by their place in lvs_fakes. NULL if there is none. */
lvs_fake *lvs_fakes_find(int32_t index);

/* Gets each call once it is recorded, with the `values` of lvs_fake_call. True if it has answered the call,
 * which then gets nothing that a test has told the fake. */
typedef bool (*lvs_interceptor)(void *context, void *const *values, bool is_steered);
void lvs_fakes_intercept(lvs_fake *fake, lvs_interceptor intercept, void *context);

/* ---- lvs_records.c ---- */

/* Entries that each begin with the size of the rest. Past its limit it forgets the older half. */
typedef struct {
    uint8_t *bytes;
    size_t size, capacity;
} lvs_call_log;

/* CallLog.cs reads both logs. */
typedef struct lvs_records {
    struct lvs_records *next;
    bool is_listed;
    uint32_t calls;
    /* The arguments of each call. A text is its length, or -1 for NULL, and its bytes. */
    lvs_call_log arguments;
    /* The number of a call, and then for each pointer a size and what it pointed at. */
    lvs_call_log pointees;
} lvs_records;

/* Returns where the call begins in `arguments`. */
size_t lvs_record(lvs_records *records, const lvs_fake *fake, void *const *values);
void lvs_records_free(lvs_records *records);
/* True if a recorded call of any fake had it as an argument, or in what an argument pointed at. */
bool lvs_fakes_were_given(const void *pointer);

/* ---- lvs_blanks.c ---- */

/* Zeroed memory that goes with the app. Without a size it is large, and has virtual functions. */
void *lvs_blank_object(size_t size, void **virtuals);
/* NULL gives it functions that all return zero. */
void lvs_give_virtual_functions(void *object, void **virtuals);
/* A class's inline methods use the parts that its faked ones would have set up. */
void lvs_fill_links(char *object, const size_t *links);
/* What a fake could have written reads as zeros, where the app has put nothing. */
void lvs_blank_output(char *object, size_t size);
/* The test steers this fake, so the classes that have it get what they inherit. */
void lvs_complete_classes_of(int32_t index);
/* Has memory of the system freed at the end, and returns it. It fails the app for NULL. */
void *lvs_fakes_keep(void *memory);

static inline void *lvs_pointer_at(const void *value)
{
    void *pointer;
    __builtin_memcpy((void *)&pointer, value, sizeof pointer);
    return pointer;
}

#endif
