/* What the parts of the agent share. Nothing here is public. */
#ifndef LVS_AGENT_H
#define LVS_AGENT_H

#include "lvs_config.h"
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
#else
#define lvs_link_init lvvsim_init
#define lvs_link_poll lvvsim_poll
#endif

void lvs_write(const void *data, size_t size);
void lvs_write_byte(uint8_t byte);
/* Ends the JSON of a reply; raw bytes may follow. */
void lvs_end_text(void);
void lvs_end_reply(void);
/* Sends text outside any reply, for last words before a halt. */
void lvs_send_aside(const char *text);
/* Checks the request's secret and, if it is right, starts a session. */
bool lvs_open_session(void);
bool lvs_session_allowed(void);
uint32_t lvs_poll_rate(void);

/* ---- lvs_json.c: writing. `key` is NULL inside an array. ---- */

void lvs_open(const char *key, char bracket);
void lvs_close(char bracket);
void lvs_int(const char *key, int32_t value);
void lvs_unsigned(const char *key, uint32_t value);
void lvs_id(const char *key, const void *pointer);
void lvs_bool(const char *key, bool value);
void lvs_null(const char *key);
void lvs_string(const char *key, const char *text);
void lvs_color(const char *key, uint32_t rgb);
void lvs_string_open(const char *key);
void lvs_string_add(const char *text, size_t size);
void lvs_string_add_number(uintptr_t value);
void lvs_string_close(void);
void lvs_reply_open(void);
void lvs_reply_close(void);
void lvs_reply_success(void);
void lvs_reply_error(const char *message, const char *detail);
/* An error that tells the host to skip the test rather than fail it. */
void lvs_reply_unsupported(const char *message);
/* The length of the well-formed UTF-8 character at `text`, or 0. */
size_t lvs_utf8_size(const char *text, size_t size);

/* ---- lvs_request.c: reading ---- */

/* Parses a flat JSON object in place. `text` must end with a zero byte. */
bool lvs_parse(char *text);
/* NULL if the field is missing or no string. */
const char *lvs_arg_string(const char *key);
bool lvs_arg_has(const char *key);
/* A field that is present but no number in range makes lvs_args_bad() return its key. */
int32_t lvs_arg_int(const char *key, int32_t fallback, int32_t min, int32_t max);
uintptr_t lvs_arg_id(const char *key);
/* Returns how many numbers the array held. */
size_t lvs_arg_ints(const char *key, int32_t *values, size_t capacity);
/* Replies with an error and returns true if any field read so far was bad. */
bool lvs_args_refused(void);
bool lvs_parse_int(const char **text, int32_t *value);
bool lvs_parse_hex(const char *text, int digits, uint32_t *value);

/* ---- lvs_walk.c ---- */

/* Visits `start` and all below it, or with NULL every layer, parents first. No recursion. */
typedef struct {
    lvs_widget start, widget;
    int root;
    uint32_t depth;
    uint16_t positions[LVVSIM_FAST_DEPTH];
} lvs_walk;

lvs_widget lvs_walk_first(lvs_walk *walk, lvs_widget start);
lvs_widget lvs_walk_next(lvs_walk *walk);
/* Like lvs_walk_next, but leaves out the current widget's children. */
lvs_widget lvs_walk_past(lvs_walk *walk);
/* Pointers from the host are compared, never followed, until this has found them in the tree. */
lvs_widget lvs_find_id(uintptr_t id);
uint32_t lvs_position(lvs_widget widget);
bool lvs_is_inside(lvs_widget widget, lvs_widget ancestor);

/* ---- lvs_geometry.c ---- */

bool lvs_intersect(lvs_rect *area, const lvs_rect *other);
/* Keeps the part of an area in which the widget's children show. */
bool lvs_clip_by(lvs_widget widget, lvs_rect *area);
lvs_point lvs_centre(const lvs_rect *area);
/* Moves an area of a widget to screen coordinates. */
void lvs_to_screen(lvs_widget widget, lvs_rect *area);
/* The same, keeping only what its ancestors and the display leave of it. */
bool lvs_clip_to_screen(lvs_widget widget, lvs_rect *area);
/* The widget or the ancestor that is hidden or fully transparent, or NULL. */
lvs_widget lvs_hider(lvs_widget widget);
/* The widget that gets the touches on this one. */
lvs_widget lvs_receiver(lvs_widget widget);
/* The widget or its receiver, whichever is disabled: a label on a disabled button is disabled too. */
lvs_widget lvs_disabler(lvs_widget widget);

