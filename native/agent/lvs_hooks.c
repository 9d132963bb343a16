/* The actions, subjects and reset callback that an app registers through lvvsim.h. */
#include "lvs_agent.h"

#include <string.h>

typedef struct {
    const char *name;
    lvvsim_action_cb action;
    void *subject;
} hook;

static hook hooks[LVVSIM_MAX_HOOKS];
static size_t hook_count;
static bool hooks_overflowed;
static void (*reset_callback)(void);

static hook *find_hook(const char *name, bool is_action)
{
    for (size_t i = 0; name && i < hook_count; i++) {
        if ((hooks[i].action != NULL) == is_action && !strcmp(hooks[i].name, name)) return &hooks[i];
    }
    return NULL;
}

static void add_hook(hook added)
{
    if (!added.name || (!added.action && !added.subject)) return;
    hook *place = find_hook(added.name, added.action != NULL);
    if (!place && hook_count < LVVSIM_MAX_HOOKS) place = &hooks[hook_count++];
    if (place) *place = added;
    hooks_overflowed |= !place;
}

void lvvsim_action(const char *name, lvvsim_action_cb action)
{
    add_hook((hook){name, action, NULL});
}

void lvvsim_subject(const char *name, void *subject)
{
    add_hook((hook){name, NULL, subject});
}

void lvvsim_on_reset(void (*reset)(void))
{
    reset_callback = reset;
}

bool lvs_can_reset(void)
{
    return reset_callback != NULL;
}

void lvs_list_hooks(void)
{
    for (int is_action = 0; is_action < 2; is_action++) {
        lvs_open(is_action ? "actions" : "subjects", '[');
        for (size_t i = 0; i < hook_count; i++) {
            if ((hooks[i].action != NULL) == is_action) lvs_string(NULL, hooks[i].name);
        }
        lvs_close(']');
    }
}

static const hook *requested_hook(bool is_action)
{
    const hook *found = find_hook(lvs_arg_string("name"), is_action);
    if (found) return found;
    lvs_reply_open();
    lvs_string("error", hooks_overflowed ? "the app registered more hooks than LVVSIM_MAX_HOOKS"
                                         : "the app registered no such name");
    lvs_list_hooks();
    lvs_reply_close();
    return NULL;
}

void lvs_cmd_action(void)
{
    const hook *found = requested_hook(true);
    const char *argument = lvs_arg_string("argument");
    if (!found) return;
    if (found->action(argument ? argument : "")) {
        lvs_start_wait(0);
    } else {
        lvs_reply_error("the app rejected the argument", NULL);
    }
}

void lvs_cmd_subject(void)
{
    if (!lvs_port_has_subjects()) {
        lvs_reply_unsupported("this LVGL has no subjects");
        return;
    }
    const char *value = lvs_arg_string("value");
    /* A subject in a variable needs no hook. */
    int32_t place = lvs_arg_from("at", INT32_MIN);

    /* NOLINTNEXTLINE(performance-no-int-to-ptr): the place comes from the host */
    void *subject = (void *)((uintptr_t)&lvs_anchor + (uintptr_t)place);
    if (!place) {
        const hook *found = requested_hook(false);
        if (!found) return;
        subject = found->subject;
    }
    if (value) {
        const char *problem = lvs_port_subject_write(subject, value);
        if (problem) {
            lvs_reply_error(problem, NULL);
        } else {
            lvs_start_wait(0);
        }
        return;
    }
    lvs_reply_open();
    if (!lvs_port_subject_read(subject)) lvs_string("error", LVS_NO_TEXT_FORM);
    lvs_reply_close();
}

void lvs_cmd_reset(void)
{
    if (!reset_callback) {
        lvs_reply_unsupported("the firmware has no reset callback");
        return;
    }
    lvs_job_cancel();
    /* The reply goes first: a callback that reboots never returns. */
    lvs_reply_success();
    lvs_log_restart();
    reset_callback();
}
