// An object that can print itself.
#ifndef LVS_PRINTABLE_H
#define LVS_PRINTABLE_H

#include <stddef.h>

class Print;

class Printable
{
  public:
    virtual ~Printable() = default;
    virtual size_t printTo(Print &out) const = 0;
};

#endif
