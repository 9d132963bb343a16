/* esp_http_server: the firmware's handlers, and which of them a request is for. */
#include "lvs_esp_httpd.h"

#include <limits.h>
#include <string.h>

LVS_TYPES("httpd_uri_t");

enum { ANY_METHOD = INT_MAX };

/* A pattern may end with `*` for any rest, with `?` after a character that may be missing, or with both. */
LVS_MODEL(bool, httpd_uri_match_wildcard, (const char *pattern, const char *uri, size_t size))
{
    size_t length = strlen(pattern);
    const char *last_two = pattern + length - LVS_MIN(length, 2);
    bool has_both = strcmp(last_two, "?*") == 0 || strcmp(last_two, "*?") == 0;
    bool takes_rest = has_both || (length && pattern[length - 1] == '*');
    bool has_option = has_both || (length && pattern[length - 1] == '?');
    size_t whole = length - takes_rest - has_option;

    bool lacks_option = has_option && whole && size == whole - 1;
    if (lacks_option) return strncmp(pattern, uri, size) == 0;
    if (has_option && !whole) return false;
    return (takes_rest ? size >= whole : size == whole) && strncmp(pattern, uri, whole) == 0;
}

const lvs_httpd_handler *lvs_httpd_find(const lvs_httpd *server, lvs_slice path, int method, int *status)
{
    *status = 404;
    for (const lvs_httpd_handler *each = server->handlers; each; each = each->next) {
        bool is_equal = strlen(each->uri) == path.size && strncmp(each->uri, path.at, path.size) == 0;
        if (server->matches ? !server->matches(each->uri, path.at, path.size) : !is_equal) continue;
        if (each->method == method || each->method == ANY_METHOD) return each;
        *status = 405;
    }
    return NULL;
}

LVS_MODEL(esp_err_t, httpd_register_uri_handler, (lvs_httpd * server, const void *given))
{
    LVS_HTTPD_CHECK(lvs_httpd_is_live(server, __func__) && given, ESP_ERR_INVALID_ARG);
    const char *uri = lvs_get_pointer(given, "httpd_uri_t.uri");
    int method = (int)lvs_get(given, "httpd_uri_t.method"), status, count = 0;
    LVS_ESP_REQUIRE(uri);
    if (lvs_httpd_find(server, (lvs_slice){uri, strlen(uri)}, method, &status)) {
        ESP_LOGW(LVS_HTTPD_TAG, "an earlier handler takes %s already", uri);
        return LVS_HTTPD_HANDLER_EXISTS;
    }
    lvs_httpd_handler **end = &server->handlers;
    for (; *end; end = &(*end)->next) count++;
    if (count >= server->max_handlers) {
        ESP_LOGW(LVS_HTTPD_TAG, "max_uri_handlers leaves no room for %s", uri);
        return LVS_HTTPD_HANDLERS_FULL;
    }
    lvs_httpd_handler *added = *end = lvs_heap_zeroed(sizeof *added);
    lvs_esp_assign(&added->uri, uri);
    added->method = method;
    added->handle = (esp_err_t(*)(void *))(intptr_t)lvs_get(given, "httpd_uri_t.handler");
    added->user_context = lvs_get_pointer(given, "httpd_uri_t.user_ctx");
    return ESP_OK;
}

/* Either may be NULL, for any. */
static esp_err_t remove_handlers(lvs_httpd *server, const char *uri, const int *method)
{
    esp_err_t result = ESP_ERR_NOT_FOUND;
    for (lvs_httpd_handler **place = &server->handlers; *place;) {
        lvs_httpd_handler *each = *place;
        if ((uri && strcmp(each->uri, uri) != 0) || (method && each->method != *method)) {
            place = &each->next;
            continue;
        }
        *place = each->next;
        lvs_heap_free(each->uri);
        lvs_heap_free(each);
        result = ESP_OK;
    }
    return result;
}

void lvs_httpd_clear_handlers(lvs_httpd *server)
{
    remove_handlers(server, NULL, NULL);
}

LVS_MODEL(esp_err_t, httpd_unregister_uri_handler, (lvs_httpd * server, const char *uri, int method))
{
    LVS_HTTPD_CHECK(lvs_httpd_is_live(server, __func__) && uri, ESP_ERR_INVALID_ARG);
    return remove_handlers(server, uri, &method);
}

LVS_MODEL(esp_err_t, httpd_unregister_uri, (lvs_httpd * server, const char *uri))
{
    LVS_HTTPD_CHECK(lvs_httpd_is_live(server, __func__) && uri, ESP_ERR_INVALID_ARG);
    return remove_handlers(server, uri, NULL);
}

LVS_MODEL(esp_err_t, httpd_register_err_handler,
          (lvs_httpd * server, int code, esp_err_t (*handle)(void *, int)))
{
    int64_t count = LVS_MIN(lvs_constant("HTTPD_ERR_CODE_MAX", LVS_HTTPD_ERROR_CODES), LVS_HTTPD_ERROR_CODES);
    LVS_HTTPD_CHECK(lvs_httpd_is_live(server, __func__) && code >= 0 && code < count, ESP_ERR_INVALID_ARG);
    server->on_error[code] = handle;
    return ESP_OK;
}
