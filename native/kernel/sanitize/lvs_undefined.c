/* The check `undefined`: what code with UBSan's checks calls when one fails. UBSan's own handlers would give
 * only a text, and only once for each line. */
#include "../../base/lvs_stacks.h"

#ifdef LVS_SANITIZE

#include <inttypes.h>
#include <stdio.h>
#include <stdarg.h>
#include <string.h>

/* ---- What the compiler passes ---- */

typedef struct {
    uint16_t kind;
    /* Of an integer: 1 if it is signed, plus twice the logarithm of its width. */
    uint16_t form;
    /* With quotes. */
    char name[];
} type;

typedef struct {
    const char *file;
    uint32_t line, column;
    /* A shift and an index have two. */
    const type *left, *right;
} site;

/* A number, or the address of one that is wider than this. */
typedef void *operand;

typedef struct {
    char digits[24];
} numeral;

static unsigned width_of(const type *of)
{
    return 1U << (of->form >> 1);
}

/* Of 128 bits it shows the lower half. */
static numeral numeral_of(const type *of, operand value)
{
    numeral shown;
    unsigned unused = 64 - LVS_MIN(width_of(of), 64);
    uint64_t bits = (width_of(of) > 8 * sizeof value ? *(const uint64_t *)value : (uintptr_t)value) << unused;
    if (of->form & 1) {
        (void)LVS_LIBC(snprintf)(shown.digits, sizeof shown.digits, "%" PRId64, (int64_t)bits >> unused);
    } else {
        (void)LVS_LIBC(snprintf)(shown.digits, sizeof shown.digits, "%" PRIu64, bits >> unused);
    }
    return shown;
}

/* ---- Findings ---- */

static const char widen[] = "use a wider type, or an unsigned one if it is meant to wrap";

static __attribute__((format(printf, 2, 3))) void find(const char *fix, const char *format, ...)
{
    char what[256];
    va_list arguments;
    va_start(arguments, format);
    (void)LVS_LIBC(vsnprintf)(what, sizeof what, format, arguments);
    va_end(arguments);
    lvs_find(&(lvs_finding){.check = LVS_CHECK_UNDEFINED,
                            .what = what,
                            .fix = fix,
                            .parties = {{"it happens", lvs_stack_kept()}}});
}

static void find_overflow(const site *at, operand left, char sign, operand right)
{
    find(widen, "%s %c %s overflows the type %s", numeral_of(at->left, left).digits, sign,
         numeral_of(at->left, right).digits, at->left->name);
}

/* NOLINTBEGIN(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp) */
#define HANDLER(name) __attribute__((visibility("hidden"))) void __ubsan_handle_##name

HANDLER(add_overflow)(void *at, operand left, operand right)
{
    find_overflow(at, left, '+', right);
}

HANDLER(sub_overflow)(void *at, operand left, operand right)
{
    find_overflow(at, left, '-', right);
}

HANDLER(mul_overflow)(void *at, operand left, operand right)
{
    find_overflow(at, left, '*', right);
}

HANDLER(negate_overflow)(void *data, operand value)
{
    const site *at = data;
    find(widen, "negating %s overflows the type %s", numeral_of(at->left, value).digits, at->left->name);
}

HANDLER(divrem_overflow)(void *data, operand left, operand right)
{
    const site *at = data;
    if (strcmp(numeral_of(at->left, right).digits, "0") != 0) {
        find_overflow(at, left, '/', right);
    } else {
        find("test the divisor first", "%s is divided by zero", numeral_of(at->left, left).digits);
    }
}

HANDLER(shift_out_of_bounds)(void *data, operand left, operand right)
{
    const site *at = data;
    find("keep the count from 0 to one less than the width, or shift a wider type, such as 1ULL",
         "%s is shifted by %s, but the type %s has %u bits", numeral_of(at->left, left).digits,
         numeral_of(at->right, right).digits, at->left->name, width_of(at->left));
}

HANDLER(out_of_bounds)(void *data, operand index)
{
    const site *at = data;
    /* Before C99 a struct that is allocated with room for more ended in an array of one, or of none. */
    const char *bound = strchr(at->left->name, '[');
    if (bound && (!strncmp(bound, "[0]", 3) || !strncmp(bound, "[1]", 3))) return;
    find("check the index against the array's length", "the index %s is outside an array of the type %s",
         numeral_of(at->right, index).digits, at->left->name);
}
/* NOLINTEND(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp) */

#endif
