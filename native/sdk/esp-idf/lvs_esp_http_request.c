/* esp_http_client: connecting, and sending a request. */
#include "lvs_esp_http_client.h"

#include <stdio.h>
#include <string.h>
#include <strings.h>

static const char *method_of(const lvs_http_client *client)
{
    static const char *const names[] = {
        "GET",     "POST", "PUT",  "PATCH", "DELETE", "HEAD",     "NOTIFY",    "SUBSCRIBE", "UNSUBSCRIBE",
        "OPTIONS", "COPY", "MOVE", "LOCK",  "UNLOCK", "PROPFIND", "PROPPATCH", "MKCOL",     "REPORT"};
    if ((size_t)client->method >= LVS_COUNT(names))
        lvs_fail("esp_http_client has no method %d", client->method);
    return names[client->method];
}

static bool is_secure(const lvs_http_client *client)
{
    return strcasecmp(client->scheme, "https") == 0;
}

static void add_target(lvs_buffer *text, const lvs_http_client *client)
{
    lvs_buffer_add_text(text, client->path);
    if (client->query) lvs_buffer_print(text, "?%s", client->query);
}

/* The caller frees it. */
static lvs_buffer url_of(const lvs_http_client *client)
{
    lvs_buffer url = {0};
    lvs_url_add_origin(&url, client->host, client->port, is_secure(client));
    add_target(&url, client);
    return url;
}

bool lvs_http_client_idles(lvs_http_client *client)
{
    /* Only a client that was made before ui.http was set up can lack a host. */
    if (!client->host) return client->is_idle = !lvs_http_is_set_up();
    bool has_peer = lvs_http_is_set_up() || lvs_net_has_socket(client->host, client->port);
    client->is_idle = !has_peer && lvs_net_is_up();
    if (!client->is_idle) return false;
    lvs_buffer url = url_of(client);
    lvs_http_unanswered(method_of(client), lvs_buffer_text(&url));
    lvs_buffer_free(&url);
    return true;
}

esp_err_t lvs_http_client_report(lvs_http_client *client, esp_err_t error)
{
    if (error != ESP_OK) lvs_http_client_tell(client, "HTTP_EVENT_ERROR", &client->link.tls_error, 0);
    return error;
}

void lvs_http_client_prepare(lvs_http_client *client)
{
    client->goes_again = false;
    client->body_count = 0;
    lvs_esp_assign(&client->location, NULL);
    lvs_esp_assign(&client->challenge, NULL);
    lvs_http_parser_free(&client->parser);
    client->parser.is_reply = true;
    if (!client->user || client->auth_type != LVS_HTTP_BASIC_AUTH) return;
    lvs_buffer credentials = {0};
    lvs_http_add_credentials(&credentials, client->user, client->password);
    lvs_http_set_header(&client->headers, "Authorization", lvs_buffer_text(&credentials));
    lvs_buffer_free(&credentials);
}

static bool open_link(lvs_http_client *client)
{
    lvs_buffer url = url_of(client);
    const lvs_esp_peer peer = {.host = client->host,
                               .port = client->port,
                               .timeout_ms = client->timeout_ms,
                               .is_secure = is_secure(client),
                               .can_verify = client->can_verify,
                               .is_refused = lvs_http_refuses_url(lvs_buffer_text(&url))};
    lvs_buffer_free(&url);
    lvs_device_use(lvs_device_named("http", ""));
    return lvs_esp_link_open(&client->link, &peer);
}

esp_err_t lvs_http_client_connect(lvs_http_client *client)
{
    lvs_http_client_prepare(client);
    if (client->progress != LVS_HTTP_CLOSED) return ESP_OK;
    if (!is_secure(client) && strcasecmp(client->scheme, "http") != 0) {
        ESP_LOGE(LVS_HTTP_TAG, "there is no transport for %s", client->scheme);
        return LVS_HTTP_INVALID_TRANSPORT;
    }
    if (!client->host || !open_link(client)) {
        ESP_LOGE(LVS_HTTP_TAG, "the connection has failed");
        return LVS_HTTP_CONNECT;
    }
    client->progress = LVS_HTTP_CONNECTED;
    lvs_http_client_tell(client, "HTTP_EVENT_ON_CONNECTED", NULL, 0);
    return ESP_OK;
}

