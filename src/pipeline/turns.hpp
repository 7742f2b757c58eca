#pragma once

#include <atomic>
#include <condition_variable>
#include <cstdint>
#include <mutex>

#include "pipeline/waiting.hpp"

namespace mathstream::pipeline {

/// Lets threads through one at a time, in the order of their numbers.
class Turns {
 public:
  /// Holds a turn for as long as it lasts.
  class Turn {
   public:
    Turn(Turns& turns, std::uint64_t number) : turns_(&turns) { turns.wait_for(number); }
    Turn(const Turn&) = delete;
    Turn& operator=(const Turn&) = delete;
    ~Turn() { turns_->pass(); }

   private:
    Turns* turns_;
  };

  [[nodiscard]] bool has_come(std::uint64_t number) const { return next_ == number; }

 private:
  void wait_for(std::uint64_t number) {
    std::unique_lock lock = lock_awake(mutex_);
    Waiter().wait(passed_, lock, [&] { return next_ == number; });
  }

  void pass() {
    const std::unique_lock lock = lock_awake(mutex_);
    ++next_;
    passed_.notify_all();
  }

  std::atomic<std::uint64_t> next_ = 0;
  std::mutex mutex_;
  std::condition_variable passed_;
};

}  // namespace mathstream::pipeline
