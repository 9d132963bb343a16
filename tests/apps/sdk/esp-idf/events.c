#include "scenes.h"

#include <esp_event.h>
#include <string.h>

static const char sensor[] = "SENSOR", radio[] = "RADIO";
static esp_event_loop_handle_t loop;

static void hear(void *name, esp_event_base_t base, int32_t id, void *data)
{
    (void)base;
    (void)id;
    (void)data;
    note("%s", (char *)name);
}

static void tell(void *unused, esp_event_base_t base, int32_t id, void *data)
{
    (void)unused;
    (void)data;
    note("%s/%d", base, (int)id);
}

/* Calls the function that its argument points at. */
static void run(void *work, esp_event_base_t base, int32_t id, void *data)
{
    (void)base;
    (void)id;
    (void)data;
    (*(void (**)(void))work)();
}

static void create_loop(int32_t queue_size, const char *task_name)
{
    esp_event_loop_create(&(esp_event_loop_args_t){queue_size, task_name, 5, 4096, 0}, &loop);
}

static void subscribe(esp_event_base_t base, int32_t id, char *name)
{
    EXPECT_NUMBER(esp_event_handler_instance_register_with(loop, base, id, hear, name, NULL), ESP_OK);
}

static esp_err_t post(int32_t id, TickType_t ticks)
{
    return esp_event_post_to(loop, sensor, id, NULL, 0, ticks);
}

/* The work is done within a handler of the event 9. */
static void do_in_handler(void (*work)(void))
{
    static void (*kept)(void);
    kept = work;
    esp_event_handler_register_with(loop, sensor, 9, run, &kept);
    post(9, 0);
}

/* ---- Order ---- */

SCENE(handlers_run_in_the_order_of_registration)
{
    create_loop(4, "loop");
    subscribe(sensor, 1, "id");
    subscribe(sensor, ESP_EVENT_ANY_ID, "base");
    subscribe(radio, 1, "other");
    subscribe(ESP_EVENT_ANY_BASE, ESP_EVENT_ANY_ID, "any");
    subscribe(sensor, 1, "id");
    subscribe(sensor, ESP_EVENT_ANY_ID, "base");
    post(1, 0);
    EXPECT_NOTES("id base any id base");
}

SCENE(registering_a_function_twice_replaces_its_argument)
{
    create_loop(4, "loop");
    esp_event_handler_register_with(loop, sensor, 1, hear, "old");
    esp_event_handler_register_with(loop, sensor, 1, hear, "new");
    post(1, 0);
    EXPECT_NOTES("new");
    EXPECT(strstr(scene_take_log(), "W (0) event: "));
}

SCENE(a_function_is_registered_twice_if_a_wider_handler_came_between)
{
    create_loop(4, "loop");
    esp_event_handler_register_with(loop, sensor, 1, hear, "old");
    subscribe(sensor, ESP_EVENT_ANY_ID, "base");
    esp_event_handler_register_with(loop, sensor, 1, hear, "new");
    post(1, 0);
    EXPECT_NOTES("old base new");
}

SCENE(the_calls_for_functions_also_reach_an_instance)
{
    create_loop(4, "loop");
    subscribe(sensor, 1, "first");
    subscribe(sensor, 1, "second");
    esp_event_handler_register_with(loop, sensor, 1, hear, "replaced");
    post(1, 0);
    EXPECT_NUMBER(esp_event_handler_unregister_with(loop, sensor, 1, hear), ESP_OK);
    post(1, 0);
    EXPECT_NOTES("replaced second second");
}

static void listen_to_this(void)
{
    subscribe(sensor, 9, "added");
}

SCENE(a_handler_that_the_last_one_adds_misses_the_event)
{
    create_loop(4, "loop");
    do_in_handler(listen_to_this);
    EXPECT_NOTES("");
    post(9, 0);
    EXPECT_NOTES("added added");
}

/* ---- Unregistering ---- */

SCENE(unregistering_what_is_not_there_is_an_error)
{
    esp_event_handler_instance_t instance;
    create_loop(4, "loop");
    esp_event_handler_instance_register_with(loop, sensor, 1, hear, "", &instance);
    EXPECT_NUMBER(esp_event_handler_unregister_with(loop, sensor, 1, tell), ESP_ERR_NOT_FOUND);
    EXPECT_NUMBER(esp_event_handler_unregister_with(loop, sensor, ESP_EVENT_ANY_ID, hear), ESP_ERR_NOT_FOUND);
    EXPECT_NUMBER(esp_event_handler_unregister_with(loop, ESP_EVENT_ANY_BASE, 1, hear), ESP_ERR_INVALID_ARG);
    EXPECT_NUMBER(esp_event_handler_instance_unregister_with(loop, sensor, 1, NULL), ESP_ERR_INVALID_ARG);
    EXPECT_NUMBER(esp_event_handler_instance_unregister_with(loop, sensor, 1, instance), ESP_OK);
}

static void stop_hearing(void)
{
    EXPECT_NUMBER(esp_event_handler_unregister_with(loop, sensor, 1, hear), ESP_OK);
}

