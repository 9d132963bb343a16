/* esp_timer. */
#include "../posix/lvs_posix.h"

#include "fallback/esp_timer.h"

static lvs_timer_service service = {.name = "esp_timer", .priority = 22};

struct esp_timer {
    lvs_timer timer;
    esp_timer_cb_t callback;
    void *argument;
};

static void fire(lvs_timer *timer)
{
    esp_timer_handle_t own = (esp_timer_handle_t)timer;
    own->callback(own->argument);
}

LVS_API int64_t esp_timer_get_time(void)
{
    lvs_poll();
    return (int64_t)lvs_now();
}

LVS_API esp_err_t esp_timer_create(const esp_timer_create_args_t *arguments, esp_timer_handle_t *created)
{
    if (!arguments || !arguments->callback || !created) return ESP_ERR_INVALID_ARG;
    *created = lvs_heap_alloc(sizeof **created, 0);
    **created = (struct esp_timer){{.service = &service, .fire = fire}, arguments->callback, arguments->arg};
    return ESP_OK;
}

static esp_err_t check(esp_timer_handle_t timer, bool active)
{
    if (!timer) return ESP_ERR_INVALID_ARG;
    return timer->timer.active == active ? ESP_OK : ESP_ERR_INVALID_STATE;
}

static esp_err_t start(esp_timer_handle_t timer, bool active, uint64_t microseconds, bool repeats)
{
    /* ESP-IDF's own shortest period. */
    enum { SHORTEST_PERIOD = 50 };
    esp_err_t error = check(timer, active);
    if (repeats) microseconds = LVS_MAX(microseconds, SHORTEST_PERIOD);
    if (!error) lvs_timer_start(&timer->timer, lvs_after(microseconds), repeats ? microseconds : 0);
    return error;
}

LVS_API esp_err_t esp_timer_start_once(esp_timer_handle_t timer, uint64_t microseconds)
{
    return start(timer, false, microseconds, false);
}

LVS_API esp_err_t esp_timer_start_periodic(esp_timer_handle_t timer, uint64_t microseconds)
{
    return start(timer, false, microseconds, true);
}

LVS_API esp_err_t esp_timer_restart(esp_timer_handle_t timer, uint64_t microseconds)
{
    return start(timer, true, microseconds, timer && timer->timer.period);
}

LVS_API esp_err_t esp_timer_stop(esp_timer_handle_t timer)
{
    esp_err_t error = check(timer, true);
    if (!error) lvs_timer_stop(&timer->timer);
    return error;
}

LVS_API esp_err_t esp_timer_delete(esp_timer_handle_t timer)
{
    esp_err_t error = check(timer, false);
    if (!error) lvs_heap_free(timer);
    return error;
}

LVS_API bool esp_timer_is_active(esp_timer_handle_t timer)
{
    lvs_poll();
    return timer && timer->timer.active;
}

LVS_API esp_err_t esp_timer_get_period(esp_timer_handle_t timer, uint64_t *period)
{
    if (!timer || !period) return ESP_ERR_INVALID_ARG;
    *period = timer->timer.active ? timer->timer.period : 0;
    return ESP_OK;
}

LVS_API esp_err_t esp_timer_get_expiry_time(esp_timer_handle_t timer, uint64_t *expiry)
{
    if (!timer || !expiry) return ESP_ERR_INVALID_ARG;
    if (timer->timer.period) return ESP_ERR_NOT_SUPPORTED;
    *expiry = timer->timer.active ? timer->timer.due : 0;
    return ESP_OK;
}
