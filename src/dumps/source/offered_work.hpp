#pragma once

#include <atomic>
#include <chrono>
#include <functional>
#include <future>
#include <memory>
#include <utility>

namespace mathstream::source {

/// The threads of a run.
struct Threads {
  unsigned count = 1;
  /// See `Converter::offer`.
  std::function<void(std::function<void()>)> offer = [](const std::function<void()>& /*task*/) {};
};

/// Work that is done by another thread, or by its owner if none has started it by then.
template <typename Result>
class OfferedWork {
 public:
  template <typename Work>
  OfferedWork(const Threads& threads, Work work) : shared_(std::make_shared<Shared>()) {
    shared_->task = std::packaged_task<Result()>(std::move(work));
    result_ = shared_->task.get_future();
    threads.offer([shared = shared_] { shared->run_unless_started(); });
  }
  OfferedWork(const OfferedWork&) = delete;
  OfferedWork& operator=(const OfferedWork&) = delete;
  /// Afterwards nothing uses what the work refers to.
  ~OfferedWork() {
    if (shared_->is_started.exchange(true) && result_.valid()) result_.wait();
  }

  void run_unless_started() { shared_->run_unless_started(); }
  [[nodiscard]] bool is_done() const {
    return result_.wait_for(std::chrono::seconds(0)) == std::future_status::ready;
  }
  /// Only once.
  Result get() {
    run_unless_started();
    return result_.get();
  }

 private:
  struct Shared {
    std::atomic<bool> is_started = false;
    std::packaged_task<Result()> task;

    void run_unless_started() {
      if (!is_started.exchange(true)) std::exchange(task, {})();
    }
  };

  std::shared_ptr<Shared> shared_;
  std::future<Result> result_;
};

}  // namespace mathstream::source
