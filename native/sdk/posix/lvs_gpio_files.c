/* /dev/gpiochipN, in both versions of its interface. A line's offset is its pin's number, on whichever chip.
 */
#include "lvs_device_files.h"

#include "../../world/devices/lvs_devices.h"
#include "../../world/pins/lvs_pins.h"

#include <fcntl.h>
#include <linux/gpio.h>
#include <string.h>

/* Headers from before Linux 5.10 lack the second version, in whose terms this file works. */
#ifndef GPIO_V2_LINES_MAX

int lvs_open_gpio_file(int flags)
{
    (void)flags;
    return lvs_error(ENODEV);
}

#else

enum { EVENTS_OF_LINE = 16 };

typedef struct {
    struct request *request;
    int pin;
    bool is_active_low;
    uint32_t event_count;
} line;

typedef struct request {
    line lines[GPIO_V2_LINES_MAX];
    size_t count;
    bool is_old;
    uint32_t event_count;
    lvs_buffer events;
} request;

static bool is_taken[LVS_MAX_PINS];

/* ---- Lines ---- */

static bool value_of(const line *own)
{
    return lvs_pin_read(own->pin) != (own->is_active_low && lvs_pin_is_set_up(own->pin));
}

static void set_value(const line *own, bool value)
{
    lvs_pin_settings_of(own->pin)->output = value != own->is_active_low;
    lvs_pin_apply(own->pin);
}

static size_t event_size(const request *lines)
{
    return lines->is_old ? sizeof(struct gpioevent_data) : sizeof(struct gpio_v2_line_event);
}

/* A full queue drops its oldest. */
static void note_edge(void *argument)
{
    line *own = argument;
    request *lines = own->request;
    struct gpio_v2_line_event event = {.timestamp_ns = lvs_now() * 1000,
                                       .id = value_of(own) ? GPIO_V2_LINE_EVENT_RISING_EDGE
                                                           : GPIO_V2_LINE_EVENT_FALLING_EDGE,
                                       .offset = (uint32_t)own->pin,
                                       .seqno = ++lines->event_count,
                                       .line_seqno = ++own->event_count};
    if (lines->events.size == EVENTS_OF_LINE * lines->count * event_size(lines))
        lvs_buffer_take(&lines->events, NULL, event_size(lines));
    /* The old event is the start of the new one. */
    lvs_buffer_add(&lines->events, &event, event_size(lines));
    lvs_devices_changed();
}

static void configure(line *own, uint64_t flags, bool value)
{
    static const lvs_trigger triggers[2][2] = {{LVS_ON_NOTHING, LVS_ON_FALL}, {LVS_ON_RISE, LVS_ON_CHANGE}};
    bool rises = flags & GPIO_V2_LINE_FLAG_EDGE_RISING, falls = flags & GPIO_V2_LINE_FLAG_EDGE_FALLING;
    own->is_active_low = flags & GPIO_V2_LINE_FLAG_ACTIVE_LOW;
    lvs_pin_settings *settings = lvs_pin_settings_of(own->pin);
    *settings =
        (lvs_pin_settings){.is_output = flags & GPIO_V2_LINE_FLAG_OUTPUT,
                           .is_open_drain = flags & GPIO_V2_LINE_FLAG_OPEN_DRAIN,
                           .pulls_up = flags & GPIO_V2_LINE_FLAG_BIAS_PULL_UP,
                           .pulls_down = flags & GPIO_V2_LINE_FLAG_BIAS_PULL_DOWN,
                           .trigger = own->is_active_low ? triggers[falls][rises] : triggers[rises][falls],
                           .handler = rises || falls ? note_edge : NULL,
                           .argument = own};
    set_value(own, value);
    settings->is_armed = true;
}

static void configure_all(request *lines, const struct gpio_v2_line_config *config)
{
    for (size_t i = 0; i < lines->count; i++) {
        uint64_t flags = config->flags, values = 0;
        /* The first attribute that names a line counts. */
        for (size_t left = LVS_MIN(config->num_attrs, GPIO_V2_LINE_NUM_ATTRS_MAX); left; left--) {
            const struct gpio_v2_line_config_attribute *each = &config->attrs[left - 1];
            if (!(each->mask >> i & 1)) continue;
            if (each->attr.id == GPIO_V2_LINE_ATTR_ID_FLAGS) flags = each->attr.flags;
            if (each->attr.id == GPIO_V2_LINE_ATTR_ID_OUTPUT_VALUES) values = each->attr.values;
        }
        configure(&lines->lines[i], flags, values >> i & 1);
    }
}

/* ---- The file of a request ---- */

static ssize_t read_events(lvs_descriptor *descriptor, void *buffer, size_t size)
{
    request *lines = descriptor->object;
    if (!lines || size < event_size(lines)) return lvs_error(EINVAL);
    if (!lvs_descriptor_await(descriptor, POLLIN, LVS_FOREVER)) return -1;
    return (ssize_t)lvs_buffer_take(&lines->events, buffer, size - size % event_size(lines));
}

static ssize_t refuse_write(lvs_descriptor *descriptor, const void *bytes, size_t size)
{
    (void)descriptor, (void)bytes, (void)size;
    return lvs_error(EINVAL);
}

static short events_of(lvs_descriptor *descriptor)
{
    const request *lines = descriptor->object;
    return lines && lines->events.size ? POLLIN : 0;
}

