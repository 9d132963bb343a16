/* The agent's fixed sizes. The defaults suit a microcontroller; override them on the compiler's command
 * line. */
#ifndef LVS_CONFIG_H
#define LVS_CONFIG_H

#define LVVSIM_VERSION "0.1.0"
#define LVS_PROTOCOL 1

/* The longest request, in bytes. At least 384, which a screenshot request needs. */
#ifndef LVVSIM_REQUEST_SIZE
#define LVVSIM_REQUEST_SIZE 512
#endif

/* Replies leave in pieces of this size. At least 192, so that the reply to an input command is one piece
 * and can be repeated without repeating the input. */
#ifndef LVVSIM_CHUNK_SIZE
#define LVVSIM_CHUNK_SIZE 240
#endif

/* Log text kept until a host fetches it; the oldest lines give way. */
#ifndef LVVSIM_LOG_SIZE
#define LVVSIM_LOG_SIZE 768
#endif

/* Actions and subjects together. */
#ifndef LVVSIM_MAX_HOOKS
#define LVVSIM_MAX_HOOKS 16
#endif

/* Where LVGL has no LV_USE_OBJ_NAME: how many widgets keep their lvvsim_name even if the app removes all
 * their callbacks. */
#ifndef LVVSIM_MAX_NAMES
#define LVVSIM_MAX_NAMES 64
#endif

/* Deeper widgets are still visited, only more slowly. */
#ifndef LVVSIM_FAST_DEPTH
#define LVVSIM_FAST_DEPTH 24
#endif

/* 1 adds what the inspector's editing and the audit need, for about 2 KB of flash. */
#ifndef LVVSIM_DEBUG
#define LVVSIM_DEBUG 0
#endif

/* 1 lets a host read and write any memory, for ui.symbol. */
#ifndef LVVSIM_MEMORY
#define LVVSIM_MEMORY 0
#endif

/* 1 turns off each of the switches below, and LVVSIM_WIDGETS, unless it is given. */
#ifndef LVVSIM_LEAN
#define LVVSIM_LEAN 0
#endif

/* 0 leaves out the commands that only LVV's own host sends. */
#ifndef LVVSIM_LVV_COMMANDS
#define LVVSIM_LVV_COMMANDS (!LVVSIM_LEAN)
#endif

/* 0 leaves out typing, keys, hardware buttons and the encoder. */
#ifndef LVVSIM_KEYS
#define LVVSIM_KEYS (!LVVSIM_LEAN)
#endif

/* 0 leaves out reading and setting subjects. */
#ifndef LVVSIM_SUBJECTS
#define LVVSIM_SUBJECTS (!LVVSIM_LEAN)
#endif

/* The period of the timer that lvvsim_start_timer makes. */
#ifndef LVVSIM_POLL_MS
#define LVVSIM_POLL_MS 2
#endif

#ifndef LVVSIM_STALL_MS
#define LVVSIM_STALL_MS 2000
#endif

/* Marks what the agent's files share. Compiled as one file they share it with nobody else, which lets the
 * compiler inline it or drop it. */
#ifndef LVS_ONE_FILE
#define LVS_INNER
#elif defined(__GNUC__)
#define LVS_INNER static __attribute__((unused))
#else
#define LVS_INNER static
#endif

#if LVVSIM_REQUEST_SIZE < 384 || LVVSIM_CHUNK_SIZE < 192
#error "LvvSim needs LVVSIM_REQUEST_SIZE >= 384 and LVVSIM_CHUNK_SIZE >= 192"
#endif

#endif
