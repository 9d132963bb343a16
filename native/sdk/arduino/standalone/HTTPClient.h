// For builds without the ESP32 core's own headers: its HTTP client, without cookies.
#ifndef LVS_HTTP_CLIENT_H
#define LVS_HTTP_CLIENT_H

#include "WiFiClientSecure.h"
#include "lvs_http_codes.h"
#include "lvs_http_texts.h"

#include <StreamString.h>

class HTTPClient
{
  public:
    HTTPClient() = default;
    HTTPClient(const HTTPClient &) = delete;
    HTTPClient &operator=(const HTTPClient &) = delete;
    ~HTTPClient() { fail(HTTPC_ERROR_NOT_CONNECTED); }

    bool begin(WiFiClient &client, const String &url) { return aim(&client, url); }
    bool begin(const String &url, const char * = nullptr) { return aim(nullptr, url); }
    bool begin(WiFiClient &client, const String &host, uint16_t port, const String &path = "/",
               bool is_secure = false)
    {
        return aim(&client, url_of(is_secure, host, port, path));
    }
    bool begin(const String &host, uint16_t port, const String &path = "/", const char *certificate = nullptr)
    {
        return aim(nullptr, url_of(certificate, host, port, path));
    }
    bool setURL(const String &url) { return go_to(url); }
    void end()
    {
        let_go();
        headers_ = "";
        size_ = -1;
    }
    bool connected() { return client_ && client_->connected(); }

    void setReuse(bool reuses) { reuses_ = reuses; }
    void useHTTP10(bool is_old = true)
    {
        is_version_1_0_ = is_old;
        reuses_ = !is_old;
    }
    void setUserAgent(const String &agent) { agent_ = agent; }
    void setAuthorization(const char *user, const char *password)
    {
        credentials_ = lvs::credentials(user, password);
    }
    void setAuthorization(const char *credentials) { credentials_ = credentials; }
    void setAuthorizationType(const char *type) { credentials_type_ = type; }
    void setConnectTimeout(int32_t ms) { connect_ms_ = ms; }
    void setTimeout(uint16_t ms) { read_ms_ = ms; }
    void setFollowRedirects(followRedirects_t follows) { follows_ = follows; }
    void setRedirectLimit(uint16_t limit) { redirect_limit_ = limit; }
    void addHeader(const String &name, const String &value, bool is_first = false, bool replaces = true)
    {
        bool is_own = name.equalsIgnoreCase("Connection") || name.equalsIgnoreCase("User-Agent") ||
                      name.equalsIgnoreCase("Host") ||
                      (name.equalsIgnoreCase("Authorization") && credentials_.length());
        if (is_own) return;
        int at = replaces ? ("\n" + headers_).indexOf("\n" + name + ": ") : -1;
        if (at >= 0) headers_.remove(at, headers_.indexOf('\n', at) + 1 - at);
        String line = name + ": " + value + "\r\n";
        headers_ = is_first ? line + headers_ : headers_ + line;
    }

    int GET() { return sendRequest("GET"); }
    int POST(const String &body) { return sendRequest("POST", body); }
    int POST(const uint8_t *body, size_t size) { return sendRequest("POST", body, size); }
    int PUT(const String &body) { return sendRequest("PUT", body); }
    int PUT(const uint8_t *body, size_t size) { return sendRequest("PUT", body, size); }
    int PATCH(const String &body) { return sendRequest("PATCH", body); }
    int PATCH(const uint8_t *body, size_t size) { return sendRequest("PATCH", body, size); }
    int sendRequest(const char *method, const String &body)
    {
        return sendRequest(method, reinterpret_cast<const uint8_t *>(body.c_str()), body.length());
    }
    int sendRequest(const char *method, const uint8_t *body = nullptr, size_t size = 0)
    {
        for (unsigned count = 0;; count++) {
            int status = exchange(method, body, size);
            bool is_harmless = !strcmp(method, "GET") || !strcmp(method, "HEAD");
            bool becomes_get = status == 302 || status == 303;
            bool repeats =
                (status == 301 || status == 307) && (is_harmless || follows_ == HTTPC_FORCE_FOLLOW_REDIRECTS);
            bool may_follow = follows_ != HTTPC_DISABLE_FOLLOW_REDIRECTS && count < redirect_limit_;
            if (!may_follow || !(becomes_get || repeats) || !go_to(location_)) return status;
            if (becomes_get) method = "GET";
            if (becomes_get) size = 0;
        }
    }

