#include "../posix/lvs_posix.h"

#include "lvs_serial_callbacks.h"

#ifdef LVS_LAYER_ESP_IDF

#include <freertos/FreeRTOS.h>

#include <new>

namespace
{

constexpr size_t MAX_EVENTS = 20;

void serve(void *argument)
{
    auto &own = *static_cast<lvs_serial_callbacks *>(argument);
    for (;;) {
        uint8_t event;
        while (!lvs_buffer_take(&own.events, &event, 1))
            lvs_wait(&own, "a serial port's next event", LVS_FOREVER);
        bool is_wanted = event == LVS_SERIAL_IDLE || (event == LVS_SERIAL_DATA && !own.only_when_idle);
        if (is_wanted && own.on_receive && lvs_serial_available(own.port)) own.on_receive();
        if (event == LVS_SERIAL_FULL && own.on_error) own.on_error(UART_BUFFER_FULL_ERROR);
        if (event == LVS_SERIAL_OVERFLOW && own.on_error) own.on_error(UART_FIFO_OVF_ERROR);
    }
}

lvs_serial_callbacks *made_if_missing(lvs_serial_callbacks *callbacks, lvs_serial *port)
{
    if (!callbacks) callbacks = new (lvs_device_alloc(sizeof *callbacks)) lvs_serial_callbacks;
    callbacks->port = port;
    return callbacks;
}

} // namespace

// The task is made with the first event, so a port that no test has set up has none.
void lvs_serial_queue_event(void *callbacks, lvs_serial_event event, size_t /*size*/)
{
    auto &own = *static_cast<lvs_serial_callbacks *>(callbacks);
    auto byte = static_cast<uint8_t>(event);
    if (own.events.size < MAX_EVENTS) lvs_buffer_add(&own.events, &byte, 1);
    if (!own.task) own.task = lvs_task_create("uart_event_task", configMAX_PRIORITIES - 1, serve, &own);
    lvs_wake(&own);
}

void HardwareSerial::onReceive(std::function<void()> callback, bool only_when_idle)
{
    callbacks_ = made_if_missing(callbacks_, lvs_port());
    callbacks_->on_receive = std::move(callback);
    callbacks_->only_when_idle = only_when_idle && idle_characters_;
    if (callbacks_->only_when_idle) threshold_ = 0;
    lvs_configure();
}

void HardwareSerial::onReceiveError(std::function<void(hardwareSerial_error_t)> callback)
{
    callbacks_ = made_if_missing(callbacks_, lvs_port());
    callbacks_->on_error = std::move(callback);
    lvs_configure();
}

#endif
