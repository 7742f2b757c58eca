#pragma once

#include <cstddef>
#include <mutex>
#include <utility>
#include <vector>

#include "pipeline/waiting.hpp"
#include "support/buffer.hpp"

namespace mathstream::pipeline {

/// Buffers that one thread has filled, and any has given back. To fill the last of them again takes
/// no page fault, and nothing from another core's cache.
class SpareBuffers {
 public:
  SpareBuffers() { buffers_.reserve(most_kept); }

  Buffer take() {
    const std::unique_lock lock = lock_awake(mutex_);
    if (buffers_.empty()) return {};
    Buffer buffer = std::move(buffers_.back());
    buffers_.pop_back();
    bytes_ -= buffer.capacity();
    return buffer;
  }

  /// It does not throw.
  void give_back(Buffer buffer) {
    buffer.clear();
    const std::unique_lock lock = lock_awake(mutex_);
    if (buffers_.size() == most_kept || bytes_ + buffer.capacity() > most_bytes) return;
    bytes_ += buffer.capacity();
    buffers_.push_back(std::move(buffer));
  }

 private:
  static constexpr std::size_t most_kept = 12;
  /// Or a few long formulas would in time leave every buffer with the memory for one.
  static constexpr std::size_t most_bytes = std::size_t{4} << 20U;

  std::mutex mutex_;
  std::vector<Buffer> buffers_;
  std::size_t bytes_ = 0;
};

}  // namespace mathstream::pipeline
