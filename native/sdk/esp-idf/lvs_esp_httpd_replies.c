/* esp_http_server: what a handler sends. */
#include "lvs_esp_httpd.h"

#include <string.h>
#include <sys/types.h>

LVS_TYPES("HTTPD_404_NOT_FOUND");

enum { USE_STRLEN = -1 };

typedef struct {
    const char *name, *value;
} header;

/* The first stands for any code that is unknown. */
static const struct {
    int number;
    const char *code, *status, *text;
} errors[] = {
    {500, "HTTPD_500_INTERNAL_SERVER_ERROR", "500 Internal Server Error",
     "Server has encountered an unexpected error"},
    {501, "HTTPD_501_METHOD_NOT_IMPLEMENTED", "501 Method Not Implemented",
     "Server does not support this method"},
    {505, "HTTPD_505_VERSION_NOT_SUPPORTED", "505 Version Not Supported",
     "HTTP version not supported by server"},
    {400, "HTTPD_400_BAD_REQUEST", "400 Bad Request", "Bad request syntax"},
    {401, "HTTPD_401_UNAUTHORIZED", "401 Unauthorized", "No permission -- see authorization schemes"},
    {403, "HTTPD_403_FORBIDDEN", "403 Forbidden", "Request forbidden -- authorization will not help"},
    {404, "HTTPD_404_NOT_FOUND", "404 Not Found", "Nothing matches the given URI"},
    {405, "HTTPD_405_METHOD_NOT_ALLOWED", "405 Method Not Allowed",
     "Specified method is invalid for this resource"},
    {408, "HTTPD_408_REQ_TIMEOUT", "408 Request Timeout", "Server closed this connection"},
    {411, "HTTPD_411_LENGTH_REQUIRED", "411 Length Required", "Client must specify Content-Length"},
    {413, "HTTPD_413_CONTENT_TOO_LARGE", "413 Content Too Large", "Content is too large"},
    {414, "HTTPD_414_URI_TOO_LONG", "414 URI Too Long", "URI is too long"},
    {431, "HTTPD_431_REQ_HDR_FIELDS_TOO_LARGE", "431 Request Header Fields Too Large",
     "Header fields are too long"}};

/* ---- The head ---- */

LVS_MODEL(esp_err_t, httpd_resp_set_status, (const void *request, const char *status))
{
    lvs_httpd_exchange *exchange = lvs_httpd_exchange_of(request);
    LVS_HTTPD_CHECK(exchange && status, ESP_ERR_INVALID_ARG);
    exchange->status = status;
    return ESP_OK;
}

LVS_MODEL(esp_err_t, httpd_resp_set_type, (const void *request, const char *type))
{
    lvs_httpd_exchange *exchange = lvs_httpd_exchange_of(request);
    LVS_HTTPD_CHECK(exchange && type, ESP_ERR_INVALID_ARG);
    exchange->type = type;
    return ESP_OK;
}

LVS_MODEL(esp_err_t, httpd_resp_set_hdr, (const void *request, const char *name, const char *value))
{
    lvs_httpd_exchange *exchange = lvs_httpd_exchange_of(request);
    LVS_HTTPD_CHECK(exchange && name && value, ESP_ERR_INVALID_ARG);
    if (exchange->reply_headers.size / sizeof(header) >= (size_t)exchange->server->max_reply_headers)
        return LVS_HTTPD_RESP_HDR;
    lvs_buffer_add(&exchange->reply_headers, &(header){name, value}, sizeof(header));
    return ESP_OK;
}

/* A negative size stands for chunks. */
static void add_head(lvs_buffer *bytes, lvs_httpd_exchange *exchange, ssize_t size)
{
    lvs_buffer_print(bytes, "HTTP/1.1 %s\r\nContent-Type: %s\r\n", exchange->status, exchange->type);
    if (size < 0) {
        lvs_buffer_add_text(bytes, "Transfer-Encoding: chunked\r\n");
    } else {
        lvs_buffer_print(bytes, "Content-Length: %zd\r\n", size);
    }
    lvs_buffer rest = exchange->reply_headers;
    for (header each; lvs_buffer_take(&rest, &each, sizeof each);)
        lvs_buffer_print(bytes, "%s: %s\r\n", each.name, each.value);
    lvs_buffer_add_text(bytes, "\r\n");
    /* ESP-IDF writes the reply's head over the request's. */
    lvs_buffer_free(&exchange->headers);
}

/* ---- The body ---- */

