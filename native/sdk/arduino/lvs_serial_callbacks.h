// The ESP32 core's onReceive and onReceiveError, and the task that calls them.
#ifndef LVS_SERIAL_CALLBACKS_H
#define LVS_SERIAL_CALLBACKS_H

#include "../../world/serial/lvs_serial.h"

#include <HardwareSerial.h>

#ifdef LVS_LAYER_ESP_IDF

// It lives as long as the app, since its task does.
struct lvs_serial_callbacks {
    std::function<void()> on_receive;
    std::function<void(hardwareSerial_error_t)> on_error;
    bool only_when_idle = false;

    lvs_serial *port = nullptr;
    lvs_task *task = nullptr;
    // A byte for each lvs_serial_event.
    lvs_buffer events = {};
};

// For lvs_serial_settings, with the callbacks as the listener.
void lvs_serial_queue_event(void *callbacks, lvs_serial_event event, size_t size);

#endif

#endif
