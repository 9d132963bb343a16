/* esp_http_server: a server's life, and its task. */
#include "lvs_esp_httpd.h"

#include "fallback/esp_event.h"

LVS_TYPES("httpd_config_t httpd_ssl_config_t httpd_req_t");

#define CONFIG(member) "httpd_config_t." #member
#define FUNCTION(member) ((intptr_t)lvs_get(config, CONFIG(member)))

#ifndef CONFIG_HTTPD_MAX_REQ_HDR_LEN
#define CONFIG_HTTPD_MAX_REQ_HDR_LEN 1024
#endif
#ifndef CONFIG_HTTPD_MAX_URI_LEN
#define CONFIG_HTTPD_MAX_URI_LEN 512
#endif
#ifndef CONFIG_LWIP_MAX_SOCKETS
#define CONFIG_LWIP_MAX_SOCKETS LVS_MAX_CONNECTIONS
#endif

/* The server needs some sockets for itself. */
enum { OWN_SOCKETS = 3, EVENT_POST_MS = 2000 };

LVS_API ESP_EVENT_DEFINE_BASE(ESP_HTTP_SERVER_EVENT);

static lvs_esp_handle *servers;

bool lvs_httpd_is_live(const void *server, const char *call)
{
    if (lvs_esp_handle_is_in(servers, server)) return true;
    if (server && lvs_http_is_set_up()) lvs_esp_fail_for_handle(call, server);
    return false;
}

void lvs_httpd_post(lvs_httpd_event event, int number, int size)
{
    const int data[] = {number, size};
    if (LVS_IDF_FROM(5, 1, 0) && lvs_http_is_set_up())
        esp_event_post(ESP_HTTP_SERVER_EVENT, event, data, sizeof data, pdMS_TO_TICKS(EVENT_POST_MS));
}

void lvs_httpd_free_context(lvs_httpd_context *context)
{
    void *value = context->value;
    context->value = NULL;
    if (value) (context->free ? context->free : lvs_heap_free)(value);
}

static void run(void *argument)
{
    lvs_httpd *server = argument;
    while (!server->must_stop) {
        lvs_httpd_context work;
        if (lvs_buffer_take(&server->work, &work, sizeof work)) {
            work.free(work.value);
        } else if (!lvs_httpd_tend_sessions(server)) {
            lvs_wait(&lvs_any_device, "a request", LVS_FOREVER);
        }
    }
    lvs_httpd_close_sessions(server);
    lvs_tcp_close(server->listener);
}

static size_t limit_in(const void *config, const char *path, size_t otherwise)
{
    size_t limit = (size_t)lvs_get(config, path);
    return limit ? limit : otherwise;
}

static void read_config(lvs_httpd *server, const void *config)
{
    size_t room_for_uri = lvs_size_of(LVS_HTTPD_REQUEST(uri));
    server->max_uri = limit_in(config, CONFIG(max_uri_len), CONFIG_HTTPD_MAX_URI_LEN);
    if (room_for_uri) server->max_uri = LVS_MIN(server->max_uri, room_for_uri - 1);
    server->max_headers = limit_in(config, CONFIG(max_req_hdr_len), CONFIG_HTTPD_MAX_REQ_HDR_LEN);
    server->control_port = (int)lvs_get(config, CONFIG(ctrl_port));
    server->max_sessions = (int)lvs_get(config, CONFIG(max_open_sockets));
    server->max_handlers = (int)lvs_get(config, CONFIG(max_uri_handlers));
    server->max_reply_headers = (int)lvs_get(config, CONFIG(max_resp_headers));
    server->receive_wait = (lvs_time)lvs_get(config, CONFIG(recv_wait_timeout)) * LVS_SECOND;
    server->send_wait = (lvs_time)lvs_get(config, CONFIG(send_wait_timeout)) * LVS_SECOND;
    server->context.value = lvs_get_pointer(config, CONFIG(global_user_ctx));
    server->context.free = (void (*)(void *))FUNCTION(global_user_ctx_free_fn);
    server->on_open = (esp_err_t(*)(void *, int))FUNCTION(open_fn);
    server->on_close = (void (*)(void *, int))FUNCTION(close_fn);
    server->matches = (bool (*)(const char *, const char *, size_t))FUNCTION(uri_match_fn);
}

