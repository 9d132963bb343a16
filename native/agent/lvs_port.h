/* What the agent core needs from a UI toolkit. Coordinates are as the user sees them, after rotation. */
#ifndef LVS_PORT_H
#define LVS_PORT_H

#include "lvs_config.h"

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

typedef void *lvs_widget;

typedef struct {
    int32_t x, y;
} lvs_point;

/* Inclusive on all sides. */
typedef struct {
    int32_t x1, y1, x2, y2;
} lvs_rect;

/* ---- Widgets ---- */

/* In the order they are listed, which is not the order they are drawn. */
enum { LVS_SCREEN, LVS_LAYER_TOP, LVS_LAYER_SYSTEM, LVS_LAYER_BOTTOM, LVS_ROOTS };

enum {
    LVS_HIDDEN = 1 << 0,
    LVS_CLICKABLE = 1 << 1,
    LVS_DISABLED = 1 << 2,
    LVS_BUBBLES = 1 << 3,
    /* A drag that the widget cannot use scrolls its parent. */
    LVS_CHAINS_X = 1 << 4,
    LVS_CHAINS_Y = 1 << 5,
    /* Stays in place when its parent scrolls. */
    LVS_FLOATING = 1 << 6,
    /* Takes input on only a part of its box. */
    LVS_SHAPED = 1 << 7,
    /* The app listens to its events. */
    LVS_LISTENED = 1 << 8,
    /* Its text holds colour markup. */
    LVS_RECOLORED = 1 << 9
};

typedef enum {
    LVS_CONTAINER,
    LVS_LABEL,
    /* A subclass of the label, which does not lend its text to its parent. */
    LVS_CAPTION,
    LVS_PICTURE,
    LVS_BUTTON,
    /* Anything else that reacts to input by itself. */
    LVS_CONTROL
} lvs_kind;

/* What a widget draws in place of a child, and hosts see as one: a tab of LVGL 8, or a table's cell. */
typedef struct {
    /* An address that no widget and no other item has. */
    const void *id;
    const char *type, *text;
    lvs_rect box;
    /* An extra is one that no version of the toolkit has as a widget. */
    bool hidden, disabled, checked, recolored, extra;
} lvs_item;

/* Display 0 is the toolkit's default one. Points, input and pictures belong to the display that is selected.
 */
LVS_INNER void lvs_port_select(int display);
/* Displays are numbered without gaps. */
LVS_INNER bool lvs_port_has_display(int display);
LVS_INNER int lvs_port_display_of(lvs_widget widget);
LVS_INNER lvs_widget lvs_port_root_of(int display, int which);
LVS_INNER lvs_widget lvs_port_root(int which);
LVS_INNER lvs_widget lvs_port_parent(lvs_widget widget);
/* NULL past the last child. */
LVS_INNER lvs_widget lvs_port_child(lvs_widget widget, uint32_t index);
LVS_INNER const char *lvs_port_type(lvs_widget widget);
LVS_INNER lvs_kind lvs_port_kind(lvs_widget widget);
/* Never NULL; valid until the next call. */
LVS_INNER const char *lvs_port_name(lvs_widget widget);
/* The widget's own text, piece by piece; NULL past the last piece. */
LVS_INNER const char *lvs_port_text(lvs_widget widget, uint32_t piece, size_t *size);
LVS_INNER unsigned lvs_port_flags(lvs_widget widget);
LVS_INNER bool lvs_port_transparent(lvs_widget widget);
/* False if the widget itself draws no pixel, whatever its children do. */
LVS_INNER bool lvs_port_paints(lvs_widget widget);
/* The radius of the corners at which its children are cut off, or 0. */
LVS_INNER int32_t lvs_port_clip_radius(lvs_widget widget);
/* The toolkit's own, looser idea of visible: LVV saved it in its tree files. */
LVS_INNER bool lvs_port_loosely_visible(lvs_widget widget);
LVS_INNER lvs_rect lvs_port_box(lvs_widget widget);
/* The area in which the widget's children show. */
LVS_INNER lvs_rect lvs_port_viewport(lvs_widget widget);
/* Applies the widget's own transform to an area, giving its parent's coordinates. */
LVS_INNER void lvs_port_transform(lvs_widget widget, lvs_rect *area);
/* From the screen to the widget's own coordinates, through every transform. */
LVS_INNER lvs_point lvs_port_untransform(lvs_widget widget, lvs_point point);
/* How far a drag can scroll towards each side: all zero for a widget that does not scroll. */
LVS_INNER lvs_rect lvs_port_scroll_room(lvs_widget widget);
/* True if the widget itself paints this point, in its own coordinates, fully. */
LVS_INNER bool lvs_port_opaque_at(lvs_widget widget, lvs_point point);
/* The widget that a touch at this point goes to, or NULL. Moves the point by a pixel if the toolkit would
 * crash on it. */