    // Only the headers that are named here are kept.
    void collectHeaders(const char *names[], size_t count) { collected_.want(names, count); }
    String header(const char *name) const { return collected_.value(name); }
    String header(size_t index) const { return collected_.at(index).value; }
    String headerName(size_t index) const { return collected_.at(index).name; }
    int headers() const { return collected_.count(); }
    bool hasHeader(const char *name) const { return header(name).length(); }
    int getSize() const { return size_; }
    const String &getLocation() const { return location_; }

    // As on the device it is the bare connection, so a chunked body has its sizes in it.
    WiFiClient &getStream() { return connected() ? *client_ : none_; }
    WiFiClient *getStreamPtr() { return connected() ? client_ : nullptr; }
    String getString()
    {
        StreamString text;
        if (size_) writeToStream(&text);
        return text;
    }
    int writeToStream(Stream *stream)
    {
        if (!stream) return fail(HTTPC_ERROR_NO_STREAM);
        if (!connected()) return fail(HTTPC_ERROR_NOT_CONNECTED);
        int total = is_chunked_ ? copy_chunks(*stream) : copy(*stream, size_);
        if (total < 0) return fail(total);
        if (is_chunked_) size_ = total;
        let_go();
        return total;
    }

    static String errorToString(int error)
    {
        static const char *const texts[] = {
            "connection refused", "send header failed", "send payload failed",
            "not connected",      "connection lost",    "no stream",
            "no HTTP server",     "too less ram",       "Transfer-Encoding not supported",
            "Stream write error", "read Timeout"};
        return error < 0 && error >= HTTPC_ERROR_READ_TIMEOUT ? texts[-error - 1] : "";
    }

  private:
    static String url_of(bool is_secure, const String &host, uint16_t port, const String &path)
    {
        return (is_secure ? "https://" : "http://") + host + ":" + String(port) + path;
    }

    bool aim(WiFiClient *given, const String &url)
    {
        bool is_secure = url.startsWith("https://");
        if (!is_secure && !url.startsWith("http://")) return false;
        own_secure_.setInsecure();
        client_ = given ? given : is_secure ? &own_secure_ : &own_plain_;
        is_secure_ = is_secure;
        headers_ = "";
        return go_to(url);
    }

    // The scheme cannot change. Nothing is checked or encoded, so a space in the path reaches the server.
    bool go_to(const String &url)
    {
        String scheme = is_secure_ ? "https://" : "http://";
        if (url.startsWith("/")) {
            path_ = url;
            headers_ = "";
            return true;
        }
        if (!url.startsWith(scheme)) return false;
        String rest = url.substring(scheme.length()), host = lvs::take_until(rest, '/');
        if (host.indexOf('@') >= 0) {
            String password = lvs::take_until(host, '@'), user = lvs::take_until(password, ':');
            setAuthorization(user.c_str(), password.c_str());
        }
        String name = lvs::take_until(host, ':');
        if (name != host_) fail(HTTPC_ERROR_NOT_CONNECTED);
        host_ = name;
        port_ = static_cast<uint16_t>(host.length() ? host.toInt() : is_secure_ ? 443 : 80);
        path_ = "/" + rest;
        return true;
    }

    int fail(int error)
    {
        if (client_) client_->stop();
        return error;
    }

    void let_go()
    {
        if (client_) client_->clear();
        if (client_ && !can_reuse_) client_->stop();
    }

    bool connects(const char *method)
    {
        if (connected()) client_->clear();
        if (connected() || !client_) return connected();
        String url = (is_secure_ ? "https://" : "http://") + host_and_port() + path_;
        bool has_peer = lvs_http_is_set_up() || lvs_net_has_socket(host_.c_str(), port_);
        if (!has_peer) lvs_http_unanswered(method, url.c_str());
        if (!has_peer || lvs_http_refuses_url(url.c_str())) return false;
        client_->setTimeout(read_ms_);
        return client_->connect(host_.c_str(), port_, connect_ms_);
    }

    String host_and_port() const { return port_ == 80 || port_ == 443 ? host_ : host_ + ":" + String(port_); }

