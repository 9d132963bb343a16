/* esp_http_server: its connections. */
#include "lvs_esp_httpd.h"

#include "../posix/lvs_descriptors.h"

#include <fcntl.h>
#include <unistd.h>

/* ---- Bytes ---- */

static lvs_time deadline_of(lvs_time wait)
{
    return wait ? lvs_after(wait) : LVS_FOREVER;
}

static int socket_error(ptrdiff_t result)
{
    return result == -EAGAIN ? LVS_HTTPD_SOCKET_TIMED_OUT : LVS_HTTPD_SOCKET_FAILED;
}

int lvs_httpd_send(const lvs_httpd *server, lvs_httpd_session *session, const void *bytes, size_t size)
{
    for (size_t sent = 0; sent < size;) {
        if (!session->tcp) return LVS_HTTPD_SOCKET_INVALID;
        ptrdiff_t count = lvs_tcp_send(session->tcp, (const char *)bytes + sent, size - sent,
                                       deadline_of(server->send_wait));
        if (count <= 0) return socket_error(count);
        sent += (size_t)count;
    }
    return (int)size;
}

int lvs_httpd_receive(const lvs_httpd *server, lvs_httpd_session *session, void *into, size_t capacity)
{
    size_t taken = lvs_buffer_take(&session->pending, into, capacity);
    if (taken == capacity) return (int)taken;
    if (!session->tcp) return LVS_HTTPD_SOCKET_INVALID;
    ptrdiff_t count = lvs_tcp_receive(session->tcp, (char *)into + taken, capacity - taken,
                                      deadline_of(server->receive_wait));
    if (count >= 0) return (int)(taken + (size_t)count);
    return taken && count == -EAGAIN ? (int)taken : socket_error(count);
}

/* ---- The descriptor, which firmware gets to tell its clients apart and to close ---- */

static ssize_t as_posix(ptrdiff_t result)
{
    if (result < 0) errno = (int)-result;
    return LVS_MAX(result, -1);
}

static ssize_t read_file(lvs_descriptor *descriptor, void *into, size_t size)
{
    const lvs_httpd_session *session = descriptor->object;
    return as_posix(session ? lvs_tcp_receive(session->tcp, into, size, LVS_FOREVER) : -ENOTCONN);
}

static ssize_t write_file(lvs_descriptor *descriptor, const void *bytes, size_t size)
{
    const lvs_httpd_session *session = descriptor->object;
    return as_posix(session ? lvs_tcp_send(session->tcp, bytes, size, LVS_FOREVER) : -ENOTCONN);
}

static int close_file(lvs_descriptor *descriptor)
{
    lvs_httpd_session *session = descriptor->object;
    if (!session) return 0;
    lvs_tcp *closed = session->tcp;
    session->tcp = NULL;
    session->must_close = true;
    lvs_tcp_close(closed);
    return 0;
}

static const lvs_descriptor_kind file_kind = {.read = read_file, .write = write_file, .close = close_file};

/* ---- A session's life ---- */

static void close_session(lvs_httpd *server, lvs_httpd_session *session)
{
    if (server->on_close) {
        server->on_close(server, session->file);
    } else if (session->tcp) {
        close(session->file);
    }
    /* A close_fn that leaves it open leaks the socket, and the browser is not told. */
    if (session->tcp) lvs_descriptor_of(session->file)->object = NULL;
    lvs_httpd_post(LVS_HTTPD_ON_DISCONNECTED, session->file, 0);
    lvs_httpd_free_context(&session->context);

    lvs_httpd_session **place = &server->sessions;
    while (*place != session) place = &(*place)->next;
    *place = session->next;
    lvs_buffer_free(&session->pending);
    lvs_heap_free(session);
}

void lvs_httpd_close_sessions(lvs_httpd *server)
{
    while (server->sessions) close_session(server, server->sessions);
}

static bool accepts(lvs_httpd *server)
{
    int count = 0;
    lvs_httpd_session **end = &server->sessions;
    for (; *end; end = &(*end)->next) count++;
    lvs_tcp *tcp;
    /* Accepting in vain would let time pass, in which news for a session could be missed. */
    bool has_call = lvs_tcp_events(server->listener) & LVS_TCP_READABLE;
    if (!has_call || count >= server->max_sessions) return false;
    if (lvs_tcp_accept(server->listener, &tcp, 0) != 0) return false;

    lvs_httpd_session *session = *end = lvs_heap_zeroed(sizeof *session);
    session->tcp = tcp;
    session->file = lvs_descriptor_open(&file_kind, session, O_RDWR);
    if (session->file < 0)
        lvs_fail("the computer has no file descriptor left for a client of the HTTP server");
    session->must_close = server->on_open && server->on_open(server, session->file) != ESP_OK;
    if (!session->must_close) lvs_httpd_post(LVS_HTTPD_ON_CONNECTED, session->file, 0);
    return true;
}

static bool is_due(const lvs_httpd_session *session)
{
    if (session->is_lent) return false;
    if (session->must_close || session->pending.size) return true;
    return lvs_tcp_events(session->tcp) & (LVS_TCP_READABLE | LVS_TCP_ENDED | LVS_TCP_FAILED);
}

bool lvs_httpd_tend_sessions(lvs_httpd *server)
{
    lvs_httpd_session *session = server->sessions;
    while (session && !is_due(session)) session = session->next;
    if (!session) return accepts(server);
    if (!session->must_close && !lvs_httpd_serve(server, session)) session->must_close = true;
    if (session->must_close && !session->is_lent) close_session(server, session);
    return true;
}

/* ---- For the firmware ---- */

static lvs_httpd_session *session_of(const lvs_httpd *server, int file, const char *call)
{
    lvs_httpd_session *session = lvs_httpd_is_live(server, call) ? server->sessions : NULL;
    while (session && session->file != file) session = session->next;
    return session;
}

LVS_MODEL(esp_err_t, httpd_sess_trigger_close, (lvs_httpd * server, int file))
{
    lvs_httpd_session *session = session_of(server, file, __func__);
    LVS_HTTPD_CHECK(session, ESP_ERR_NOT_FOUND);
    session->must_close = true;
    lvs_devices_changed();
    return ESP_OK;
}

LVS_MODEL(int, httpd_socket_send, (lvs_httpd * server, int file, const char *bytes, size_t size, int flags))
{
    lvs_httpd_session *session = session_of(server, file, __func__);
    (void)flags;
    LVS_HTTPD_CHECK(session && bytes, LVS_HTTPD_SOCKET_INVALID);
    return lvs_httpd_send(server, session, bytes, size);
}

LVS_MODEL(esp_err_t, httpd_get_client_list, (lvs_httpd * server, size_t *count, int *files))
{
    LVS_HTTPD_CHECK(lvs_httpd_is_live(server, __func__) && count && files, ESP_ERR_INVALID_ARG);
    size_t capacity = *count;
    *count = 0;
    for (const lvs_httpd_session *each = server->sessions; each; each = each->next) {
        if (*count == capacity) return ESP_ERR_INVALID_ARG;
        files[(*count)++] = each->file;
    }
    return ESP_OK;
}
