// A String that is written at its end and read from its start.
#ifndef LVS_STREAMSTRING_H
#define LVS_STREAMSTRING_H

#include "Stream.h"

class StreamString : public Stream, public String
{
  public:
    size_t write(uint8_t value) override { return write(&value, 1); }
    size_t write(const uint8_t *bytes, size_t size) override
    {
        return concat(bytes, static_cast<unsigned>(size)) ? size : 0;
    }
    int available() override { return static_cast<int>(length()); }
    int peek() override { return isEmpty() ? -1 : static_cast<uint8_t>(charAt(0)); }
    int read() override
    {
        int first = StreamString::peek();
        remove(0, 1);
        return first;
    }
};

#endif
