/* Draws the stand-in, a row at a time, with rectangles and a 3 by 5 font. */
#include "standin.h"

enum { SCALE = 3, BACKGROUND = 0x10161f, RAISED = 0x2c3a4d, ACCENT = 0xff8a3d, INK = 0xf0f0f0 };

static uint32_t row[STANDIN_MAX_SIDE];
static int32_t row_y;
static lvs_rect clip;

static void fill(lvs_rect area, uint32_t color)
{
    if (!lvs_intersect(&area, &clip) || row_y < area.y1 || row_y > area.y2) return;
    for (int32_t x = area.x1; x <= area.x2; x++) row[x] = color;
}

/* One octal digit for each of a glyph's five rows. */
static unsigned glyph(unsigned character)
{
    static const char known[] = "0123456789abcdefghijklmnopqrstuvwxyz+-.:?\xb0 ";
    static const uint16_t shapes[] = {075557, 026227, 071747, 071717, 055711, 074717, 074757, 071111, 075757,
                                      075717, 025755, 065656, 034443, 065556, 074647, 074644, 034553, 055755,
                                      072227, 011152, 055655, 044447, 057755, 065555, 025552, 065644, 025573,
                                      065655, 034216, 072222, 055557, 055552, 055775, 055255, 055222, 071247,
                                      002720, 000700, 000002, 002020, 061202, 025200, 0};
    const char *found =
        strchr(known, (int)(character >= 'A' && character <= 'Z' ? character + 32 : character));
    return found ? shapes[found - known] : character * 257 % 077777;
}

static void draw_text(const char *text, int32_t x, int32_t y)
{
    if (row_y < y || row_y >= y + 5 * SCALE) return;
    for (; *text; text++) {
        if ((uint8_t)*text >= 0xc0) continue;
        unsigned bits = glyph((uint8_t)*text) >> (3 * (4 - (row_y - y) / SCALE));
        for (int column = 2; column >= 0; column--, x += SCALE) {
            if (bits >> column & 1) fill((lvs_rect){x, row_y, x + SCALE - 1, row_y}, INK);
        }
        x += SCALE;
    }
}

static void draw_widget(standin_widget *widget, lvs_rect box)
{
    lvs_rect part;
    lvs_kind kind = lvs_port_kind(widget);
    bool is_list = standin_is(widget, "dropdown-list"), on = widget->value && *widget->value;
    if (kind >= LVS_BUTTON && !standin_is(widget, "msgbox_backdrop")) {
        fill(box, widget->disabled || standin_is(widget, "msgbox") || is_list ? 0x1c2633 : RAISED);
    }
    if (on && lvs_port_knob(widget, *widget->value, &part)) {
        fill((lvs_rect){box.x1, box.y1, part.x2, box.y2}, ACCENT);
    } else if ((on && !standin_is(widget, "dropdown")) || standin_is(widget, "spinner")) {
        fill(box, ACCENT);
    }
    for (int32_t i = 0; standin_is(widget, "chart") && i < STANDIN_READINGS; i++) {
        fill((lvs_rect){box.x1 + 4 + 26 * i, box.y2 - standin.readings[i] / 2, box.x1 + 24 + 26 * i, box.y2},
             ACCENT);
    }
    standin_widget *owner = is_list ? standin_named("mode") : widget;
    for (int32_t i = 0; lvs_port_part(owner, i, &part) == widget; i++) {
        draw_text(is_list ? standin_modes[i] : standin_keys[i], part.x1 + 12, part.y1 + 10);
    }
    draw_text(widget->text, box.x1 + 4, lvs_centre(&box).y - 7);
}

const uint8_t *standin_draw_row(int32_t y)
{
    lvs_walk walk;
    row_y = y;
    for (int32_t x = 0; x < standin.display.width; x++) row[x] = BACKGROUND;
    for (lvs_widget widget = lvs_walk_first(&walk, NULL); widget;) {
        lvs_rect box = clip = lvs_port_box(widget);
        bool shows = y >= box.y1 && y <= box.y2 && lvs_clip_to_screen(widget, &clip) && !lvs_hider(widget);
        if (shows) draw_widget(widget, box);
        widget = shows ? lvs_walk_next(&walk) : lvs_walk_past(&walk);
    }
    /* Packed in place: no format is wider than the colours it is made from. */
    uint8_t *out = (uint8_t *)row;
    for (int32_t x = 0; x < standin.display.width; x++) {
        uint32_t color = row[x] | 0xff000000;
        if (standin.display.bits == 16)
            color = (color >> 8 & 0xf800) | (color >> 5 & 0x7e0) | (color >> 3 & 0x1f);
        for (int shift = 0; shift < standin.display.bits; shift += 8) *out++ = (uint8_t)(color >> shift);
    }
    return (const uint8_t *)row;
}

void lvs_port_capture(lvs_strip_cb on_strip)
{
    for (int32_t y = 0; y < standin.display.height; y++) on_strip(y, 1, standin_draw_row(y), sizeof row);
}
