/* HTTP: the server behind a test's routes, a browser for the firmware's own server, and the parsers that
 * they share with the SDKs' layers. */
#ifndef LVS_HTTP_H
#define LVS_HTTP_H

#include "../net/lvs_net.h"

#ifdef __cplusplus
extern "C" {
#endif

/* A body has at most LVS_MAX_PAYLOAD bytes. */
enum { LVS_MAX_HTTP_HEAD = 64 << 10, LVS_MAX_ROUTES = 1024 };

/* ---- lvs_url.c ---- */

/* A part of a text, which no zero ends. `at` is NULL if it is missing. */
typedef struct {
    const char *at;
    size_t size;
} lvs_slice;

typedef struct {
    lvs_slice scheme, user, password, host, path, query;
    /* 0 if it is missing. */
    int port;
} lvs_url;

/* It takes "scheme://host..." and "/path...". False for all else, and for one with a space in it. */
bool lvs_url_parse(const char *text, lvs_url *url);
/* Adds "http://host:port" or "https://host:port", without the port if that is the scheme's own. */
void lvs_url_add_origin(lvs_buffer *url, const char *host, int port, bool is_secure);
/* `*` in the pattern stands for any run of characters. */
bool lvs_url_matches(const char *pattern, const char *url);

/* ---- lvs_http_headers.c. Headers are a text of lines, each "Name: value\r\n". ---- */

/* Reads one, without the blanks around its value, and moves `lines` past it. False after the last. */
bool lvs_http_next_header(const char **lines, lvs_slice *name, lvs_slice *value);
/* The value of the first of that name, in any case. */
lvs_slice lvs_http_header(const char *lines, const char *name);
/* Whether that value has `word` in it, in any case. */
bool lvs_http_header_says(const char *lines, const char *name, const char *word);
bool lvs_slice_is(lvs_slice slice, const char *text_in_any_case);
/* Adds "Basic " and the two in base 64. `password` may be NULL. */
void lvs_http_add_credentials(lvs_buffer *value, const char *user, const char *password);
/* Never NULL. */
const char *lvs_http_reason(int status);

/* ---- lvs_http_parser.c ---- */

typedef enum { LVS_HTTP_NEEDS_MORE, LVS_HTTP_HEAD, LVS_HTTP_BODY, LVS_HTTP_END, LVS_HTTP_BAD } lvs_http_step;

/* A zeroed one reads a request. */
typedef struct {
    /* The caller's. The second is for the reply to a HEAD. */
    bool is_reply, expects_no_body;

    /* These are valid from LVS_HTTP_HEAD until the next message's first byte. */
    lvs_buffer method, target, headers;
    int status;
    /* What Content-Length says, or -1. */
    int64_t length;
    bool is_version_1_0, is_chunked, keeps_alive;
    /* The size of the latest chunk. */
    int64_t chunk_size;

    /* The rest is its own. */
    int stage;
    int64_t remaining;
    lvs_buffer line;
} lvs_http_parser;

/* Takes bytes from the front of `input` until it has something to tell. With LVS_HTTP_BODY, `body` is a part
 * of those. After LVS_HTTP_END it reads the next message, and after LVS_HTTP_BAD nothing. */
lvs_http_step lvs_http_parse(lvs_http_parser *parser, lvs_slice *input, lvs_slice *body);
/* Takes all of one message that has come, and adds to `body`. The result is neither HEAD nor BODY. A body
 * past the limit fails the app. */
lvs_http_step lvs_http_gather(lvs_http_parser *parser, lvs_buffer *received, lvs_buffer *body);
/* Whether it is in a body that only the end of the connection ends. */
bool lvs_http_ends_with_connection(const lvs_http_parser *parser);
/* Leaves it zeroed. */
void lvs_http_parser_free(lvs_http_parser *parser);

/* ---- lvs_http_routes.c ---- */

typedef enum { LVS_HTTP_ANSWERS, LVS_HTTP_REFUSES, LVS_HTTP_RESETS, LVS_HTTP_STAYS_SILENT } lvs_http_outcome;

typedef struct {
    lvs_http_outcome outcome;
    int status;
    lvs_buffer headers, body;
    lvs_time delay;
} lvs_http_reply;

bool lvs_http_is_set_up(void);
/* Records the request, and fills in a zeroed `reply`, whose buffers the caller frees. It may ask the test.
 * Without a route the status is 404. */
void lvs_http_answer(const char *method, const char *url, const char *headers, const lvs_buffer *body,
                     lvs_http_reply *reply);
/* Whether the route for this URL refuses the connection. */
bool lvs_http_refuses_url(const char *url);
/* The same of every URL that begins so, for a connection whose request is yet to come. */
bool lvs_http_refuses_origin(const char *origin);
/* Names a request that no route answers, with the line that would. `method` may be NULL. */
void lvs_http_unanswered(const char *method, const char *url);

#ifdef __cplusplus
}
#endif

#endif