    int exchange(const char *method, const uint8_t *body, size_t size)
    {
        if (!connects(method)) return fail(HTTPC_ERROR_CONNECTION_REFUSED);
        String head = String(method) + " " + path_ + (is_version_1_0_ ? " HTTP/1.0" : " HTTP/1.1");
        head += "\r\nHost: " + host_and_port() + "\r\nUser-Agent: " + agent_;
        head += reuses_ ? "\r\nConnection: keep-alive\r\n" : "\r\nConnection: close\r\n";
        if (!is_version_1_0_) head += "Accept-Encoding: identity;q=1,chunked;q=0.1,*;q=0\r\n";
        if (credentials_.length())
            head += "Authorization: " + credentials_type_ + " " + credentials_ + "\r\n";
        head += headers_;
        if (size && !lvs_http_header(headers_.c_str(), "Content-Length").at)
            head += "Content-Length: " + String(size) + "\r\n";
        head += "\r\n";
        if (client_->print(head) != head.length()) return fail(HTTPC_ERROR_SEND_HEADER_FAILED);
        if (size && client_->write(body, size) != size) return fail(HTTPC_ERROR_SEND_PAYLOAD_FAILED);
        int status = read_head();
        return status < 0 ? fail(status) : status;
    }

    int read_head()
    {
        String lines;
        while (!lines.endsWith("\n\r\n") && !lines.endsWith("\n\n")) {
            if (!lvs::await_bytes(*client_, read_ms_))
                return connected() ? HTTPC_ERROR_READ_TIMEOUT : HTTPC_ERROR_CONNECTION_LOST;
            lines += static_cast<char>(client_->read());
        }
        String rest = lvs::take_until(lines, '\n'), version = lvs::take_until(rest, ' ');
        String length = lvs::header_in(lines, "Content-Length");
        size_ = length.length() ? static_cast<int>(length.toInt()) : -1;
        location_ = lvs::header_in(lines, "Location");
        is_chunked_ = lvs_http_header_says(lines.c_str(), "Transfer-Encoding", "chunked");
        can_reuse_ =
            reuses_ && version != "HTTP/1.0" && !lvs_http_header_says(lines.c_str(), "Connection", "close");
        collected_.take_from(lines);
        return rest.toInt() ? static_cast<int>(rest.toInt()) : HTTPC_ERROR_NO_HTTP_SERVER;
    }

    // A negative size is all until the connection ends. As on the device, no time-out ends the wait.
    int copy(Stream &stream, int size)
    {
        uint8_t part[HTTP_TCP_BUFFER_SIZE];
        int total = 0;
        while (total != size && connected()) {
            if (!lvs::await_bytes(*client_, read_ms_)) continue;
            int count = client_->read(
                part, size < 0 ? sizeof part : LVS_MIN(sizeof part, static_cast<size_t>(size - total)));
            if (stream.write(part, count) != static_cast<size_t>(count)) return HTTPC_ERROR_STREAM_WRITE;
            total += count;
        }
        return size < 0 || total == size ? total : HTTPC_ERROR_STREAM_WRITE;
    }

    int copy_chunks(Stream &stream)
    {
        for (int total = 0;;) {
            if (!connected()) return HTTPC_ERROR_CONNECTION_LOST;
            String line = client_->readStringUntil('\n');
            if (!line.length()) return HTTPC_ERROR_READ_TIMEOUT;
            int count = copy(stream, static_cast<int>(strtol(line.c_str(), nullptr, 16)));
            if (count < 0) return count;
            client_->readStringUntil('\n');
            if (!count) return total;
            total += count;
        }
    }

    WiFiClient own_plain_, none_;
    WiFiClientSecure own_secure_;
    WiFiClient *client_ = nullptr;
    String host_, path_, headers_, credentials_, location_;
    String agent_ = "ESP32HTTPClient", credentials_type_ = "Basic";
    lvs::Pairs collected_;
    followRedirects_t follows_ = HTTPC_DISABLE_FOLLOW_REDIRECTS;
    int32_t connect_ms_ = HTTPCLIENT_DEFAULT_TCP_TIMEOUT;
    int size_ = -1;
    uint16_t port_ = 0, read_ms_ = HTTPCLIENT_DEFAULT_TCP_TIMEOUT, redirect_limit_ = 10;
    bool is_secure_ = false, reuses_ = true, can_reuse_ = false, is_version_1_0_ = false, is_chunked_ = false;
};

#endif