/* ---- lvs_tree.c ---- */

enum { LVS_BRIEF, LVS_STATE, LVS_STYLES };

void lvs_tree_forget(void);
void lvs_node_fields(lvs_widget widget, int detail);
void lvs_node(const char *key, lvs_widget widget, int detail);
bool lvs_has_auto_path(lvs_widget widget, const char *path);
/* The widget of the request's `id`, or the only one with its `name`. Replies and returns NULL for none. */
lvs_widget lvs_requested_widget(void);

/* ---- lvs_aim.c ---- */

typedef struct {
    /* What is in the way (or NULL for the widget itself); with no obstacle, what the touch lands on. */
    lvs_widget by;
    lvs_point point;
} lvs_aim;

/* Returns the obstacle, or NULL. `touch` is false for gestures that only start on the widget. */
const char *lvs_aim_at(lvs_widget widget, const lvs_rect *spot, bool touch, lvs_aim *aim);

/* ---- lvs_input.c: commands that take time ---- */

enum { LVS_MAX_PATH = 8, LVS_CLICK_MS = 40, LVS_MAX_MS = 86400000, LVS_MAX_COORDINATE = 32767 };

typedef struct {
    /* Triples of x, y and the milliseconds taken to get there; the first is how long to hold still. */
    int32_t path[3 * LVS_MAX_PATH];
    uint8_t points, count;
    bool rest, release, report_received;
    uintptr_t expect;
} lvs_touch;

void lvs_start_touch(const lvs_touch *touch);
/* Presses a key or a hardware button. */
void lvs_start_press(lvs_input input, uint32_t code, int32_t ms);
/* Replies with success after `ms` and at least one pass of the toolkit's loop. */
void lvs_start_wait(int32_t ms);
void lvs_start_sync(void);
/* Makes a whole command the next step. */
void lvs_job_defer(void (*command)(void));
bool lvs_job_pending(void);
void lvs_job_step(void);
/* Drops the job without a reply and lets go of every device. */
void lvs_job_cancel(void);

/* ---- lvs_logs.c, lvs_hooks.c, lvs_commands.c ---- */

void lvs_log(const char *text);
uint32_t lvs_log_count(void);
void lvs_log_restart(void);
void lvs_list_hooks(void);
bool lvs_can_reset(void);
void lvs_dispatch(void);
const char *lvs_format_name(unsigned format);

void lvs_cmd_action(void);
void lvs_cmd_aim(void);
void lvs_cmd_clear_logs(void);
void lvs_cmd_click(void);
void lvs_cmd_click_at(void);
void lvs_cmd_encoder(void);
void lvs_cmd_find(void);
void lvs_cmd_frame(void);
void lvs_cmd_get_logs(void);
void lvs_cmd_get_props(void);
void lvs_cmd_get_tree(void);
void lvs_cmd_grip(void);
void lvs_cmd_key(void);
void lvs_cmd_logs(void);
void lvs_cmd_move_to(void);
void lvs_cmd_pinch(void);
void lvs_cmd_press(void);
void lvs_cmd_query(void);
void lvs_cmd_release(void);
void lvs_cmd_reset(void);
void lvs_cmd_screenshot(void);
void lvs_cmd_set_log_capture(void);
void lvs_cmd_settle(void);
void lvs_cmd_subject(void);
void lvs_cmd_swipe(void);
void lvs_cmd_touch(void);
void lvs_cmd_type(void);
void lvs_cmd_variables(void);

/* ---- lvs_variables.c ---- */

/* Hosts give the places of variables as distances from this one, which they find in the symbol table. */
extern char lvs_anchor;

#ifdef LVS_IN_PROCESS
/* ---- What the in-process host adds ---- */

/* Runs a command that gives the app input, in the place where the app takes it. */
void lvs_host_act(void (*command)(void));
/* False if the host has no command of that name. */
bool lvs_host_command(const char *name);
/* Adds the host's capabilities to the open list. */
void lvs_host_introduce(void);
/* True once the screen shows what the widgets were at the first of a row of calls; `first` begins one. */
bool lvs_host_drawn(bool first);
#endif

#endif
