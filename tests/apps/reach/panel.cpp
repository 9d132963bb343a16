// The C++ half: classes, strings, a widget behind pointers, and a library that the build lacks.
#include "../any_lvgl.h"
#include "radio.h"

#include <Arduino.h>
#include <array>
#include <atomic>
#include <memory>
#include <string>
#include <vector>

class Port : public Stream
{
  public:
    int available() override;
    int read() override;
    int peek() override;
    size_t write(uint8_t letter) override;
    size_t write(const uint8_t *bytes, size_t size) override;
};

extern Port port;

struct Sensor {
    virtual ~Sensor() = default;
    virtual int level()
    {
        return 1;
    }
};

struct Named {
    virtual ~Named() = default;
    const char *kind() const
    {
        return kind_;
    }

  private:
    const char *kind_ = "gauge";
};

struct Gauge : Sensor, Named {
    int level() override
    {
        return 2;
    }
};

struct Page {
    lv_obj_t *label = nullptr;
};

class App
{
  public:
    static App *instance;

    void show()
    {
        lv_label_set_text_fmt(home->label, "%s %d %d", greet(title).c_str(), sensor->level(), measure(0));
    }

    std::string greet(const std::string &name) const
    {
        return name + mark.c_str();
    }
    void build()
    {
        home->label = lv_label_create(lv_screen_active());
    }

  private:
    std::unique_ptr<Page> home{new Page};
    Page *about = nullptr;
    std::string title = "home";
    String mark = "!";
    Gauge gauge;
    Sensor *sensor = &gauge;
    std::atomic<int> ticks{4};
    std::array<short, 2> pair{{1, 2}};
    std::vector<std::string> names{"a", "b"};
};

App *App::instance;
static int state = 2;
Stream *input = &port;

const char *kind_of(const Named *named)
{
    return named->kind();
}

const char *pick(int)
{
    return "int";
}

const char *pick(double)
{
    return "double";
}

String pick(String text)
{
    text += state;
    return text;
}

String read_line()
{
    char letters[4] = {0};
    input->readBytes(letters, 3);
    return letters;
}

void setup()
{
    lv_init();
    start_radio();
    App::instance = new App;
    App::instance->build();
    lv_timer_create([](lv_timer_t *) { App::instance->show(); }, 100, nullptr);
}

void loop()
{
    lv_timer_handler();
}
