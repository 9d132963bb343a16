/* The test's routes, and what they make of a request. */
#include "lvs_http.h"

#include <stdlib.h>
#include <string.h>

typedef struct route {
    struct route *older;
    char *pattern;
    /* The test's function that answers, or -1. */
    int32_t function;
    lvs_http_reply reply;
} route;

static route *newest;
/* While the test's function runs it may add routes, and none may go. */
static bool is_asking;

bool lvs_http_is_set_up(void)
{
    const lvs_device *device = lvs_device_find("http", "");
    return device && device->is_set_up;
}

void lvs_http_unanswered(const char *method, const char *url)
{
    lvs_buffer request = {0}, pattern = {0};
    size_t before_query = strcspn(url, "?");
    lvs_device_use(lvs_device_named("http", ""));
    lvs_buffer_print(&request, "%s %s", method ? method : "a request to", url);
    lvs_buffer_add(&pattern, url, before_query);
    if (url[before_query] || !method) lvs_buffer_add_text(&pattern, "*");
    lvs_unanswered(lvs_buffer_text(&request), "http.route(%s, json=...)", lvs_buffer_text(&pattern));
    lvs_buffer_free(&request);
    lvs_buffer_free(&pattern);
}

/* ---- Answering ---- */

static long take_number(lvs_buffer *fields)
{
    lvs_buffer digits = {0};
    lvs_buffer_take_field(fields, &digits);
    long number = strtol(lvs_buffer_text(&digits), NULL, 10);
    lvs_buffer_free(&digits);
    return LVS_MAX(number, 0);
}

static bool ask(const route *asked, const lvs_buffer *question, lvs_http_reply *reply)
{
    lvs_buffer answer = {0};
    is_asking = true;
    bool has_answer = lvs_device_ask(asked->function, question, &answer) && answer.size;
    is_asking = false;
    if (has_answer) {
        reply->status = (int)take_number(&answer);
        lvs_buffer_take_field(&answer, &reply->headers);
        lvs_buffer_take_field(&answer, &reply->body);
        lvs_time own_delay = (lvs_time)take_number(&answer) * LVS_MS;
        reply->delay = own_delay ? own_delay : asked->reply.delay;
    }
    lvs_buffer_free(&answer);
    return has_answer;
}

static bool answers(const route *tried, const lvs_buffer *question, lvs_http_reply *reply)
{
    if (tried->function >= 0) return ask(tried, question, reply);
    const lvs_http_reply *given = &tried->reply;
    *reply = (lvs_http_reply){.outcome = given->outcome, .status = given->status, .delay = given->delay};
    lvs_buffer_add(&reply->headers, given->headers.bytes, given->headers.size);
    lvs_buffer_add(&reply->body, given->body.bytes, given->body.size);
    return true;
}

void lvs_http_answer(const char *method, const char *url, const char *headers, const lvs_buffer *body,
                     lvs_http_reply *reply)
{
    lvs_buffer question = {0};
    lvs_buffer_add_text_field(&question, method);
    lvs_buffer_add_text_field(&question, url);
    lvs_buffer_add_text_field(&question, headers);
    lvs_buffer_add_field(&question, body->bytes, body->size);
    lvs_device_record(lvs_device_use(lvs_device_named("http", "")), question.bytes, question.size);

    const route *each = newest;
    while (each && !(lvs_url_matches(each->pattern, url) && answers(each, &question, reply)))
        each = each->older;
    lvs_buffer_free(&question);
    if (each) return;
    lvs_http_unanswered(method, url);
    reply->status = 404;
}

bool lvs_http_refuses_url(const char *url)
{
    const route *each = newest;
    while (each && !lvs_url_matches(each->pattern, url)) each = each->older;
    return each && each->reply.outcome == LVS_HTTP_REFUSES;
}

static bool may_match(const char *pattern, const char *beginning)
{
    size_t plain = strcspn(pattern, "*");
    return strncmp(pattern, beginning, LVS_MIN(plain, strlen(beginning))) == 0;
}

bool lvs_http_refuses_origin(const char *origin)
{
    for (const route *each = newest; each; each = each->older) {
        if (each->reply.outcome != LVS_HTTP_REFUSES) {
            if (may_match(each->pattern, origin)) return false;
        } else if (lvs_url_matches(each->pattern, origin) &&
                   each->pattern[strlen(each->pattern) - 1] == '*') {
            return true;
        }
    }
    return false;
}

/* ---- Adding ---- */

/* Removes those that a route without a function hides for good, and counts the rest. */
static size_t make_room(const char *pattern, bool hides)
{
    size_t count = 0;
    for (route **link = &newest; *link;) {
        route *each = *link;
        if (hides && strcmp(each->pattern, pattern) == 0) {
            *link = each->older;
            lvs_buffer_free(&each->reply.headers);
            lvs_buffer_free(&each->reply.body);
            lvs_device_free(each->pattern);
            lvs_device_free(each);
        } else {
            link = &each->older;
            count++;
        }
    }
    return count;
}

static bool read_outcome(const char *fails, lvs_http_outcome *outcome)
{
    static const char *const names[] = {"", "refused", "reset", "timeout"};
    for (size_t i = 0; i < LVS_COUNT(names); i++) {
        *outcome = (lvs_http_outcome)i;
        if (strcmp(fails ? fails : "", names[i]) == 0) return true;
    }
    return false;
}

static const char *add_route(const lvs_exchange *exchange)
{
    const char *pattern = exchange->text("pattern");
    int32_t function = exchange->number("function", -1, 0, INT32_MAX);
    lvs_http_reply reply = {.status = exchange->number("status", 200, 100, 999),
                            .delay = (lvs_time)exchange->number("ms", 0, 0, INT32_MAX) * LVS_MS};
    if (!pattern || !*pattern) return "a route needs a pattern";
    if (!read_outcome(exchange->text("fails"), &reply.outcome))
        return "a route fails as \"refused\", \"reset\" or \"timeout\"";
    lvs_take_data(exchange, &reply.body);
    const char *problem = NULL;
    if (reply.body.size > LVS_MAX_PAYLOAD) {
        problem = "an HTTP body has at most 16 MB";
    } else if (make_room(pattern, function < 0 && !is_asking) >= LVS_MAX_ROUTES) {
        problem = "there are at most 1024 routes";
    }
    if (problem) {
        lvs_buffer_free(&reply.body);
        return problem;
    }

    lvs_buffer_add_text(&reply.headers, exchange->text("headers"));
    route *added = lvs_device_alloc(sizeof *added);
    *added = (route){newest, lvs_device_text(pattern), function, reply};
    newest = added;
    lvs_device_requested(exchange, "http");
    return NULL;
}

static const lvs_request requests[] = {{"http_route", add_route, LVS_BEFORE_START | LVS_WHILE_RUNNING}, {0}};

LVS_FEATURE(http_routes) = {.requests = requests};
