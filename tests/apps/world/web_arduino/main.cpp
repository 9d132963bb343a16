// Asks with HTTPClient, serves with WebServer, and passes a test's raw bytes to the broker.
#include <Arduino.h>
#include <HTTPClient.h>
#include <WebServer.h>
#include <WiFi.h>
#include <lvgl.h>

HTTPClient http;
WebServer server;
WiFiClient raw;
String uploaded;

int fetch(const char *url, bool is_old, bool follows)
{
    static const char *wanted[] = {"ETag"};
    http.useHTTP10(is_old);
    http.setTimeout(300);
    http.setFollowRedirects(follows ? HTTPC_STRICT_FOLLOW_REDIRECTS : HTTPC_DISABLE_FOLLOW_REDIRECTS);
    http.collectHeaders(wanted, 1);
    return http.begin(url) ? http.GET() : 0;
}

int post(const char *url, const char *body)
{
    http.begin(url);
    http.addHeader("Token", "old");
    http.addHeader("Token", "new");
    return http.POST(body);
}

String body_text()
{
    return http.getString();
}

String first_line()
{
    return http.getStream().readStringUntil('\n');
}

String header_of(const char *name)
{
    return http.header(name);
}

void join()
{
    WiFi.begin("home");
}

bool connect_raw(uint16_t port)
{
    return raw.connect("broker.example", port);
}

// Both are in hex. A dot at the end says that the peer has hung up.
String exchange_raw(const String &sent)
{
    for (unsigned at = 0; at < sent.length(); at += 2)
        raw.write(static_cast<uint8_t>(strtol(sent.substring(at, at + 2).c_str(), nullptr, 16)));
    delay(20);
    String received;
    while (raw.available()) received += String(0x100 + raw.read(), HEX).substring(1);
    return raw.connected() ? received : received + ".";
}

static void list_arguments()
{
    String text = uploaded;
    for (int i = 0; i < server.args(); i++) text += server.argName(i) + ":" + server.arg(i) + ";";
    server.send(200, "text/plain", text);
}

static void take_upload()
{
    const HTTPUpload &upload = server.upload();
    if (upload.status == UPLOAD_FILE_WRITE) uploaded += String(upload.currentSize) + "+";
    if (upload.status == UPLOAD_FILE_END) uploaded += upload.filename + "=" + String(upload.totalSize) + ";";
}

void setup()
{
    lv_init();
    lv_label_create(lv_screen_active());
    server.on("/form", HTTP_ANY, list_arguments, take_upload);
    server.on("/parts", HTTP_GET, [] {
        server.setContentLength(CONTENT_LENGTH_UNKNOWN);
        server.send(200, "text/plain", "one ");
        server.sendContent("two");
    });
    server.on("/admin",
              [] { server.authenticate("ann", "pa55") ? server.send(204) : server.requestAuthentication(); });
    server.begin();
}

void loop()
{
    server.handleClient();
    lv_timer_handler();
    delay(5);
}