LVS_INNER lvs_widget lvs_port_hit(lvs_point *point);
/* Writes the widget's state as JSON fields, and its styles too if asked. */
LVS_INNER void lvs_port_describe(lvs_widget widget, bool styles);
/* Finds button, cell, point or option `index` of a widget. Returns the widget that draws it, or NULL. */
LVS_INNER lvs_widget lvs_port_part(lvs_widget widget, int32_t index, lvs_rect *area);
/* False past the widget's last item. */
LVS_INNER bool lvs_port_item(lvs_widget widget, uint32_t index, bool extras, lvs_item *item);
/* The button, cell or point that is being pressed, or -1. */
LVS_INNER int32_t lvs_port_pressed_part(lvs_widget widget);
/* Where the knob of a slider or arc is when it has `value`. */
LVS_INNER bool lvs_port_knob(lvs_widget widget, int32_t value, lvs_rect *area);

/* ---- Input ---- */

/* Typing differs from pressing keys only in that it also reaches a text area that is in no group. */
typedef enum { LVS_TYPING, LVS_POINTER, LVS_KEYPAD, LVS_BUTTONS, LVS_ENCODER } lvs_input;

/* Why this kind of input is ignored now, or NULL. `passing` tells whether that ends by itself. */
LVS_INNER const char *lvs_port_input_blocked(lvs_input input, bool *passing);
LVS_INNER uint32_t lvs_port_long_press_ms(void);
/* With `at_once` the toolkit reads the device now, otherwise at its own pace. */
LVS_INNER void lvs_port_pointer(lvs_point point, bool down, bool at_once);
/* Keeps the next click from counting as the second of a double click. */
LVS_INNER void lvs_port_forget_clicks(void);
/* Takes the finger from the widget that it is on, so that lifting it is no click. */
LVS_INNER void lvs_port_lose_press(void);
/* The widget that gets typing, keys or the encoder's input. Call it before each key. */
LVS_INNER lvs_widget lvs_port_focus(lvs_input input);
/* Writes the fields of the reply to `focus`: how the keypad or the encoder stands to a widget. */
LVS_INNER void lvs_port_describe_focus(lvs_input input, lvs_widget widget);
/* True if the app listens to the keypad itself, and so needs no widget to have the focus. */
LVS_INNER bool lvs_port_keys_heard(void);
/* `code` is a key, the number of a hardware button, or the encoder's steps. A key is a key code, or one
 * UTF-8 character packed first byte lowest. */
LVS_INNER void lvs_port_press(lvs_input input, uint32_t code, bool down);
/* In-process only, before `count` fingers land. Returns why they cannot, or NULL. */
const char *lvs_port_approach(int count);
/* In-process only, at each step after a press, a move or a release: true while the app's own reading of its
 * panel has yet to report that. `problem` gets what has gone wrong with the touch, or NULL. */
bool lvs_port_awaits_app(const char **problem);
/* In-process only. False if there is no two-finger device. */
bool lvs_port_pinch(lvs_point first, lvs_point second, bool down);

/* ---- Display, time and memory ---- */

typedef struct {
    int32_t width, height, rotation, dpi;
    /* The format's name is NULL if it cannot be captured. Its number goes on the wire. */
    const char *format_name;
    uint8_t format, bits;
    /* How many of a pixel's last bytes carry no colour. */
    uint8_t spare_bytes;
} lvs_display;

/* Rows `y` to `y + rows - 1`, each as wide as the display. */
typedef void (*lvs_strip_cb)(int32_t y, int32_t rows, const uint8_t *pixels, uint32_t stride);

/* Keeps the app's other threads out of the toolkit. Calls nest. */
LVS_INNER void lvs_port_lock(bool on);
LVS_INNER void lvs_port_init(void);
/* Writes the JSON fields `toolkit` and `toolkit_version`, then opens `capabilities` and adds its own. */
LVS_INNER void lvs_port_introduce(void);
LVS_INNER lvs_display lvs_port_display(void);
LVS_INNER void lvs_port_layout(void);
/* Why frames cannot be captured, or NULL. */
LVS_INNER const char *lvs_port_capture_blocked(void);
/* Redraws the whole screen from top to bottom without advancing animations. */
LVS_INNER void lvs_port_capture(lvs_strip_cb on_strip);
/* Not inner: the socket transport is compiled apart. */
uint32_t lvs_port_now(void);
/* True while something that will end is in motion. `what` may be set to a pointer that might be a widget. */
LVS_INNER bool lvs_port_busy(void **what);
/* False if the toolkit's use of memory cannot be measured. */
LVS_INNER bool lvs_port_free_memory(uint32_t *bytes);

/* With LVVSIM_DEBUG: runs a command of the port's own. False if it has none of that name. */
bool lvs_port_debug(const char *command);

/* ---- Subjects ---- */

#define LVS_NO_TEXT_FORM "it has no text form"

LVS_INNER bool lvs_port_has_subjects(void);
/* Writes the JSON field `value`. False for a kind of subject that has no text form. */
LVS_INNER bool lvs_port_subject_read(void *subject);
/* Returns why the text does not fit the subject, or NULL. */
LVS_INNER const char *lvs_port_subject_write(void *subject, const char *text);

#endif
