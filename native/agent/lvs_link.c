/* Moves requests and replies over the user's callbacks. A reply takes the framing of its request: a line,
 * STX and ETX, or checked frames (docs/protocol.md). */
#include "lvs_agent.h"
#include "lvs_pause.h"

#include <string.h>

enum { STX = 0x02, ETX = 0x03, FRAME_START = 0x0e, FRAME_END = 0x0f };
enum { REQUEST_HEADER = 6, CRC_SIZE = 4 };
enum { PART_MORE, PART_LAST, PART_NO_SESSION, PART_WORKING };
typedef enum { IDLE, LINE, ENCLOSED, FRAMED } framing;

static lvvsim_link peer;

static struct {
    uint8_t staged[32], staged_at, staged_size;
    framing framing;
    bool too_long;
    uint8_t bit_count;
    uint16_t bits;
    size_t size;
    uint8_t bytes[REQUEST_HEADER + LVVSIM_REQUEST_SIZE + CRC_SIZE];
} rx;

static struct {
    framing framing;
    /* `repeatable`: the last reply is whole in `chunk`, so a retry needs no second run. */
    bool started, dropped, repeatable;
    uint16_t part, first_wanted;
    uint32_t crc;
    size_t size;
    uint8_t chunk[LVVSIM_CHUNK_SIZE + CRC_SIZE];
} tx;

static struct {
    bool allowed, open, lost;
    uint16_t id, offered, sequence;
} session;

static struct {
    uint32_t since, count, rate;
} polls;

static uint32_t crc_add(uint32_t crc, const uint8_t *data, size_t size)
{
    crc = ~crc;
    while (size--) {
        crc ^= *data++;
        for (int bit = 0; bit < 8; bit++) crc = crc >> 1 ^ (0xedb88320U & (0U - (crc & 1)));
    }
    return ~crc;
}

static uint16_t load_16(const uint8_t *from)
{
    return (uint16_t)(from[0] | from[1] << 8);
}

static void store_32(uint8_t *to, uint32_t value)
{
    for (int i = 0; i < 4; i++) to[i] = (uint8_t)(value >> (8 * i));
}

/* ---- Sending ---- */

/* Returns what the link took: a number of bytes, or 0 if it stalled, or less if the peer has gone. */
static int send_some(const uint8_t *data, size_t size)
{
    /* A UART has room again sooner than a sleep would end. TRIES_PER_MS is a guess, for firmware that can
     * neither tell the time nor sleep. */
    enum { TRIES_AWAKE = 200, TRIES_PER_MS = 2048 };
    uint32_t began = lvs_port_now(), slept = 0;
    for (uint32_t tries = 0;; tries++) {
        int sent = peer.write(peer.context, data, size);
        if (sent) return sent;
        /* Where the main loop calls lv_tick_inc, the toolkit's clock stands still meanwhile. */
        uint32_t waited = lvs_port_now() - began;
        if ((waited ? waited : slept + tries / TRIES_PER_MS) > LVVSIM_STALL_MS) return 0;
        if (tries > TRIES_AWAKE) slept += lvs_pause();
    }
}

static void send_all(const void *data, size_t size)
{
    const uint8_t *next = data;
    while (size && !tx.dropped) {
        int sent = send_some(next, size);
        if (sent > 0) {
            next += sent;
            size -= (size_t)sent;
        } else {
            tx.dropped = true;
            session.lost = sent < 0;
        }
    }
}

/* Seven bits a byte with the top bit set, so that ASCII log text can be told apart even inside a frame. */
static void send_frame(uint16_t sequence, uint16_t part, uint8_t kind, const uint8_t *data, size_t size)
{
    uint8_t header[5], trailer[CRC_SIZE], coded[48] = {FRAME_START};
    store_32(header, sequence | (uint32_t)part << 16);
    header[4] = kind;
    store_32(trailer, crc_add(crc_add(0, header, sizeof header), data, size));
    size_t used = 1, end = sizeof header + size;
    unsigned bits = 0, count = 0;
    for (size_t i = 0; i < end + CRC_SIZE; i++) {
        uint8_t byte = i < sizeof header ? header[i] : i < end ? data[i - sizeof header] : trailer[i - end];
        bits |= (unsigned)byte << count;
        for (count += 8; count >= 7; count -= 7, bits >>= 7) coded[used++] = (uint8_t)(bits | 0x80);
        if (used + 4 > sizeof coded) {
            send_all(coded, used);
            used = 0;
        }
    }
    if (count) coded[used++] = (uint8_t)(bits | 0x80);
    coded[used++] = FRAME_END;
    send_all(coded, used);
}

