/* esp_http_client: a whole request in one call, with its redirects and its tries with a password. */
#include "lvs_esp_http_client.h"

#include <errno.h>
#include <strings.h>

#ifdef CONFIG_ESP_HTTP_CLIENT_ENABLE_BASIC_AUTH
enum { HAS_BASIC_AUTH = true };
#else
enum { HAS_BASIC_AUTH = false };
#endif
#ifdef CONFIG_ESP_HTTP_CLIENT_ENABLE_DIGEST_AUTH
enum { HAS_DIGEST_AUTH = true };
#else
enum { HAS_DIGEST_AUTH = false };
#endif

LVS_MODEL(esp_err_t, esp_http_client_set_redirection, (lvs_http_client * client))
{
    LVS_HTTP_CHECK(client, ESP_ERR_INVALID_ARG);
    if (!client->location) return client->is_idle ? ESP_OK : ESP_ERR_INVALID_ARG;
    esp_err_t error = lvs_http_client_go_to(client, client->location);
    if (!error && LVS_IDF_FROM(5, 0, 0)) {
        client->retry_count++;
        client->goes_again = true;
    }
    return error;
}

LVS_MODEL(esp_err_t, esp_http_client_reset_redirect_counter, (lvs_http_client * client))
{
    LVS_HTTP_CHECK(client, ESP_ERR_INVALID_ARG);
    client->retry_count = 0;
    return ESP_OK;
}

/* It has no result before ESP-IDF 5.5. */
LVS_MODEL(esp_err_t, esp_http_client_add_auth, (lvs_http_client * client))
{
    LVS_HTTP_CHECK(client, ESP_ERR_INVALID_ARG);
    if (client->progress != LVS_HTTP_AT_BODY) return ESP_OK;
    if (client->retry_count >= client->max_auth_retries) {
        ESP_LOGE(LVS_HTTP_TAG, "max_authorization_retries is reached");
        return ESP_FAIL;
    }
    const char *challenge = client->challenge ? client->challenge : "";
    if (strncasecmp(challenge, "Digest", 6) == 0 && HAS_DIGEST_AUTH)
        lvs_fail("a route asks for digest authentication, which LvvSim's esp_http_client lacks; let it ask "
                 "for Basic");
    client->retry_count += client->challenge != NULL;
    client->goes_again = strncasecmp(challenge, "Basic", 5) == 0 && HAS_BASIC_AUTH;
    client->auth_type = client->goes_again ? LVS_HTTP_BASIC_AUTH : LVS_HTTP_NO_AUTH;
    if (client->goes_again) return ESP_OK;
    ESP_LOGW(LVS_HTTP_TAG, "the server names no way to authenticate that this build has");
    return ESP_ERR_NOT_SUPPORTED;
}

static esp_err_t redirect(lvs_http_client *client)
{
    if (!client->follows_redirects) {
        lvs_http_client_tell(client, "HTTP_EVENT_REDIRECT", NULL, 0);
        return ESP_OK;
    }
    esp_err_t error = lvs_model_esp_http_client_set_redirection(client);
    if (!LVS_IDF_FROM(5, 0, 0)) {
        client->retry_count++;
        client->goes_again = true;
        return ESP_OK;
    }
    if (!error) lvs_http_client_post(client, "HTTP_EVENT_REDIRECT");
    return error ? ESP_FAIL : ESP_OK;
}

static esp_err_t heed_status(lvs_http_client *client)
{
    int status = client->status;
    if (status / 100 == 2) {
        if (LVS_IDF_FROM(5, 3, 0)) client->retry_count = 0;
        return ESP_OK;
    }
    /* ESP-IDF 4 takes every other status for a redirect too many if it is to follow none. */
    bool takes_none = !client->follows_redirects && !LVS_IDF_FROM(5, 0, 0);
    if (client->retry_count >= client->max_redirects || takes_none) {
        ESP_LOGE(LVS_HTTP_TAG, "max_redirection_count is reached");
        return LVS_HTTP_MAX_REDIRECT;
    }
    if ((status >= 301 && status <= 303) || status == 307 || status == 308) return redirect(client);
    if (status != 401) return ESP_OK;
    esp_err_t error = lvs_model_esp_http_client_add_auth(client);
    return LVS_IDF_FROM(5, 5, 0) ? error : ESP_OK;
}

static esp_err_t send_request(lvs_http_client *client)
{
    esp_err_t error = ESP_OK;
    if (client->progress == LVS_HTTP_CLOSED) error = lvs_http_client_connect(client);
    if (!error && client->progress == LVS_HTTP_CONNECTED) error = lvs_http_client_send_head(client);
    if (error || client->progress != LVS_HTTP_HEAD_SENT) return error;
    bool has_body = client->post_data && client->post_size > 0;
    if (has_body &&
        !lvs_esp_link_write(&client->link, client->post_data, (size_t)client->post_size, client->timeout_ms))
        return ESP_FAIL;
    client->progress = LVS_HTTP_AWAITS_HEAD;
    return ESP_OK;
}

/* After most failures the connection stays as it is, until the firmware closes it. */
static esp_err_t await_head(lvs_http_client *client)
{
    int64_t result = client->progress == LVS_HTTP_AWAITS_HEAD ? lvs_http_client_fetch_head(client) : 0;
    if (result >= 0) return ESP_OK;
    if (result == -LVS_HTTP_EAGAIN) return LVS_HTTP_EAGAIN;
    if (lvs_esp_link_take_errno(&client->link) != ENOTCONN)
        return lvs_http_client_report(client, LVS_HTTP_FETCH_HEADER);
    ESP_LOGW(LVS_HTTP_TAG, "the server has closed the connection");
    lvs_http_client_close(client);
    return lvs_http_client_report(client, LVS_HTTP_CONNECTION_CLOSED);
}

static esp_err_t read_body(lvs_http_client *client)
{
    /* A redirect to another host has closed the connection, and the rest of its body does not matter. */
    bool is_wanted = client->progress == LVS_HTTP_AT_BODY && client->method != LVS_HTTP_METHOD_HEAD;
    while (is_wanted && lvs_http_client_has_more(client)) {
        if (lvs_http_client_receive(client, client->receive_size) > 0) continue;
        if (!LVS_HTTP_IS_STRICT) break;
        ESP_LOGE(LVS_HTTP_TAG, "the body is incomplete");
        return LVS_HTTP_INCOMPLETE_DATA;
    }
    return ESP_OK;
}

static esp_err_t perform_once(lvs_http_client *client)
{
    client->keeps_body = false;
    esp_err_t error = lvs_http_client_report(client, send_request(client));
    if (!error) error = await_head(client);
    if (!error) error = lvs_http_client_report(client, heed_status(client));
    if (error) return error;

    error = lvs_http_client_report(client, read_body(client));
    if (!error) lvs_http_client_tell(client, "HTTP_EVENT_ON_FINISH", NULL, 0);
    lvs_buffer_free(&client->unread);
    if (!client->parser.keeps_alive) lvs_http_client_close(client);
    client->progress = LVS_MIN(client->progress, LVS_HTTP_CONNECTED);
    return error;
}

LVS_MODEL(esp_err_t, esp_http_client_perform, (lvs_http_client * client))
{
    LVS_HTTP_REQUIRE(client);
    if (lvs_http_client_idles(client)) return ESP_OK;
    esp_err_t error;
    do {
        if (client->goes_again) lvs_http_client_prepare(client);
        error = perform_once(client);
    } while (!error && client->goes_again);
    return error;
}
