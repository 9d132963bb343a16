// The base of all that also gives text.
#ifndef LVS_STREAM_H
#define LVS_STREAM_H

#include "Print.h"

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

    // Not modelled.
    bool find(const char *text);
    long parseInt();
    float parseFloat();

  protected:
    int timedRead();

    unsigned long _timeout = 1000;
};

#endif
