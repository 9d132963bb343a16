// A firmware in the usual C++ of containers, strings and lambdas. It takes ten readings a second from each of
// its sensors, and shows their medians.
#include <algorithm>
#include <deque>
#include <functional>
#include <lvgl.h>
#include <map>
#include <string>
#include <vector>

namespace
{

constexpr int reading_ms = 100;
constexpr int readings_per_update = 10;
constexpr size_t window = 32;

class Sensor
{
  public:
    void add(int value)
    {
        readings.push_back(value);
        if (readings.size() > window) readings.pop_front();
    }

    int median() const
    {
        std::vector<int> sorted(readings.begin(), readings.end());
        std::sort(sorted.begin(), sorted.end());
        return sorted[sorted.size() / 2];
    }

  private:
    std::deque<int> readings;
};

class Logbook
{
  public:
    void watch(const std::string &name, lv_obj_t *label)
    {
        sensors[name].add(0);
        views.emplace_back([this, name, label] {
            std::string text = name + ": " + std::to_string(sensors.at(name).median());
            lv_label_set_text(label, text.c_str());
        });
    }

    void read()
    {
        for (auto &entry : sensors) entry.second.add(next_reading());
        if (++count % readings_per_update != 0) return;
        for (const auto &view : views) view();
    }

  private:
    int next_reading()
    {
        noise = noise * 1664525U + 1013904223U;
        return static_cast<int>(noise >> 22U);
    }

    std::map<std::string, Sensor> sensors;
    std::vector<std::function<void()>> views;
    unsigned noise = 0;
    int count = 0;
};

} // namespace

void logbook_create();

void logbook_create()
{
    static Logbook logbook;
    lv_obj_set_flex_flow(lv_screen_active(), LV_FLEX_FLOW_COLUMN);
    for (const char *name : {"inside", "outside", "boiler", "return"})
        logbook.watch(name, lv_label_create(lv_screen_active()));
    lv_timer_create([](lv_timer_t *) { logbook.read(); }, reading_ms, nullptr);
}
