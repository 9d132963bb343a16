/* Parses a request in place: one JSON object whose nested values are skipped, not descended into. */
#include "lvs_agent.h"

#include <string.h>

enum { MAX_FIELDS = 12 };

static struct {
    const char *key, *value;
    bool is_string;
} fields[MAX_FIELDS];
static size_t field_count;
static const char *bad_key;

static size_t spaces(const char *text)
{
    return strspn(text, " \t\r\n");
}

bool lvs_parse_hex(const char *text, int digits, uint32_t *value)
{
    *value = 0;
    while (digits--) {
        int c = (unsigned char)*text++, lower = c | 0x20;
        bool decimal = c >= '0' && c <= '9';
        if (!decimal && (lower < 'a' || lower > 'f')) return false;
        *value = *value << 4 | (uint32_t)(decimal ? c - '0' : lower - 'a' + 10);
    }
    return true;
}

static char *put_utf8(char *out, uint32_t code)
{
    static const uint8_t lead[] = {0x00, 0xc0, 0xe0, 0xf0};
    int more = (code >= 0x80) + (code >= 0x800) + (code >= 0x10000);
    *out++ = (char)(lead[more] | code >> (6 * more));
    while (more--) *out++ = (char)(0x80 | (code >> (6 * more) & 0x3f));
    return out;
}

/* `in` is just past "\u". Returns the position after the escape, or NULL. */
static char *read_code_point(char *in, uint32_t *code)
{
    uint32_t low;
    if (!lvs_parse_hex(in, 4, code) || *code == 0) return NULL;
    in += 4;
    if (*code < 0xd800 || *code > 0xdfff) return in;
    if (*code > 0xdbff || in[0] != '\\' || in[1] != 'u' || !lvs_parse_hex(in + 2, 4, &low)) return NULL;
    if (low < 0xdc00 || low > 0xdfff) return NULL;
    *code = 0x10000 + ((*code - 0xd800) << 10) + (low - 0xdc00);
    return in + 6;
}

/* `in` is just past the opening quote. Unescapes in place; returns the position after the string. */
static char *read_string(char *in)
{
    static const char escapes[] = "\"\\/bfnrt", meanings[] = "\"\\/\b\f\n\r\t";
    char *out = in;
    while (*in != '"') {
        if (!*in) return NULL;
        if (*in != '\\') {
            *out++ = *in++;
        } else if (in[1] == 'u') {
            uint32_t code;
            in = read_code_point(in + 2, &code);
            if (!in) return NULL;
            out = put_utf8(out, code);
        } else {
            const char *escape = in[1] ? strchr(escapes, in[1]) : NULL;
            if (!escape) return NULL;
            *out++ = meanings[escape - escapes];
            in += 2;
        }
    }
    *out = 0;
    return in + 1;
}

static char *skip_value(char *in)
{
    const char *start = in;
    size_t depth = 0;
    while (in && *in) {
        if (!depth && (*in == ',' || *in == '}')) return in == start ? NULL : in;
        if (*in == '[' || *in == '{') depth++;
        if ((*in == ']' || *in == '}') && !depth--) return NULL;
        in = *in == '"' ? read_string(in + 1) : in + 1;
    }
    return NULL;
}

bool lvs_parse(char *text)
{
    field_count = 0;
    bad_key = NULL;
    char *in = text + spaces(text);
    if (*in != '{') return false;
    do {
        in += 1 + spaces(in + 1);
        if (*in == '}' && !field_count) break;
        if (*in != '"' || field_count == MAX_FIELDS) return false;
        fields[field_count].key = in + 1;
        in = read_string(in + 1);
        if (!in || in[spaces(in)] != ':') return false;
        in += spaces(in) + 1;
        in += spaces(in);
        bool is_string = *in == '"';
        fields[field_count].is_string = is_string;
        fields[field_count++].value = in + is_string;
        in = is_string ? read_string(in + 1) : skip_value(in);
        if (!in) return false;
        in += spaces(in);
    } while (*in == ',');
    return *in == '}' && !in[1 + spaces(in + 1)];
}

