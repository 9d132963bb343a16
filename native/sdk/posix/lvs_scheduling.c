/* Policies and priorities, which the app may choose as if it had the privilege. */
#include "lvs_threads.h"

#include "lvs_rtos_port.h"

#include <sched.h>
#include <sys/syscall.h>
#include <unistd.h>

static char scheduling_key;

static lvs_scheduling scheduling_of(const lvs_task *task)
{
    if (lvs_rtos_port) return (lvs_scheduling){SCHED_OTHER, LVS_MAX(lvs_task_priority(task), 0)};
    const lvs_scheduling *chosen = lvs_local_value(task, &scheduling_key);
    return chosen ? *chosen : (lvs_scheduling){SCHED_OTHER, 0};
}

LVS_API int sched_get_priority_min(int policy)
{
    return lvs_rtos_port ? 0 : LVS_LIBC(sched_get_priority_min)(policy);
}

LVS_API int sched_get_priority_max(int policy)
{
    return lvs_rtos_port ? lvs_rtos_port->highest_priority : LVS_LIBC(sched_get_priority_max)(policy);
}

static bool is_valid(lvs_scheduling scheduling)
{
    int policy = scheduling.policy & ~SCHED_RESET_ON_FORK;
    int lowest = sched_get_priority_min(policy);
    return lowest >= 0 && scheduling.priority >= lowest &&
           scheduling.priority <= sched_get_priority_max(policy);
}

bool lvs_scheduling_for(const pthread_attr_t *attributes, lvs_scheduling *scheduling)
{
    int inheritance = PTHREAD_INHERIT_SCHED;
    struct sched_param parameters;
    *scheduling = scheduling_of(lvs_current());
    if (attributes) pthread_attr_getinheritsched(attributes, &inheritance);
    if (inheritance == PTHREAD_INHERIT_SCHED) return true;
    pthread_attr_getschedpolicy(attributes, &scheduling->policy);
    pthread_attr_getschedparam(attributes, &parameters);
    scheduling->priority = parameters.sched_priority;
    return is_valid(*scheduling);
}

void lvs_schedule(lvs_task *task, lvs_scheduling scheduling)
{
    lvs_scheduling *chosen = lvs_local_memory(task, &scheduling_key, sizeof *chosen);
    *chosen = scheduling;
    lvs_task_set_priority(task, scheduling.priority + (lvs_rtos_port ? 0 : LVS_NORMAL_PRIORITY));
}

/* ---- By thread ---- */

LVS_API int pthread_setschedparam(pthread_t id, int policy, const struct sched_param *parameters)
{
    lvs_scheduling wanted = {policy, parameters->sched_priority};
    if (lvs_task_state_of((lvs_task *)id) == LVS_TASK_ENDED) return ESRCH;
    if (!is_valid(wanted)) return EINVAL;
    lvs_schedule((lvs_task *)id, wanted);
    lvs_reschedule();
    return 0;
}

LVS_API int pthread_setschedprio(pthread_t id, int priority)
{
    struct sched_param parameters = {.sched_priority = priority};
    return pthread_setschedparam(id, scheduling_of((lvs_task *)id).policy, &parameters);
}

LVS_API int pthread_getschedparam(pthread_t id, int *policy, struct sched_param *parameters)
{
    if (lvs_task_state_of((lvs_task *)id) == LVS_TASK_ENDED) return ESRCH;
    lvs_scheduling scheduling = scheduling_of((lvs_task *)id);
    *policy = scheduling.policy;
    parameters->sched_priority = scheduling.priority;
    return 0;
}

/* One task runs at a time, wherever it is pinned. */
LVS_API int pthread_setaffinity_np(pthread_t id, size_t size, const cpu_set_t *processors)
{
    (void)id;
    return CPU_COUNT_S(size, processors) ? 0 : EINVAL;
}

LVS_API int pthread_getaffinity_np(pthread_t id, size_t size, cpu_set_t *processors)
{
    (void)id;
    return sched_getaffinity(0, size, processors) ? errno : 0;
}

/* ---- By process, where the app's own stands for the caller. It must not reschedule the computer's. ---- */

static bool is_own(pid_t process)
{
    return !process || process == getpid() || process == LVS_LIBC(syscall)(SYS_gettid);
}

LVS_API int sched_setscheduler(pid_t process, int policy, const struct sched_param *parameters)
{
    if (!parameters) return lvs_error(EINVAL);
    int error = is_own(process) ? pthread_setschedparam(pthread_self(), policy, parameters) : ESRCH;
    return error ? lvs_error(error) : 0;
}

LVS_API int sched_getscheduler(pid_t process)
{
    return is_own(process) ? scheduling_of(lvs_current()).policy : lvs_error(ESRCH);
}

LVS_API int sched_setparam(pid_t process, const struct sched_param *parameters)
{
    return sched_setscheduler(process, scheduling_of(lvs_current()).policy, parameters);
}

LVS_API int sched_getparam(pid_t process, struct sched_param *parameters)
{
    if (!is_own(process)) return lvs_error(ESRCH);
    parameters->sched_priority = scheduling_of(lvs_current()).priority;
    return 0;
}
