/* Serial ports as Linux's terminals: reading by lines or by VMIN and VTIME, line ends, echo, and termios. */
#include "lvs_device_files.h"

#include "../../world/serial/lvs_serial.h"

#include <fcntl.h>
#include <string.h>
#include <sys/ioctl.h>
#include <termios.h>
#include <unistd.h>

/* The kernel holds a page for the reader and 64 KB behind that, and a page for the writer. */
enum { PAGE = 4096, MAX_LINE = PAGE - 1, BEHIND = 64 << 10 };

/* Its settings stay when it is closed. */
typedef struct terminal {
    struct terminal *next;
    lvs_serial *port;
    struct termios settings;
    unsigned users;
    /* What has been taken from the port, with its line ends translated. */
    lvs_buffer input;
} terminal;

static const lvs_descriptor_kind terminal_kind;

/* ---- Settings ---- */

static uint32_t baud_of(speed_t speed)
{
    static const struct {
        speed_t code;
        uint32_t baud;
    } rates[] = {
#define RATE(baud) {B##baud, baud}
        RATE(50),      RATE(75),      RATE(110),     RATE(134),     RATE(150),     RATE(200),
        RATE(300),     RATE(600),     RATE(1200),    RATE(1800),    RATE(2400),    RATE(4800),
        RATE(9600),    RATE(19200),   RATE(38400),   RATE(57600),   RATE(115200),  RATE(230400),
        RATE(460800),  RATE(500000),  RATE(576000),  RATE(921600),  RATE(1000000), RATE(1152000),
        RATE(1500000), RATE(2000000), RATE(2500000), RATE(3000000), RATE(3500000), RATE(4000000)};
    for (size_t i = 0; i < LVS_COUNT(rates); i++) {
        if (rates[i].code == speed) return rates[i].baud;
    }
    return 0;
}

static void configure(terminal *own)
{
    tcflag_t flags = own->settings.c_cflag;
    unsigned bits = 1 + 5 + (flags & CSIZE) / CS6 + (flags & PARENB ? 1 : 0) + (flags & CSTOPB ? 2 : 1);
    lvs_serial_configure(own->port, &(lvs_serial_settings){.baud = baud_of(cfgetospeed(&own->settings)),
                                                           .half_bits = 2 * bits,
                                                           .capacity = BEHIND,
                                                           .write_capacity = PAGE});
}

static terminal *terminal_at(const char *path)
{
    static terminal *all;
    lvs_serial *port = lvs_serial_of(lvs_device_use(lvs_device_named("serial", path)));
    terminal *own = all;
    while (own && own->port != port) own = own->next;
    if (own) return own;
    own = lvs_device_alloc(sizeof *own);
    *own = (terminal){.next = all, .port = port};
    own->settings = (struct termios){.c_iflag = ICRNL | IXON,
                                     .c_oflag = OPOST | ONLCR,
                                     .c_cflag = CS8 | CREAD | HUPCL | CLOCAL,
                                     .c_lflag = ISIG | ICANON | ECHO | ECHOE | ECHOK | IEXTEN,
                                     .c_cc = {[VMIN] = 1}};
    cfsetspeed(&own->settings, B9600);
    configure(own);
    return all = own;
}

/* ---- Bytes ---- */

static void send_translated(terminal *own, const uint8_t *bytes, size_t size)
{
    bool adds_returns = (own->settings.c_oflag & OPOST) && (own->settings.c_oflag & ONLCR);
    lvs_buffer sent = {0};
    for (const uint8_t *end; adds_returns && size && (end = memchr(bytes, '\n', size)) != NULL;
         bytes = end + 1) {
        lvs_buffer_add(&sent, bytes, (size_t)(end - bytes));
        lvs_buffer_add_text(&sent, "\r\n");
        size -= (size_t)(end - bytes) + 1;
    }
    lvs_buffer_add(&sent, bytes, size);
    lvs_serial_write(own->port, sent.bytes, sent.size);
    lvs_buffer_free(&sent);
}

static void take_input(terminal *own)
{
    tcflag_t flags = own->settings.c_iflag;
    uint8_t bytes[MAX_LINE];
    size_t size = lvs_serial_read(own->port, bytes, MAX_LINE - own->input.size), kept = 0;
    for (size_t i = 0; i < size; i++) {
        bool is_return = bytes[i] == '\r', is_feed = bytes[i] == '\n';
        if (is_return && (flags & IGNCR)) continue;
        bytes[kept++] = is_return && (flags & ICRNL) ? '\n' : is_feed && (flags & INLCR) ? '\r' : bytes[i];
    }
    lvs_buffer_add(&own->input, bytes, kept);
    lvs_serial_watch(own->port);
    if (kept && (own->settings.c_lflag & ECHO)) send_translated(own, bytes, kept);
}

/* How much one read can get. A line that is too long is given in parts. */
static size_t readable(terminal *own)
{
    take_input(own);
    if (!(own->settings.c_lflag & ICANON) || !own->input.size) return own->input.size;
    const uint8_t *end = memchr(own->input.bytes, '\n', own->input.size);
    if (end) return (size_t)(end - own->input.bytes) + 1;
    return own->input.size == MAX_LINE ? MAX_LINE : 0;
}