#ifdef LVS_IN_PROCESS
bool lvs_parse_aside(char *text, void (*serve)(void))
{
    char kept_fields[sizeof fields];
    size_t kept_count = field_count;
    const char *kept_bad_key = bad_key;
    memcpy(kept_fields, fields, sizeof fields);
    bool is_parsed = lvs_parse(text);
    if (is_parsed) serve();
    memcpy(fields, kept_fields, sizeof fields);
    field_count = kept_count;
    bad_key = kept_bad_key;
    return is_parsed;
}
#endif

static const char *find_field(const char *key, bool is_string)
{
    for (size_t i = 0; i < field_count; i++) {
        if (fields[i].is_string == is_string && !strcmp(fields[i].key, key)) return fields[i].value;
    }
    return NULL;
}

const char *lvs_arg_string(const char *key)
{
    return find_field(key, true);
}

bool lvs_arg_has(const char *key)
{
    return find_field(key, true) || find_field(key, false);
}

static bool parse_digits(const char **text, uintptr_t limit, uintptr_t *value)
{
    const char *start = *text;
    for (*value = 0; **text >= '0' && **text <= '9'; (*text)++) {
        uintptr_t digit = (uintptr_t)(**text - '0');
        if (*value > (limit - digit) / 10) return false;
        *value = *value * 10 + digit;
    }
    return *text != start;
}

bool lvs_parse_int(const char **text, int32_t *value)
{
    uintptr_t magnitude;
    bool negative = **text == '-';
    *text += negative;
    if (!parse_digits(text, (uintptr_t)INT32_MAX + negative, &magnitude)) return false;
    *value = (int32_t)(negative ? 0U - (uint32_t)magnitude : (uint32_t)magnitude);
    return true;
}

static bool at_value_end(const char *text)
{
    text += spaces(text);
    return *text == ',' || *text == '}';
}

int32_t lvs_arg_int(const char *key, int32_t fallback, int32_t min, int32_t max)
{
    int32_t value;
    const char *text = find_field(key, false);
    if (text && !strncmp(text, "true", 4)) text = "1}";
    if (text && !strncmp(text, "false", 5)) text = "0}";
    if (text && lvs_parse_int(&text, &value) && at_value_end(text) && value >= min && value <= max) {
        return value;
    }
    /* A fallback out of range marks the field as required. */
    if (lvs_arg_has(key) || fallback < min || fallback > max) bad_key = key;
    return fallback;
}

bool lvs_arg_flag(const char *key, bool fallback)
{
    return lvs_arg_int(key, fallback, 0, 1);
}

int32_t lvs_arg_ms(const char *key, int32_t fallback)
{
    return lvs_arg_int(key, fallback, 0, LVS_MAX_MS);
}

int32_t lvs_arg_from(const char *key, int32_t min)
{
    return lvs_arg_int(key, 0, min, INT32_MAX);
}

int32_t lvs_arg_coordinate(const char *key)
{
    return lvs_arg_int(key, INT32_MIN, -LVS_MAX_COORDINATE, LVS_MAX_COORDINATE);
}

uintptr_t lvs_arg_id(const char *key)
{
    uintptr_t value;
    const char *text = find_field(key, false);
    if (text && parse_digits(&text, UINTPTR_MAX, &value) && at_value_end(text)) return value;
    if (lvs_arg_has(key)) bad_key = key;
    return 0;
}

size_t lvs_arg_ints(const char *key, int32_t *values, size_t capacity)
{
    const char *text = find_field(key, false);
    size_t count = 0;
    while (text && *text == (count ? ',' : '[') && count < capacity) {
        text += 1 + spaces(text + 1);
        if (!lvs_parse_int(&text, &values[count++])) break;
        text += spaces(text);
        if (*text == ']') return count;
    }
    bad_key = key;
    return 0;
}

bool lvs_args_refused(void)
{
    if (bad_key) lvs_reply_error("missing or out of range: ", bad_key);
    return bad_key != NULL;
}
