// The base of all that also gives text. The timeout holds for each byte anew.
#ifndef LVS_STREAM_H
#define LVS_STREAM_H

#include "Print.h"

// What a parser may drop on its way to a number.
enum LookaheadMode { SKIP_ALL, SKIP_NONE, SKIP_WHITESPACE };

class Stream : public Print
{
  public:
    virtual int available() = 0;
    virtual int read() = 0;
    virtual int peek() = 0;

    void setTimeout(unsigned long ms) { _timeout = ms; }
    unsigned long getTimeout() const { return _timeout; }

    virtual size_t readBytes(char *buffer, size_t size);
    virtual size_t readBytes(uint8_t *buffer, size_t size)
    {
        return readBytes(reinterpret_cast<char *>(buffer), size);
    }
    size_t readBytesUntil(char end, char *buffer, size_t size);
    size_t readBytesUntil(char end, uint8_t *buffer, size_t size)
    {
        return readBytesUntil(end, reinterpret_cast<char *>(buffer), size);
    }
    virtual String readString();
    String readStringUntil(char end);

    // Each reads up to the end of `text`, or of `end` if that comes first.
    bool find(char letter) { return find(&letter, 1); }
    bool find(const char *text) { return find(text, strlen(text)); }
    bool find(const char *text, size_t length) { return findUntil(text, length, nullptr, 0); }
    bool find(const uint8_t *text) { return find(reinterpret_cast<const char *>(text)); }
    bool find(const uint8_t *text, size_t length) { return findUntil(text, length, nullptr, 0); }
    bool findUntil(const char *text, const char *end)
    {
        return findUntil(text, strlen(text), end, strlen(end));
    }
    bool findUntil(const char *text, size_t length, const char *end, size_t end_length);
    bool findUntil(const uint8_t *text, const char *end)
    {
        return findUntil(reinterpret_cast<const char *>(text), end);
    }
    bool findUntil(const uint8_t *text, size_t length, const char *end, size_t end_length)
    {
        return findUntil(reinterpret_cast<const char *>(text), length, end, end_length);
    }

    // Each gives 0 without a number. `ignored` may stand between the digits.
    long parseInt(LookaheadMode mode = SKIP_ALL, char ignored = '\1');
    float parseFloat(LookaheadMode mode = SKIP_ALL, char ignored = '\1');

  protected:
    struct MultiTarget {
        const char *str;
        size_t len;
        // How much of it has been seen.
        size_t index;
    };

    // These give -1 after the timeout.
    int timedRead() { return wait_for_byte(&Stream::read); }
    int timedPeek() { return wait_for_byte(&Stream::peek); }
    int peekNextDigit(LookaheadMode mode = SKIP_ALL, bool takes_point = false);
    // The place in `targets` of the first that is found.
    int findMulti(MultiTarget *targets, int count);
    long parseInt(char ignored) { return parseInt(SKIP_ALL, ignored); }
    float parseFloat(char ignored) { return parseFloat(SKIP_ALL, ignored); }

    unsigned long _timeout = 1000;
    unsigned long _startMillis = 0;

  private:
    int wait_for_byte(int (Stream::*source)());
    int drop_and_peek();
};

#endif
