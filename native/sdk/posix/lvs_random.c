/* Random numbers: the C library's own sequences, which start anew in every test. */
#include "lvs_posix.h"

#include <stdlib.h>

static struct random_data *generator(void)
{
    static struct random_data data;
    static int32_t state[32];
    if (!data.state) initstate_r(1, (char *)state, sizeof state, &data);
    return &data;
}

LVS_API long random(void)
{
    int32_t number;
    random_r(generator(), &number);
    return number;
}

LVS_API void srandom(unsigned seed)
{
    srandom_r(seed, generator());
}

LVS_API int rand(void)
{
    return (int)random();
}

LVS_API void srand(unsigned seed)
{
    srandom_r(seed, generator());
}

/* The generator points past the first word of the caller's array. */
static char *state_array(void)
{
    return (char *)(generator()->state - 1);
}

LVS_API char *initstate(unsigned seed, char *state, size_t size)
{
    char *before = state_array();
    return initstate_r(seed, state, size, generator()) ? NULL : before;
}

LVS_API char *setstate(char *state)
{
    char *before = state_array();
    return setstate_r(state, generator()) ? NULL : before;
}

/* ---- The 48-bit generator. erand48, nrand48 and jrand48 work on the caller's state. ---- */

static struct drand48_data wide;

LVS_API double drand48(void)
{
    double number;
    drand48_r(&wide, &number);
    return number;
}

LVS_API long lrand48(void)
{
    long number;
    lrand48_r(&wide, &number);
    return number;
}

LVS_API long mrand48(void)
{
    long number;
    mrand48_r(&wide, &number);
    return number;
}

LVS_API void srand48(long seed)
{
    srand48_r(seed, &wide);
    /* For the multiplier of the three that stay the C library's. */
    LVS_LIBC(srand48)(seed);
}

LVS_API unsigned short *seed48(unsigned short seed[3])
{
    seed48_r(seed, &wide);
    LVS_LIBC(seed48)(seed);
    return wide.__old_x;
}

LVS_API void lcong48(unsigned short parameters[7])
{
    lcong48_r(parameters, &wide);
    LVS_LIBC(lcong48)(parameters);
}

/* ---- For the SDKs ---- */

uint32_t lvs_random(void)
{
    static uint64_t count;
    uint64_t mixed = ++count * 0x9e3779b97f4a7c15U;
    mixed = (mixed ^ mixed >> 30) * 0xbf58476d1ce4e5b9U;
    return (uint32_t)((mixed ^ mixed >> 27) * 0x94d049bb133111ebU >> 32);
}
