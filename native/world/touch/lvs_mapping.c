/* Three taps give a rough mapping. It aims a grid of taps at the whole screen, to which the true one is
 * fitted.
 */
#include "lvs_mapping.h"

enum { GRID = 5, MAX_SAMPLES = GRID * GRID, FEWEST_SAMPLES = 8 };

typedef struct {
    lvs_spot raw, landed;
} sample;

static double magnitude(double number)
{
    return number < 0 ? -number : number;
}

static double determinant(const lvs_mapping *mapping)
{
    return mapping->x[0] * mapping->y[1] - mapping->x[1] * mapping->y[0];
}

static int32_t nearest_within(double number, int32_t largest)
{
    if (number <= 0) return 0;
    return number >= largest ? largest : (int32_t)(number + 0.5); /* NOLINT(bugprone-incorrect-roundings) */
}

lvs_mapping lvs_mapping_plain(int32_t width, int32_t height, int32_t span)
{
    return (lvs_mapping){{span ? (double)width / span : 1, 0, 0}, {0, span ? (double)height / span : 1, 0}};
}

lvs_spot lvs_mapping_aim(const lvs_mapping *mapping, lvs_spot pixel, int32_t largest)
{
    double x = pixel.x - mapping->x[2], y = pixel.y - mapping->y[2];
    double raw_x = (mapping->y[1] * x - mapping->x[1] * y) / determinant(mapping);
    double raw_y = (mapping->x[0] * y - mapping->y[0] * x) / determinant(mapping);
    return (lvs_spot){nearest_within(raw_x, largest), nearest_within(raw_y, largest)};
}

int32_t lvs_mapping_slack(const lvs_mapping *mapping)
{
    double step_x = magnitude(mapping->x[0]) + magnitude(mapping->x[1]);
    double step_y = magnitude(mapping->y[0]) + magnitude(mapping->y[1]);
    /* Half a raw step, and a pixel for the firmware's own rounding. */
    return 1 + nearest_within(LVS_MAX(step_x, step_y) / 2 - 0.1, INT16_MAX);
}

/* ---- Fitting ---- */

/* By least squares. False if the samples lie on a line, before the mapping or after it. */
static bool fit(const sample *samples, int count, lvs_mapping *mapping)
{
    double mean_u = 0, mean_v = 0, mean_x = 0, mean_y = 0;
    for (int i = 0; i < count; i++) {
        mean_u += (double)samples[i].raw.x / count;
        mean_v += (double)samples[i].raw.y / count;
        mean_x += (double)samples[i].landed.x / count;
        mean_y += (double)samples[i].landed.y / count;
    }
    double uu = 0, uv = 0, vv = 0, ux = 0, vx = 0, uy = 0, vy = 0;
    for (int i = 0; i < count; i++) {
        double u = samples[i].raw.x - mean_u, v = samples[i].raw.y - mean_v;
        double x = samples[i].landed.x - mean_x, y = samples[i].landed.y - mean_y;
        uu += u * u;
        uv += u * v;
        vv += v * v;
        ux += u * x;
        vx += v * x;
        uy += u * y;
        vy += v * y;
    }
    double spread = uu * vv - uv * uv;
    if (spread < 1) return false;
    *mapping = (lvs_mapping){{(ux * vv - vx * uv) / spread, (vx * uu - ux * uv) / spread, 0},
                             {(uy * vv - vy * uv) / spread, (vy * uu - uy * uv) / spread, 0}};
    mapping->x[2] = mean_x - mapping->x[0] * mean_u - mapping->x[1] * mean_v;
    mapping->y[2] = mean_y - mapping->y[0] * mean_u - mapping->y[1] * mean_v;
    return determinant(mapping) * determinant(mapping) * spread >= 1;
}

static double error_of(const lvs_mapping *mapping, const sample *each)
{
    double x = mapping->x[0] * each->raw.x + mapping->x[1] * each->raw.y + mapping->x[2];
    double y = mapping->y[0] * each->raw.x + mapping->y[1] * each->raw.y + mapping->y[2];
    return LVS_MAX(magnitude(x - each->landed.x), magnitude(y - each->landed.y));
}

