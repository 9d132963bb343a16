// A sketch that joins a network, talks to a peer and listens, with LvvSim's own headers.
#include <WiFi.h>
#include <WiFiClientSecure.h>
#include <lvgl.h>

WiFiClient client;
WiFiServer echo(7);
String events, found, address, heard;
int status;

void join(const char *ssid, const char *password)
{
    WiFi.begin(ssid, password);
}

int rejoin()
{
    return WiFi.begin();
}

int scan()
{
    int count = WiFi.scanNetworks();
    for (int i = 0; i < count; i++) {
        found +=
            WiFi.SSID(i) + " " + WiFi.RSSI(i) + (WiFi.encryptionType(i) == WIFI_AUTH_OPEN ? " open;" : ";");
    }
    return count;
}

int dial(const char *host, int port)
{
    return client.connect(host, port);
}

int dial_securely(const char *host, bool trusts_anyone)
{
    WiFiClientSecure secure;
    if (trusts_anyone) secure.setInsecure();
    return secure.connect(host, 443);
}

int say(const char *text)
{
    return static_cast<int>(client.print(text));
}

bool is_connected()
{
    return client.connected();
}

static void note(WiFiEvent_t event, WiFiEventInfo_t info)
{
    if (event == ARDUINO_EVENT_WIFI_STA_CONNECTED) events += "joined ";
    if (event == ARDUINO_EVENT_WIFI_STA_GOT_IP) events += "address ";
    if (event == ARDUINO_EVENT_WIFI_STA_DISCONNECTED)
        events += String(info.wifi_sta_disconnected.reason) + " ";
}

void setup()
{
    lv_init();
    WiFi.onEvent(note);
    echo.begin();
}

void loop()
{
    status = WiFi.status();
    address = WiFi.localIP().toString();
    while (client.available()) heard += static_cast<char>(client.read());
    if (WiFiClient caller = echo.accept()) caller.print(caller.readStringUntil('\n'));
    lv_timer_handler();
    delay(5);
}
