// Uses a little of every device, for the tests of each front end. It shows the last text that has reached it.
#include <Arduino.h>
#include <LittleFS.h>
#include <Preferences.h>
#include <SPI.h>
#include <WiFi.h>
#include <Wire.h>
#include <esp_http_client.h>
#include <esp_http_server.h>
#include <esp_sleep.h>
#include <lvgl.h>
#include <mqtt_client.h>

const int button_pin = 0, lamp_pin = 2, flash_pin = 5, battery_pin = 34, gauge_address = 0x34;

lv_obj_t *news;
String latest = "none";
int presses;
esp_mqtt_client_handle_t broker;
WiFiClient printer;

int read_gauge(uint8_t wanted)
{
    Wire.beginTransmission(gauge_address);
    Wire.write(wanted);
    if (Wire.endTransmission() || Wire.requestFrom(gauge_address, 1) != 1) return -1;
    return Wire.read();
}

int read_flash()
{
    digitalWrite(flash_pin, LOW);
    SPI.transfer(0x9f);
    int maker = SPI.transfer(0);
    digitalWrite(flash_pin, HIGH);
    return maker;
}

uint32_t read_battery()
{
    return analogReadMilliVolts(battery_pin);
}

void dim(int level)
{
    analogWrite(lamp_pin, level);
}

void ask_modem(const char *command)
{
    Serial1.print(command);
}

bool greet_printer()
{
    return printer.connect("printer.test", 9100) && printer.print("hello") == 5;
}

bool append(const char *text)
{
    File file = LittleFS.open("/notes.txt", "a");
    return file && file.print(text) == strlen(text);
}

int fetch(const char *url)
{
    char body[64] = "";
    esp_http_client_config_t config = {};
    config.url = url;
    esp_http_client_handle_t client = esp_http_client_init(&config);
    bool is_open = esp_http_client_open(client, 0) == ESP_OK && esp_http_client_fetch_headers(client) >= 0;
    int status = is_open ? esp_http_client_get_status_code(client) : -1;
    if (is_open) esp_http_client_read_response(client, body, sizeof body - 1);
    esp_http_client_cleanup(client);
    latest = body;
    return status;
}

void report(const char *text)
{
    esp_mqtt_client_publish(broker, "gadget/report", text, 0, 1, 1);
}

void start_server()
{
    httpd_handle_t server;
    httpd_config_t config = HTTPD_DEFAULT_CONFIG();
    httpd_uri_t page = {};
    page.uri = "/news";
    page.method = HTTP_GET;
    page.handler = [](httpd_req_t *request) { return httpd_resp_sendstr(request, latest.c_str()); };
    httpd_start(&server, &config);
    httpd_register_uri_handler(server, &page);
}

void on_broker(void *, esp_event_base_t, int32_t id, void *data)
{
    auto *event = static_cast<esp_mqtt_event_t *>(data);
    if (id == MQTT_EVENT_CONNECTED) esp_mqtt_client_subscribe_single(broker, "gadget/news", 0);
    if (id == MQTT_EVENT_DATA) latest = String(event->data, event->data_len);
}

void start_broker()
{
    esp_mqtt_client_config_t config = {};
    config.broker.address.uri = "mqtt://broker.test";
    broker = esp_mqtt_client_init(&config);
    esp_mqtt_client_register_event(broker, MQTT_EVENT_ANY, on_broker, nullptr);
    esp_mqtt_client_start(broker);
}

void reboot_now()
{
    ESP.restart();
}

void nap()
{
    esp_sleep_enable_ext0_wakeup(button_pin, LOW);
    esp_deep_sleep_start();
}

void setup()
{
    Preferences preferences;
    preferences.begin("gadget");
    latest = preferences.getString("greeting", latest);
    pinMode(button_pin, INPUT_PULLUP);
    pinMode(flash_pin, OUTPUT);
    digitalWrite(flash_pin, HIGH);
    attachInterrupt(
        button_pin, [] { presses++; }, FALLING);
    Serial1.begin(115200);
    Wire.begin();
    SPI.begin();
    LittleFS.begin(true);
    WiFi.begin("home", "secret");
    read_gauge(0);
    lv_init();
    news = lv_label_create(lv_screen_active());
}

bool is_online()
{
    return WiFi.status() == WL_CONNECTED;
}

void loop()
{
    if (Serial1.available()) latest = Serial1.readStringUntil('\n');
    if (printer.available()) latest = printer.readStringUntil('\n');
    lv_label_set_text(news, latest.c_str());
    lv_timer_handler();
    delay(5);
}
