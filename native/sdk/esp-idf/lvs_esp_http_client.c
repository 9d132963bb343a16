/* esp_http_client: a client's life, its address and its events. */
#include "lvs_esp_http_client.h"

#include "fallback/esp_event.h"

#include <string.h>

LVS_TYPES("esp_http_client_config_t esp_http_client_event_t");

#define CONFIG(member) "esp_http_client_config_t." #member
#define EVENT(member) "esp_http_client_event_t." #member

enum { OVER_TLS = 2, EVENT_POST_MS = 2000 };

LVS_API ESP_EVENT_DEFINE_BASE(ESP_HTTP_CLIENT_EVENT);

static lvs_esp_handle *clients;

bool lvs_http_client_is_live(const void *client, const char *call, bool takes_null)
{
    if (lvs_esp_handle_is_in(clients, client)) return true;
    if (lvs_http_is_set_up() && (client || !takes_null)) lvs_esp_fail_for_handle(call, client);
    return false;
}

/* ---- Events ---- */

void lvs_http_client_post(lvs_http_client *client, const char *name)
{
    if (!LVS_IDF_FROM(5, 1, 0)) return;
    /* Every event begins with the client. That of data goes on with a count, and that of a redirect with the
     * status. */
    struct {
        lvs_http_client *client;
        int64_t number;
    } data = {client, strcmp(name, "HTTP_EVENT_REDIRECT") == 0 ? client->status : client->body_count};
    int32_t id = (int32_t)lvs_constant(name, -1);
    if (id >= 0) esp_event_post(ESP_HTTP_CLIENT_EVENT, id, &data, sizeof data, pdMS_TO_TICKS(EVENT_POST_MS));
}

void lvs_http_client_tell(lvs_http_client *client, const char *name, const void *data, int size)
{
    /* An older ESP-IDF lacks some. */
    int64_t id = lvs_constant(name, -1);
    if (id >= 0 && client->on_event) {
        lvs_set(client->event, EVENT(event_id), id);
        lvs_set_pointer(client->event, EVENT(client), client);
        lvs_set_pointer(client->event, EVENT(user_data), client->user_data);
        lvs_set_pointer(client->event, EVENT(data), data);
        lvs_set(client->event, EVENT(data_len), size);
        client->on_event(client->event);
        if (!lvs_esp_handle_is_in(clients, client))
            lvs_fail("the handler of %s has cleaned up its client, which ESP-IDF goes on to use", name);
    }
    lvs_http_client_post(client, name);
}

void lvs_http_client_close(lvs_http_client *client)
{
    bool is_open = client->progress != LVS_HTTP_CLOSED;
    bool is_told_anyway = !LVS_HTTP_IS_STRICT && !client->is_idle;
    if (is_open || is_told_anyway)
        lvs_http_client_tell(client, "HTTP_EVENT_DISCONNECTED", &client->link.tls_error, 0);
    client->progress = LVS_HTTP_CLOSED;
    lvs_esp_link_close(&client->link);
}

/* ---- The address ---- */

esp_err_t lvs_http_client_go_to(lvs_http_client *client, const char *url)
{
    lvs_url parts;
    if (!lvs_url_parse(url, &parts)) {
        ESP_LOGE(LVS_HTTP_TAG, "cannot parse the URL %s", url);
        return ESP_ERR_INVALID_ARG;
    }
    int old_port = client->port;
    bool changes_host = client->host && parts.host.at && !lvs_slice_is(parts.host, client->host);
    if (parts.host.at) lvs_esp_assign_slice(&client->host, parts.host);
    if (changes_host) lvs_http_set_header(&client->headers, "Host", client->host);
    if (parts.scheme.at) lvs_esp_assign_slice(&client->scheme, parts.scheme);
    if (lvs_slice_is(parts.scheme, "http")) client->port = 80;
    if (lvs_slice_is(parts.scheme, "https")) client->port = 443;
    if (parts.port) client->port = parts.port;
    if (parts.user.at) lvs_esp_assign_slice(&client->user, parts.user);
    if (parts.password.at) lvs_esp_assign_slice(&client->password, parts.password);
    lvs_esp_assign_slice(&client->path, parts.path.at ? parts.path : (lvs_slice){"/", 1});
    lvs_esp_assign_slice(&client->query, parts.query);

    int changes = changes_host + (client->port != old_port);
    if (changes) lvs_buffer_free(&client->unread);
    while (changes--) lvs_http_client_close(client);
    return ESP_OK;
}

LVS_MODEL(esp_err_t, esp_http_client_set_url, (lvs_http_client * client, const char *url))
{
    LVS_HTTP_CHECK(client, ESP_ERR_INVALID_ARG);
    return url ? lvs_http_client_go_to(client, url) : ESP_ERR_INVALID_ARG;
}

/* ---- A client's life ---- */

