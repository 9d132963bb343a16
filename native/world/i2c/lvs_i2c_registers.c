/* The map as the bus and the test see it, and across a restart. */
#include "lvs_i2c_registers.h"

lvs_i2c_chip *lvs_i2c_chip_of(lvs_device *device)
{
    lvs_i2c_chip *chip = lvs_device_state(device, sizeof *chip);
    if (!chip->map.value_bytes) chip->map.register_bytes = chip->map.value_bytes = 1;
    return chip;
}

/* A chip whose registers have no numbers still has room for a long reply. */
static size_t register_count(const lvs_i2c_map *map)
{
    return map->register_bytes == 2 ? 1 << 16 : 1 << 8;
}

static size_t size_of(const lvs_i2c_map *map)
{
    return register_count(map) * map->value_bytes;
}

static void store(lvs_i2c_map *map, size_t place, const uint8_t *bytes, size_t size)
{
    for (size_t i = 0; i < size; i++) {
        size_t at = (place + i) % size_of(map);
        if (at >= map->values.size) lvs_buffer_resize(&map->values, at + 1);
        map->values.bytes[at] = bytes[i];
    }
}

static void load(const lvs_i2c_map *map, size_t place, uint8_t *into, size_t size)
{
    for (size_t i = 0; i < size; i++) {
        size_t at = (place + i) % size_of(map);
        into[i] = at < map->values.size ? map->values.bytes[at] : 0;
    }
}

static uint32_t number_in(const uint8_t *bytes, size_t size)
{
    uint32_t number = 0;
    for (size_t i = 0; i < size; i++) number = number << 8 | bytes[i];
    return number;
}

/* ---- The bus ---- */

/* Chips with wide registers, such as thermometers and converters, are read again without naming the register.
 */
static void move_on(lvs_i2c_map *map, size_t size)
{
    if (map->register_bytes && map->value_bytes == 1) map->place = (map->place + size) % size_of(map);
}

void lvs_i2c_map_write(lvs_i2c_map *map, const uint8_t *bytes, size_t size, bool stores)
{
    if (size < map->register_bytes) return;
    map->place = number_in(bytes, map->register_bytes) * map->value_bytes;
    if (stores) store(map, map->place, bytes + map->register_bytes, size - map->register_bytes);
    move_on(map, size - map->register_bytes);
}

void lvs_i2c_map_read(lvs_i2c_map *map, uint8_t *into, size_t size)
{
    load(map, map->place, into, size);
    move_on(map, size);
}

/* ---- Requests ---- */

static const char no_such_register[] = "the chip has no such register; register_bytes=2 gives it 65536";
static const char past_the_end[] = "that goes past the chip's last register";

static lvs_i2c_map *requested_map(const lvs_exchange *exchange)
{
    return &lvs_i2c_chip_of(lvs_device_requested(exchange, "i2c"))->map;
}

/* -1 if there is no such register. */
static int32_t requested_place(const lvs_exchange *exchange, const lvs_i2c_map *map)
{
    int32_t number = exchange->number("register", -1, 0, (int32_t)register_count(map) - 1);
    return number < 0 ? -1 : number * (int32_t)map->value_bytes;
}

static const char *shape(const lvs_exchange *exchange)
{
    lvs_i2c_map *map = requested_map(exchange);
    int32_t register_bytes = exchange->number("register_bytes", -1, 0, LVS_MAX_REGISTER_BYTES);
    int32_t value_bytes = exchange->number("value_bytes", -1, 1, LVS_MAX_VALUE_BYTES);
    if (register_bytes < 0 || value_bytes < 0)
        return "register_bytes is from 0 to 2, and value_bytes from 1 to 4";
    if ((size_t)register_bytes == map->register_bytes && (size_t)value_bytes == map->value_bytes) return NULL;
    /* What was written so far has been taken apart wrongly. */
    lvs_buffer_free(&map->values);
    map->place = 0;
    map->register_bytes = (size_t)register_bytes;
    map->value_bytes = (size_t)value_bytes;
    return NULL;
}

