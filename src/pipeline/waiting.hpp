// Linux often starts or wakes a thread on the core of the one that asks for it, and leaves the two
// there for milliseconds while another core is idle. So these threads sleep only in a long wait.
#pragma once

#include <chrono>
#include <condition_variable>
#include <mutex>
#include <thread>

namespace mathstream::pipeline {

/// For a mutex that is never held for long.
inline void lock_awake(std::unique_lock<std::mutex>& lock) {
  constexpr int most_tries = 100;
  for (int tries = 0; tries < most_tries; ++tries) {
    if (lock.try_lock()) return;
    std::this_thread::yield();
  }
  lock.lock();
}

inline std::unique_lock<std::mutex> lock_awake(std::mutex& mutex) {
  std::unique_lock lock(mutex, std::defer_lock);
  lock_awake(lock);
  return lock;
}

/// One thread's waits for others. It stays awake for as long as they are short.
class Waiter {
 public:
  template <typename Condition>
  void wait(std::condition_variable& changed, std::unique_lock<std::mutex>& lock, Condition holds) {
    using Clock = std::chrono::steady_clock;
    constexpr std::chrono::microseconds short_wait{500};
    if (holds()) return;
    const Clock::time_point limit = Clock::now() + short_wait;
    while (long_waits_ < 2 && !holds() && Clock::now() < limit) {
      lock.unlock();
      std::this_thread::yield();
      lock_awake(lock);
    }
    changed.wait(lock, holds);
    long_waits_ = Clock::now() < limit ? 0 : long_waits_ + 1;
  }

 private:
  /// In a row.
  unsigned long_waits_ = 0;
};

}  // namespace mathstream::pipeline
