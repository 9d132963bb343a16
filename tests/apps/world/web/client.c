#include "notes.h"

#include <esp_crt_bundle.h>
#include <esp_http_client.h>
#include <string.h>

/* Of all the body's bytes since the client was made. */
uint32_t body_size, body_sum;
bool notes_events = true;
esp_http_client_handle_t client;

static void count(const void *bytes, int size)
{
    for (int i = 0; i < size; i++) body_sum = body_sum * 31 + ((const uint8_t *)bytes)[i];
    body_size += (uint32_t)size;
}

static esp_err_t on_event(esp_http_client_event_t *event)
{
    static const char *const names[] = {"error", "connected", "sent",         "",
                                        "",      "finish",    "disconnected", "redirect"};
    if (event->event_id == HTTP_EVENT_ON_DATA) count(event->data, event->data_len);
    if (!notes_events) return ESP_OK;
    if (event->event_id == HTTP_EVENT_ON_HEADER) {
        note("%s=%s", event->header_key, event->header_value);
    } else if (event->event_id == HTTP_EVENT_ON_DATA) {
        note("data %d", event->data_len);
    } else {
        note("%s", names[event->event_id]);
    }
    return ESP_OK;
}

esp_http_client_config_t http_config = {.event_handler = on_event,
                                        .crt_bundle_attach = esp_crt_bundle_attach};

bool make(const char *url)
{
    http_config.url = url;
    client = esp_http_client_init(&http_config);
    body_size = body_sum = 0;
    return client;
}

esp_err_t perform(void)
{
    return esp_http_client_perform(client);
}

int status(void)
{
    return esp_http_client_get_status_code(client);
}

esp_err_t post(const char *body, const char *token)
{
    esp_http_client_set_method(client, HTTP_METHOD_POST);
    esp_http_client_set_header(client, "Token", token);
    esp_http_client_set_post_field(client, body, (int)strlen(body));
    return perform();
}

esp_err_t clean_up(void)
{
    return esp_http_client_cleanup(client);
}

/* Returns the length that the head gives, or the error. */
int64_t begin(const char *body)
{
    int size = (int)strlen(body);
    if (size) esp_http_client_set_method(client, HTTP_METHOD_PUT);
    esp_err_t error = esp_http_client_open(client, size);
    if (error) return error;
    esp_http_client_write(client, body, size);
    return esp_http_client_fetch_headers(client);
}

int read_part(int capacity)
{
    char part[100];
    int size = esp_http_client_read(client, part, capacity);
    if (size > 0) note("read %.*s", size, part);
    return size;
}

/* Counts what the reads give, and not the events. */
bool read_all(int capacity)
{
    static char part[4096];
    uint32_t size = 0, sum = 0;
    for (int more; (more = esp_http_client_read(client, part, capacity)) > 0; size += (uint32_t)more) {
        for (int i = 0; i < more; i++) sum = sum * 31 + (uint8_t)part[i];
    }
    body_size = size;
    body_sum = sum;
    return esp_http_client_is_complete_data_received(client);
}