static void announce_body(lvs_http_client *client)
{
    if (client->post_size < 0) {
        lvs_http_set_header(&client->headers, "Transfer-Encoding", "chunked");
        if (LVS_IDF_FROM(6, 0, 1)) lvs_http_set_header(&client->headers, "Content-Length", NULL);
        return;
    }
    int method = client->method;
    bool needs_none = method == LVS_HTTP_GET || method == LVS_HTTP_METHOD_HEAD || method == LVS_HTTP_DELETE;
    bool is_left_out = LVS_IDF_FROM(5, 4, 0) && needs_none && !client->post_size;
    char size[16];
    (void)snprintf(size, sizeof size, "%d", client->post_size);
    lvs_http_set_header(&client->headers, "Content-Length", is_left_out ? NULL : size);
    if (LVS_IDF_FROM(6, 0, 1)) lvs_http_set_header(&client->headers, "Transfer-Encoding", NULL);
}

/* Each header must fit in buffer_size_tx, the first beside the request line. ESP-IDF stops at one that does
 * not, and so the server waits for the rest. */
static void add_headers(lvs_buffer *head, const lvs_http_client *client)
{
    size_t taken = head->size;
    for (const lvs_http_header_entry *each = client->headers; each; each = each->next, taken = 0) {
        size_t needed = taken + strlen(each->name) + strlen(each->value) + sizeof ": \r\n\r\n";
        if (needed > (size_t)client->send_size) {
            ESP_LOGE("HTTP_HEADER", "the header %s does not fit in buffer_size_tx", each->name);
            return;
        }
        lvs_buffer_print(head, "%s: %s\r\n", each->name, each->value);
    }
    lvs_buffer_add_text(head, "\r\n");
}

esp_err_t lvs_http_client_send_head(lvs_http_client *client)
{
    lvs_buffer head = {0};
    announce_body(client);
    lvs_buffer_print(&head, "%s ", method_of(client));
    add_target(&head, client);
    lvs_buffer_add_text(&head, " HTTP/1.1\r\n");
    bool fits = head.size < (size_t)client->send_size;
    if (fits) add_headers(&head, client);
    bool is_sent = fits && lvs_esp_link_write(&client->link, head.bytes, head.size, client->timeout_ms);
    lvs_buffer_free(&head);
    if (!fits) {
        ESP_LOGE(LVS_HTTP_TAG, "the request line does not fit in buffer_size_tx");
        return ESP_FAIL;
    }
    if (!is_sent) {
        ESP_LOGE(LVS_HTTP_TAG, "cannot write the request");
        lvs_http_client_close(client);
        return LVS_HTTP_WRITE_DATA;
    }
    client->progress = LVS_HTTP_HEAD_SENT;
    lvs_http_client_tell(client, "HTTP_EVENT_HEADERS_SENT", NULL, 0);
    return ESP_OK;
}

LVS_MODEL(esp_err_t, esp_http_client_open, (lvs_http_client * client, int body_size))
{
    LVS_HTTP_REQUIRE(client);
    if (lvs_http_client_idles(client)) return ESP_OK;
    client->post_size = body_size;
    esp_err_t error = lvs_http_client_connect(client);
    return lvs_http_client_report(client, error ? error : lvs_http_client_send_head(client));
}

LVS_MODEL(int, esp_http_client_write, (lvs_http_client * client, const char *bytes, int size))
{
    LVS_HTTP_REQUIRE(client);
    if (client->is_idle) return 0;
    if (client->progress < LVS_HTTP_HEAD_SENT) return ESP_FAIL;
    if (size <= 0) return 0;
    return lvs_esp_link_write(&client->link, bytes, (size_t)size, client->timeout_ms) ? size : ESP_FAIL;
}
