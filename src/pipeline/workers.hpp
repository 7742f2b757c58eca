#pragma once

#include <condition_variable>
#include <cstddef>
#include <deque>
#include <exception>
#include <memory>
#include <mutex>
#include <thread>
#include <vector>

#include "pipeline/batch.hpp"
#include "pipeline/delivery.hpp"

namespace mathstream::pipeline {

/// Converts batches on up to `jobs` threads and delivers them in order on the caller's. The
/// caller's is one of them: it converts where it would otherwise wait, so that no more threads run
/// than there are jobs. Only a few batches are under way at once, which bounds memory whatever the
/// input.
class Workers {
 public:
  /// `subscriber` may be null, and hears only of what the caller's thread converts.
  Workers(const Options& options, Delivery& delivery, Subscriber* subscriber)
      : options_(&options), delivery_(&delivery), own_(options, subscriber) {}
  Workers(const Workers&) = delete;
  Workers& operator=(const Workers&) = delete;
  ~Workers();

  /// A batch to fill, which has the memory of an earlier one.
  std::unique_ptr<Batch> fresh_batch();
  void submit(std::unique_ptr<Batch> batch);
  /// Delivers everything that has been submitted.
  void drain() { deliver_down_to(0); }

  /// The caller's own stages, which are free after drain().
  Stages& stages() { return own_.stages(); }

 private:
  struct Task {
    std::unique_ptr<Batch> batch;
    bool done = false;
    std::exception_ptr thrown{};
  };

  template <typename Convert>
  void convert_next(std::unique_lock<std::mutex>& lock, Convert convert);
  void work();
  void deliver_down_to(std::size_t in_flight);
  void deliver(std::unique_ptr<Batch> batch);

  const Options* options_;
  Delivery* delivery_;
  BatchConverter own_;
  std::vector<std::unique_ptr<Batch>> spare_;

  std::mutex mutex_;
  std::condition_variable submitted_;
  std::condition_variable finished_;
  /// In input order; the last `waiting_` have not been started.
  std::deque<Task> tasks_;
  std::size_t waiting_ = 0;
  bool closing_ = false;
  std::vector<std::thread> threads_;
};

}  // namespace mathstream::pipeline
