// What the C++ library builds on the layer.
#include "posix_scenes.h"

#include <chrono>
#include <condition_variable>
#include <future>
#include <mutex>
#include <shared_mutex>
#include <stdexcept>
#include <thread>

namespace
{

constexpr std::chrono::microseconds beat{BEAT};

class noisy
{
  public:
    explicit noisy(const char *name) noexcept : word(name)
    {
    }
    ~noisy()
    {
        mark(word);
    }

  private:
    const char *word;
};

void *sleep_with_objects(void *mutex)
{
    static thread_local noisy first("first");
    static thread_local noisy second("second");
    std::lock_guard<std::mutex> guard(*static_cast<std::mutex *>(mutex));
    noisy outer("outer");
    try {
        noisy inner("inner");
        std::this_thread::sleep_for(10 * beat);
    } catch (...) {
        mark("caught");
        throw;
    }
    return nullptr;
}

void *swallow_exit(void *unused)
{
    try {
        pthread_exit(unused);
    } catch (...) {
        mark("caught");
    }
    return nullptr;
}

int slow_static()
{
    static int value = (rest(2), 7);
    return value;
}

} // namespace

SCENE(a_cancelled_thread_destroys_its_objects)
{
    std::mutex mutex;
    pthread_t thread = start(sleep_with_objects, &mutex);
    rest(1);
    pthread_cancel(thread);
    finish(thread);
    EXPECT_NOTES("inner@1 caught@1 outer@1 second@1 first@1");
    EXPECT(mutex.try_lock());
}

SCENE(pthread_exit_unwinds_a_std_thread)
{
    std::thread([] {
        noisy object("gone");
        pthread_exit(nullptr);
    }).join();
    EXPECT_NOTES("gone@0");
}

FAILING_SCENE(the_end_of_a_thread_cannot_be_caught_for_good, "did not throw again")
{
    finish(start(swallow_exit, nullptr));
}

SCENE(call_once_tries_again_after_an_exception)
{
    static std::once_flag once;
    std::thread other([] {
        rest(1);
        std::call_once(once, mark, "second");
    });
    try {
        std::call_once(once, [] {
            rest(2);
            throw std::runtime_error("first");
        });
    } catch (const std::runtime_error &error) {
        EXPECT_TEXT(error.what(), "first");
    }
    other.join();
    std::call_once(once, mark, "third");
    EXPECT_NOTES("second@2");
}

SCENE(a_static_is_made_once_while_another_thread_waits)
{
    auto other = std::async(std::launch::async, slow_static);
    rest(1);
    EXPECT_NUMBER(slow_static(), 7);
    EXPECT_NUMBER(other.get(), 7);
    EXPECT_BEAT(2);
}

SCENE(futures_and_conditions_time_out_on_both_clocks)
{
    std::promise<int> promise;
    auto future = promise.get_future();
    EXPECT(future.wait_for(beat) == std::future_status::timeout);
    EXPECT(future.wait_until(std::chrono::system_clock::now() + beat) == std::future_status::timeout);
    std::mutex mutex;
    std::condition_variable condition;
    std::unique_lock<std::mutex> held(mutex);
    EXPECT(!condition.wait_for(held, beat, [] { return false; }));
    EXPECT(!condition.wait_until(held, std::chrono::system_clock::now() + beat, [] { return false; }));
    EXPECT_BEAT(4);
}

SCENE(timed_mutexes_give_up_in_time)
{
    std::timed_mutex plain;
    std::shared_timed_mutex shared;
    plain.lock();
    shared.lock();
    std::thread([&] {
        EXPECT(!plain.try_lock_for(beat));
        EXPECT(!shared.try_lock_shared_for(beat));
    }).join();
    EXPECT_BEAT(2);
    shared.unlock();
    plain.unlock();
}