/* False if the request's value does not fit in a register, with or without a sign. */
static bool take_value(const lvs_exchange *exchange, size_t size, lvs_buffer *into)
{
    int64_t value = exchange->number("value", 0, INT32_MIN, INT32_MAX), limit = (int64_t)1 << (8 * size);
    for (size_t left = size; left; left--)
        lvs_buffer_add(into, &(uint8_t){(uint8_t)((uint64_t)value >> (8 * (left - 1)))}, 1);
    return value < limit && value >= -limit / 2;
}

static const char *set(const lvs_exchange *exchange)
{
    lvs_i2c_map *map = requested_map(exchange);
    int32_t place = requested_place(exchange, map);
    if (place < 0) return no_such_register;
    lvs_buffer bytes = {0};
    const char *problem = NULL;
    if (exchange->text("data")) {
        lvs_take_data(exchange, &bytes);
    } else if (!take_value(exchange, map->value_bytes, &bytes)) {
        problem = "the value does not fit in one register; give bytes, or a larger value_bytes";
    }
    if ((size_t)place + bytes.size > size_of(map)) problem = past_the_end;
    if (!problem) store(map, (size_t)place, bytes.bytes, bytes.size);
    lvs_buffer_free(&bytes);
    return problem;
}

static const char *get(const lvs_exchange *exchange)
{
    const lvs_i2c_map *map = requested_map(exchange);
    int32_t place = requested_place(exchange, map), count = exchange->number("count", -1, 0, INT32_MAX);
    if (place < 0) return no_such_register;
    size_t size = count < 0 ? map->value_bytes : (size_t)count;
    if ((size_t)place + size > size_of(map)) return past_the_end;
    uint8_t *bytes = lvs_device_alloc(size);
    load(map, (size_t)place, bytes, size);
    if (count < 0) {
        exchange->put_number("value", number_in(bytes, size));
    } else {
        exchange->put_bytes("data", bytes, size);
    }
    lvs_device_free(bytes);
    return NULL;
}

/* ---- Across a restart. The shape comes back by the test's own request. ---- */

static void keep(const lvs_exchange *exchange)
{
    exchange->open_list("i2c_kept");
    for (lvs_device *chip = NULL; (chip = lvs_device_after("i2c", chip)) != NULL;) {
        const lvs_i2c_map *map = &lvs_i2c_chip_of(chip)->map;
        if (!map->values.size) continue;
        lvs_buffer entry = {0};
        lvs_buffer_add_text_field(&entry, chip->name);
        lvs_buffer_add_field(&entry, map->values.bytes, map->values.size);
        exchange->put_bytes(NULL, entry.bytes, entry.size);
        lvs_buffer_free(&entry);
    }
    exchange->close_list();
}

static const char *restore(const lvs_exchange *exchange)
{
    size_t size;
    uint8_t *bytes = exchange->bytes("entry", &size);
    lvs_buffer entry = {.bytes = bytes, .size = bytes ? size : 0}, name = {0};
    if (lvs_buffer_take_field(&entry, &name)) {
        lvs_i2c_map *map = &lvs_i2c_chip_of(lvs_device_named("i2c", lvs_buffer_text(&name)))->map;
        lvs_buffer_free(&map->values);
        lvs_buffer_take_field(&entry, &map->values);
    }
    lvs_buffer_free(&name);
    lvs_system_free(bytes);
    return NULL;
}

static const lvs_request requests[] = {{"i2c_shape", shape, LVS_BEFORE_START | LVS_WHILE_RUNNING},
                                       {"i2c_set", set, LVS_BEFORE_START | LVS_WHILE_RUNNING},
                                       {"i2c_get", get, LVS_WHILE_RUNNING},
                                       {"i2c_kept", restore, LVS_BEFORE_START},
                                       {0}};

LVS_FEATURE(i2c_registers) = {.requests = requests, .keep = keep};
