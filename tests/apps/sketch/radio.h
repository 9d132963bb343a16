// A library whose sources are not built.
#ifndef RADIO_H
#define RADIO_H

#include <Arduino.h>
#include <string>

class Antenna
{
  public:
    virtual ~Antenna();
    virtual int strength();
};

class Radio
{
  public:
    explicit Radio(int pin);
    bool send(const String &text);
    bool send(int number);
    String name();
    std::string address();
    Antenna *spare();
    int strength()
    {
        return antenna_->strength();
    }

  private:
    Antenna *antenna_;
};

#endif
