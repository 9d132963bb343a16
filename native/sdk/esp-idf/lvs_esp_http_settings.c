/* esp_http_client: what a firmware sets and reads of a client. */
#include "lvs_esp_http_client.h"

#include <stdio.h>
#include <string.h>
#include <strings.h>

static lvs_slice trimmed(const char *text)
{
    text += strspn(text, " \t\r\n");
    size_t size = strlen(text);
    while (size && strchr(" \t\r\n", text[size - 1])) size--;
    return (lvs_slice){text, size};
}

static lvs_http_header_entry **place_of(lvs_http_header_entry **list, const char *name)
{
    while (*list && strcasecmp((*list)->name, name) != 0) list = &(*list)->next;
    return list;
}

static void remove_first(lvs_http_header_entry **list)
{
    lvs_http_header_entry *first = *list;
    *list = first->next;
    lvs_heap_free(first->name);
    lvs_heap_free(first->value);
    lvs_heap_free(first);
}

esp_err_t lvs_http_set_header(lvs_http_header_entry **list, const char *name, const char *value)
{
    lvs_http_header_entry **place = place_of(list, name);
    if (!value) {
        if (!*place) return ESP_ERR_NOT_FOUND;
        remove_first(place);
        return ESP_OK;
    }
    if (!*place) {
        *place = lvs_heap_zeroed(sizeof **place);
        lvs_esp_assign_slice(&(*place)->name, trimmed(name));
    }
    lvs_esp_assign_slice(&(*place)->value, trimmed(value));
    return ESP_OK;
}

void lvs_http_clear_headers(lvs_http_header_entry **list)
{
    while (*list) remove_first(list);
}

static esp_err_t get_header(lvs_http_header_entry **list, const char *name, char **value)
{
    if (!name || !value) return ESP_ERR_INVALID_ARG;
    const lvs_http_header_entry *found = *place_of(list, name);
    *value = found ? found->value : NULL;
    return ESP_OK;
}

LVS_MODEL(esp_err_t, esp_http_client_set_header,
          (lvs_http_client * client, const char *name, const char *value))
{
    LVS_HTTP_CHECK(client, ESP_ERR_INVALID_ARG);
    return name ? lvs_http_set_header(&client->headers, name, value) : ESP_ERR_INVALID_ARG;
}

LVS_MODEL(esp_err_t, esp_http_client_delete_header, (lvs_http_client * client, const char *name))
{
    return lvs_model_esp_http_client_set_header(client, name, NULL);
}

LVS_MODEL(esp_err_t, esp_http_client_delete_all_headers, (lvs_http_client * client))
{
    LVS_HTTP_CHECK(client, ESP_ERR_INVALID_ARG);
    lvs_http_clear_headers(&client->headers);
    return ESP_OK;
}

/* This reads the request's headers, though firmware often takes it for the reply's. */
LVS_MODEL(esp_err_t, esp_http_client_get_header, (lvs_http_client * client, const char *name, char **value))
{
    LVS_HTTP_CHECK(client, ESP_ERR_INVALID_ARG);
    return get_header(&client->headers, name, value);
}

LVS_MODEL(esp_err_t, esp_http_client_get_response_header,
          (lvs_http_client * client, const char *name, char **value))
{
    LVS_HTTP_CHECK(client, ESP_ERR_INVALID_ARG);
    return get_header(&client->reply_headers, name, value);
}

LVS_MODEL(esp_err_t, esp_http_client_set_post_field, (lvs_http_client * client, const char *data, int size))
{
    LVS_HTTP_REQUIRE(client);
    client->post_data = data;
    client->post_size = data ? size : 0;
    if (!data) return lvs_http_set_header(&client->headers, "Content-Type", NULL);
    if (*place_of(&client->headers, "Content-Type")) return ESP_OK;
    return lvs_http_set_header(&client->headers, "Content-Type", "application/x-www-form-urlencoded");
}

LVS_MODEL(int, esp_http_client_get_post_field, (lvs_http_client * client, const char **data))
{
    LVS_HTTP_REQUIRE(client);
    if (!client->post_data) return 0;
    *data = client->post_data;
    return client->post_size;
}

