/* For builds without ESP-IDF's own headers: the HTTP server. */
#ifndef LVS_ESP_HTTP_SERVER_H
#define LVS_ESP_HTTP_SERVER_H

#include "esp_event.h"

#include <limits.h>
#include <string.h>
#include <sys/types.h>

#ifdef __cplusplus
extern "C" {
#endif

#define ESP_ERR_HTTPD_BASE 0xb000
#define ESP_ERR_HTTPD_HANDLERS_FULL 0xb001
#define ESP_ERR_HTTPD_HANDLER_EXISTS 0xb002
#define ESP_ERR_HTTPD_INVALID_REQ 0xb003
#define ESP_ERR_HTTPD_RESULT_TRUNC 0xb004
#define ESP_ERR_HTTPD_RESP_HDR 0xb005
#define ESP_ERR_HTTPD_RESP_SEND 0xb006

#define HTTPD_SOCK_ERR_FAIL (-1)
#define HTTPD_SOCK_ERR_INVALID (-2)
#define HTTPD_SOCK_ERR_TIMEOUT (-3)
#define HTTPD_RESP_USE_STRLEN (-1)
#ifdef CONFIG_HTTPD_MAX_URI_LEN
#define HTTPD_MAX_URI_LEN CONFIG_HTTPD_MAX_URI_LEN
#else
#define HTTPD_MAX_URI_LEN 512
#endif

#define HTTPD_200 "200 OK"
#define HTTPD_204 "204 No Content"
#define HTTPD_400 "400 Bad Request"
#define HTTPD_404 "404 Not Found"
#define HTTPD_408 "408 Request Timeout"
#define HTTPD_500 "500 Internal Server Error"
#define HTTPD_TYPE_JSON "application/json"
#define HTTPD_TYPE_TEXT "text/html"
#define HTTPD_TYPE_OCTET "application/octet-stream"

/* Arduino's WebServer.h has it too. */
#ifndef LVS_HTTP_METHODS
#define LVS_HTTP_METHODS
enum http_method {
    HTTP_DELETE,
    HTTP_GET,
    HTTP_HEAD,
    HTTP_POST,
    HTTP_PUT,
    HTTP_OPTIONS = 6,
    HTTP_PATCH = 28,
    HTTP_ANY = INT_MAX
};
#endif
typedef enum http_method httpd_method_t;

typedef enum {
    HTTPD_500_INTERNAL_SERVER_ERROR,
    HTTPD_501_METHOD_NOT_IMPLEMENTED,
    HTTPD_505_VERSION_NOT_SUPPORTED,
    HTTPD_400_BAD_REQUEST,
    HTTPD_401_UNAUTHORIZED,
    HTTPD_403_FORBIDDEN,
    HTTPD_404_NOT_FOUND,
    HTTPD_405_METHOD_NOT_ALLOWED,
    HTTPD_408_REQ_TIMEOUT,
    HTTPD_411_LENGTH_REQUIRED,
    HTTPD_413_CONTENT_TOO_LARGE,
    HTTPD_414_URI_TOO_LONG,
    HTTPD_431_REQ_HDR_FIELDS_TOO_LARGE,
    HTTPD_ERR_CODE_MAX
} httpd_err_code_t;

typedef void *httpd_handle_t;
typedef void (*httpd_free_ctx_fn_t)(void *context);
typedef void (*httpd_work_fn_t)(void *argument);

typedef struct {
    unsigned task_priority;
    size_t stack_size;
    BaseType_t core_id;
    size_t max_req_hdr_len, max_uri_len;
    uint16_t server_port, ctrl_port, max_open_sockets, max_uri_handlers, max_resp_headers, backlog_conn;
    bool lru_purge_enable;
    uint16_t recv_wait_timeout, send_wait_timeout;
    void *global_user_ctx;
    httpd_free_ctx_fn_t global_user_ctx_free_fn;
    bool keep_alive_enable;
    esp_err_t (*open_fn)(httpd_handle_t server, int file);
    void (*close_fn)(httpd_handle_t server, int file);
    bool (*uri_match_fn)(const char *pattern, const char *uri, size_t size);
} httpd_config_t;

#define HTTPD_DEFAULT_CONFIG()                                                                               \
    {                                                                                                        \
        5, 4096, tskNO_AFFINITY, 0, 0, 80, 32768, 7, 8, 8, 5, false, 5, 5, NULL, NULL, false, NULL, NULL,    \
            NULL                                                                                             \
    }

typedef struct httpd_req {
    httpd_handle_t handle;
    int method;
    const char uri[HTTPD_MAX_URI_LEN + 1];
    size_t content_len;
    void *aux, *user_ctx, *sess_ctx;
    httpd_free_ctx_fn_t free_ctx;
    bool ignore_sess_ctx_changes;
} httpd_req_t;

typedef struct httpd_uri {
    const char *uri;
    httpd_method_t method;
    esp_err_t (*handler)(httpd_req_t *request);
    void *user_ctx;
} httpd_uri_t;

typedef esp_err_t (*httpd_err_handler_func_t)(httpd_req_t *request, httpd_err_code_t code);

esp_err_t httpd_start(httpd_handle_t *server, const httpd_config_t *config);
esp_err_t httpd_stop(httpd_handle_t server);
esp_err_t httpd_register_uri_handler(httpd_handle_t server, const httpd_uri_t *handler);
esp_err_t httpd_unregister_uri_handler(httpd_handle_t server, const char *uri, httpd_method_t method);
esp_err_t httpd_unregister_uri(httpd_handle_t server, const char *uri);
esp_err_t httpd_register_err_handler(httpd_handle_t server, httpd_err_code_t code,
                                     httpd_err_handler_func_t handler);
bool httpd_uri_match_wildcard(const char *pattern, const char *uri, size_t size);
esp_err_t httpd_queue_work(httpd_handle_t server, httpd_work_fn_t work, void *argument);
void *httpd_get_global_user_ctx(httpd_handle_t server);
esp_err_t httpd_get_client_list(httpd_handle_t server, size_t *count, int *files);
esp_err_t httpd_sess_trigger_close(httpd_handle_t server, int file);
const char *http_method_str(enum http_method method);

int httpd_req_recv(httpd_req_t *request, char *into, size_t capacity);
int httpd_req_to_sockfd(httpd_req_t *request);
size_t httpd_req_get_hdr_value_len(httpd_req_t *request, const char *name);
esp_err_t httpd_req_get_hdr_value_str(httpd_req_t *request, const char *name, char *value, size_t capacity);
size_t httpd_req_get_url_query_len(httpd_req_t *request);
esp_err_t httpd_req_get_url_query_str(httpd_req_t *request, char *query, size_t capacity);
esp_err_t httpd_query_key_value(const char *query, const char *key, char *value, size_t capacity);
esp_err_t httpd_req_get_cookie_val(httpd_req_t *request, const char *name, char *value, size_t *size);
esp_err_t httpd_req_async_handler_begin(httpd_req_t *request, httpd_req_t **copy);
esp_err_t httpd_req_async_handler_complete(httpd_req_t *request);

esp_err_t httpd_resp_set_status(httpd_req_t *request, const char *status);
esp_err_t httpd_resp_set_type(httpd_req_t *request, const char *type);
esp_err_t httpd_resp_set_hdr(httpd_req_t *request, const char *name, const char *value);
esp_err_t httpd_resp_send(httpd_req_t *request, const char *body, ssize_t size);
esp_err_t httpd_resp_send_chunk(httpd_req_t *request, const char *body, ssize_t size);
esp_err_t httpd_resp_send_err(httpd_req_t *request, httpd_err_code_t code, const char *text);
esp_err_t httpd_resp_send_custom_err(httpd_req_t *request, const char *status, const char *text);
int httpd_send(httpd_req_t *request, const char *bytes, size_t size);

static inline esp_err_t httpd_resp_sendstr(httpd_req_t *request, const char *text)
{
    return httpd_resp_send(request, text, text ? HTTPD_RESP_USE_STRLEN : 0);
}

static inline esp_err_t httpd_resp_sendstr_chunk(httpd_req_t *request, const char *text)
{
    return httpd_resp_send_chunk(request, text, text ? HTTPD_RESP_USE_STRLEN : 0);
}

#define httpd_resp_send_404(request) httpd_resp_send_err(request, HTTPD_404_NOT_FOUND, NULL)
#define httpd_resp_send_408(request) httpd_resp_send_err(request, HTTPD_408_REQ_TIMEOUT, NULL)
#define httpd_resp_send_500(request) httpd_resp_send_err(request, HTTPD_500_INTERNAL_SERVER_ERROR, NULL)

#ifdef __cplusplus
}
#endif

#endif
