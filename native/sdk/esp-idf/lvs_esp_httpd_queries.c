/* esp_http_server: what a handler reads of its request's head. */
#include "lvs_esp_httpd.h"

#include <string.h>

/* With a zero after it, and cut if need be. */
static esp_err_t give(lvs_slice text, char *into, size_t capacity)
{
    if (!text.at) return ESP_ERR_NOT_FOUND;
    if (capacity) {
        size_t size = LVS_MIN(text.size, capacity - 1);
        memcpy(into, text.at, size);
        into[size] = 0;
    }
    return text.size < capacity ? ESP_OK : LVS_HTTPD_RESULT_TRUNC;
}

/* In "key=value" pairs. A value ends at `value_end`, and the next key begins after `before_key`. Nothing is
 * decoded, and a key without a value runs into the next, as in ESP-IDF. */
static lvs_slice value_in(const char *pairs, const char *key, const char *value_end, char before_key)
{
    for (const char *sign; pairs && (sign = strchr(pairs, '='));) {
        if (lvs_slice_is((lvs_slice){pairs, (size_t)(sign - pairs)}, key))
            return (lvs_slice){sign + 1, strcspn(sign + 1, value_end)};
        const char *gap = strchr(sign, before_key);
        pairs = gap ? gap + 1 : NULL;
    }
    return (lvs_slice){0};
}

LVS_MODEL(esp_err_t, httpd_query_key_value,
          (const char *query, const char *key, char *value, size_t capacity))
{
    if (!query || !key || !value) return ESP_ERR_INVALID_ARG;
    return give(value_in(query, key, "&", '&'), value, capacity);
}

static lvs_slice query_of(const lvs_httpd_exchange *exchange)
{
    lvs_url url;
    return exchange && lvs_url_parse(lvs_buffer_text(&exchange->target), &url) ? url.query : (lvs_slice){0};
}

LVS_MODEL(size_t, httpd_req_get_url_query_len, (const void *request))
{
    return query_of(lvs_httpd_exchange_of(request)).size;
}

LVS_MODEL(esp_err_t, httpd_req_get_url_query_str, (const void *request, char *query, size_t capacity))
{
    const lvs_httpd_exchange *exchange = lvs_httpd_exchange_of(request);
    LVS_HTTPD_CHECK(exchange && query, ESP_ERR_INVALID_ARG);
    return give(query_of(exchange), query, capacity);
}

/* Once the reply has begun there are none. */
static lvs_slice header_of(const lvs_httpd_exchange *exchange, const char *name)
{
    return exchange && name ? lvs_http_header(lvs_buffer_text(&exchange->headers), name) : (lvs_slice){0};
}

LVS_MODEL(size_t, httpd_req_get_hdr_value_len, (const void *request, const char *name))
{
    return header_of(lvs_httpd_exchange_of(request), name).size;
}

LVS_MODEL(esp_err_t, httpd_req_get_hdr_value_str,
          (const void *request, const char *name, char *value, size_t capacity))
{
    const lvs_httpd_exchange *exchange = lvs_httpd_exchange_of(request);
    LVS_HTTPD_CHECK(exchange && name, ESP_ERR_INVALID_ARG);
    return give(header_of(exchange, name), value, capacity);
}

LVS_MODEL(esp_err_t, httpd_req_get_cookie_val,
          (const void *request, const char *name, char *value, size_t *size))
{
    const lvs_httpd_exchange *exchange = lvs_httpd_exchange_of(request);
    LVS_HTTPD_CHECK(exchange && name && value && size, ESP_ERR_INVALID_ARG);
    char *cookies = NULL;
    lvs_esp_assign_slice(&cookies, header_of(exchange, "Cookie"));
    lvs_slice found = value_in(cookies, name, ";", ' ');
    esp_err_t result = give(found, value, *size);
    if (found.at) *size = found.size + 1;
    lvs_heap_free(cookies);
    return result;
}

LVS_MODEL(int, httpd_req_to_sockfd, (const void *request))
{
    const lvs_httpd_exchange *exchange = lvs_httpd_exchange_of(request);
    LVS_HTTPD_CHECK(exchange, -1);
    return exchange->session->file;
}
