/* What the parts of the agent share. Nothing here is public. */
#ifndef LVS_AGENT_H
#define LVS_AGENT_H

#include "lvs_port.h"
#include "../include/lvvsim_agent.h"

#define LVS_COUNT(array) (sizeof(array) / sizeof((array)[0]))
#define LVS_MIN(a, b) ((a) < (b) ? (a) : (b))
#define LVS_MAX(a, b) ((a) > (b) ? (a) : (b))
#define LVS_ABS(a) ((a) < 0 ? -(a) : (a))

/* ---- lvs_link.c: framing, retries, the secret ---- */

/* A firmware may have the agent for its board in it. In-process its calls of these two do nothing. */
#ifdef LVS_IN_PROCESS
void lvs_link_init(const lvvsim_link *link);
void lvs_link_poll(void);
/* Adds to the poll rate the polls that a jump in time has left out. */
void lvs_link_count_polls(uint32_t count);
/* For how many more milliseconds the job would do nothing in its steps. */
uint32_t lvs_job_idle_ms(void);
/* Lets a reply be written between others, even before lvs_link_init. False in the middle of one. */
bool lvs_link_make_way(const lvvsim_link *link);
/* Parses `text` and calls `serve` if that went well. Then the fields of the request in hand are back. */
bool lvs_parse_aside(char *text, void (*serve)(void));
#else
#define lvs_link_init lvvsim_init
#define lvs_link_poll lvvsim_poll
#endif

LVS_INNER void lvs_write(const void *data, size_t size);
LVS_INNER void lvs_write_byte(uint8_t byte);
/* Ends the JSON of a reply; raw bytes may follow. */
LVS_INNER void lvs_end_text(void);
LVS_INNER void lvs_end_reply(void);
/* Sends text outside any reply, for last words before a halt. */
LVS_INNER void lvs_send_aside(const char *text);
/* Checks the request's secret and, if it is right, starts a session. */
LVS_INNER bool lvs_open_session(void);
LVS_INNER bool lvs_session_allowed(void);
LVS_INNER uint32_t lvs_poll_rate(void);

/* ---- lvs_json.c: writing. `key` is NULL inside an array. ---- */

LVS_INNER void lvs_open(const char *key, char bracket);
LVS_INNER void lvs_close(char bracket);
LVS_INNER void lvs_int(const char *key, int32_t value);
/* These three take several words in one text, with spaces between them, which costs less flash than a call
 * for each. The first takes an int32_t for each key; the others take a bit for each word, the lowest first.
 */
LVS_INNER void lvs_ints(const char *keys, ...);
LVS_INNER void lvs_bools(const char *keys, uint32_t bits);
LVS_INNER void lvs_words(const char *key, const char *words, uint32_t bits);
LVS_INNER const char *lvs_next_word(const char *words);
LVS_INNER void lvs_unsigned(const char *key, uint32_t value);
LVS_INNER void lvs_id(const char *key, const void *pointer);
LVS_INNER void lvs_bool(const char *key, bool value);
LVS_INNER void lvs_null(const char *key);
LVS_INNER void lvs_string(const char *key, const char *text);
LVS_INNER void lvs_sized_string(const char *key, const char *text, size_t size);
LVS_INNER void lvs_color(const char *key, uint32_t rgb);
LVS_INNER void lvs_string_open(const char *key);
LVS_INNER void lvs_string_add(const char *text, size_t size);
LVS_INNER void lvs_string_add_text(const char *text);
LVS_INNER void lvs_string_add_number(uintptr_t value);
LVS_INNER void lvs_string_close(void);
LVS_INNER void lvs_reply_open(void);
LVS_INNER void lvs_reply_close(void);
LVS_INNER void lvs_reply_bools(const char *keys, uint32_t bits);
LVS_INNER void lvs_reply_success(void);
LVS_INNER void lvs_reply_error(const char *message, const char *detail);
/* An error that tells the host to skip the test rather than fail it. */
LVS_INNER void lvs_reply_unsupported(const char *message);
/* The length of the well-formed UTF-8 character at `text`, or 0. */
LVS_INNER size_t lvs_utf8_size(const char *text, size_t size);

/* ---- lvs_request.c: reading ---- */

