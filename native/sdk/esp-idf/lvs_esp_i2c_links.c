/* The old I2C driver as a master: its lists of commands, and the calls that stand for one. */
#include "lvs_esp_drivers.h"

#include <string.h>

LVS_TYPES("i2c_config_t");

typedef enum { START, WRITE, READ, STOP } command_kind;

typedef struct {
    command_kind kind;
    /* They are read only when the list is run. A write without them sends `byte`. */
    uint8_t *bytes;
    size_t size;
    uint8_t byte;
    bool checks_ack;
} command;

typedef struct command_list {
    struct command_list *next;
    /* The firmware's own memory, or a block of its heap. */
    void *handle;
    lvs_buffer commands;
} command_list;

static command_list *lists;

static esp_err_t refuse(esp_err_t code)
{
    return lvs_esp_refuse("i2c", code);
}

/* ---- Ports ---- */

LVS_MODEL(esp_err_t, i2c_param_config, (int number, const void *config))
{
    lvs_esp_i2c_port *port = lvs_esp_i2c_port_at(number);
    if (!port || !config) return refuse(ESP_ERR_INVALID_ARG);
    port->bus.hz = (uint32_t)lvs_get(config, "i2c_config_t.master.clk_speed");
    return ESP_OK;
}

LVS_MODEL(esp_err_t, i2c_driver_install, (int number))
{
    lvs_esp_i2c_port *port = lvs_esp_i2c_port_at(number);
    if (!port || port->is_installed) return refuse(port ? ESP_FAIL : ESP_ERR_INVALID_ARG);
    port->is_installed = true;
    return ESP_OK;
}

LVS_MODEL(esp_err_t, i2c_driver_delete, (int number))
{
    lvs_esp_i2c_port *port = lvs_esp_i2c_port_at(number);
    if (!port || !port->is_installed) return refuse(port ? ESP_FAIL : ESP_ERR_INVALID_ARG);
    port->is_installed = false;
    return ESP_OK;
}

/* ---- Whole transfers. No chip stretches the clock, so their timeouts are left off. ---- */

static esp_err_t run(int number, const lvs_i2c_transfer *transfer)
{
    lvs_esp_i2c_port *port = lvs_esp_i2c_port_at(number);
    if (!port) return refuse(ESP_ERR_INVALID_ARG);
    if (!port->is_installed && lvs_i2c_is_set_up(transfer->address)) return ESP_ERR_INVALID_STATE;
    return lvs_i2c_run(&port->bus, transfer) ? ESP_OK : ESP_FAIL;
}

LVS_MODEL(esp_err_t, i2c_master_write_to_device,
          (int number, uint8_t address, const uint8_t *bytes, size_t size))
{
    return bytes ? run(number, &(lvs_i2c_transfer){address, bytes, size, NULL, 0})
                 : refuse(ESP_ERR_INVALID_ARG);
}

LVS_MODEL(esp_err_t, i2c_master_read_from_device, (int number, uint8_t address, uint8_t *into, size_t size))
{
    return into && size ? run(number, &(lvs_i2c_transfer){address, NULL, 0, into, size})
                        : refuse(ESP_ERR_INVALID_ARG);
}

LVS_MODEL(esp_err_t, i2c_master_write_read_device,
          (int number, uint8_t address, const uint8_t *bytes, size_t write_size, uint8_t *into,
           size_t read_size))
{
    if (!bytes || !into || !read_size) return refuse(ESP_ERR_INVALID_ARG);
    return run(number, &(lvs_i2c_transfer){address, bytes, write_size, into, read_size});
}

/* ---- Making a list ---- */

static command_list **link_to(const void *handle)
{
    command_list **link = &lists;
    while (*link && (*link)->handle != handle) link = &(*link)->next;
    return link;
}

/* False if there is no such list. */
static bool forget(const void *handle)
{
    command_list **link = link_to(handle), *list = *link;
    if (!list) return false;
    *link = list->next;
    lvs_buffer_free(&list->commands);
    lvs_device_free(list);
    return true;
}

LVS_MODEL(void *, i2c_cmd_link_create_static, (void *memory))
{
    if (!memory) return NULL;
    forget(memory);
    command_list *list = lvs_device_alloc(sizeof *list);
    *list = (command_list){.next = lists, .handle = memory};
    lists = list;
    return memory;
}

LVS_MODEL(void, i2c_cmd_link_delete_static, (void *handle))
{
    forget(handle);
}

LVS_MODEL(void *, i2c_cmd_link_create, (void))
{
    return lvs_model_i2c_cmd_link_create_static(lvs_heap_zeroed(sizeof(command_list)));
}

