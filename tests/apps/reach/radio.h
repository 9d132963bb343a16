#ifndef RADIO_H
#define RADIO_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef enum { MODE_IDLE, MODE_OFFLINE } radio_mode_t;

typedef struct {
    const char *motto;
    float gain;
    radio_mode_t mode;
    uint8_t volume;
    char name[8];
    unsigned low : 3;
    int high : 5;
} settings_t;

typedef struct {
    char name[20];
    int count;
} row_t;

typedef struct {
    float x;
    double y;
} point_t;

typedef void (*packet_handler_t)(void *context, const char *text);

typedef struct {
    const char *uri;
    int port;
    packet_handler_t on_packet;
} link_config_t;

int measure(int channel);
void start_radio(void);

/* The build lacks these. */
void bus_write(int address, const uint8_t *bytes, size_t size);
void bus_read(uint8_t *bytes, size_t size, int *status);
void bus_log(const char *format, ...);
void bus_tick(void);
void link_open(const link_config_t *config, packet_handler_t handler, void *context);

#ifdef __cplusplus
}
#endif

#endif