/* Parses a flat JSON object in place. `text` must end with a zero byte. */
LVS_INNER bool lvs_parse(char *text);
/* NULL if the field is missing or no string. */
LVS_INNER const char *lvs_arg_string(const char *key);
LVS_INNER bool lvs_arg_has(const char *key);
/* A field that is present but no number in range makes lvs_args_bad() return its key. */
LVS_INNER int32_t lvs_arg_int(const char *key, int32_t fallback, int32_t min, int32_t max);
LVS_INNER bool lvs_arg_flag(const char *key, bool fallback);
LVS_INNER int32_t lvs_arg_ms(const char *key, int32_t fallback);
/* From `min` up; 0 if it is missing. */
LVS_INNER int32_t lvs_arg_from(const char *key, int32_t min);
/* Required. */
LVS_INNER int32_t lvs_arg_coordinate(const char *key);
LVS_INNER uintptr_t lvs_arg_id(const char *key);
/* Returns how many numbers the array held. */
LVS_INNER size_t lvs_arg_ints(const char *key, int32_t *values, size_t capacity);
/* Replies with an error and returns true if any field read so far was bad. */
LVS_INNER bool lvs_args_refused(void);
LVS_INNER bool lvs_parse_int(const char **text, int32_t *value);
LVS_INNER bool lvs_parse_hex(const char *text, int digits, uint32_t *value);

/* ---- lvs_walk.c ---- */

/* Visits `start` and all below it, or with NULL every layer, parents first. No recursion. */
typedef struct {
    lvs_widget start, widget;
    /* Counts through the roots of every display. */
    int root;
    uint32_t depth;
    uint16_t positions[LVVSIM_FAST_DEPTH];
} lvs_walk;

LVS_INNER lvs_widget lvs_walk_first(lvs_walk *walk, lvs_widget start);
LVS_INNER lvs_widget lvs_walk_next(lvs_walk *walk);
/* Like lvs_walk_next, but leaves out the current widget's children. */
LVS_INNER lvs_widget lvs_walk_past(lvs_walk *walk);
/* Pointers from the host are compared, never followed, until this has found them in the tree. */
LVS_INNER lvs_widget lvs_find_id(uintptr_t id);
LVS_INNER uint32_t lvs_position(lvs_widget widget);
LVS_INNER bool lvs_is_inside(lvs_widget widget, lvs_widget ancestor);

/* ---- lvs_geometry.c ---- */

LVS_INNER bool lvs_intersect(lvs_rect *area, const lvs_rect *other);
/* Keeps the part of an area in which the widget's children show. */
LVS_INNER bool lvs_clip_by(lvs_widget widget, lvs_rect *area);
LVS_INNER lvs_point lvs_centre(const lvs_rect *area);
/* Moves an area of a widget to screen coordinates. */
LVS_INNER void lvs_to_screen(lvs_widget widget, lvs_rect *area);
/* An area in a corner is inside every box, and yet cut off by a round parent or a round panel. */
typedef enum { LVS_OUTSIDE, LVS_IN_CORNER, LVS_IN_VIEW } lvs_sight;
/* The same, keeping only what its ancestors and the display leave of it. With NULL, only the display clips.
 */
LVS_INNER lvs_sight lvs_clip_to_screen(lvs_widget widget, lvs_rect *area);
LVS_INNER void lvs_declare_round(bool is_round);
/* True if neither the widget nor any below it draws a pixel. */
LVS_INNER bool lvs_is_blank(lvs_widget widget);
/* The widget or the ancestor that is hidden or fully transparent, or NULL. */
LVS_INNER lvs_widget lvs_hider(lvs_widget widget);
/* The widget that gets the touches on this one. */
LVS_INNER lvs_widget lvs_receiver(lvs_widget widget);
/* The widget or its receiver, whichever is disabled: a label on a disabled button is disabled too. */
LVS_INNER lvs_widget lvs_disabler(lvs_widget widget);

/* ---- lvs_tree.c ---- */

enum { LVS_BRIEF, LVS_STATE, LVS_STYLES };

LVS_INNER void lvs_tree_forget(void);
LVS_INNER void lvs_node_fields(lvs_widget widget, int detail);
LVS_INNER void lvs_node(const char *key, lvs_widget widget, int detail);
LVS_INNER void lvs_item_node(const char *key, lvs_widget owner, uint32_t index, const lvs_item *item);
LVS_INNER bool lvs_has_auto_path(lvs_widget widget, const char *path);
/* The widget of the request's `id`, or the only one with its `name`, whose display is then selected. Replies
 * and returns NULL for none. */
LVS_INNER lvs_widget lvs_requested_widget(void);

/* ---- lvs_aim.c ---- */

typedef struct {
    /* What is in the way (or NULL for the widget itself); with no obstacle, what the touch lands on. */
    lvs_widget by;
    lvs_point point;
} lvs_aim;

/* Returns the obstacle, or NULL. `touch` is false for gestures that only start on the widget. */
LVS_INNER const char *lvs_aim_at(lvs_widget widget, const lvs_rect *spot, bool touch, lvs_aim *aim);

/* ---- lvs_input.c: commands that take time ---- */

enum { LVS_MAX_PATH = 8, LVS_CLICK_MS = 40, LVS_MAX_MS = 86400000, LVS_MAX_COORDINATE = 32767 };

