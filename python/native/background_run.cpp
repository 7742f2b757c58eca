#include "background_run.hpp"

#include <utility>

#include "report.hpp"

namespace mathstream::python {
namespace {
constexpr std::size_t most_waiting = std::size_t{1} << 20U;
}

BackgroundRun::BackgroundRun(command::Arguments arguments) : arguments_(std::move(arguments)) {
  arguments_.job.take_output = [this](std::string_view output) { take_output(output); };
  thread_ = std::thread([this] { work(); });
}

void BackgroundRun::work() {
  const auto started = std::chrono::steady_clock::now();
  std::exception_ptr thrown;
  try {
    outcome_ = run(arguments_.job, arguments_.options, *this);
  } catch (...) {
    thrown = std::current_exception();
  }
  seconds_ = std::chrono::duration<double>(std::chrono::steady_clock::now() - started).count();
  const std::lock_guard lock(mutex_);
  thrown_ = thrown;
  news_.has_ended = true;
  changed_.notify_all();
}

void BackgroundRun::take_output(std::string_view output) {
  const std::size_t whole = output.rfind('\n') + 1;
  unfinished_line_ += output.substr(0, whole == 0 ? output.size() : whole);
  if (whole == 0) return;
  std::string lines = std::exchange(unfinished_line_, std::string(output.substr(whole)));
  std::unique_lock lock(mutex_);
  changed_.wait(lock, [this] { return waiting_bytes_ < most_waiting || is_stopping_; });
  if (is_stopping_) return;
  waiting_bytes_ += lines.size();
  news_.lines.push_back(std::move(lines));
  changed_.notify_all();
}

void BackgroundRun::lose_member(const std::string& message) {
  const std::lock_guard lock(mutex_);
  news_.lost_members.push_back(message);
}

BackgroundRun::News BackgroundRun::take(std::chrono::milliseconds patience) {
  std::unique_lock lock(mutex_);
  changed_.wait_for(lock, patience, [this] { return !news_.lines.empty() || news_.has_ended; });
  if (news_.lines.empty() && thrown_) std::rethrow_exception(thrown_);
  News news = std::exchange(news_, {{}, {}, news_.has_ended});
  news.has_ended = news.has_ended && !thrown_;
  waiting_bytes_ = 0;
  changed_.notify_all();
  return news;
}

void BackgroundRun::stop() {
  {
    const std::lock_guard lock(mutex_);
    is_stopping_ = true;
  }
  changed_.notify_all();
  std::call_once(joined_, [this] { thread_.join(); });
}

std::string BackgroundRun::account() const { return command::report(outcome_, seconds_); }

}  // namespace mathstream::python