SCENE(unregistering_in_a_handler_posts_an_event)
{
    create_loop(4, "loop");
    subscribe(sensor, 1, "gone");
    esp_event_handler_register_with(loop, ESP_EVENT_ANY_BASE, ESP_EVENT_ANY_ID, tell, NULL);
    do_in_handler(stop_hearing);
    post(1, 0);
    EXPECT_NOTES("SENSOR/9 cleanup/0 SENSOR/1");
}

static void register_anew(void)
{
    stop_hearing();
    esp_event_handler_register_with(loop, sensor, 1, hear, "anew");
}

SCENE(a_function_that_a_handler_unregisters_and_registers_again_is_lost)
{
    create_loop(4, "loop");
    subscribe(sensor, 1, "old");
    do_in_handler(register_anew);
    post(1, 0);
    EXPECT_NOTES("");
}

static void take_a_while(void)
{
    vTaskDelay(3);
}

SCENE(registering_waits_for_a_running_handler)
{
    create_loop(4, "loop");
    do_in_handler(take_a_while);
    subscribe(sensor, 1, "");
    EXPECT_NUMBER(scene_now(), 30000);
}

/* ---- Posting ---- */

SCENE(a_post_to_a_full_queue_times_out)
{
    create_loop(1, NULL);
    EXPECT_NUMBER(post(1, 2), ESP_OK);
    EXPECT_NUMBER(post(1, 2), ESP_ERR_TIMEOUT);
    EXPECT_NUMBER(scene_now(), 20000);
}

static void overfill(void)
{
    post(1, portMAX_DELAY);
    note("%s", esp_err_to_name(post(1, portMAX_DELAY)));
}

SCENE(a_handler_never_waits_for_room_in_its_own_loop)
{
    create_loop(1, "loop");
    do_in_handler(overfill);
    create_loop(1, NULL);
    do_in_handler(overfill);
    esp_event_loop_run(loop, 0);
    EXPECT_NOTES("ESP_ERR_TIMEOUT ESP_ERR_TIMEOUT");
}

SCENE(running_a_loop_for_no_time_handles_one_event)
{
    create_loop(4, NULL);
    esp_event_handler_register_with(loop, sensor, ESP_EVENT_ANY_ID, tell, NULL);
    for (int32_t id = 1; id <= 3; id++) post(id, 0);
    esp_event_loop_run(loop, 0);
    EXPECT_NOTES("SENSOR/1");
    esp_event_loop_run(loop, 5);
    EXPECT_NOTES("SENSOR/2 SENSOR/3");
    EXPECT_NUMBER(scene_now(), 50000);
}

SCENE(an_interrupt_posts_at_most_four_bytes_and_fails_on_a_full_queue)
{
    create_loop(1, NULL);
    EXPECT_NUMBER(esp_event_isr_post_to(loop, sensor, 1, "four", 5, NULL), ESP_ERR_INVALID_ARG);
    EXPECT_NUMBER(esp_event_isr_post_to(loop, sensor, 1, "four", 4, NULL), ESP_OK);
    EXPECT_NUMBER(esp_event_isr_post_to(loop, sensor, 1, "four", 4, NULL), ESP_FAIL);
}

/* ---- Loops ---- */

SCENE(the_default_loop_must_be_created_once)
{
    EXPECT_NUMBER(esp_event_post(sensor, 1, NULL, 0, 0), ESP_ERR_INVALID_STATE);
    EXPECT_NUMBER(esp_event_handler_register(sensor, 1, tell, NULL), ESP_ERR_INVALID_STATE);
    EXPECT_NUMBER(esp_event_loop_create_default(), ESP_OK);
    EXPECT_NUMBER(esp_event_loop_create_default(), ESP_ERR_INVALID_STATE);
    esp_event_handler_register(sensor, 1, tell, NULL);
    esp_event_post(sensor, 1, NULL, 0, 0);
    EXPECT_NOTES("SENSOR/1");
    EXPECT_NUMBER(esp_event_loop_delete_default(), ESP_OK);
    EXPECT_NUMBER(esp_event_loop_delete_default(), ESP_ERR_INVALID_STATE);
}

SCENE(deleting_a_loop_waits_for_a_running_handler)
{
    create_loop(4, "loop");
    do_in_handler(take_a_while);
    EXPECT_NUMBER(esp_event_loop_delete(loop), ESP_OK);
    EXPECT_NUMBER(scene_now(), 30000);
}

FAILING_SCENE(posting_to_a_loop_that_was_never_made_asserts, "esp_event_post_to was given NULL for its loop")
{
    post(1, 0);
}

FAILING_SCENE(registering_no_handler_asserts, "NULL for its handler")
{
    create_loop(4, NULL);
    esp_event_handler_register_with(loop, sensor, 1, NULL, NULL);
}

FAILING_SCENE(a_loop_without_a_queue_asserts, "queue_size of at least 1")
{
    create_loop(0, NULL);
}
