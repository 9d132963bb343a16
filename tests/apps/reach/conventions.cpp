// Functions that a processor calls in different ways, each with a caller that tells what it has got.
#include <cstdint>
#include <string>

struct Span {
    int64_t start;
    float length;
};

struct Nothing {
};

static inline float ratio()
{
    return 0.5f;
}

static double scaled(float value, int64_t factor)
{
    return value * static_cast<double>(factor);
}

static Span span_of(Nothing, signed char start, double length)
{
    return {start, static_cast<float>(length)};
}

int64_t uptime()
{
    return 1;
}

namespace
{

// In 32 bits GCC gives such methods their arguments in registers.
struct Meter {
    int offset = 1;

    float level(int64_t raw, float gain, int bias) const
    {
        return gain * static_cast<float>(raw + offset + bias);
    }
    std::string unit(int count) const
    {
        return std::string(static_cast<size_t>(count + offset), 'v');
    }
};

Meter meter;

} // namespace

// It goes round more often than the x87 has registers, and so would notice one that is left in use.
std::string summary(int seed)
{
    std::string text;
    meter.offset = seed;
    for (int i = 0; i < 10; i++) {
        Span span = span_of({}, static_cast<signed char>(-seed), ratio());
        double sum =
            scaled(span.length, seed + 3) + meter.level(uptime(), 2, seed) + static_cast<double>(span.start);
        text = std::to_string(sum) + meter.unit(seed);
    }
    return text;
}