static short events_of(lvs_descriptor *descriptor)
{
    return readable(descriptor->object) ? POLLIN | POLLOUT : POLLOUT;
}

/* VTIME counts from the call if VMIN is 0, and else from the last byte. */
static ssize_t read_bytes(lvs_descriptor *descriptor, void *buffer, size_t size)
{
    terminal *own = descriptor->object;
    bool is_raw = !(own->settings.c_lflag & ICANON), waits = !(descriptor->flags & O_NONBLOCK);
    size_t wanted = is_raw ? own->settings.c_cc[VMIN] : 1, count = 0;
    lvs_time patience = is_raw ? 100 * LVS_MS * own->settings.c_cc[VTIME] : 0;
    while (count < LVS_MIN(size, LVS_MAX(wanted, 1))) {
        bool has_limit = !wanted || (count && patience);
        if (!lvs_descriptor_await(descriptor, POLLIN, has_limit ? lvs_after(patience) : LVS_FOREVER)) {
            bool is_error = errno != EAGAIN || (!waits && (wanted || patience));
            return count || !is_error ? (ssize_t)count : -1;
        }
        count +=
            lvs_buffer_take(&own->input, (uint8_t *)buffer + count, LVS_MIN(size - count, readable(own)));
    }
    return (ssize_t)count;
}

/* It waits for room even if it should not block, since a writer would only try again. */
static ssize_t write_bytes(lvs_descriptor *descriptor, const void *bytes, size_t size)
{
    send_translated(descriptor->object, bytes, size);
    lvs_poll();
    return (ssize_t)size;
}

static void drop_input(terminal *own)
{
    lvs_serial_discard(own->port);
    lvs_buffer_free(&own->input);
}

static void drain(const terminal *own)
{
    if (lvs_serial_sent_at(own->port) > lvs_now()) lvs_sleep_until(lvs_serial_sent_at(own->port));
}

/* The modem's lines can be set, and lead nowhere. */
static int control(lvs_descriptor *descriptor, unsigned long request, void *argument)
{
    terminal *own = descriptor->object;
    switch (request) {
    case FIONREAD:
        *(int *)argument = (int)readable(own);
        lvs_poll();
        return 0;
    case TIOCOUTQ:
        *(int *)argument = (int)(PAGE - lvs_serial_room(own->port));
        lvs_poll();
        return 0;
    case TIOCMGET:
        *(int *)argument = TIOCM_DTR | TIOCM_RTS;
        return 0;
    case TCFLSH:
        if ((int)(intptr_t)argument != TCOFLUSH) drop_input(own);
        return 0;
    case TIOCMSET:
    case TIOCMBIS:
    case TIOCMBIC:
    case TIOCEXCL:
    case TIOCNXCL:
        return 0;
    default:
        return lvs_error(ENOTTY);
    }
}

static int close_terminal(lvs_descriptor *descriptor)
{
    terminal *own = descriptor->object;
    if (--own->users) return 0;
    drop_input(own);
    lvs_serial_close(own->port);
    return 0;
}

static const lvs_descriptor_kind terminal_kind = {read_bytes, write_bytes, events_of, control,
                                                  close_terminal};

int lvs_open_terminal(const char *path, int flags)
{
    terminal *own = terminal_at(path);
    int file = lvs_descriptor_open(&terminal_kind, own, flags);
    if (file >= 0 && !own->users++) lvs_serial_open(own->port);
    return file;
}

/* ---- termios, whose calls in the C library would go past ioctl ---- */

LVS_API int tcgetattr(int file, struct termios *settings)
{
    const terminal *own = lvs_descriptor_object(file, &terminal_kind);
    if (!own) return LVS_LIBC(tcgetattr)(file, settings);
    *settings = own->settings;
    return 0;
}

LVS_API int tcsetattr(int file, int when, const struct termios *settings)
{
    terminal *own = lvs_descriptor_object(file, &terminal_kind);
    if (!own) return LVS_LIBC(tcsetattr)(file, when, settings);
    if (when != TCSANOW && when != TCSADRAIN && when != TCSAFLUSH) return lvs_error(EINVAL);
    if (when != TCSANOW) drain(own);
    if (when == TCSAFLUSH) drop_input(own);
    own->settings = *settings;
    configure(own);
    return 0;
}

LVS_API int tcflush(int file, int which)
{
    return lvs_descriptor_of(file) ? ioctl(file, TCFLSH, (intptr_t)which) : LVS_LIBC(tcflush)(file, which);
}

LVS_API int tcdrain(int file)
{
    const terminal *own = lvs_descriptor_object(file, &terminal_kind);
    if (!own) return LVS_LIBC(tcdrain)(file);
    drain(own);
    return 0;
}

LVS_API int isatty(int file)
{
    return lvs_descriptor_object(file, &terminal_kind) ? 1 : LVS_LIBC(isatty)(file);
}
