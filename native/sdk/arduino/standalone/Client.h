// For builds without a core's own headers: what libraries take for a connection.
#ifndef LVS_CLIENT_H
#define LVS_CLIENT_H

#include "IPAddress.h"

class Client : public Stream
{
  public:
    virtual int connect(IPAddress address, uint16_t port) = 0;
    virtual int connect(const char *host, uint16_t port) = 0;
    size_t write(uint8_t value) override = 0;
    size_t write(const uint8_t *bytes, size_t size) override = 0;
    int read() override = 0;
    virtual int read(uint8_t *buffer, size_t size) = 0;
    virtual void stop() = 0;
    virtual uint8_t connected() = 0;
    virtual operator bool() = 0;
};

#endif
