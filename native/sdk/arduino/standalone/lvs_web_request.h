// The half of WebServer that reads a request.
#ifndef LVS_WEB_REQUEST_H
#define LVS_WEB_REQUEST_H

#include "lvs_http_texts.h"

#include <functional>
#include <limits.h>
#include <string>

#define HTTP_UPLOAD_BUFLEN 1436
#define HTTP_MAX_DATA_WAIT 5000

// ESP-IDF's esp_http_server.h has it too.
#ifndef LVS_HTTP_METHODS
#define LVS_HTTP_METHODS
enum http_method {
    HTTP_DELETE,
    HTTP_GET,
    HTTP_HEAD,
    HTTP_POST,
    HTTP_PUT,
    HTTP_OPTIONS = 6,
    HTTP_PATCH = 28,
    HTTP_ANY = INT_MAX
};
#endif
using HTTPMethod = http_method;

enum HTTPUploadStatus { UPLOAD_FILE_START, UPLOAD_FILE_WRITE, UPLOAD_FILE_END, UPLOAD_FILE_ABORTED };

struct HTTPUpload {
    HTTPUploadStatus status;
    String filename, name, type;
    size_t totalSize, currentSize;
    uint8_t buf[HTTP_UPLOAD_BUFLEN];
};

namespace lvs
{

class WebRequest
{
  public:
    WebRequest() { collectHeaders(nullptr, 0); }

    String uri() const { return path_; }
    HTTPMethod method() const { return method_; }
    String hostHeader() const { return header_in(lines_, "Host"); }
    int clientContentLength() const { return static_cast<int>(body_.size()); }
    HTTPUpload &upload() { return upload_; }

    String arg(const String &name) const { return arguments_.value(name, false); }
    String arg(int index) const { return arguments_.at(index).value; }
    String argName(int index) const { return arguments_.at(index).name; }
    int args() const { return arguments_.count(); }
    bool hasArg(const String &name) const { return arguments_.find(name, false); }

    // Only Authorization and the headers that are named here are kept.
    void collectHeaders(const char *names[], size_t count)
    {
        headers_.clear();
        headers_.add("Authorization", "");
        for (size_t i = 0; i < count; i++) headers_.add(names[i], "");
    }
    String header(const String &name) const { return headers_.value(name); }
    String header(int index) const { return headers_.at(index).value; }
    String headerName(int index) const { return headers_.at(index).name; }
    int headers() const { return headers_.count(); }
    bool hasHeader(const String &name) const { return header(name).length(); }

    static String urlDecode(const String &text)
    {
        String plain;
        for (unsigned at = 0; at < text.length(); at++) {
            if (text[at] == '%' && at + 2 < text.length()) {
                plain += static_cast<char>(strtol(text.substring(at + 1, at + 3).c_str(), nullptr, 16));
                at += 2;
            } else {
                plain += text[at] == '+' ? ' ' : text[at];
            }
        }
        return plain;
    }

  protected:
    bool read_from(WiFiClient &client)
    {
        lvs_http_parser parser = {};
        lvs_buffer received = {}, body = {};
        lvs_http_step step = LVS_HTTP_NEEDS_MORE;
        while (step == LVS_HTTP_NEEDS_MORE && await_bytes(client, HTTP_MAX_DATA_WAIT)) {
            uint8_t part[LVS_TCP_BUFFER];
            lvs_buffer_add(&received, part, client.read(part, sizeof part));
            step = lvs_http_gather(&parser, &received, &body);
        }
        query_ = lvs_buffer_text(&parser.target);
        path_ = take_until(query_, '?');
        method_ = method_named(lvs_buffer_text(&parser.method));
        lines_ = lvs_buffer_text(&parser.headers);
        headers_.take_from(lines_);
        body_.assign(lvs_buffer_text(&body), body.size);
        lvs_http_parser_free(&parser);
        lvs_buffer_free(&received);
        lvs_buffer_free(&body);
        return step == LVS_HTTP_END && method_ != HTTP_ANY;
    }

    // A body that is no form becomes the argument "plain".
    void read_arguments(const std::function<void()> &take_upload)
    {
        String type = header_in(lines_, "Content-Type");
        arguments_.clear();
        add_encoded(query_);
        if (type.startsWith("application/x-www-form-urlencoded")) {
            add_encoded(body_.c_str());
        } else if (type.startsWith("multipart/")) {
            take_until(type, '=');
            type.replace("\"", "");
            add_parts(std::string("\r\n--") + type.c_str(), take_upload);
        } else if (!body_.empty()) {
            arguments_.add("plain", body_.c_str());
        }
    }

  private:
    static HTTPMethod method_named(const String &name)
    {
        static const struct {
            const char *name;
            HTTPMethod method;
        } known[] = {{"GET", HTTP_GET},        {"POST", HTTP_POST},     {"PUT", HTTP_PUT},
                     {"PATCH", HTTP_PATCH},    {"DELETE", HTTP_DELETE}, {"HEAD", HTTP_HEAD},
                     {"OPTIONS", HTTP_OPTIONS}};
        for (const auto &each : known) {
            if (name == each.name) return each.method;
        }
        return HTTP_ANY;
    }

    // One without a value is left out.
    void add_encoded(String pairs)
    {
        while (pairs.length()) {
            String value = take_until(pairs, '&');
            if (value.indexOf('=') < 0) continue;
            String name = take_until(value, '=');
            arguments_.add(urlDecode(name), urlDecode(value));
        }
    }

    static String quoted_after(const String &text, const String &label)
    {
        int at = text.indexOf(label + "\"");
        String rest = at < 0 ? String() : text.substring(at + label.length() + 1);
        return take_until(rest, '"');
    }

    void add_parts(const std::string &boundary, const std::function<void()> &take_upload)
    {
        const std::string all = "\r\n" + body_;
        for (size_t at = all.find(boundary), end = 0; at != std::string::npos; at = end) {
            size_t head = at + boundary.size(), gap = all.find("\r\n\r\n", head);
            end = all.find(boundary, head);
            if (end == std::string::npos || gap == std::string::npos || gap + 4 > end) return;
            String lines = text_of(&all[head], gap - head), place = header_in(lines, "Content-Disposition");
            upload_.name = quoted_after(place, " name=");
            upload_.filename = quoted_after(place, "filename=");
            upload_.type = header_in(lines, "Content-Type");
            if (place.indexOf("filename=") < 0) {
                arguments_.add(upload_.name, text_of(&all[gap + 4], end - gap - 4));
            } else if (take_upload) {
                pass_file(&all[gap + 4], end - gap - 4, take_upload);
            }
        }
    }

    void pass_file(const char *bytes, size_t size, const std::function<void()> &take_upload)
    {
        upload_.status = UPLOAD_FILE_START;
        upload_.totalSize = upload_.currentSize = 0;
        take_upload();
        for (upload_.status = UPLOAD_FILE_WRITE; upload_.totalSize < size;
             upload_.totalSize += upload_.currentSize) {
            upload_.currentSize = LVS_MIN(size - upload_.totalSize, sizeof upload_.buf);
            memcpy(upload_.buf, bytes + upload_.totalSize, upload_.currentSize);
            take_upload();
        }
        upload_.status = UPLOAD_FILE_END;
        take_upload();
    }

    String path_, query_, lines_;
    std::string body_;
    HTTPMethod method_ = HTTP_ANY;
    Pairs arguments_, headers_;
    HTTPUpload upload_ = {};
};

} // namespace lvs

#endif