LVS_MODEL(void, i2c_cmd_link_delete, (void *handle))
{
    if (forget(handle)) lvs_heap_free(handle);
}

static esp_err_t add(const void *handle, command next)
{
    command_list *list = *link_to(handle);
    if (list) lvs_buffer_add(&list->commands, &next, sizeof next);
    return handle ? ESP_OK : refuse(ESP_ERR_INVALID_ARG);
}

LVS_MODEL(esp_err_t, i2c_master_start, (void *handle))
{
    return add(handle, (command){.kind = START});
}

LVS_MODEL(esp_err_t, i2c_master_stop, (void *handle))
{
    return add(handle, (command){.kind = STOP});
}

LVS_MODEL(esp_err_t, i2c_master_write_byte, (void *handle, uint8_t byte, bool checks_ack))
{
    return add(handle, (command){WRITE, NULL, 1, byte, checks_ack});
}

LVS_MODEL(esp_err_t, i2c_master_write, (void *handle, uint8_t *bytes, size_t size, bool checks_ack))
{
    return bytes ? add(handle, (command){WRITE, bytes, size, 0, checks_ack}) : refuse(ESP_ERR_INVALID_ARG);
}

LVS_MODEL(esp_err_t, i2c_master_read, (void *handle, uint8_t *into, size_t size))
{
    return into && size ? add(handle, (command){READ, into, size, 0, false}) : refuse(ESP_ERR_INVALID_ARG);
}

LVS_MODEL(esp_err_t, i2c_master_read_byte, (void *handle, uint8_t *into))
{
    return lvs_model_i2c_master_read(handle, into, 1);
}

/* ---- Running a list ---- */

/* What lies between a start and the next start or stop. The first byte that it sends is the address. */
typedef struct {
    const command *first, *end;
    lvs_buffer sent;
    size_t read_size;
    bool checks_ack;
} message;

/* `start` may be `end`, or no start; the message is then empty. */
static message message_at(const command *start, const command *end)
{
    message found = {.first = start, .end = start};
    if (start == end || start->kind != START) return found;
    for (found.end++; found.end < end && (found.end->kind == WRITE || found.end->kind == READ); found.end++) {
        const command *each = found.end;
        if (each->kind == WRITE)
            lvs_buffer_add(&found.sent, each->bytes ? each->bytes : &each->byte, each->size);
        found.read_size += each->kind == READ ? each->size : 0;
        found.checks_ack |= each->checks_ack;
    }
    return found;
}

/* Both may be the same message. Where nothing answers and that is not checked, the idle bus is read. */
static esp_err_t run_messages(int number, const message *writing, const message *reading)
{
    enum { READS = 1, IDLE_BYTE = 0xFF };
    lvs_buffer read = {0};
    lvs_buffer_resize(&read, reading->read_size);
    if (read.size) memset(read.bytes, IDLE_BYTE, read.size);
    size_t read_size = reading->sent.bytes[0] & READS ? read.size : 0;
    esp_err_t result = run(number, &(lvs_i2c_transfer){writing->sent.bytes[0] >> 1, writing->sent.bytes + 1,
                                                       writing->sent.size - 1, read.bytes, read_size});
    if (result == ESP_FAIL && !writing->checks_ack && !reading->checks_ack) result = ESP_OK;
    for (const command *each = reading->first; result == ESP_OK && each < reading->end; each++) {
        if (each->kind == READ) lvs_buffer_take(&read, each->bytes, each->size);
    }
    lvs_buffer_free(&read);
    return result;
}

LVS_MODEL(esp_err_t, i2c_master_cmd_begin, (int number, void *handle))
{
    const command_list *list = *link_to(handle);
    if (!list || !list->commands.size) return handle ? ESP_OK : refuse(ESP_ERR_INVALID_ARG);
    const command *next = (const void *)list->commands.bytes,
                  *end = next + list->commands.size / sizeof *next;
    esp_err_t result = ESP_OK;
    while (next < end && result == ESP_OK) {
        message first = message_at(next, end), second = message_at(first.end, end);
        bool reads_back = first.sent.size && second.sent.size &&
                          second.sent.bytes[0] == first.sent.bytes[0] + 1 && first.sent.bytes[0] % 2 == 0;
        if (first.sent.size) result = run_messages(number, &first, reads_back ? &second : &first);
        next = reads_back ? second.end : LVS_MAX(first.end, next + 1);
        lvs_buffer_free(&first.sent);
        lvs_buffer_free(&second.sent);
    }
    return result;
}
