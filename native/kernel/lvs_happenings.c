#include "lvs_happenings.h"

static lvs_observer *lists[LVS_HAPPENING_COUNT];

void lvs_observe(lvs_observer *observers, size_t count)
{
    for (lvs_observer *each = observers; each < observers + count; each++) {
        each->next = lists[each->happening];
        lists[each->happening] = each;
    }
}

void lvs_tell_observers(lvs_happening happening, const void *object)
{
    for (const lvs_observer *each = lists[happening]; each; each = each->next) each->hear(object);
}
