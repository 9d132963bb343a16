// random and map, which count in a board's 32 bits.
#include "../posix/lvs_posix.h"

#include <Arduino.h>

namespace
{

bool uses_rand;

// Stands for the chip's generator, which srand and rand do not touch. It is the same in every test.
uint32_t unseeded_number()
{
    static random_data generator;
    static int32_t state[32];
    if (!generator.state) initstate_r(1, reinterpret_cast<char *>(state), sizeof state, &generator);
    int32_t number;
    random_r(&generator, &number);
    return static_cast<uint32_t>(number);
}

int32_t wrapped(int64_t value)
{
    return static_cast<int32_t>(value);
}

int64_t distance(long from, long to)
{
    return wrapped(static_cast<int64_t>(wrapped(to)) - wrapped(from));
}

} // namespace

LVS_API void useRealRandomGenerator(bool is_real)
{
    uses_rand = !is_real;
}

LVS_API void randomSeed(unsigned long seed)
{
    if (!static_cast<uint32_t>(seed)) return;
    srand(static_cast<uint32_t>(seed));
    uses_rand = true;
}

// A negative limit counts as its magnitude.
LVS_API long random(long limit)
{
    int64_t count = std::abs(static_cast<int64_t>(wrapped(limit)));
    if (!count) return 0;
    // NOLINTNEXTLINE(cert-msc30-c,cert-msc50-cpp): a board's random takes its numbers from rand
    return (uses_rand ? static_cast<uint32_t>(rand()) : unseeded_number()) % count;
}

LVS_API long random(long low, long limit)
{
    if (wrapped(low) >= wrapped(limit)) return wrapped(low);
    return wrapped(wrapped(low) + random(distance(low, limit)));
}

LVS_API long map(long value, long from_low, long from_high, long to_low, long to_high)
{
    int64_t from_span = distance(from_low, from_high);
    // The ESP32 core's answer, where others divide by zero.
    if (!from_span) return -1;
    int32_t product = wrapped(distance(from_low, value) * distance(to_low, to_high));
    return wrapped(product / from_span + wrapped(to_low));
}