static int setting(const void *config, const char *path, int if_zero)
{
    int value = (int)lvs_get(config, path);
    return value ? value : if_zero;
}

static void read_config(lvs_http_client *client, const void *config)
{
    bool is_secure = lvs_get(config, CONFIG(transport_type)) == OVER_TLS;
    const char *path = lvs_get_pointer(config, CONFIG(path));
    lvs_esp_assign(&client->scheme, is_secure ? "https" : "http");
    lvs_esp_assign(&client->host, lvs_get_pointer(config, CONFIG(host)));
    lvs_esp_assign(&client->path, path ? path : "/");
    lvs_esp_assign(&client->query, lvs_get_pointer(config, CONFIG(query)));
    lvs_esp_assign(&client->user, lvs_get_pointer(config, CONFIG(username)));
    lvs_esp_assign(&client->password, lvs_get_pointer(config, CONFIG(password)));
    client->port = setting(config, CONFIG(port), is_secure ? 443 : 80);
    client->method = setting(config, CONFIG(method), LVS_HTTP_GET);
    client->auth_type = setting(config, CONFIG(auth_type), LVS_HTTP_NO_AUTH);
    client->timeout_ms = setting(config, CONFIG(timeout_ms), 5000);
    client->receive_size = setting(config, CONFIG(buffer_size), 512);
    client->send_size = setting(config, CONFIG(buffer_size_tx), 512);
    client->max_redirects = setting(config, CONFIG(max_redirection_count), 10);
    client->max_auth_retries = setting(config, CONFIG(max_authorization_retries), 10);
    client->follows_redirects = !lvs_get(config, CONFIG(disable_auto_redirect));
    client->can_verify = lvs_get(config, CONFIG(cert_pem)) || lvs_get(config, CONFIG(crt_bundle_attach)) ||
                         lvs_get(config, CONFIG(use_global_ca_store));
    client->user_data = lvs_get_pointer(config, CONFIG(user_data));
    client->on_event = (esp_err_t(*)(void *))(intptr_t)lvs_get(config, CONFIG(event_handler));
}

static bool takes_address(lvs_http_client *client, const void *config)
{
    const char *url = lvs_get_pointer(config, CONFIG(url));
    if (client->host && lvs_get(config, CONFIG(path))) return true;
    if (url && lvs_http_client_go_to(client, url) == ESP_OK && client->host) return true;
    ESP_LOGE(LVS_HTTP_TAG, "a client needs a URL with a host, or a host and a path");
    return false;
}

static void set_first_headers(lvs_http_client *client, const char *agent)
{
    lvs_buffer host = {0};
    lvs_buffer_add_text(&host, client->host);
    if (client->port != 80 && client->port != 443) lvs_buffer_print(&host, ":%d", client->port);
    lvs_http_set_header(&client->headers, "User-Agent", agent ? agent : "ESP32 HTTP Client/1.0");
    lvs_http_set_header(&client->headers, "Host", lvs_buffer_text(&host));
    lvs_buffer_free(&host);
}

static void free_client(lvs_http_client *client)
{
    void *owned[] = {client->scheme,   client->host,     client->path,     client->query,     client->user,
                     client->password, client->received, client->location, client->challenge, client->event};
    for (size_t i = 0; i < LVS_COUNT(owned); i++) lvs_heap_free(owned[i]);
    lvs_http_clear_headers(&client->headers);
    lvs_http_clear_headers(&client->reply_headers);
    lvs_http_parser_free(&client->parser);
    lvs_buffer_free(&client->unread);
    lvs_esp_handle_free(&clients, client);
}

LVS_MODEL(void *, esp_http_client_init, (const void *config))
{
    LVS_ESP_REQUIRE(config);
    lvs_http_client *client = lvs_esp_handle_make(&clients, sizeof *client);
    read_config(client, config);
    client->is_idle = true;
    if (takes_address(client, config) && client->receive_size > 0 && client->send_size > 0) {
        set_first_headers(client, lvs_get_pointer(config, CONFIG(user_agent)));
    } else if (lvs_http_is_set_up()) {
        free_client(client);
        return NULL;
    }
    client->is_idle = !lvs_http_is_set_up();
    client->received = lvs_heap_zeroed((size_t)LVS_MAX(client->receive_size, 1));
    client->event = lvs_heap_zeroed(lvs_size_of("esp_http_client_event_t") + 1);
    return client;
}

LVS_MODEL(esp_err_t, esp_http_client_close, (lvs_http_client * client))
{
    LVS_HTTP_REQUIRE(client);
    lvs_http_client_close(client);
    return ESP_OK;
}

LVS_MODEL(esp_err_t, esp_http_client_cleanup, (lvs_http_client * client))
{
    LVS_HTTP_CHECK(client, ESP_FAIL);
    lvs_http_client_close(client);
    free_client(client);
    return ESP_OK;
}
