/* esp_http_client: reading a reply. */
#include "lvs_esp_http_client.h"

#include <string.h>

static void take_header(lvs_http_client *client, lvs_slice name_slice, lvs_slice value_slice)
{
    char *name = NULL, *value = NULL;
    lvs_esp_assign_slice(&name, name_slice);
    lvs_esp_assign_slice(&value, value_slice);
    if (lvs_slice_is(name_slice, "Location")) lvs_esp_assign(&client->location, value);
    if (lvs_slice_is(name_slice, "WWW-Authenticate")) lvs_esp_assign(&client->challenge, value);
    if (lvs_slice_is(name_slice, "Transfer-Encoding")) client->is_chunked = client->parser.is_chunked;
    lvs_http_set_header(&client->reply_headers, name, value);
    lvs_set_pointer(client->event, "esp_http_client_event_t.header_key", name);
    lvs_set_pointer(client->event, "esp_http_client_event_t.header_value", value);
    lvs_http_client_tell(client, "HTTP_EVENT_ON_HEADER", NULL, 0);
    lvs_heap_free(name);
    lvs_heap_free(value);
}

static void take_head(lvs_http_client *client)
{
    client->is_chunked = client->is_complete = false;
    /* Before ESP-IDF 6 a header's handler does not see the status yet. */
    if (LVS_IDF_FROM(6, 0, 0)) client->status = client->parser.status;
    lvs_http_client_tell(client, "HTTP_EVENT_ON_STATUS_CODE", &client->status, sizeof client->status);

    /* A handler may start another request. */
    char *headers = lvs_device_text(lvs_buffer_text(&client->parser.headers));
    const char *lines = headers;
    lvs_http_clear_headers(&client->reply_headers);
    for (lvs_slice name, value; lvs_http_next_header(&lines, &name, &value);)
        take_header(client, name, value);
    lvs_device_free(headers);

    client->status = client->parser.status;
    client->length = client->parser.length;
    client->body_count = 0;
    client->progress = LVS_HTTP_HAS_HEAD;
    lvs_http_client_tell(client, "HTTP_EVENT_ON_HEADERS_COMPLETE", NULL, 0);
}

static void take_body(lvs_http_client *client, lvs_slice part)
{
    if (client->keeps_body) lvs_buffer_add(&client->unread, part.at, part.size);
    client->body_count += (int64_t)part.size;
    lvs_http_client_tell(client, "HTTP_EVENT_ON_DATA", part.at, (int)part.size);
}

int lvs_http_client_receive(lvs_http_client *client, int size)
{
    int count = lvs_esp_link_read(&client->link, client->received, (size_t)size, client->timeout_ms);
    if (count == LVS_LINK_ENDED && client->keeps_body && lvs_http_ends_with_connection(&client->parser))
        client->is_complete = true;
    client->parser.expects_no_body = client->method == LVS_HTTP_METHOD_HEAD;
    lvs_slice input = {client->received, (size_t)LVS_MAX(count, 0)}, part;
    for (;;) {
        lvs_http_step step = lvs_http_parse(&client->parser, &input, &part);
        if (step == LVS_HTTP_NEEDS_MORE || step == LVS_HTTP_BAD) return count;
        if (step == LVS_HTTP_HEAD) take_head(client);
        if (step == LVS_HTTP_BODY) take_body(client, part);
        if (step == LVS_HTTP_END) client->is_complete = true;
    }
}

int64_t lvs_http_client_fetch_head(lvs_http_client *client)
{
    if (client->progress < LVS_HTTP_HEAD_SENT) return ESP_FAIL;
    client->progress = LVS_HTTP_AWAITS_HEAD;
    client->status = -1;
    while (client->progress < LVS_HTTP_HAS_HEAD) {
        int count = lvs_http_client_receive(client, client->receive_size);
        if (count == LVS_LINK_TIMED_OUT && LVS_IDF_FROM(5, 0, 0)) {
            ESP_LOGW(LVS_HTTP_TAG, "no reply came in time");
            return -LVS_HTTP_EAGAIN;
        }
        if (count <= 0) return ESP_FAIL;
    }
    client->progress = LVS_HTTP_AT_BODY;
    /* ESP-IDF calls every reply chunked whose length is unknown, or zero. */
    if (client->length <= 0) client->is_chunked = true;
    return LVS_MAX(client->length, 0);
}