static bool shares_control_port(const lvs_httpd *server)
{
    for (const lvs_esp_handle *each = server->handle.next; each; each = each->next) {
        if (((const lvs_httpd *)each)->control_port == server->control_port) return true;
    }
    return false;
}

static esp_err_t start(void **handle, const void *config, int port)
{
    if (!handle || !config) return ESP_ERR_INVALID_ARG;
    if (lvs_get(config, CONFIG(max_open_sockets)) + OWN_SOCKETS > CONFIG_LWIP_MAX_SOCKETS) {
        ESP_LOGE(LVS_HTTPD_TAG, "max_open_sockets must be 3 less than LWIP_MAX_SOCKETS");
        return ESP_ERR_INVALID_ARG;
    }
    lvs_httpd *server = lvs_esp_handle_make(&servers, sizeof *server);
    read_config(server, config);
    server->listener = lvs_tcp_new();
    if (shares_control_port(server) || lvs_tcp_bind(server->listener, NULL, port) != 0) {
        ESP_LOGE(LVS_HTTPD_TAG, "its server_port or its ctrl_port is in use");
        lvs_tcp_close(server->listener);
        lvs_esp_handle_free(&servers, server);
        return ESP_FAIL;
    }
    void *stack = lvs_rtos_new_stack("httpd_start", (size_t)lvs_get(config, CONFIG(stack_size)));
    if (!stack) {
        lvs_tcp_close(server->listener);
        lvs_esp_handle_free(&servers, server);
        return LVS_HTTPD_TASK;
    }
    lvs_tcp_listen(server->listener);
    server->task = lvs_task_create("httpd", (int)lvs_get(config, CONFIG(task_priority)), run, server);
    lvs_rtos_free_with(server->task, stack);
    lvs_rtos_give_stack(server->task, (size_t)lvs_get(config, CONFIG(stack_size)),
                        "stack_size of httpd_config_t");
    *handle = server;
    lvs_httpd_post(LVS_HTTPD_ON_START, 0, 0);
    return ESP_OK;
}

LVS_MODEL(esp_err_t, httpd_start, (void **handle, const void *config))
{
    return start(handle, config, (int)lvs_get(config, CONFIG(server_port)));
}

LVS_MODEL(esp_err_t, httpd_stop, (lvs_httpd * server))
{
    LVS_HTTPD_CHECK(lvs_httpd_is_live(server, __func__), ESP_ERR_INVALID_ARG);
    lvs_task *task = server->task;
    if (task == lvs_current())
        lvs_fail_as(LVS_FAILURE_HANG,
                    "httpd_stop was called on the server's own task, where it waits for ever");
    server->must_stop = true;
    lvs_devices_changed();
    while (lvs_task_state_of(task) != LVS_TASK_ENDED) lvs_wait(task, "the HTTP server to stop", LVS_FOREVER);
    lvs_httpd_free_context(&server->context);
    lvs_httpd_clear_handlers(server);
    lvs_buffer_free(&server->work);
    lvs_esp_handle_free(&servers, server);
    lvs_httpd_post(LVS_HTTPD_ON_STOP, 0, 0);
    return ESP_OK;
}

/* TLS is skipped. */
LVS_MODEL(esp_err_t, httpd_ssl_start, (void **handle, const void *config))
{
    bool is_plain = lvs_get(config, "httpd_ssl_config_t.transport_mode") != 0;
    int64_t port =
        lvs_get(config, is_plain ? "httpd_ssl_config_t.port_insecure" : "httpd_ssl_config_t.port_secure");
    return start(handle, lvs_member(config, "httpd_ssl_config_t.httpd"), (int)port);
}

LVS_MODEL(esp_err_t, httpd_ssl_stop, (lvs_httpd * server))
{
    return lvs_model_httpd_stop(server);
}

LVS_MODEL(esp_err_t, httpd_queue_work, (lvs_httpd * server, void (*work)(void *), void *argument))
{
    LVS_HTTPD_CHECK(lvs_httpd_is_live(server, __func__) && work, ESP_ERR_INVALID_ARG);
    lvs_buffer_add(&server->work, &(lvs_httpd_context){argument, work}, sizeof(lvs_httpd_context));
    lvs_devices_changed();
    return ESP_OK;
}

LVS_MODEL(void *, httpd_get_global_user_ctx, (lvs_httpd * server))
{
    return lvs_httpd_is_live(server, __func__) ? server->context.value : NULL;
}
