#include "pipeline/workers.hpp"

#include <optional>
#include <utility>

namespace mathstream::pipeline {
namespace {
constexpr std::size_t batches_per_job = 3;
}

Workers::~Workers() {
  {
    const std::lock_guard lock(mutex_);
    closing_ = true;
  }
  submitted_.notify_all();
  for (std::thread& thread : threads_) thread.join();
}

std::unique_ptr<Batch> Workers::fresh_batch() {
  if (spare_.empty()) return std::make_unique<Batch>();
  std::unique_ptr<Batch> batch = std::move(spare_.back());
  spare_.pop_back();
  batch->input.clear();
  batch->formulas.clear();
  batch->opening.reset();
  batch->closing.reset();
  return batch;
}

void Workers::submit(std::unique_ptr<Batch> batch) {
  if (options_->jobs <= 1) {
    own_.convert(*batch);
    return deliver(std::move(batch));
  }
  if (threads_.size() + 1 < options_->jobs) threads_.emplace_back([this] { work(); });
  {
    const std::lock_guard lock(mutex_);
    tasks_.push_back({std::move(batch)});
    ++waiting_;
  }
  submitted_.notify_one();
  deliver_down_to(batches_per_job * options_->jobs);
}

template <typename Convert>
void Workers::convert_next(std::unique_lock<std::mutex>& lock, Convert convert) {
  // A deque does not move an element when others come and go at its ends.
  Task& task = tasks_[tasks_.size() - waiting_--];
  lock.unlock();
  try {
    convert(*task.batch);
  } catch (...) {
    task.thrown = std::current_exception();
  }
  lock.lock();
  task.done = true;
}

void Workers::work() {
  std::optional<BatchConverter> converter;
  std::unique_lock lock(mutex_);
  while (true) {
    submitted_.wait(lock, [this] { return closing_ || waiting_ > 0; });
    if (closing_) return;
    convert_next(lock, [&](Batch& batch) {
      if (!converter) converter.emplace(*options_, nullptr);
      converter->convert(batch);
    });
    finished_.notify_one();
  }
}

void Workers::deliver_down_to(std::size_t in_flight) {
  std::unique_lock lock(mutex_);
  while (!tasks_.empty() && (tasks_.size() > in_flight || tasks_.front().done)) {
    if (!tasks_.front().done && waiting_ > 0) {
      convert_next(lock, [this](Batch& batch) { own_.convert(batch); });
      continue;
    }
    finished_.wait(lock, [this] { return tasks_.front().done; });
    Task task = std::move(tasks_.front());
    tasks_.pop_front();
    lock.unlock();
    if (task.thrown) std::rethrow_exception(task.thrown);
    deliver(std::move(task.batch));
    lock.lock();
  }
}

void Workers::deliver(std::unique_ptr<Batch> batch) {
  if (batch->opening) delivery_->open(*batch->opening);
  delivery_->write(batch->output.view());
  for (const Failure& failure : batch->failures) delivery_->report(failure);
  delivery_->place_warnings(batch->warned, [&batch](std::size_t kind) {
    return batch->start.after(batch->text_between(batch->start.offset, batch->first_warned[kind]),
                              scan::fastest_kernels());
  });
  delivery_->count(batch->tally);
  if (batch->closing) delivery_->close(*batch->closing);
  spare_.push_back(std::move(batch));
}

}  // namespace mathstream::pipeline