bool lvs_http_client_has_more(const lvs_http_client *client)
{
    return client->is_chunked ? !client->is_complete : client->body_count < client->length;
}

LVS_MODEL(int64_t, esp_http_client_fetch_headers, (lvs_http_client * client))
{
    LVS_HTTP_REQUIRE(client);
    if (client->is_idle) return 0;
    client->keeps_body = true;
    return lvs_http_client_fetch_head(client);
}

/* What a read returns when the link has given `result`, and there was nothing before it. */
static int after_nothing(lvs_http_client *client, int result)
{
    if (result == LVS_LINK_TIMED_OUT) return LVS_IDF_FROM(5, 0, 0) ? -LVS_HTTP_EAGAIN : 0;
    return lvs_http_client_report(client, lvs_http_client_has_more(client) ? ESP_FAIL : ESP_OK);
}

LVS_MODEL(int, esp_http_client_read, (lvs_http_client * client, char *into, int capacity))
{
    LVS_HTTP_REQUIRE(client);
    if (client->is_idle || capacity <= 0) return 0;
    int count = (int)lvs_buffer_take(&client->unread, into, (size_t)capacity);
    while (count < capacity && lvs_http_client_has_more(client)) {
        client->keeps_body = true;
        int result = lvs_http_client_receive(client, LVS_MIN(capacity - count, client->receive_size));
        if (result <= 0) return count ? count : after_nothing(client, result);
        count += (int)lvs_buffer_take(&client->unread, into + count, (size_t)(capacity - count));
    }
    return count;
}

LVS_MODEL(int, esp_http_client_read_response, (lvs_http_client * client, char *into, int capacity))
{
    LVS_HTTP_REQUIRE(client);
    int count = 0, more = 1;
    while (count < capacity && more > 0) {
        more = lvs_model_esp_http_client_read(client, into + count, capacity - count);
        count += LVS_MAX(more, 0);
    }
    return count;
}

LVS_MODEL(esp_err_t, esp_http_client_flush_response, (lvs_http_client * client, int *count))
{
    LVS_HTTP_CHECK(client, ESP_ERR_INVALID_ARG);
    int total = 0;
    client->keeps_body = false;
    while (!client->is_idle && client->method != LVS_HTTP_METHOD_HEAD && lvs_http_client_has_more(client)) {
        int more =
            client->progress == LVS_HTTP_AT_BODY ? lvs_http_client_receive(client, client->receive_size) : -1;
        if (more < 0) return ESP_FAIL;
        total += more;
    }
    if (count) *count = total;
    return ESP_OK;
}

LVS_MODEL(esp_err_t, esp_http_client_clear_response_buffer, (lvs_http_client * client))
{
    LVS_HTTP_CHECK(client, ESP_ERR_INVALID_ARG);
    lvs_buffer_free(&client->unread);
    return ESP_OK;
}

LVS_MODEL(int, esp_http_client_get_status_code, (lvs_http_client * client))
{
    LVS_HTTP_REQUIRE(client);
    return client->status;
}

LVS_MODEL(int64_t, esp_http_client_get_content_length, (lvs_http_client * client))
{
    LVS_HTTP_REQUIRE(client);
    return client->length;
}

LVS_MODEL(bool, esp_http_client_is_chunked_response, (lvs_http_client * client))
{
    LVS_HTTP_REQUIRE(client);
    return client->is_chunked;
}

LVS_MODEL(bool, esp_http_client_is_complete_data_received, (lvs_http_client * client))
{
    LVS_HTTP_REQUIRE(client);
    return !client->is_idle && !lvs_http_client_has_more(client);
}

LVS_MODEL(bool, esp_http_client_is_persistent_connection, (lvs_http_client * client))
{
    LVS_HTTP_CHECK(client, false);
    return client->parser.keeps_alive;
}

LVS_MODEL(esp_err_t, esp_http_client_get_chunk_length, (lvs_http_client * client, int *size))
{
    LVS_HTTP_CHECK(client, ESP_ERR_INVALID_ARG);
    if (!size) return ESP_ERR_INVALID_ARG;
    if (!client->is_chunked) return client->is_idle ? ESP_OK : ESP_FAIL;
    *size = (int)client->parser.chunk_size;
    return ESP_OK;
}
