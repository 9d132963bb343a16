/* The touch panel, as the functions of its driver tell of it. The runner reads from their types where each
 * number goes, so this knows no driver. */
#ifndef LVS_FINGERS_H
#define LVS_FINGERS_H

#include "../../base/lvs_libc.h"

enum { LVS_MAX_FINGERS = 2 };

typedef struct {
    int32_t x, y;
} lvs_spot;

/* What the runner has said of the driver. */
typedef struct {
    /* Its function's name, or empty if the app has none that is known. */
    char name[128];
    /* The user has named it, so a touch must not go round it. */
    bool is_named;
    /* The user has asked that touches go round the app's read callback. */
    bool is_off;
    /* How many fingers it can tell of, and the largest coordinate that it can give. */
    int32_t fingers, largest;
    /* How many values a coordinate has across the panel, or 0 if it gives pixels. */
    int32_t span;
} lvs_touch_driver;

const lvs_touch_driver *lvs_fingers_driver(void);

/* From now on the driver tells of these, in its own coordinates. With a `count` of 0 it tells of none. */
void lvs_fingers_put(const lvs_spot *spots, int count);
/* Leaves the driver to itself, or to what a test has told its fake. */
void lvs_fingers_withdraw(void);
/* Returns how many are down. `spots` gets where they are, or were last. It counts as a call of the driver. */
int lvs_fingers_read(lvs_spot spots[LVS_MAX_FINGERS]);
/* `on_call` hears of each call of the driver before it is answered, and may move the fingers. */
void lvs_fingers_listen(void (*on_call)(void));

/* A read callback of the toolkit's that reports the fingers, for a layer that stands in for a whole driver.
 * The firmware may call it from one of its own. */
typedef void (*lvs_any_reader)(void);
void lvs_fingers_offer_reader(lvs_any_reader reader);
lvs_any_reader lvs_fingers_reader(void);
/* True if the app has a driver's function, or has been given that callback. */
bool lvs_fingers_can_be_read(void);

#endif
