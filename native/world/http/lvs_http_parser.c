/* Reads HTTP/1 messages from bytes that come in any pieces. */
#include "lvs_http.h"

#include "../../base/lvs_report.h"

#include <string.h>

enum { FIRST_LINE, HEADERS, BODY, BODY_TO_THE_END, CHUNK_SIZE, CHUNK, CHUNK_END, TRAILERS, ENDED, BROKEN };

/* More would not fit in the count. */
enum { MOST_DIGITS = 15 };

static lvs_slice take(lvs_slice *input, size_t size)
{
    lvs_slice taken = {input->at, size};
    *input = (lvs_slice){input->at + size, input->size - size};
    return taken;
}

/* -1 unless all of it is digits. */
static int64_t number_in(lvs_slice text, int base)
{
    static const char digits[] = "0123456789abcdef";
    int64_t number = 0;
    if (!text.size || text.size > MOST_DIGITS) return -1;
    for (size_t i = 0; i < text.size; i++) {
        int letter = text.at[i] >= 'A' ? text.at[i] | 0x20 : text.at[i];
        const char *digit = memchr(digits, letter, (size_t)base);
        if (!digit) return -1;
        number = number * base + (digit - digits);
    }
    return number;
}

static bool read_version(lvs_http_parser *parser, lvs_slice version)
{
    parser->is_version_1_0 = lvs_slice_is(version, "HTTP/1.0");
    return parser->is_version_1_0 || lvs_slice_is(version, "HTTP/1.1");
}

static int after_first_line(lvs_http_parser *parser, const char *line)
{
    if (!*line) return FIRST_LINE;
    lvs_slice first = {line, strcspn(line, " ")};
    if (!line[first.size]) return BROKEN;
    lvs_slice second = {line + first.size + 1, strcspn(line + first.size + 1, " ")};
    const char *rest = second.at + second.size;

    lvs_buffer_free(&parser->method);
    lvs_buffer_free(&parser->target);
    lvs_buffer_free(&parser->headers);
    if (parser->is_reply) {
        parser->status = second.size == 3 ? (int)number_in(second, 10) : -1;
        return parser->status >= 0 && read_version(parser, first) ? HEADERS : BROKEN;
    }
    lvs_buffer_add(&parser->method, first.at, first.size);
    lvs_buffer_add(&parser->target, second.at, second.size);
    bool has_all_three = first.size && second.size && *rest;
    return has_all_three && read_version(parser, (lvs_slice){rest + 1, strlen(rest + 1)}) ? HEADERS : BROKEN;
}

static int after_headers(lvs_http_parser *parser)
{
    const char *headers = lvs_buffer_text(&parser->headers);
    lvs_slice length = lvs_http_header(headers, "Content-Length");
    parser->remaining = parser->length = number_in(length, 10);
    parser->is_chunked = lvs_http_header_says(headers, "Transfer-Encoding", "chunked");
    parser->keeps_alive = parser->is_version_1_0 ? lvs_http_header_says(headers, "Connection", "keep-alive")
                                                 : !lvs_http_header_says(headers, "Connection", "close");
    bool has_none = parser->status / 100 == 1 || parser->status == 204 || parser->status == 304;

    if (length.at && parser->length < 0) return BROKEN;
    if (parser->expects_no_body || has_none) return ENDED;
    if (parser->is_chunked) return CHUNK_SIZE;
    if (parser->length > 0) return BODY;
    if (length.at || !parser->is_reply) return ENDED;
    parser->keeps_alive = false;
    return BODY_TO_THE_END;
}

static int after_line(lvs_http_parser *parser, const char *line)
{
    switch (parser->stage) {
    case FIRST_LINE:
        return after_first_line(parser, line);
    case HEADERS:
        if (!*line) return after_headers(parser);
        lvs_buffer_print(&parser->headers, "%s\r\n", line);
        return strchr(line, ':') && parser->headers.size <= LVS_MAX_HTTP_HEAD ? HEADERS : BROKEN;
    case CHUNK_SIZE:
        parser->remaining = parser->chunk_size = number_in((lvs_slice){line, strcspn(line, "; ")}, 16);
        if (parser->remaining < 0) return BROKEN;
        return parser->remaining ? CHUNK : TRAILERS;
    case CHUNK_END:
        return *line ? BROKEN : CHUNK_SIZE;
    default:
        return *line ? TRAILERS : ENDED;
    }
}

static void read_line(lvs_http_parser *parser, lvs_slice *input)
{
    lvs_buffer *line = &parser->line;
    const char *end = memchr(input->at, '\n', input->size);
    lvs_slice part = take(input, end ? (size_t)(end - input->at) + 1 : input->size);
    if (line->size + part.size > LVS_MAX_HTTP_HEAD || memchr(part.at, 0, part.size)) {
        parser->stage = BROKEN;
        return;
    }
    lvs_buffer_add(line, part.at, part.size);
    if (!end) return;
    bool has_return = line->size > 1 && line->bytes[line->size - 2] == '\r';
    lvs_buffer_resize(line, line->size - (has_return ? 2 : 1));
    parser->stage = after_line(parser, lvs_buffer_text(line));
    lvs_buffer_resize(line, 0);
}

static lvs_slice read_body(lvs_http_parser *parser, lvs_slice *input)
{
    if (parser->stage == BODY_TO_THE_END) return take(input, input->size);
    lvs_slice part = take(input, (size_t)LVS_MIN((int64_t)input->size, parser->remaining));
    parser->remaining -= (int64_t)part.size;
    if (!parser->remaining) parser->stage = parser->stage == CHUNK ? CHUNK_END : ENDED;
    return part;
}

lvs_http_step lvs_http_parse(lvs_http_parser *parser, lvs_slice *input, lvs_slice *body)
{
    for (;;) {
        int stage = parser->stage;
        if (stage == BROKEN) return LVS_HTTP_BAD;
        if (stage == ENDED) {
            parser->stage = FIRST_LINE;
            return LVS_HTTP_END;
        }
        if (!input->size) return LVS_HTTP_NEEDS_MORE;
        if (stage == BODY || stage == BODY_TO_THE_END || stage == CHUNK) {
            *body = read_body(parser, input);
            return LVS_HTTP_BODY;
        }
        read_line(parser, input);
        if (stage == HEADERS && parser->stage != HEADERS && parser->stage != BROKEN) return LVS_HTTP_HEAD;
    }
}

lvs_http_step lvs_http_gather(lvs_http_parser *parser, lvs_buffer *received, lvs_buffer *body)
{
    lvs_slice input = {lvs_buffer_text(received), received->size};
    lvs_http_step step;
    do {
        lvs_slice part = {0};
        step = lvs_http_parse(parser, &input, &part);
        if (body->size + part.size > LVS_MAX_PAYLOAD)
            lvs_fail("the firmware sends an HTTP body of more than %d MB, which is the limit",
                     LVS_MAX_PAYLOAD >> 20);
        lvs_buffer_add(body, part.at, part.size);
    } while (step == LVS_HTTP_HEAD || step == LVS_HTTP_BODY);
    lvs_buffer_take(received, NULL, received->size - input.size);
    return step;
}

bool lvs_http_ends_with_connection(const lvs_http_parser *parser)
{
    return parser->stage == BODY_TO_THE_END;
}

void lvs_http_parser_free(lvs_http_parser *parser)
{
    lvs_buffer_free(&parser->method);
    lvs_buffer_free(&parser->target);
    lvs_buffer_free(&parser->headers);
    lvs_buffer_free(&parser->line);
    *parser = (lvs_http_parser){0};
}
