/* The default event loop. */
#include "lvs_esp.h"

#include "fallback/esp_event.h"
#include "lvs_esp_stacks.h"

#ifdef CONFIG_ESP_SYSTEM_EVENT_QUEUE_SIZE
enum { QUEUE_SIZE = CONFIG_ESP_SYSTEM_EVENT_QUEUE_SIZE };
#else
enum { QUEUE_SIZE = 32 };
#endif

static esp_event_loop_handle_t loop;

LVS_API esp_err_t esp_event_loop_create_default(void)
{
    static const esp_event_loop_args_t arguments = {.queue_size = QUEUE_SIZE,
                                                    .task_name = "sys_evt",
                                                    .task_priority = 20,
                                                    .task_stack_size = LVS_EVENT_STACK};
    return loop ? ESP_ERR_INVALID_STATE : esp_event_loop_create(&arguments, &loop);
}

LVS_API esp_err_t esp_event_loop_delete_default(void)
{
    if (!loop) return ESP_ERR_INVALID_STATE;
    esp_event_loop_delete(loop);
    loop = NULL;
    return ESP_OK;
}

LVS_API esp_err_t esp_event_handler_register(esp_event_base_t base, int32_t id, esp_event_handler_t handler,
                                             void *argument)
{
    if (!loop) return ESP_ERR_INVALID_STATE;
    return esp_event_handler_register_with(loop, base, id, handler, argument);
}

LVS_API esp_err_t esp_event_handler_instance_register(esp_event_base_t base, int32_t id,
                                                      esp_event_handler_t handler, void *argument,
                                                      esp_event_handler_instance_t *instance)
{
    if (!loop) return ESP_ERR_INVALID_STATE;
    return esp_event_handler_instance_register_with(loop, base, id, handler, argument, instance);
}

LVS_API esp_err_t esp_event_handler_unregister(esp_event_base_t base, int32_t id, esp_event_handler_t handler)
{
    if (!loop) return ESP_ERR_INVALID_STATE;
    return esp_event_handler_unregister_with(loop, base, id, handler);
}

LVS_API esp_err_t esp_event_handler_instance_unregister(esp_event_base_t base, int32_t id,
                                                        esp_event_handler_instance_t instance)
{
    if (!loop) return ESP_ERR_INVALID_STATE;
    return esp_event_handler_instance_unregister_with(loop, base, id, instance);
}

LVS_API esp_err_t esp_event_post(esp_event_base_t base, int32_t id, const void *data, size_t size,
                                 TickType_t ticks)
{
    if (!loop) return ESP_ERR_INVALID_STATE;
    return esp_event_post_to(loop, base, id, data, size, ticks);
}

LVS_API esp_err_t esp_event_isr_post(esp_event_base_t base, int32_t id, const void *data, size_t size,
                                     BaseType_t *woken)
{
    if (!loop) return ESP_ERR_INVALID_STATE;
    return esp_event_isr_post_to(loop, base, id, data, size, woken);
}