typedef struct {
    /* Triples of x, y and the milliseconds taken to get there; the first is how long to hold still. */
    int32_t path[3 * LVS_MAX_PATH];
    uint8_t points, count;
    bool rest, release, report_received;
    uintptr_t expect;
    /* The button or cell of `expect` that took the press. */
    int32_t part;
} lvs_touch;

LVS_INNER void lvs_start_touch(const lvs_touch *touch);
/* Presses a key or a hardware button. */
LVS_INNER void lvs_start_press(lvs_input input, uint32_t code, int32_t ms);
/* Replies with success after `ms` and at least one pass of the toolkit's loop. */
LVS_INNER void lvs_start_wait(int32_t ms);
LVS_INNER void lvs_start_sync(void);
/* Makes a whole command the next step. */
void lvs_job_defer(void (*command)(void));
LVS_INNER bool lvs_job_pending(void);
LVS_INNER void lvs_job_step(void);
/* Drops the job without a reply and lets go of every device. */
LVS_INNER void lvs_job_cancel(void);

#ifdef LVS_IN_PROCESS
/* `LVS_COURSE_OPEN`: the job does not say when the finger lifts. */
typedef enum { LVS_COURSE_DOWN, LVS_COURSE_ENDED, LVS_COURSE_OPEN } lvs_course;
/* For an app that keeps the job from its steps: moves `point` to where the finger would be by now. A finger
 * that is still landing sets out `delay_ms` after its press. */
lvs_course lvs_touch_course(int32_t delay_ms, lvs_point *point);
/* How many steps all jobs have made. */
uint32_t lvs_job_steps(void);
#endif

/* ---- lvs_logs.c, lvs_hooks.c, lvs_commands.c ---- */

LVS_INNER void lvs_log(const char *text);
LVS_INNER uint32_t lvs_log_count(void);
LVS_INNER void lvs_log_restart(void);
LVS_INNER void lvs_list_hooks(void);
LVS_INNER bool lvs_can_reset(void);
LVS_INNER void lvs_dispatch(void);

LVS_INNER void lvs_cmd_action(void);
LVS_INNER void lvs_cmd_aim(void);
LVS_INNER void lvs_cmd_clear_logs(void);
LVS_INNER void lvs_cmd_click(void);
LVS_INNER void lvs_cmd_click_at(void);
LVS_INNER void lvs_cmd_encoder(void);
LVS_INNER void lvs_cmd_find(void);
LVS_INNER void lvs_cmd_focus(void);
LVS_INNER void lvs_cmd_frame(void);
LVS_INNER void lvs_cmd_get_logs(void);
LVS_INNER void lvs_cmd_get_props(void);
LVS_INNER void lvs_cmd_get_tree(void);
LVS_INNER void lvs_cmd_grip(void);
LVS_INNER void lvs_cmd_key(void);
LVS_INNER void lvs_cmd_logs(void);
LVS_INNER void lvs_cmd_move_to(void);
void lvs_cmd_pinch(void);
LVS_INNER void lvs_cmd_press(void);
LVS_INNER void lvs_cmd_query(void);
LVS_INNER void lvs_cmd_release(void);
LVS_INNER void lvs_cmd_cancel(void);
LVS_INNER void lvs_cmd_reset(void);
LVS_INNER void lvs_cmd_screenshot(void);
LVS_INNER void lvs_cmd_set_log_capture(void);
LVS_INNER void lvs_cmd_settle(void);
LVS_INNER void lvs_cmd_subject(void);
LVS_INNER void lvs_cmd_swipe(void);
LVS_INNER void lvs_cmd_touch(void);
LVS_INNER void lvs_cmd_type(void);
LVS_INNER void lvs_cmd_variables(void);
#if LVVSIM_MEMORY
LVS_INNER void lvs_cmd_memory(void);
#endif

/* ---- lvs_variables.c ---- */

/* Hosts give the places of variables as distances from this one, which they find in the symbol table. */
extern char lvs_anchor;

#ifdef LVS_IN_PROCESS
/* ---- What the in-process host adds ---- */

typedef struct {
    const char *name;
    /* It must reply, or start a job that will. */
    void (*run)(void);
    /* It runs the app's callbacks, and needs the widgets laid out. */
    bool acts;
} lvs_command;

typedef struct {
    /* A command beyond the agent's own, or NULL. */
    const lvs_command *(*find)(const char *name);
    /* Runs a command that gives the app input, in the place where the app takes it. */
    void (*act)(void (*command)(void));
    /* Runs any other command. */
    void (*look)(void (*command)(void));
    /* Adds the host's capabilities to the open list. */
    void (*introduce)(void);
    /* True once the screen shows what the widgets were at the first of a row of calls; `first` begins one. */
    bool (*drawn)(bool first);
} lvs_hosting;

/* The host sets it before lvs_link_init. */
extern const lvs_hosting *lvs_hosted;
#endif

#endif
