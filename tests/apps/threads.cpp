// A Linux program with its own main, threads and clocks. Its loop never sleeps.
#include "any_lvgl.h"
#include "lvvsim.h"

#include <chrono>
#include <condition_variable>
#include <csignal>
#include <cstdio>
#include <cstdlib>
#include <ctime>
#include <future>
#include <memory>
#include <mutex>
#include <stdexcept>
#include <string>
#include <sys/eventfd.h>
#include <thread>
#include <unistd.h>

using namespace std::chrono_literals;

lv_obj_t *result;

namespace
{

std::mutex ui_lock;
thread_local int own_number;

void show(const std::string &text)
{
    std::lock_guard<std::mutex> guard(ui_lock);
    lv_label_set_text(result, text.c_str());
}

// Each thread sleeps in the middle of handling its own exception.
std::string juggle(int number)
{
    own_number = number;
    try {
        throw std::runtime_error(std::to_string(number));
    } catch (const std::exception &) {
        std::this_thread::sleep_for(number * 1s);
        try {
            throw;
        } catch (const std::exception &error) {
            return error.what() + std::to_string(own_number);
        }
    }
}

void futures()
{
    auto began = std::chrono::steady_clock::now();
    auto slow = std::async(std::launch::async, juggle, 3), quick = std::async(std::launch::async, juggle, 1);
    std::string text = slow.wait_for(2s) == std::future_status::timeout ? "late " : "early ";
    text += quick.get();
    text += slow.get();
    std::mutex lock;
    std::unique_lock<std::mutex> held(lock);
    std::condition_variable().wait_for(held, 500ms, [] { return false; });
    show(text + " after " + std::to_string((std::chrono::steady_clock::now() - began) / 1ms));
}

void pipes()
{
    int ends[2];
    char letter = '?';
    if (pipe(ends) != 0) return;
    std::thread writer([&] {
        sleep(1);
        if (write(ends[1], "!", 1) != 1) abort();
    });
    if (read(ends[0], &letter, 1) == 1) show(std::string(1, letter));
    writer.join();
    close(ends[0]);
    close(ends[1]);
}

void cancel()
{
    int file = eventfd(0, 0);
    std::thread reader([file] {
        std::shared_ptr<void> last_words(nullptr, [](void *) { show("unwound"); });
        eventfd_t count;
        eventfd_read(file, &count);
    });
    sleep(1);
    pthread_cancel(reader.native_handle());
    reader.join();
    close(file);
}

void timers()
{
    static timer_t timer;
    static int count;
    sigevent event{};
    event.sigev_notify = SIGEV_THREAD;
    event.sigev_value.sival_int = 3;
    event.sigev_notify_function = [](sigval last) {
        show("tick " + std::to_string(++count));
        if (count == last.sival_int) timer_delete(timer);
    };
    itimerspec hourly{{3600, 0}, {10, 0}};
    if (timer_create(CLOCK_MONOTONIC, &event, &timer) != 0 || timer_settime(timer, 0, &hourly, nullptr) != 0)
        abort();
}

void calendar()
{
    char text[64];
    time_t now = time(nullptr);
    setenv("TZ", "JST-9", 1);
    if (strftime(text, sizeof text, "%F %H:%M", localtime(&now))) show(text);
}

void asset()
{
    char text[16] = "missing";
    FILE *file = fopen("assets/word.txt", "r");
    if (file && fscanf(file, "%15s", text) == 1) (void)fclose(file);
    show(text);
}

bool run(const char *argument)
{
    std::string name = argument;
    std::thread(name == "futures"    ? futures
                : name == "pipes"    ? pipes
                : name == "cancel"   ? cancel
                : name == "timers"   ? timers
                : name == "calendar" ? calendar
                                     : asset)
        .detach();
    return true;
}

} // namespace

int main()
{
    lv_init();
    result = lv_label_create(lv_screen_active());
    lv_label_set_text_fmt(result, "%d", rand()); // NOLINT(cert-msc30-c,cert-msc50-cpp)
    lvvsim_action("run", run);
    for (;;) {
        std::lock_guard<std::mutex> guard(ui_lock);
        lv_tick_inc(5);
        lv_timer_handler();
    }
}
