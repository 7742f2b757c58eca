#pragma once

#include <condition_variable>
#include <cstddef>
#include <deque>
#include <exception>
#include <functional>
#include <memory>
#include <mutex>
#include <optional>
#include <thread>
#include <vector>

#include "pipeline/batch_converter.hpp"
#include "pipeline/delivery.hpp"
#include "pipeline/spare_buffers.hpp"
#include "pipeline/waiting.hpp"

namespace mathstream::pipeline {

/// Makes batches of slices and converts them on up to `jobs` threads, and delivers them in order on
/// the caller's. The caller's is one of them: it converts where it would otherwise wait, so that no
/// more threads run than there are jobs. Only a few batches are under way at once, which bounds
/// memory whatever the input.
class Workers {
 public:
  /// `subscriber` may be null, and hears only of what the caller's thread converts.
  Workers(const Options& options, Delivery& delivery, Subscriber* subscriber)
      : options_(&options), delivery_(&delivery), subscriber_(subscriber) {
    own_.converter.emplace(options, subscriber);
  }
  Workers(const Workers&) = delete;
  Workers& operator=(const Workers&) = delete;
  ~Workers();

  /// A batch to fill, which has the memory of an earlier one.
  std::unique_ptr<Batch> fresh_batch();
  void give_back(std::unique_ptr<Batch> batch);
  /// With `at_once`, the slice has become a batch when it returns.
  void submit(std::unique_ptr<Batch> batch, bool at_once);
  /// See `Converter::offer`.
  void offer(std::function<void()> task);
  /// Delivers everything that has been submitted.
  void drain() { deliver_down_to(0); }

 private:
  /// What one thread keeps from batch to batch.
  struct Worker {
    /// Made when it is first needed.
    std::optional<BatchConverter> converter;
    /// Lent to each batch that it reads, since memory that is in its cache is much the faster.
    BatchInput memory;
    /// That of its last slice. It is only compared.
    const Batcher* source = nullptr;
    Waiter waiter;
    SpareBuffers outputs;
    SpareBuffers whole_sources;
  };

  struct Task {
    std::unique_ptr<Batch> batch;
    /// Null until it is started.
    Worker* worker = nullptr;
    bool done = false;
    std::exception_ptr thrown{};
  };

  void add_thread();
  void convert(Batch& batch, Worker& worker) const;
  Task& next_task_for(const Worker& worker);
  void convert_next(std::unique_lock<std::mutex>& lock, Worker& worker);
  void work(Worker& worker);
  void deliver_down_to(std::size_t in_flight);
  /// Gives whether a long formula has ended, so that the deferred slices after it can be caught up
  /// on.
  bool deliver(std::unique_ptr<Batch> batch, Worker& worker);

  const Options* options_;
  Delivery* delivery_;
  Subscriber* subscriber_;
  Worker own_;
  std::deque<Worker> others_;
  /// A long formula stays in its stages from slice to slice, while `own_` may have other sources.
  std::optional<BatchConverter> for_deferred_;
  std::vector<std::unique_ptr<Batch>> spare_;
  std::uint64_t batches_ = 0;

  std::mutex mutex_;
  std::condition_variable submitted_;
  std::condition_variable finished_;
  /// In input order; `waiting_` of them have not been started.
  std::deque<Task> tasks_;
  std::size_t waiting_ = 0;
  std::deque<std::function<void()>> offered_;
  bool closing_ = false;
  std::vector<std::thread> threads_;
};

}  // namespace mathstream::pipeline
