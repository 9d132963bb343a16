// For builds without the ESP32 core's own headers: its web server, which takes one request at a time. A path
// is matched as it stands, and only Basic authentication is there.
#ifndef LVS_WEB_SERVER_H
#define LVS_WEB_SERVER_H

#include "WiFi.h"
#include "lvs_web_request.h"

#define CONTENT_LENGTH_UNKNOWN (static_cast<size_t>(-1))
#define CONTENT_LENGTH_NOT_SET (static_cast<size_t>(-2))

enum HTTPAuthMethod { BASIC_AUTH };

class WebServer : public lvs::WebRequest
{
  public:
    using THandlerFunction = std::function<void()>;

    WebServer(int port = 80) : server_(static_cast<uint16_t>(port)) {}
    WebServer(const IPAddress &, int port = 80) : WebServer(port) {}

    void begin(uint16_t port = 0) { server_.begin(port); }
    void close() { server_.end(); }
    void stop() { close(); }
    void enableDelay(bool delays) { delays_ = delays; }
    void enableCORS(bool allows = true) { allows_others_ = allows; }
    void enableCrossOrigin(bool allows = true) { enableCORS(allows); }

    void on(const String &path, const THandlerFunction &handle) { on(path, HTTP_ANY, handle); }
    void on(const String &path, HTTPMethod wanted, const THandlerFunction &handle)
    {
        on(path, wanted, handle, on_upload_);
    }
    void on(const String &path, HTTPMethod wanted, const THandlerFunction &handle,
            const THandlerFunction &take_upload)
    {
        routes_.push_back({path, wanted, handle, take_upload});
    }
    void onNotFound(const THandlerFunction &handle) { on_not_found_ = handle; }
    void onFileUpload(const THandlerFunction &take_upload) { on_upload_ = take_upload; }

    void handleClient()
    {
        client_ = server_.accept();
        if (!client_ && delays_) delay(1);
        if (client_ && read_from(client_)) serve();
        client_ = WiFiClient();
    }
    WiFiClient &client() { return client_; }

    bool authenticate(const char *user, const char *password) const
    {
        return header("Authorization") == "Basic " + lvs::credentials(user, password);
    }
    void requestAuthentication(HTTPAuthMethod = BASIC_AUTH, const char *realm = nullptr,
                               const String &text = "")
    {
        sendHeader("WWW-Authenticate", String("Basic realm=\"") + (realm ? realm : "Login Required") + "\"");
        send(401, "text/html", text);
    }

    void setContentLength(size_t length) { length_ = length; }
    void sendHeader(const String &name, const String &value, bool is_first = false)
    {
        String line = name + ": " + value + "\r\n";
        reply_headers_ = is_first ? line + reply_headers_ : reply_headers_ + line;
    }
    void send(int status, const char *type = nullptr, const String &body = "")
    {
        send_P(status, type, body.c_str(), body.length());
    }
    void send(int status, const String &type, const String &body) { send(status, type.c_str(), body); }
    void send_P(int status, const char *type, const char *body) { send_P(status, type, body, strlen(body)); }
    void send_P(int status, const char *type, const char *body, size_t size)
    {
        is_chunked_ = length_ == CONTENT_LENGTH_UNKNOWN;
        sendHeader("Content-Type", type ? type : "text/html", true);
        if (is_chunked_) sendHeader("Transfer-Encoding", "chunked");
        if (!is_chunked_)
            sendHeader("Content-Length", String(length_ == CONTENT_LENGTH_NOT_SET ? size : length_));
        if (allows_others_) {
            for (const char *what : {"Origin", "Methods", "Headers"})
                sendHeader(String("Access-Control-Allow-") + what, "*");
        }
        sendHeader("Connection", "close");
        client_.print("HTTP/1.1 " + String(status) + " " + lvs_http_reason(status) + "\r\n" + reply_headers_ +
                      "\r\n");
        reply_headers_ = "";
        if (size) sendContent(body, size);
    }
    void sendContent(const String &part) { sendContent(part.c_str(), part.length()); }
    void sendContent(const char *part, size_t size)
    {
        if (is_chunked_) client_.print(String(size, HEX) + "\r\n");
        client_.write(part, size);
        if (is_chunked_) client_.print("\r\n");
        is_chunked_ = is_chunked_ && size;
    }
    void sendContent_P(const char *part) { sendContent(part, strlen(part)); }
    void sendContent_P(const char *part, size_t size) { sendContent(part, size); }
    template <typename AnyFile> size_t streamFile(AnyFile &file, const String &type, int status = 200)
    {
        bool is_packed = String(file.name()).endsWith(".gz") && type != "application/x-gzip" &&
                         type != "application/octet-stream";
        if (is_packed) sendHeader("Content-Encoding", "gzip");
        setContentLength(file.size());
        send(status, type, "");
        return client_.write(file);
    }

  private:
    struct Route {
        String path;
        HTTPMethod method;
        THandlerFunction handle, take_upload;
    };

    // A copy, since a handler may add routes.
    Route route() const
    {
        for (const Route &each : routes_) {
            if (each.path == uri() && (each.method == HTTP_ANY || each.method == method())) return each;
        }
        return {uri(), method(), on_not_found_, nullptr};
    }

    void serve()
    {
        Route found = route();
        length_ = CONTENT_LENGTH_NOT_SET;
        read_arguments(found.take_upload);
        if (found.handle) {
            found.handle();
        } else {
            send(404, "text/html", "Not found: " + uri());
        }
        if (is_chunked_) sendContent("", 0);
    }

    WiFiServer server_;
    WiFiClient client_;
    std::vector<Route> routes_;
    THandlerFunction on_not_found_, on_upload_;
    String reply_headers_;
    size_t length_ = CONTENT_LENGTH_NOT_SET;
    bool is_chunked_ = false, delays_ = true, allows_others_ = false;
};

#endif
