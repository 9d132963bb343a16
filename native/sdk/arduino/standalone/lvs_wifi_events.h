// The part of WiFi.h that hands events to the firmware, on a task of their own.
#ifndef LVS_WIFI_EVENTS_H
#define LVS_WIFI_EVENTS_H

#include "../../../world/wifi/lvs_wifi.h"
#include "WiFiType.h"

#include <vector>

class LvsWiFiEvents
{
  public:
    virtual ~LvsWiFiEvents() = default;

    wifi_event_id_t onEvent(const WiFiEventFuncCb &handle, arduino_event_id_t only = ARDUINO_EVENT_MAX)
    {
        handlers_.push_back({handle, only});
        return handlers_.size();
    }
    wifi_event_id_t onEvent(WiFiEventCb handle, arduino_event_id_t only = ARDUINO_EVENT_MAX)
    {
        return onEvent([handle](arduino_event_id_t event, arduino_event_info_t) { handle(event); }, only);
    }
    void removeEvent(wifi_event_id_t id)
    {
        if (id && id <= handlers_.size()) handlers_[id - 1].handle = nullptr;
    }

  protected:
    struct Event {
        arduino_event_id_t id;
        arduino_event_info_t info;
    };

    // It sees each event before the firmware does.
    virtual void follow(const Event &event) = 0;

    void post(arduino_event_id_t id, arduino_event_info_t info = {})
    {
        const int priority = 19;
        Event event = {id, info};
        lvs_buffer_add(&queue_, &event, sizeof event);
        service_.name = "arduino_events";
        service_.priority = priority;
        delivery_.timer.service = &service_;
        delivery_.timer.fire = [](lvs_timer *timer) {
            reinterpret_cast<Delivery *>(timer)->owner->deliver();
        };
        delivery_.owner = this;
        lvs_timer_start(&delivery_.timer, lvs_now(), 0);
    }

  private:
    struct Handler {
        WiFiEventFuncCb handle;
        arduino_event_id_t only;
    };
    struct Delivery {
        lvs_timer timer;
        LvsWiFiEvents *owner;
    };

    void deliver()
    {
        Event event = {};
        while (lvs_buffer_take(&queue_, &event, sizeof event)) {
            follow(event);
            for (const Handler &each : std::vector<Handler>(handlers_)) {
                bool is_wanted = each.only == ARDUINO_EVENT_MAX || each.only == event.id;
                if (each.handle && is_wanted) each.handle(event.id, event.info);
            }
        }
    }

    std::vector<Handler> handlers_;
    lvs_buffer queue_ = {};
    lvs_timer_service service_ = {};
    Delivery delivery_ = {};
};

#endif