/* A host sends nothing new before it has the last part, so what waits now only repeats this request. Running
 * a long reply again for each would keep a slow link busy. */
static void skip_stale_retries(void)
{
    int size = 1;
    for (int reads = 0; reads < 256 && size > 0; reads++)
        size = peer.read(peer.context, rx.staged, sizeof rx.staged);
    session.lost |= size < 0;
    tx.dropped |= size < 0;
    rx.staged_at = rx.staged_size;
}

static void send_chunk(bool last)
{
    if (tx.framing != FRAMED) {
        send_all(tx.chunk, tx.size);
        return;
    }
    tx.crc = crc_add(tx.crc, tx.chunk, tx.size);
    if (last && tx.part) skip_stale_retries();
    if (last) {
        store_32(tx.chunk + tx.size, tx.crc);
        tx.size += CRC_SIZE;
    }
    if (last || tx.part >= tx.first_wanted) {
        send_frame(session.sequence, tx.part, last ? PART_LAST : PART_MORE, tx.chunk, tx.size);
    }
    tx.part++;
}

void lvs_write_byte(uint8_t byte)
{
    if (!tx.started) {
        tx.started = true;
        tx.size = tx.crc = tx.part = 0;
        if (tx.framing == ENCLOSED) tx.chunk[tx.size++] = STX;
    }
    if (tx.size == LVVSIM_CHUNK_SIZE) {
        send_chunk(false);
        tx.size = 0;
    }
    tx.chunk[tx.size++] = byte;
}

void lvs_write(const void *data, size_t size)
{
    for (const uint8_t *next = data; size--; next++) lvs_write_byte(*next);
}

void lvs_end_text(void)
{
    lvs_write_byte(tx.framing == ENCLOSED ? ETX : '\n');
}

void lvs_end_reply(void)
{
    send_chunk(true);
    tx.started = false;
    tx.repeatable = tx.framing == FRAMED && tx.part == 1;
}

void lvs_send_aside(const char *text)
{
    if (tx.framing == FRAMED) send_all(text, strlen(text));
}

/* ---- Sessions ---- */

static bool secret_matches(const char *given)
{
    /* Takes the same time wherever the first wrong byte is. */
    size_t size = strlen(peer.secret), given_size = given ? strlen(given) : 0;
    unsigned wrong = given_size != size;
    for (size_t i = 0; i < size; i++) wrong |= (uint8_t)(peer.secret[i] ^ (i < given_size ? given[i] : 0));
    return !wrong;
}

bool lvs_open_session(void)
{
    session.allowed = !peer.secret || secret_matches(lvs_arg_string("secret"));
    session.open = session.allowed && tx.framing == FRAMED;
    session.id = session.offered;
    return session.allowed;
}

bool lvs_session_allowed(void)
{
    return session.allowed || !peer.secret;
}

/* ---- Receiving ---- */

static void begin_reply(framing kind)
{
    if (lvs_job_pending()) lvs_job_cancel();
    tx.framing = kind;
    tx.repeatable = false;
}

static void take_plain(framing kind)
{
    rx.bytes[rx.size] = 0;
    bool parsed = !rx.too_long && lvs_parse((char *)rx.bytes);
    /* Between checked frames this is line noise, and must not disturb the session. */
    if (!parsed && tx.framing == FRAMED) return;
    begin_reply(kind);
    session.open = false;
    if (parsed) {
        lvs_dispatch();
    } else {
        lvs_reply_error(rx.too_long ? "the request is over LVVSIM_REQUEST_SIZE" : "invalid JSON", NULL);
    }
}

