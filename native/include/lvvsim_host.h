/* The interface between LvvSim and an app library made by lvvsim_add_app. The C# declarations are
 * generated from this file. Change LVVSIM_HOST_ABI with any change that an older library would misread. */
#ifndef LVVSIM_HOST_H
#define LVVSIM_HOST_H

#if defined(_WIN32)
#define LVVSIM_EXPORT __declspec(dllexport)
#else
#define LVVSIM_EXPORT __attribute__((visibility("default")))
#endif

enum { LVVSIM_HOST_ABI = 1 };

/* A value of `isolated`: a debugger has started the process, and stops where the app fails. */
enum { LVVSIM_HOST_DEBUGGED = 2 };

typedef enum {
    LVVSIM_HOST_OK = 0,
    /* The display settings cannot be used with this build of LVGL. */
    LVVSIM_HOST_REFUSED = 1,
    /* The app crashed, failed an assert or ran out of memory. Only lvvsim_host_stop may follow. */
    LVVSIM_HOST_DEAD = 2,
    /* This copy of the library has run before, so its static variables are not fresh. */
    LVVSIM_HOST_STALE = 3
} lvvsim_host_status;

typedef enum { LVVSIM_CAUSE_CRASH = 0, LVVSIM_CAUSE_ASSERT = 1, LVVSIM_CAUSE_HANG = 2 } lvvsim_host_cause;

typedef struct {
    /* The panel's size before rotation. */
    int width;
    int height;
    /* An lv_color_format_t. */
    int color_format;
    /* 0, 90, 180 or 270. */
    int rotation;
    /* 0 keeps LV_DPI_DEF. */
    int dpi;
    /* 0 keeps the theme of lv_conf.h, 1 is light and 2 is dark. */
    int theme;
    /* Bytes added to each row of the frame buffer. */
    int stride_padding;
    /* Non-zero when the process exists only for this app, which may then own its fatal signals. */
    int isolated;
    void *context;
    void (*on_reply)(void *context, const unsigned char *data, int size);
    void (*on_log)(void *context, const unsigned char *text, int size);
} lvvsim_host_config;

typedef struct {
    const unsigned char *pixels;
    int width;
    int height;
    int stride;
    int color_format;
} lvvsim_host_frame;

LVVSIM_EXPORT int lvvsim_host_abi(void);

/* Starts LVGL, runs the app's entry function and draws the first frame. */
LVVSIM_EXPORT lvvsim_host_status lvvsim_host_start(const lvvsim_host_config *config);

/* Runs one request line of the agent protocol to its end, advancing virtual time as it needs. Before
 * the start it takes only what prepares the app (docs/protocol.md), and gives no reply. */
LVVSIM_EXPORT lvvsim_host_status lvvsim_host_call(const unsigned char *request, int size);

/* Draws what is due. `frame` stays valid until the next call into the library. */
LVVSIM_EXPORT lvvsim_host_status lvvsim_host_draw(lvvsim_host_frame *frame);

/* Why the last call did not return LVVSIM_HOST_OK, in UTF-8. */
LVVSIM_EXPORT const unsigned char *lvvsim_host_error(void);

/* What kind of end LVVSIM_HOST_DEAD was. Libraries of 0.1.0 lack this function. */
LVVSIM_EXPORT lvvsim_host_cause lvvsim_host_death(void);

/* For a process that the app shares with others: takes its fatal signals for good, and passes on those that
 * no app has caused. Call it once, in a copy of the library that is never started or unloaded. NULL on a
 * system where that cannot be done. Libraries of 0.1.0 lack this function and the next. */
LVVSIM_EXPORT void *lvvsim_host_watch_signals(void);

/* Before the start, with the result of the above: makes a crash end the call with LVVSIM_HOST_DEAD. */
LVVSIM_EXPORT void lvvsim_host_catch_crashes(void *watch);

/* Before the start. `on_stop` hears when the app stops for an answer of the test (docs/protocol.md), with the
 * context of the configuration. It may call lvvsim_host_call with the platform's requests, and the app goes
 * on when it returns. Libraries of 0.1.0 lack this function. */
LVVSIM_EXPORT void lvvsim_host_on_stop(void (*on_stop)(void *context, const unsigned char *stop, int size));

/* Frees what unloading the library would leak. */
LVVSIM_EXPORT void lvvsim_host_stop(void);

#endif