LVS_MODEL(esp_err_t, esp_http_client_set_method, (lvs_http_client * client, int method))
{
    LVS_HTTP_REQUIRE(client);
    client->method = method;
    return ESP_OK;
}

LVS_MODEL(esp_err_t, esp_http_client_set_timeout_ms, (lvs_http_client * client, int timeout_ms))
{
    LVS_HTTP_CHECK(client, ESP_ERR_INVALID_ARG);
    client->timeout_ms = timeout_ms;
    return ESP_OK;
}

LVS_MODEL(esp_err_t, esp_http_client_set_authtype, (lvs_http_client * client, int auth_type))
{
    LVS_HTTP_CHECK(client, ESP_ERR_INVALID_ARG);
    client->auth_type = auth_type;
    return ESP_OK;
}

LVS_MODEL(esp_err_t, esp_http_client_set_username, (lvs_http_client * client, const char *user))
{
    LVS_HTTP_CHECK(client, ESP_ERR_INVALID_ARG);
    lvs_esp_assign(&client->user, user);
    return ESP_OK;
}

LVS_MODEL(esp_err_t, esp_http_client_set_password, (lvs_http_client * client, const char *password))
{
    LVS_HTTP_CHECK(client, ESP_ERR_INVALID_ARG);
    lvs_esp_assign(&client->password, password);
    return ESP_OK;
}

LVS_MODEL(esp_err_t, esp_http_client_set_user_data, (lvs_http_client * client, void *data))
{
    LVS_HTTP_CHECK(client, ESP_ERR_INVALID_ARG);
    client->user_data = data;
    return ESP_OK;
}

static esp_err_t give(void **into, void *pointer)
{
    if (into) *into = pointer;
    return into ? ESP_OK : ESP_ERR_INVALID_ARG;
}

LVS_MODEL(esp_err_t, esp_http_client_get_username, (lvs_http_client * client, void **user))
{
    LVS_HTTP_CHECK(client, ESP_ERR_INVALID_ARG);
    return give(user, client->user);
}

LVS_MODEL(esp_err_t, esp_http_client_get_password, (lvs_http_client * client, void **password))
{
    LVS_HTTP_CHECK(client, ESP_ERR_INVALID_ARG);
    return give(password, client->password);
}

LVS_MODEL(esp_err_t, esp_http_client_get_user_data, (lvs_http_client * client, void **data))
{
    LVS_HTTP_CHECK(client, ESP_ERR_INVALID_ARG);
    return give(data, client->user_data);
}

/* Without the query, as ESP-IDF gives it. */
LVS_MODEL(esp_err_t, esp_http_client_get_url, (lvs_http_client * client, char *url, int capacity))
{
    LVS_HTTP_CHECK(client, ESP_ERR_INVALID_ARG);
    if (!url) return ESP_ERR_INVALID_ARG;
    if (!client->host) return ESP_FAIL;
    char port[16] = "";
    if (LVS_IDF_FROM(5, 4, 2)) (void)snprintf(port, sizeof port, ":%d", client->port);
    (void)snprintf(url, (size_t)capacity, "%s://%s%s%s", client->scheme, client->host, port, client->path);
    return ESP_OK;
}

LVS_MODEL(int, esp_http_client_get_transport_type, (lvs_http_client * client))
{
    enum { UNKNOWN, OVER_TCP, OVER_TLS };
    LVS_HTTP_REQUIRE(client);
    if (strcasecmp(client->scheme, "https") == 0) return OVER_TLS;
    return strcasecmp(client->scheme, "http") == 0 ? OVER_TCP : UNKNOWN;
}

LVS_MODEL(int, esp_http_client_get_errno, (lvs_http_client * client))
{
    LVS_HTTP_CHECK(client, -1);
    return lvs_esp_link_take_errno(&client->link);
}

LVS_MODEL(esp_err_t, esp_http_client_get_and_clear_last_tls_error,
          (lvs_http_client * client, int *code, int *flags))
{
    LVS_HTTP_CHECK(client, ESP_FAIL);
    esp_err_t last = client->link.tls_error.last;
    client->link.tls_error.last = ESP_OK;
    if (code) *code = 0;
    if (flags) *flags = 0;
    return last;
}