/* Leaves out the worst samples until the rest agree, since a firmware may clamp a part of its screen. */
static bool fit_most(sample *samples, int count, lvs_mapping *mapping)
{
    int fewest = LVS_MAX(FEWEST_SAMPLES, count / 2);
    while (count >= fewest && fit(samples, count, mapping)) {
        sample *worst = samples;
        for (sample *each = samples; each < samples + count; each++) {
            if (error_of(mapping, each) > error_of(mapping, worst)) worst = each;
        }
        if (error_of(mapping, worst) <= lvs_mapping_slack(mapping)) return true;
        *worst = samples[--count];
    }
    return false;
}

/* ---- Tapping ---- */

static bool is_on_screen(const lvs_survey *survey, lvs_spot pixel)
{
    return pixel.x >= 0 && pixel.x < survey->width && pixel.y >= 0 && pixel.y < survey->height;
}

/* Taps around the middle of a panel that has `span` raw values. */
static lvs_mapping_outcome sketch(const lvs_survey *survey, int32_t span, lvs_mapping *mapping)
{
    /* The taps must land this far apart, as a part of the screen, or rounding would spoil the mapping. */
    const double least_apart = 0.04;
    int32_t near = span * 2 / 5, far = span * 3 / 5;
    sample samples[] = {{.raw = {near, near}}, {.raw = {far, near}}, {.raw = {near, far}}};
    for (size_t i = 0; i < LVS_COUNT(samples); i++) {
        if (!survey->tap(samples[i].raw, &samples[i].landed)) return LVS_MAPPING_NO_TAP_LANDS;
        if (!is_on_screen(survey, samples[i].landed)) return LVS_MAPPING_DOES_NOT_FIT;
    }
    if (!fit(samples, LVS_COUNT(samples), mapping)) return LVS_MAPPING_DOES_NOT_FIT;
    double area = magnitude(determinant(mapping)) * (far - near) * (far - near);
    bool are_apart = area >= least_apart * survey->width * least_apart * survey->height;
    return are_apart ? LVS_MAPPING_FOUND : LVS_MAPPING_DOES_NOT_FIT;
}

static bool refine(const lvs_survey *survey, lvs_mapping *mapping)
{
    sample samples[MAX_SAMPLES];
    int count = 0;
    for (int i = 0; i < MAX_SAMPLES; i++) {
        /* The grid is askew, so that the firmware's rounding differs from tap to tap and evens out. */
        int column = i % GRID, row = i / GRID;
        lvs_spot pixel = {survey->width * (10 + 18 * column + 2 * row) / 100,
                          survey->height * (10 + 18 * row + 2 * column) / 100};
        samples[count].raw = lvs_mapping_aim(mapping, pixel, survey->largest);
        if (survey->tap(samples[count].raw, &samples[count].landed)) count++;
    }
    return fit_most(samples, count, mapping);
}

lvs_mapping_outcome lvs_mapping_search(const lvs_survey *survey, lvs_mapping *found)
{
    /* Each serves panels of about its span and up to four times that. */
    const int32_t spans[] = {LVS_MIN(survey->width, survey->height), 4096, 1024, 256, 16384, 49152, 64};
    lvs_mapping_outcome best = LVS_MAPPING_NO_TAP_LANDS;
    /* A second round, because the first taps may only wake the screen. */
    for (size_t i = 0; i < 2 * LVS_COUNT(spans); i++) {
        int32_t span = spans[i % LVS_COUNT(spans)];
        if (span * 3 / 5 > survey->largest) continue;
        lvs_mapping_outcome outcome = sketch(survey, span, found);
        if (outcome == LVS_MAPPING_FOUND && refine(survey, found)) return outcome;
        if (outcome != LVS_MAPPING_NO_TAP_LANDS) best = LVS_MAPPING_DOES_NOT_FIT;
    }
    return best;
}