static void take_frame(void)
{
    uint8_t crc[CRC_SIZE];
    if (rx.too_long || rx.size < REQUEST_HEADER + CRC_SIZE) return;
    rx.size -= CRC_SIZE;
    store_32(crc, crc_add(0, rx.bytes, rx.size));
    if (memcmp(crc, rx.bytes + rx.size, CRC_SIZE) != 0) return;
    rx.bytes[rx.size] = 0;

    uint16_t id = load_16(rx.bytes), sequence = load_16(rx.bytes + 2);
    uint16_t ahead = (uint16_t)(sequence - session.sequence);
    bool known = session.open && id == session.id;
    bool parsed = lvs_parse((char *)rx.bytes + REQUEST_HEADER);
    const char *command = parsed ? lvs_arg_string("cmd") : NULL;
    if (!known && (!command || strcmp(command, "hello") != 0)) {
        /* After a reboot this is how the host learns of it. */
        send_frame(sequence, 0, PART_NO_SESSION, NULL, 0);
    } else if (known && ahead == 0 && lvs_job_pending()) {
        send_frame(sequence, 0, PART_WORKING, NULL, 0);
    } else if (known && ahead == 0 && tx.repeatable) {
        send_frame(sequence, 0, PART_LAST, tx.chunk, tx.size);
    } else if (!known || ahead < 0x8000) {
        begin_reply(FRAMED);
        session.offered = id;
        session.sequence = sequence;
        tx.first_wanted = load_16(rx.bytes + 4);
        if (parsed) {
            lvs_dispatch();
        } else {
            lvs_reply_error("invalid JSON", NULL);
        }
    }
}

static void begin_request(framing kind)
{
    rx.framing = kind;
    rx.too_long = false;
    rx.size = rx.bits = rx.bit_count = 0;
}

static void keep(uint8_t byte, size_t limit)
{
    if (rx.size < limit) {
        rx.bytes[rx.size++] = byte;
    } else {
        rx.too_long = true;
    }
}

/* Returns true when the byte completed a request. */
static bool take_byte(uint8_t byte)
{
    framing kind = rx.framing;
    if (byte == FRAME_START || byte == STX) {
        begin_request(byte == STX ? ENCLOSED : FRAMED);
    } else if (kind != IDLE && byte == (kind == FRAMED ? FRAME_END : kind == LINE ? '\n' : ETX)) {
        rx.framing = IDLE;
        tx.dropped = false;
        if (kind == FRAMED) {
            take_frame();
        } else {
            take_plain(kind);
        }
        return true;
    } else if (kind == FRAMED) {
        if (byte < 0x80) return false;
        rx.bits |= (uint16_t)((byte & 0x7f) << rx.bit_count);
        rx.bit_count += 7;
        if (rx.bit_count < 8) return false;
        keep((uint8_t)rx.bits, sizeof rx.bytes);
        rx.bits >>= 8;
        rx.bit_count -= 8;
    } else if (kind != IDLE || byte > ' ') {
        if (kind == IDLE) begin_request(LINE);
        keep(byte, LVVSIM_REQUEST_SIZE);
    }
    return false;
}

static void receive(void)
{
    /* Bounded, so that a flood of noise cannot hold up the toolkit's loop. */
    for (size_t budget = 2 * sizeof rx.bytes; budget; budget--) {
        if (rx.staged_at == rx.staged_size) {
            int size = peer.read(peer.context, rx.staged, sizeof rx.staged);
            session.lost = size < 0;
            if (size <= 0) return;
            rx.staged_at = 0;
            rx.staged_size = (uint8_t)size;
        }
        if (take_byte(rx.staged[rx.staged_at++])) return;
    }
}

static void forget_peer(void)
{
    lvs_job_cancel();
    rx.framing = tx.framing = IDLE;
    rx.staged_at = rx.staged_size;
    session.allowed = session.open = session.lost = false;
}

uint32_t lvs_poll_rate(void)
{
    return polls.rate;
}

#ifdef LVS_IN_PROCESS
void lvs_link_count_polls(uint32_t count)
{
    polls.count += count;
}

void lvvsim_init(const lvvsim_link *link)
{
    (void)link;
}

void lvvsim_start_timer(void)
{
}

void lvvsim_poll(void)
{
}
#endif

void lvs_link_init(const lvvsim_link *link)
{
    peer = *link;
    lvs_port_lock(true);
    lvs_port_init();
    forget_peer();
    lvs_port_lock(false);
}

void lvs_link_poll(void)
{
    if (!peer.read) return;
    uint32_t elapsed = lvs_port_now() - polls.since;
    polls.count++;
    if (elapsed >= 1000) {
        polls.rate = polls.count * 10 / (elapsed / 100);
        polls.since += elapsed;
        polls.count = 0;
    }

    lvs_port_lock(true);
    bool was_pending = lvs_job_pending();
    if (was_pending) lvs_job_step();
    /* Unchecked requests wait their turn; checked ones may be retries of the job that is running. */
    if (!session.lost && (!was_pending || tx.framing == FRAMED)) receive();
    if (session.lost) forget_peer();
    lvs_port_lock(false);
}

#ifdef LVS_IN_PROCESS
bool lvs_link_make_way(const lvvsim_link *link)
{
    peer = *link;
    return !tx.started;
}
#endif
