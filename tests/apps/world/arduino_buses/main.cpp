// A sketch for an ESP32 that uses pins, serial ports, Wire and SPI.
#include <Arduino.h>
#include <SPI.h>
#include <Wire.h>
#include <lvgl.h>

enum : uint8_t { BUTTON = 0, BATTERY = 4, SELECT = 5, LAMP = 12, ECHO_PIN = 13, BACKLIGHT = 14 };

int edges, errors;
unsigned long echo_us;
String heard; // NOLINT(cert-err58-cpp)

void watch_button(int mode)
{
    attachInterrupt(
        digitalPinToInterrupt(BUTTON), [] { edges++; }, mode);
}

void forget_button()
{
    detachInterrupt(BUTTON);
}

void copy_button_to_lamp()
{
    digitalWrite(LAMP, digitalRead(BUTTON));
}

void listen_for_echo()
{
    xTaskCreate(
        [](void *) {
            echo_us = pulseIn(ECHO_PIN, HIGH, 100000);
            vTaskDelete(nullptr);
        },
        "echo", 4096, nullptr, 2, nullptr);
}

int read_battery(uint8_t bits)
{
    analogReadResolution(bits);
    return analogRead(BATTERY);
}

uint32_t battery_mv(adc_attenuation_t attenuation)
{
    analogSetPinAttenuation(BATTERY, attenuation);
    return analogReadMilliVolts(BATTERY);
}

void dim(int value)
{
    analogWrite(BACKLIGHT, value);
}

bool dim_by_pin(uint32_t duty, bool attaches)
{
    return (!attaches || ledcAttach(BACKLIGHT, 5000, 10)) && ledcWrite(BACKLIGHT, duty);
}

void dim_by_channel(uint32_t duty)
{
    ledcSetup(3, 5000, 8);
    ledcAttachPin(BACKLIGHT, 3);
    ledcWrite(3, duty);
}

void open_port(unsigned long baud, size_t buffer_size)
{
    Serial1.end();
    if (buffer_size) Serial1.setRxBufferSize(buffer_size);
    Serial1.begin(baud, SERIAL_8N1, 16, 17);
}

void close_port()
{
    Serial1.end();
}

int waiting()
{
    return Serial1.available();
}

String ask_modem(const char *command)
{
    Serial1.println(command);
    return Serial1.readStringUntil('\n');
}

void listen(bool only_when_idle)
{
    Serial1.onReceive(
        [] {
            while (Serial1.available()) heard += static_cast<char>(Serial1.read());
            heard += '|';
        },
        only_when_idle);
}

void count_errors()
{
    Serial1.onReceiveError([](hardwareSerial_error_t error) { errors |= 1 << error; });
}

// Its value, or the error less than 0.
int read_register(int address, int number, bool stops)
{
    Wire.beginTransmission(address);
    Wire.write(number);
    if (int error = Wire.endTransmission(stops)) return -error;
    return Wire.requestFrom(address, 1) ? Wire.read() : -1;
}

uint16_t read_converter(uint8_t channel)
{
    SPI.beginTransaction(SPISettings(2000000, MSBFIRST, SPI_MODE0));
    digitalWrite(SELECT, LOW);
    SPI.transfer(channel);
    uint16_t value = SPI.transfer16(0xABCD);
    digitalWrite(SELECT, HIGH);
    SPI.endTransaction();
    return value;
}

void setup()
{
    Serial.begin(115200);
    Serial.println("ready");
    Serial1.begin(9600);
    pinMode(BUTTON, INPUT_PULLUP);
    pinMode(LAMP, OUTPUT);
    pinMode(SELECT, OUTPUT);
    digitalWrite(SELECT, HIGH);
    Wire.begin();
    SPI.begin();
    lv_init();
}

void loop()
{
    lv_timer_handler();
    delay(5);
}
