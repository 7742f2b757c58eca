#include "pipeline/workers.hpp"

#include <pthread.h>
#include <sched.h>

#include <new>
#include <optional>
#include <utility>

#include "pipeline/batcher.hpp"

namespace mathstream::pipeline {
namespace {

constexpr std::size_t batches_per_job = 2;
/// So that a few threads can go on while one has a batch that takes long.
constexpr std::size_t further_batches = 8;
constexpr std::size_t largest_spare_input = std::size_t{2} << 20U;

/// Moves a thread that is just starting off the caller's core, and then leaves it free again.
void send_to_another_core(std::thread& thread) {
  cpu_set_t allowed;
  const int own = sched_getcpu();
  if (own < 0 || sched_getaffinity(0, sizeof allowed, &allowed) != 0) return;
  cpu_set_t others = allowed;
  CPU_CLR(static_cast<std::size_t>(own), &others);
  if (CPU_COUNT(&others) == 0) return;
  pthread_setaffinity_np(thread.native_handle(), sizeof others, &others);
  pthread_setaffinity_np(thread.native_handle(), sizeof allowed, &allowed);
}

/// Moves the slice into `memory`, which changes places with the batch's. It does not throw, since
/// the slices after this one wait for it to take its turn.
bool lend(BatchInput& memory, Batch& batch) try {
  make_way_for_slice(memory.input, batch.slice.offset);
  const std::size_t begin = memory.input.size();
  memory.input << batch.input.view().substr(batch.slice.begin);
  batch.slice.begin = begin;
  std::swap<BatchInput>(batch, memory);
  return true;
} catch (const std::bad_alloc&) {
  return false;
}

void take(Batch& batch, SpareBuffers& spare) {
  if (!std::exchange(batch.slice.is_taken, true)) batch.slice.batcher->take(batch, spare);
}

}  // namespace

Workers::~Workers() {
  {
    const std::unique_lock lock = lock_awake(mutex_);
    closing_ = true;
  }
  submitted_.notify_all();
  for (std::thread& thread : threads_) thread.join();
}

std::unique_ptr<Batch> Workers::fresh_batch() {
  add_thread();
  if (spare_.empty()) return std::make_unique<Batch>();
  std::unique_ptr<Batch> batch = std::move(spare_.back());
  spare_.pop_back();
  return batch;
}

void Workers::give_back(std::unique_ptr<Batch> batch) {
  batch->slice = {};
  batch->input.clear();
  if (batch->input.capacity() > largest_spare_input) batch->input = {};
  batch->formulas.clear();
  batch->opening.reset();
  batch->closing.reset();
  spare_.push_back(std::move(batch));
}

void Workers::submit(std::unique_ptr<Batch> batch, bool at_once) {
  batch->rank = batches_++;
  if (options_->jobs <= 1) {
    convert(*batch, own_);
    deliver(std::move(batch), own_);
    return;
  }
  if (at_once) take(*batch, own_.whole_sources);
  const bool must_drain = batch->slice.is_deferred;
  {
    const std::unique_lock lock = lock_awake(mutex_);
    tasks_.push_back({std::move(batch)});
    ++waiting_;
  }
  submitted_.notify_one();
  deliver_down_to(must_drain ? 0 : batches_per_job * options_->jobs + further_batches);
}

void Workers::offer(std::function<void()> task) {
  if (options_->jobs <= 1) return;
  add_thread();
  {
    const std::unique_lock lock = lock_awake(mutex_);
    offered_.push_back(std::move(task));
  }
  submitted_.notify_one();
}

void Workers::add_thread() {
  if (threads_.size() + 1 < options_->jobs)
    send_to_another_core(
        threads_.emplace_back([this, &worker = others_.emplace_back()] { work(worker); }));
}

void Workers::convert(Batch& batch, Worker& worker) const {
  const Slice& slice = batch.slice;
  const bool lends = slice.unread > 0 && !slice.is_taken && lend(worker.memory, batch);
  take(batch, worker.whole_sources);
  batch.output = worker.outputs.take();
  if (slice.is_deferred) return;
  if (!worker.converter) worker.converter.emplace(*options_, nullptr);
  worker.converter->convert(batch);
  batch.formulas.clear();
  batch.slice.whole.reset();
  if (lends) std::swap<BatchInput>(batch, worker.memory);
}

/// A thread keeps to its source, or starts another, before it helps with one that another thread
/// has in its cache or is still unpacking. The slices of each source are started in their order.
Workers::Task& Workers::next_task_for(const Worker& worker) {
  Task* first = nullptr;
  for (Task& task : tasks_) {
    if (task.worker != nullptr) continue;
    const Slice& slice = task.batch->slice;
    if (slice.number == 0 || slice.batcher.get() == worker.source) return task;
    if (first == nullptr) first = &task;
  }
  return *first;
}

void Workers::convert_next(std::unique_lock<std::mutex>& lock, Worker& worker) {
  // A deque does not move an element when others come and go at its ends.
  Task& task = next_task_for(worker);
  task.worker = &worker;
  --waiting_;
  worker.source = task.batch->slice.batcher.get();
  lock.unlock();
  try {
    convert(*task.batch, worker);
  } catch (...) {
    task.thrown = std::current_exception();
  }
  lock_awake(lock);
  task.done = true;
}

void Workers::work(Worker& worker) {
  std::unique_lock lock = lock_awake(mutex_);
  while (true) {
    worker.waiter.wait(submitted_, lock,
                       [this] { return closing_ || waiting_ > 0 || !offered_.empty(); });
    if (closing_) return;
    if (!offered_.empty()) {
      const std::function<void()> task = std::move(offered_.front());
      offered_.pop_front();
      lock.unlock();
      task();
      lock_awake(lock);
      continue;
    }
    convert_next(lock, worker);
    finished_.notify_one();
  }
}

void Workers::deliver_down_to(std::size_t in_flight) {
  std::unique_lock lock = lock_awake(mutex_);
  while (!tasks_.empty() && (tasks_.size() > in_flight || tasks_.front().done)) {
    if (!tasks_.front().done && waiting_ > 0) {
      convert_next(lock, own_);
      continue;
    }
    own_.waiter.wait(finished_, lock, [this] { return tasks_.front().done; });
    Task task = std::move(tasks_.front());
    tasks_.pop_front();
    lock.unlock();
    if (task.thrown) std::rethrow_exception(task.thrown);
    if (deliver(std::move(task.batch), *task.worker)) in_flight = 0;
    lock_awake(lock);
  }
}

bool Workers::deliver(std::unique_ptr<Batch> batch, Worker& worker) {
  Batcher& batcher = *batch->slice.batcher;
  const bool was_deferred = batch->slice.is_deferred;
  if (was_deferred) {
    if (!for_deferred_) for_deferred_.emplace(*options_, subscriber_);
    batcher.take_deferred(*batch, *for_deferred_, *delivery_);
    for_deferred_->convert(*batch);
  }
  pipeline::deliver(*batch, *delivery_);
  const bool has_long_formula_ended = was_deferred && !batcher.is_in_long_formula();
  worker.outputs.give_back(std::move(batch->output));
  give_back(std::move(batch));
  return has_long_formula_ended;
}

}  // namespace mathstream::pipeline
