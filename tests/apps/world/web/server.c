#include "notes.h"

#include <esp_http_server.h>
#include <freertos/task.h>
#include <stdio.h>
#include <unistd.h>

httpd_handle_t server;

static esp_err_t describe(httpd_req_t *request)
{
    char query[32] = "", name[6] = "", token[16] = "", cookie[16] = "", text[200];
    size_t cookie_size = sizeof cookie;
    esp_err_t of_query = httpd_req_get_url_query_str(request, query, sizeof query);
    esp_err_t of_name = httpd_query_key_value(query, "name", name, sizeof name);
    esp_err_t of_token = httpd_req_get_hdr_value_str(request, "token", token, sizeof token);
    httpd_req_get_cookie_val(request, "b", cookie, &cookie_size);
    (void)snprintf(text, sizeof text, "%s %s %.40s|%x|%x %s|%x %s|%s", pcTaskGetName(NULL),
                   http_method_str((httpd_method_t)request->method), request->uri, (unsigned)of_query,
                   (unsigned)of_name, name, (unsigned)of_token, token, cookie);
    httpd_resp_set_status(request, "201 Created");
    httpd_resp_set_type(request, "text/plain");
    httpd_resp_set_hdr(request, "Owner", request->user_ctx);
    return httpd_resp_sendstr(request, text);
}

static esp_err_t echo(httpd_req_t *request)
{
    char part[700];
    for (int size; (size = httpd_req_recv(request, part, sizeof part)) > 0;)
        httpd_resp_send_chunk(request, part, size);
    return httpd_resp_send_chunk(request, NULL, 0);
}

static esp_err_t give_up(httpd_req_t *request)
{
    (void)request;
    return ESP_FAIL;
}

static esp_err_t forbid(httpd_req_t *request)
{
    return httpd_resp_send_err(request, HTTPD_403_FORBIDDEN, "keep out");
}

static void finish_later(void *request)
{
    vTaskDelay(pdMS_TO_TICKS(300));
    httpd_resp_sendstr(request, "at last");
    httpd_req_async_handler_complete(request);
    vTaskDelete(NULL);
}

static esp_err_t lend(httpd_req_t *request)
{
    httpd_req_t *copy;
    ESP_ERROR_CHECK(httpd_req_async_handler_begin(request, &copy));
    xTaskCreate(finish_later, "later", 4096, copy, 3, NULL);
    return ESP_OK;
}

static void forget(void *context)
{
    note("forgot %s", (char *)context);
}

static esp_err_t remember(httpd_req_t *request)
{
    request->sess_ctx = "visitor";
    request->free_ctx = forget;
    return httpd_resp_send(request, NULL, 0);
}

static void on_close(httpd_handle_t closing, int file)
{
    note("closed %d", close(file) + (closing != server));
}

static esp_err_t lead_home(httpd_req_t *request, httpd_err_code_t code)
{
    httpd_resp_set_status(request, "302 Found");
    httpd_resp_set_hdr(request, "Location", code == HTTPD_404_NOT_FOUND ? "/" : "?");
    return httpd_resp_send(request, NULL, 0);
}

esp_err_t add_handler(const char *uri)
{
    return httpd_register_uri_handler(server, &(httpd_uri_t){uri, HTTP_GET, describe, "me"});
}

esp_err_t serve(uint16_t port, bool has_wildcards)
{
    static const httpd_uri_t handlers[] = {
        {"/about", HTTP_GET, describe, "me"}, {"/echo", HTTP_POST, echo, NULL},
        {"/broken", HTTP_ANY, give_up, NULL}, {"/secret", HTTP_GET, forbid, NULL},
        {"/slow", HTTP_GET, lend, NULL},      {"/login", HTTP_GET, remember, NULL}};
    httpd_config_t config = HTTPD_DEFAULT_CONFIG();
    config.server_port = port;
    config.close_fn = on_close;
    if (has_wildcards) config.uri_match_fn = httpd_uri_match_wildcard;
    esp_err_t error = httpd_start(&server, &config);
    for (size_t i = 0; i < sizeof handlers / sizeof *handlers && !error; i++)
        error = httpd_register_uri_handler(server, &handlers[i]);
    return error;
}

void be_a_portal(void)
{
    httpd_register_err_handler(server, HTTPD_404_NOT_FOUND, lead_home);
}

esp_err_t stop_serving(void)
{
    return httpd_stop(server);
}

bool matches(const char *pattern, const char *uri)
{
    return httpd_uri_match_wildcard(pattern, uri, strlen(uri));
}

static void tell_task(void *text)
{
    note("%s on %s", (char *)text, pcTaskGetName(NULL));
}

esp_err_t queue_work(void)
{
    return httpd_queue_work(server, tell_task, "work");
}
