/* Decides where the agent runs beside an app that has its own loop. Input is given on the loop's task, just
 * before its timers, because it runs the app's callbacks. The rest is done on the host, at a moment when no
 * task is using the toolkit, or else in the loop too. */
#include "lvs_turns.h"

#include "../../base/lvs_feature.h"
#include "../../kernel/lvs_blame.h"
#include "../../kernel/lvs_mutex.h"
#include "../../kernel/lvs_waiting.h"
#include "../../world/flush/lvs_flush.h"
#include "../lvs_runtime.h"
#include "../lvs_toolkit.h"

static struct {
    lvs_task *task;
    /* The task that is inside the timers, and how deep. */
    lvs_task *inside;
    int depth;
    lvs_time last_call;
    unsigned calls_at_once;
} loop;

/* `acting`: the job gives input. `missed`: the host found no safe moment. */
static bool acting, missed;
static lvs_time last_poll, last_pass;

lvs_task *lvs_turn_task(void)
{
    return loop.task;
}

bool lvs_runtime_app_loops(void)
{
    return LVS_WHOLE_FIRMWARE || (loop.task && lvs_task_state_of(loop.task) != LVS_TASK_ENDED);
}

/* ---- On the app's side ---- */

void lvs_turn_begin_anew(void)
{
    loop.calls_at_once = 0;
}

void lvs_turn_idle(void)
{
    /* An app without a loop may run the timers a few times in a row, and expects no time to pass. */
    unsigned allowed = lvs_is_host() ? 100 : 1;
    if (loop.last_call == lvs_now() && loop.calls_at_once >= allowed) lvs_spin(LVS_MS);
    if (loop.last_call != lvs_now()) loop.calls_at_once = 0;
    loop.last_call = lvs_now();
    loop.calls_at_once++;
}

void lvs_turn_nest(int change)
{
    if (!loop.depth) loop.inside = lvs_current();
    loop.depth += change;
}

static void poll_agent(void)
{
    lvs_host_poll();
    last_poll = lvs_now();
    acting = acting && lvs_job_pending();
}

bool lvs_turn_serve(void)
{
    if (lvs_is_host() || loop.depth > 1) return false;
    loop.task = lvs_current();
    /* These are the locks that guard the UI. */
    lvs_mutex_mark_held();
    if (lvs_host_unfinished() && (acting || missed)) poll_agent();
    return acting;
}

void lvs_turn_tick(uint32_t ms)
{
    /* The clock drives the toolkit already. Only an app that is called by the host, and steps the toolkit
     * itself as lv_test_wait does, makes time pass this way, less what it has just slept. */
    if (!lvs_is_host() || loop.depth) {
        lvs_poll();
        return;
    }
    lvs_time slept = lvs_now() - last_pass;
    if (ms * LVS_MS > slept) lvs_sleep(ms * LVS_MS - slept);
    last_pass = lvs_now();
}

/* ---- On the host's side ---- */

void lvs_runtime_pass(uint32_t ms)
{
    lvs_sleep_until(ms ? (lvs_now() / LVS_MS + ms) * LVS_MS : 0);
    last_pass = lvs_now();
    if (lvs_is_booting()) last_poll = lvs_now();
}

void lvs_runtime_jump(uint32_t ms)
{
    lvs_clock_skip(ms * LVS_MS);
    last_pass = lvs_now();
}

void lvs_runtime_act(void (*command)(void))
{
    if (lvs_runtime_app_loops()) {
        acting = true;
        lvs_job_defer(command);
        lvs_toolkit_rouse();
    } else {
        command();
    }
}

static bool waits_for_ever(const lvs_task *task)
{
    return lvs_task_state_of(task) == LVS_TASK_ENDED || lvs_task_waits_for_ever(task);
}

/* The task that keeps the host from the widgets, or NULL. */
static lvs_task *obstacle(void)
{
    if (loop.depth) return loop.inside;
    lvs_task *user = lvs_flushing_task();
    if (!user) user = lvs_mutex_marked_holder(loop.task);
    if (user) return user;
    /* Widgets that the screen will never show must not pass a test. */
    bool is_frozen = loop.task && waits_for_ever(loop.task) && lvs_toolkit_screen().stale;
    return acting || is_frozen ? loop.task : NULL;
}

static void give_up(lvs_task *culprit)
{
    int seconds = (int)(LVS_STALL_LIMIT / LVS_SECOND);
    if (!culprit) lvs_fail_in(NULL, "the UI is dead: no task calls lv_timer_handler");
    const char *fault = culprit != loop.task ? "has kept the UI locked"
                        : loop.depth         ? "has not come back from lv_timer_handler"
                                             : "has not called lv_timer_handler";
    lvs_fail_in(culprit, "the UI is stuck: the task \"%s\" %s for %d s; %s", lvs_task_name(culprit), fault,
                seconds, lvs_describe(culprit));
}

void lvs_runtime_poll(void)
{
    if (!lvs_host_unfinished()) return;
    bool loops = lvs_runtime_app_loops();
    lvs_task *culprit = loops ? obstacle() : NULL;
    missed = culprit || (loops && acting);
    if (!missed) {
        poll_agent();
    } else if (lvs_now() - last_poll > LVS_STALL_LIMIT) {
        give_up(culprit);
    }
}

static bool has_obstacle(void)
{
    return obstacle() != NULL;
}

/* While the host could have polled at each millisecond, and would have done nothing, it need not wake. */
static void doze_until(lvs_time end)
{
    lvs_tasks_doze(end, has_obstacle);
    last_poll = lvs_now() - LVS_MS;
    lvs_runtime_poll();
}

uint32_t lvs_runtime_rest(uint32_t ms)
{
    lvs_time due = lvs_tasks_next_due();
    if (missed || due <= lvs_now()) return 0;
    lvs_time from_ms = lvs_now() / LVS_MS;
    if (LVS_WHOLE_FIRMWARE) {
        doze_until((from_ms + ms) * LVS_MS);
    } else {
        /* The host runs the timers, and any task may give them work. */
        lvs_time to_ms = LVS_MIN(from_ms + ms, (due - 1) / LVS_MS);
        if (to_ms == from_ms) return 0;
        lvs_clock_jump(to_ms * LVS_MS - lvs_now());
        last_poll = lvs_now();
    }
    last_pass = lvs_now();
    return (uint32_t)(lvs_now() / LVS_MS - from_ms);
}
