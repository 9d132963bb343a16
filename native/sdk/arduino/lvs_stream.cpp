// Stream's readers and parsers.
#include "../posix/lvs_posix.h"

#include "include/Stream.h"

namespace
{

bool is_digit(int next)
{
    return next >= '0' && next <= '9';
}

bool is_letter(int next, char letter)
{
    return next >= 0 && static_cast<char>(next) == letter;
}

bool may_skip(int next, LookaheadMode mode)
{
    bool is_blank = next == ' ' || next == '\t' || next == '\r' || next == '\n';
    return mode == SKIP_ALL || (mode == SKIP_WHITESPACE && is_blank);
}

// How much of `text` has been seen when `next` follows its first `seen` bytes.
size_t seen_after(const char *text, size_t seen, int next)
{
    for (size_t dropped = 0; dropped <= seen; dropped++) {
        size_t kept = seen - dropped;
        if (is_letter(next, text[kept]) && memcmp(text, text + dropped, kept) == 0) return kept + 1;
    }
    return 0;
}

} // namespace

// A board polls until millis() has gone on by the timeout. Once in each millisecond is enough here.
int Stream::wait_for_byte(int (Stream::*source)())
{
    const lvs_time start = lvs_now() / LVS_MS;
    _startMillis = static_cast<uint32_t>(start);
    for (;;) {
        int next = (this->*source)();
        if (next >= 0) return next;
        if (lvs_now() / LVS_MS - start >= _timeout) break;
        lvs_spin(LVS_MS - lvs_now() % LVS_MS);
    }
    lvs_poll();
    return -1;
}

// ---- Reading ----

size_t Stream::readBytes(char *buffer, size_t size)
{
    for (size_t count = 0; count < size; count++) {
        int next = timedRead();
        if (next < 0) return count;
        buffer[count] = static_cast<char>(next);
    }
    return size;
}

size_t Stream::readBytesUntil(char end, char *buffer, size_t size)
{
    size_t count = 0;
    for (char letter; count < size && Stream::readBytes(&letter, 1) && letter != end;)
        buffer[count++] = letter;
    return count;
}

String Stream::readString()
{
    String text;
    for (char letter; Stream::readBytes(&letter, 1);) text += letter;
    return text;
}

String Stream::readStringUntil(char end)
{
    String text;
    for (char letter; readBytesUntil(end, &letter, 1);) text += letter;
    return text;
}

// ---- Finding ----

int Stream::findMulti(MultiTarget *targets, int count)
{
    for (int i = 0; i < count; i++) {
        if (!targets[i].len) return i;
    }
    for (int next = timedRead(); next >= 0; next = timedRead()) {
        for (int i = 0; i < count; i++) {
            MultiTarget &target = targets[i];
            target.index = seen_after(target.str, target.index, next);
            if (target.index == target.len) return i;
        }
    }
    return -1;
}

bool Stream::findUntil(const char *text, size_t length, const char *end, size_t end_length)
{
    MultiTarget targets[] = {{text, length, 0}, {end, end_length, 0}};
    return findMulti(targets, end ? 2 : 1) == 0;
}

// ---- Parsing ----

int Stream::drop_and_peek()
{
    read();
    return timedPeek();
}

int Stream::peekNextDigit(LookaheadMode mode, bool takes_point)
{
    for (int next = timedPeek(); next >= 0; next = drop_and_peek()) {
        if (is_digit(next) || next == '-' || (takes_point && next == '.')) return next;
        if (!may_skip(next, mode)) break;
    }
    return -1;
}

long Stream::parseInt(LookaheadMode mode, char ignored)
{
    int next = peekNextDigit(mode, false);
    bool is_negative = next == '-' && ignored != '-';
    if (is_negative) next = drop_and_peek();
    // It wraps as a board's long does.
    uint32_t value = 0;
    for (; is_digit(next) || is_letter(next, ignored); next = drop_and_peek()) {
        if (!is_letter(next, ignored)) value = value * 10 + static_cast<uint32_t>(next - '0');
    }
    return static_cast<int32_t>(is_negative ? 0 - value : value);
}

float Stream::parseFloat(LookaheadMode mode, char ignored)
{
    int next = peekNextDigit(mode, true);
    bool is_negative = next == '-' && ignored != '-';
    if (is_negative) next = drop_and_peek();
    double value = 0;
    for (; is_digit(next) || is_letter(next, ignored); next = drop_and_peek()) {
        if (!is_letter(next, ignored)) value = value * 10 + (next - '0');
    }
    if (next == '.') {
        double weight = 1;
        for (next = drop_and_peek(); is_digit(next) || is_letter(next, ignored); next = drop_and_peek()) {
            if (is_letter(next, ignored)) continue;
            weight *= 0.1;
            value += weight * (next - '0');
        }
    }
    return static_cast<float>(is_negative ? -value : value);
}
