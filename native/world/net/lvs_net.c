/* Whether the network is up, and who hears of that. */
#include "lvs_ends.h"

static lvs_net_state state;
static bool is_hosting, has_wifi, has_booted;
static lvs_net_listener *listeners;
static void (*carrier)(bool was_lost);
/* Since the listeners were last told. */
static bool was_up = true, was_lost;

lvs_net_state lvs_net_state_now(void)
{
    return state;
}

bool lvs_net_is_up(void)
{
    return state != LVS_NET_DOWN;
}

bool lvs_net_is_hosting(void)
{
    return is_hosting;
}

bool lvs_net_has_wifi(void)
{
    return has_wifi;
}

void lvs_net_set_carrier(void (*on_change)(bool was_lost))
{
    carrier = on_change;
}

void lvs_net_listen(lvs_net_listener *listener)
{
    lvs_net_listener **link = &listeners;
    while (*link && *link != listener) link = &(*link)->next;
    if (*link) return;
    listener->next = NULL;
    *link = listener;
}

static void tell_listeners(bool is_up)
{
    if (is_up == was_up) return;
    was_up = is_up;
    for (lvs_net_listener *each = listeners; each; each = each->next) each->on_change(each, is_up);
}

static void follow(lvs_timer *timer)
{
    (void)timer;
    bool is_loss = was_lost;
    was_lost = false;
    if (carrier) carrier(is_loss);
    if (is_loss) tell_listeners(false);
    tell_listeners(lvs_net_is_up());
    lvs_devices_changed();
}

void lvs_net_set_state(lvs_net_state now, bool is_now_hosting)
{
    static lvs_timer change = {.service = &lvs_hardware, .fire = follow};
    has_wifi = true;
    is_hosting = is_now_hosting;
    if (now == state) return;
    state = now;
    if (!has_booted) {
        was_up = lvs_net_is_up();
        return;
    }
    was_lost |= now == LVS_NET_DOWN;
    lvs_timer_start(&change, lvs_now(), 0);
}

static void boot(void)
{
    has_booted = true;
}

LVS_FEATURE(net) = {.boot = boot};