static esp_err_t send_and_free(const lvs_httpd_exchange *exchange, lvs_buffer *bytes, ssize_t body_size)
{
    int result = lvs_httpd_send(exchange->server, exchange->session, bytes->bytes, bytes->size);
    lvs_buffer_free(bytes);
    if (result < 0) return LVS_HTTPD_RESP_SEND;
    if (!exchange->has_sent_head) lvs_httpd_post(LVS_HTTPD_ON_HEADERS_SENT, exchange->session->file, 0);
    lvs_httpd_post(LVS_HTTPD_ON_SENT_DATA, exchange->session->file, (int)body_size);
    return ESP_OK;
}

static ssize_t size_of(const char *body, ssize_t size)
{
    if (size < USE_STRLEN || size > LVS_MAX_PAYLOAD)
        lvs_fail("a handler sends %zd bytes at once; the limit is 16 MB", size);
    if (size != USE_STRLEN) return size;
    LVS_ESP_REQUIRE(body);
    return (ssize_t)strlen(body);
}

LVS_MODEL(esp_err_t, httpd_resp_send, (const void *request, const char *body, ssize_t size))
{
    lvs_httpd_exchange *exchange = lvs_httpd_exchange_of(request);
    LVS_HTTPD_CHECK(exchange, ESP_ERR_INVALID_ARG);
    lvs_buffer bytes = {0};
    size = size_of(body, size);
    add_head(&bytes, exchange, size);
    if (body) lvs_buffer_add(&bytes, body, (size_t)size);
    return send_and_free(exchange, &bytes, size);
}

LVS_MODEL(esp_err_t, httpd_resp_send_chunk, (const void *request, const char *body, ssize_t size))
{
    lvs_httpd_exchange *exchange = lvs_httpd_exchange_of(request);
    LVS_HTTPD_CHECK(exchange, ESP_ERR_INVALID_ARG);
    lvs_buffer bytes = {0};
    size = size_of(body, size);
    if (!exchange->has_sent_head) add_head(&bytes, exchange, -1);
    exchange->has_sent_head = true;
    lvs_buffer_print(&bytes, "%zx\r\n", (size_t)size);
    if (body) lvs_buffer_add(&bytes, body, (size_t)size);
    lvs_buffer_add_text(&bytes, "\r\n");
    return send_and_free(exchange, &bytes, size);
}

LVS_MODEL(int, httpd_send, (const void *request, const char *bytes, size_t size))
{
    const lvs_httpd_exchange *exchange = lvs_httpd_exchange_of(request);
    LVS_HTTPD_CHECK(exchange && bytes, LVS_HTTPD_SOCKET_INVALID);
    return lvs_httpd_send(exchange->server, exchange->session, bytes, size);
}

/* ---- Errors ---- */

LVS_MODEL(esp_err_t, httpd_resp_send_custom_err, (const void *request, const char *status, const char *text))
{
    lvs_httpd_exchange *exchange = lvs_httpd_exchange_of(request);
    LVS_HTTPD_CHECK(exchange && status, ESP_ERR_INVALID_ARG);
    ESP_LOGW(LVS_HTTPD_TAG, "%s - %s", status, text);
    exchange->status = status;
    exchange->type = "text/html";
    return lvs_model_httpd_resp_send(request, text, USE_STRLEN);
}

/* The numbers of the codes differ between versions. */
static int code_of(size_t error)
{
    return (int)lvs_constant(errors[error].code, -1);
}

static esp_err_t send_error(const void *request, size_t error, const char *text)
{
    esp_err_t result =
        lvs_model_httpd_resp_send_custom_err(request, errors[error].status, text ? text : errors[error].text);
    lvs_httpd_post(LVS_HTTPD_ON_ERROR, code_of(error), 0);
    return result;
}

LVS_MODEL(esp_err_t, httpd_resp_send_err, (const void *request, int code, const char *text))
{
    size_t error = LVS_COUNT(errors) - 1;
    while (error && code_of(error) != code) error--;
    return send_error(request, error, text);
}

bool lvs_httpd_turn_down(lvs_httpd_exchange *exchange, int status)
{
    size_t error = LVS_COUNT(errors) - 1;
    while (error && errors[error].number != status) error--;
    int code = code_of(error);
    bool has_handler = code >= 0 && code < LVS_HTTPD_ERROR_CODES && exchange->server->on_error[code];
    if (has_handler) return exchange->server->on_error[code](exchange->request, code) == ESP_OK;
    send_error(exchange->request, error, NULL);
    return false;
}
