/* Finds how a firmware turns its driver's coordinates into pixels, by tapping and looking where that lands.
 * It can find any mix of turning, mirroring, scaling and shifting. */
#ifndef LVS_MAPPING_H
#define LVS_MAPPING_H

#include "lvs_fingers.h"

/* A pixel's x is x[0] * raw.x + x[1] * raw.y + x[2], and its y likewise. */
typedef struct {
    double x[3], y[3];
} lvs_mapping;

typedef struct {
    int32_t width, height;
    /* Raw coordinates run from 0 to this. */
    int32_t largest;
    /* False if the tap does not get through. */
    bool (*tap)(lvs_spot raw, lvs_spot *landed);
} lvs_survey;

typedef enum { LVS_MAPPING_NO_TAP_LANDS, LVS_MAPPING_DOES_NOT_FIT, LVS_MAPPING_FOUND } lvs_mapping_outcome;

/* It usually takes some 30 taps. `found` is of use only with LVS_MAPPING_FOUND. */
lvs_mapping_outcome lvs_mapping_search(const lvs_survey *survey, lvs_mapping *found);
/* Spreads `span` raw values over each side of the screen. With 0, they are its pixels. */
lvs_mapping lvs_mapping_plain(int32_t width, int32_t height, int32_t span);
/* The raw spot that lands nearest to a pixel, cut to the range from 0 to `largest`. */
lvs_spot lvs_mapping_aim(const lvs_mapping *mapping, lvs_spot pixel, int32_t largest);
/* By how many pixels that may miss, along each axis. */
int32_t lvs_mapping_slack(const lvs_mapping *mapping);

#endif
