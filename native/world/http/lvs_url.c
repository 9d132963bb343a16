/* URLs, and the patterns that match them. */
#include "lvs_http.h"

#include <string.h>

enum { LAST_PORT = 65535 };

#define LETTERS "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ"

static lvs_slice between(const char *start, const char *end)
{
    return (lvs_slice){start, (size_t)(end - start)};
}

static bool read_port(const char *at, const char *end, lvs_url *url)
{
    if (at == end) return true;
    if (*at != ':' || at + 1 == end) return false;
    for (at++; at < end; at++) {
        if (*at < '0' || *at > '9') return false;
        url->port = url->port * 10 + (*at - '0');
        if (url->port > LAST_PORT) return false;
    }
    return true;
}

/* "user:password@host:port", of which only the host is needed. */
static bool read_authority(const char *at, const char *end, lvs_url *url)
{
    const char *sign = memchr(at, '@', (size_t)(end - at));
    if (sign) {
        const char *colon = memchr(at, ':', (size_t)(sign - at));
        url->user = between(at, colon ? colon : sign);
        if (colon) url->password = between(colon + 1, sign);
        at = sign + 1;
    }
    if (*at == '[') {
        const char *bracket = memchr(at, ']', (size_t)(end - at));
        if (!bracket) return false;
        url->host = between(at + 1, bracket);
        at = bracket + 1;
    } else {
        url->host = (lvs_slice){at, strspn(at, LETTERS "0123456789.-_")};
        at += url->host.size;
    }
    return url->host.size && read_port(at, end, url);
}

bool lvs_url_parse(const char *text, lvs_url *url)
{
    *url = (lvs_url){0};
    for (const char *at = text; *at; at++) {
        if ((unsigned char)*at <= ' ') return false;
    }
    if (*text != '/') {
        url->scheme = (lvs_slice){text, strspn(text, LETTERS)};
        text += url->scheme.size;
        if (!url->scheme.size || strncmp(text, "://", 3) != 0) return false;
        const char *authority = text + 3;
        text = authority + strcspn(authority, "/?#");
        if (!read_authority(authority, text, url)) return false;
    }
    size_t path_size = strcspn(text, "?#");
    if (path_size) url->path = (lvs_slice){text, path_size};
    text += path_size;
    size_t query_size = *text == '?' ? strcspn(text + 1, "#") : 0;
    if (query_size) url->query = (lvs_slice){text + 1, query_size};
    return true;
}

void lvs_url_add_origin(lvs_buffer *url, const char *host, int port, bool is_secure)
{
    lvs_buffer_print(url, "%s://%s", is_secure ? "https" : "http", host);
    if (port != (is_secure ? 443 : 80)) lvs_buffer_print(url, ":%d", port);
}

bool lvs_url_matches(const char *pattern, const char *url)
{
    /* After a mismatch the latest star takes one more character. Earlier stars never need to. */
    const char *after_star = NULL, *taken_to = NULL;
    while (*url) {
        if (*pattern == '*') {
            after_star = ++pattern;
            taken_to = url;
        } else if (*pattern == *url) {
            pattern++;
            url++;
        } else if (after_star) {
            pattern = after_star;
            url = ++taken_to;
        } else {
            return false;
        }
    }
    return !pattern[strspn(pattern, "*")];
}
