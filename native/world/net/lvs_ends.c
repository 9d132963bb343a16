/* Carries bytes from one end of a connection to the other, a segment at a time. Owners are told, and ends
 * are freed, only on lvs_hardware's task. */
#include "lvs_ends.h"

#include "../../base/lvs_report.h"

/* A long burst is announced each time that this much more of it has arrived. */
enum { SEGMENT = 1440, ANNOUNCED = 64 << 10 };

/* Bytes of `outgoing` that follow each other without a pause. */
typedef struct lvs_burst {
    struct lvs_burst *next;
    /* When the first that is left begins to arrive. */
    lvs_time at;
    size_t size;
} lvs_burst;

static lvs_end *ends;
static size_t end_count;

/* A megabyte in a second. */
lvs_time lvs_net_time_for(size_t size)
{
    return size;
}

static void act_at(lvs_end *end, lvs_time due)
{
    if (!end->timer.active || end->timer.due > due) lvs_timer_start(&end->timer, due, 0);
}

static void drop_burst(lvs_end *end)
{
    lvs_burst *gone = end->first_burst;
    end->first_burst = gone->next;
    if (!gone->next) end->last_burst = NULL;
    lvs_device_free(gone);
}

static void detach(lvs_end *end)
{
    end->other = NULL;
    while (end->first_burst) drop_burst(end);
    lvs_buffer_free(&end->outgoing);
}

static void break_end(lvs_end *end, int error)
{
    detach(end);
    end->error = error;
    end->owes_news = true;
    act_at(end, lvs_now());
}

static bool is_heard(const lvs_end *end)
{
    return end->other && (end->is_local || lvs_net_state_now() == LVS_NET_UP);
}

/* 0 if there is none, or no room for it. */
static size_t next_segment(const lvs_end *end)
{
    size_t size = end->first_burst ? LVS_MIN(end->first_burst->size, SEGMENT) : 0;
    return end->other->received.size + size <= end->other->window ? size : 0;
}

static bool is_to_end(const lvs_end *end)
{
    return end->is_ending && !end->has_ended && !end->first_burst;
}

static void plan(lvs_end *end)
{
    if (!is_heard(end) || end->timer.active) return;
    size_t size = next_segment(end);
    if (!size) return;
    end->first_burst->at = LVS_MAX(end->first_burst->at, lvs_now());
    act_at(end, end->first_burst->at + lvs_net_time_for(size));
}

static void tell(lvs_end *end)
{
    if (!end->is_abandoned) end->on_news(end);
}

static void deliver(lvs_end *end)
{
    lvs_end *other = end->other;
    lvs_burst *burst = end->first_burst;
    size_t size = next_segment(end), before = other->received.size;
    if (!size || lvs_now() < burst->at + lvs_net_time_for(size)) return;
    if (other->is_abandoned) {
        break_end(other, ECONNRESET);
        break_end(end, ECONNRESET);
        return;
    }
    lvs_buffer_add(&other->received, end->outgoing.bytes, size);
    lvs_buffer_take(&end->outgoing, NULL, size);
    burst->at += lvs_net_time_for(size);
    burst->size -= size;
    bool is_whole = !burst->size;
    if (is_whole) drop_burst(end);
    if (is_whole || before / ANNOUNCED != other->received.size / ANNOUNCED) tell(other);
}

static void destroy(lvs_end *end)
{
    lvs_end **link = &ends;
    while (*link != end) link = &(*link)->next;
    *link = end->next;
    end_count--;
    lvs_timer_stop(&end->timer);
    detach(end);
    lvs_buffer_free(&end->received);
    lvs_device_free(end);
}

/* An abandoned end stays for as long as the other may send, so that it can answer with a reset. */
static void free_if_done(lvs_end *end)
{
    lvs_end *other = end->other;
    if (!end->is_abandoned) return;
    if (other && !(end->has_ended && other->has_ended)) return;
    destroy(end);
    if (!other) return;
    other->other = NULL;
    act_at(other, lvs_now());
}

static void act(lvs_timer *timer)
{
    lvs_end *end = (lvs_end *)timer;
    if (end->is_resetting && end->other) {
        break_end(end->other, ECONNRESET);
        break_end(end, ECONNRESET);
    }
    if (is_heard(end)) deliver(end);
    if (is_heard(end) && is_to_end(end)) {
        end->has_ended = end->other->other_has_ended = true;
        act_at(end->other, lvs_now());
        tell(end->other);
        end->owes_news = true;
    }
    if (end->owes_news) {
        end->owes_news = false;
        tell(end);
    }
    plan(end);
    free_if_done(end);
    lvs_devices_changed();
}

static void follow_network(bool was_lost)
{
    for (lvs_end *end = ends; end; end = end->next) {
        if (end->is_local || !end->other) continue;
        if (was_lost) {
            break_end(end, ECONNABORTED);
        } else {
            act_at(end, lvs_after(LVS_NET_LATENCY));
        }
    }
}

void *lvs_end_new(size_t size, void (*on_news)(lvs_end *end))
{
    if (end_count++ == (size_t)2 * LVS_MAX_CONNECTIONS)
        lvs_fail("a firmware can have at most %d connections open", LVS_MAX_CONNECTIONS);
    lvs_net_set_carrier(follow_network);
    lvs_end *end = lvs_device_alloc(size);
    *end = (lvs_end){.timer = {.service = &lvs_hardware, .fire = act},
                     .next = ends,
                     .on_news = on_news,
                     .window = SIZE_MAX};
    return ends = end;
}

void lvs_ends_join(lvs_end *one, lvs_end *other, bool is_local)
{
    one->other = other;
    other->other = one;
    one->is_local = other->is_local = is_local;
}

void lvs_end_send(lvs_end *end, const void *bytes, size_t size, lvs_time delay)
{
    if (!size || !end->other || end->is_ending || end->is_resetting) return;
    lvs_burst *last = end->last_burst;
    lvs_time at = lvs_after(delay + LVS_NET_LATENCY);
    if (!last || last->at + lvs_net_time_for(last->size) < at) {
        end->last_burst = lvs_device_alloc(sizeof *last);
        end->last_burst->at = at;
        *(last ? &last->next : &end->first_burst) = end->last_burst;
    }
    end->last_burst->size += size;
    lvs_buffer_add(&end->outgoing, bytes, size);
    plan(end);
}

void lvs_end_finish(lvs_end *end)
{
    if (end->is_ending) return;
    end->is_ending = true;
    if (end->other && !end->first_burst) act_at(end, lvs_after(LVS_NET_LATENCY));
}

void lvs_end_reset(lvs_end *end)
{
    end->is_resetting = true;
    act_at(end, lvs_now());
}

void lvs_end_made_room(lvs_end *end)
{
    if (end->other) plan(end->other);
}

void lvs_end_abandon(lvs_end *end)
{
    bool has_unread = end->received.size && end->window != SIZE_MAX;
    end->is_abandoned = true;
    if (has_unread) {
        lvs_end_reset(end);
    } else if (!end->other || end->has_ended) {
        act_at(end, lvs_now());
    } else {
        lvs_end_finish(end);
    }
}