static int control_lines(lvs_descriptor *descriptor, unsigned long call, void *argument)
{
    request *lines = descriptor->object;
    struct gpio_v2_line_values *values = argument;
    struct gpiohandle_data *old_values = argument;
    lvs_poll();
    if (call == GPIO_V2_LINE_SET_CONFIG_IOCTL) {
        configure_all(lines, argument);
        return 0;
    }
    bool is_old = call == GPIOHANDLE_GET_LINE_VALUES_IOCTL || call == GPIOHANDLE_SET_LINE_VALUES_IOCTL;
    bool sets = call == GPIO_V2_LINE_SET_VALUES_IOCTL || call == GPIOHANDLE_SET_LINE_VALUES_IOCTL;
    if (!is_old && !sets && call != GPIO_V2_LINE_GET_VALUES_IOCTL) return lvs_error(EINVAL);
    if (!is_old && !sets) values->bits = 0;
    for (size_t i = 0; i < lines->count; i++) {
        const line *each = &lines->lines[i];
        if (!is_old && !(values->mask >> i & 1)) continue;
        if (sets && !lvs_pin_settings_of(each->pin)->is_output) return lvs_error(EPERM);
        if (sets) {
            set_value(each, is_old ? old_values->values[i] : values->bits >> i & 1);
        } else if (is_old) {
            old_values->values[i] = value_of(each);
        } else {
            values->bits |= (uint64_t)value_of(each) << i;
        }
    }
    return 0;
}

static int release(lvs_descriptor *descriptor)
{
    request *lines = descriptor->object;
    for (size_t i = 0; i < lines->count; i++) {
        is_taken[lines->lines[i].pin] = false;
        lvs_pin_settings_of(lines->lines[i].pin)->handler = NULL;
    }
    lvs_buffer_free(&lines->events);
    lvs_device_free(lines);
    return 0;
}

/* ---- The file of the chip ---- */

static int take_lines(const uint32_t *offsets, size_t count, const struct gpio_v2_line_config *config,
                      bool is_old, int *file)
{
    static const lvs_descriptor_kind kind = {read_events, refuse_write, events_of, control_lines, release};
    if (!count || count > GPIO_V2_LINES_MAX) return lvs_error(EINVAL);
    for (size_t i = 0; i < count; i++) {
        if (offsets[i] >= LVS_MAX_PINS) return lvs_error(EINVAL);
        if (is_taken[offsets[i]]) return lvs_error(EBUSY);
    }
    request *lines = lvs_device_alloc(sizeof *lines);
    lines->count = count;
    lines->is_old = is_old;
    for (size_t i = 0; i < count; i++) {
        lines->lines[i] = (line){.request = lines, .pin = (int)offsets[i]};
        is_taken[offsets[i]] = true;
    }
    configure_all(lines, config);
    *file = lvs_descriptor_open(&kind, lines, O_RDONLY);
    return *file < 0 ? -1 : 0;
}

static struct gpio_v2_line_config config_of_old(uint32_t flags, uint32_t edges)
{
#define IF_SET(set, old, new) ((set) & (old) ? GPIO_V2_LINE_FLAG_##new : 0)
    return (struct gpio_v2_line_config){.flags =
                                            IF_SET(flags, GPIOHANDLE_REQUEST_OUTPUT, OUTPUT) |
                                            IF_SET(flags, GPIOHANDLE_REQUEST_ACTIVE_LOW, ACTIVE_LOW) |
                                            IF_SET(flags, GPIOHANDLE_REQUEST_OPEN_DRAIN, OPEN_DRAIN) |
                                            IF_SET(flags, GPIOHANDLE_REQUEST_BIAS_PULL_UP, BIAS_PULL_UP) |
                                            IF_SET(flags, GPIOHANDLE_REQUEST_BIAS_PULL_DOWN, BIAS_PULL_DOWN) |
                                            IF_SET(edges, GPIOEVENT_REQUEST_RISING_EDGE, EDGE_RISING) |
                                            IF_SET(edges, GPIOEVENT_REQUEST_FALLING_EDGE, EDGE_FALLING)};
#undef IF_SET
}

static int take_old_lines(struct gpiohandle_request *asked)
{
    struct gpio_v2_line_config config = config_of_old(asked->flags, 0);
    config.num_attrs = 1;
    config.attrs[0].attr.id = GPIO_V2_LINE_ATTR_ID_OUTPUT_VALUES;
    config.attrs[0].mask = UINT64_MAX;
    for (size_t i = 0; i < GPIOHANDLES_MAX; i++)
        config.attrs[0].attr.values |= (uint64_t)(asked->default_values[i] != 0) << i;
    return take_lines(asked->lineoffsets, asked->lines, &config, true, &asked->fd);
}

static int control_chip(lvs_descriptor *descriptor, unsigned long call, void *argument)
{
    (void)descriptor;
    if (call == GPIO_GET_CHIPINFO_IOCTL) {
        *(struct gpiochip_info *)argument = (struct gpiochip_info){"gpiochip0", "lvvsim", LVS_MAX_PINS};
        return 0;
    }
    if (call == GPIO_V2_GET_LINE_IOCTL) {
        struct gpio_v2_line_request *asked = argument;
        return take_lines(asked->offsets, asked->num_lines, &asked->config, false, &asked->fd);
    }
    if (call == GPIO_GET_LINEEVENT_IOCTL) {
        struct gpioevent_request *asked = argument;
        struct gpio_v2_line_config config = config_of_old(asked->handleflags, asked->eventflags);
        return take_lines(&asked->lineoffset, 1, &config, true, &asked->fd);
    }
    return call == GPIO_GET_LINEHANDLE_IOCTL ? take_old_lines(argument) : lvs_error(EINVAL);
}

int lvs_open_gpio_file(int flags)
{
    static const lvs_descriptor_kind kind = {read_events, refuse_write, events_of, control_chip, NULL};
    return lvs_descriptor_open(&kind, NULL, flags);
}

#endif
