/* Reads and sets LVGL's subjects as text. */
#include "lvs_lvgl.h"

bool lvs_port_has_subjects(void)
{
    return LVS_HAS_SUBJECTS;
}

bool lvs_port_subject_read(void *subject)
{
#if LVS_HAS_SUBJECTS
    switch (((lv_subject_t *)subject)->type) {
    case LV_SUBJECT_TYPE_INT:
        lvs_int("value", lv_subject_get_int(subject));
        return true;
    case LV_SUBJECT_TYPE_STRING:
        lvs_string("value", lv_subject_get_string(subject));
        return true;
    case LV_SUBJECT_TYPE_COLOR:
        lvs_color("value", lv_color_to_u32(lv_subject_get_color(subject)));
        return true;
    default:
        break;
    }
#endif
    (void)subject;
    return false;
}

const char *lvs_port_subject_write(void *subject, const char *text)
{
#if LVS_HAS_SUBJECTS
    int32_t number;
    uint32_t rgb;
    switch (((lv_subject_t *)subject)->type) {
    case LV_SUBJECT_TYPE_INT:
        if (!lvs_parse_int(&text, &number) || *text) return "the subject holds a 32-bit whole number";
        lv_subject_set_int(subject, number);
        return NULL;
    case LV_SUBJECT_TYPE_STRING:
        if (strlen(text) >= ((lv_subject_t *)subject)->size)
            return "the text does not fit the subject's buffer";
        lv_subject_copy_string(subject, text);
        return NULL;
    case LV_SUBJECT_TYPE_COLOR:
        if (*text != '#' || !lvs_parse_hex(text + 1, 6, &rgb) || text[7]) return "the subject holds #rrggbb";
        lv_subject_set_color(subject, lv_color_hex(rgb));
        return NULL;
    default:
        break;
    }
#endif
    (void)subject;
    (void)text;
    return LVS_NO_TEXT_FORM;
}
