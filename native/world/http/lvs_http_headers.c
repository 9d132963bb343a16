/* Reads headers, and knows the words that go into them. */
#include "lvs_http.h"

#include <string.h>
#include <strings.h>

bool lvs_slice_is(lvs_slice slice, const char *text_in_any_case)
{
    bool is_as_long = slice.at && slice.size == strlen(text_in_any_case);
    return is_as_long && strncasecmp(slice.at, text_in_any_case, slice.size) == 0;
}

bool lvs_http_next_header(const char **lines, lvs_slice *name, lvs_slice *value)
{
    const char *line = *lines + strspn(*lines, "\r\n");
    if (!*line) return false;
    const char *end = line + strcspn(line, "\r\n");
    *name = (lvs_slice){line, strcspn(line, ":\r\n")};
    *lines = end;

    const char *start = LVS_MIN(line + name->size + 1, end);
    start += strspn(start, " \t");
    while (end > start && (end[-1] == ' ' || end[-1] == '\t')) end--;
    *value = (lvs_slice){start, (size_t)(end - start)};
    return true;
}

lvs_slice lvs_http_header(const char *lines, const char *name)
{
    for (lvs_slice each, value; lvs_http_next_header(&lines, &each, &value);) {
        if (lvs_slice_is(each, name)) return value;
    }
    return (lvs_slice){0};
}

bool lvs_http_header_says(const char *lines, const char *name, const char *word)
{
    lvs_slice value = lvs_http_header(lines, name);
    for (size_t at = 0; at + strlen(word) <= value.size; at++) {
        if (lvs_slice_is((lvs_slice){value.at + at, strlen(word)}, word)) return true;
    }
    return false;
}

void lvs_http_add_credentials(lvs_buffer *value, const char *user, const char *password)
{
    static const char digits[] = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
    lvs_buffer plain = {0};
    lvs_buffer_print(&plain, "%s:%s", user, password ? password : "");
    lvs_buffer_add_text(value, "Basic ");
    while (plain.size) {
        uint8_t three[3] = {0};
        size_t count = lvs_buffer_take(&plain, three, sizeof three);
        unsigned bits = (unsigned)three[0] << 16 | (unsigned)three[1] << 8 | three[2];
        for (size_t i = 0; i < 4; i++)
            lvs_buffer_add(value, i <= count ? &digits[bits >> (18 - 6 * i) & 63] : "=", 1);
    }
    lvs_buffer_free(&plain);
}

const char *lvs_http_reason(int status)
{
    static const struct {
        int status;
        const char *reason;
    } known[] = {{200, "OK"},
                 {201, "Created"},
                 {202, "Accepted"},
                 {204, "No Content"},
                 {206, "Partial Content"},
                 {301, "Moved Permanently"},
                 {302, "Found"},
                 {303, "See Other"},
                 {304, "Not Modified"},
                 {307, "Temporary Redirect"},
                 {308, "Permanent Redirect"},
                 {400, "Bad Request"},
                 {401, "Unauthorized"},
                 {403, "Forbidden"},
                 {404, "Not Found"},
                 {405, "Method Not Allowed"},
                 {429, "Too Many Requests"},
                 {500, "Internal Server Error"},
                 {502, "Bad Gateway"},
                 {503, "Service Unavailable"},
                 {504, "Gateway Timeout"}};
    for (size_t i = 0; i < LVS_COUNT(known); i++) {
        if (known[i].status == status) return known[i].reason;
    }
    return "Status";
}
