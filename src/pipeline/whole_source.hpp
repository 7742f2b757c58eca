#pragma once

#include <cstddef>
#include <mutex>
#include <optional>
#include <string_view>
#include <utility>

#include "pipeline/fill.hpp"
#include "pipeline/spare_buffers.hpp"
#include "pipeline/waiting.hpp"

namespace mathstream::pipeline {

/// What `Converter::push_all_later` was promised. The first thread to need it has it filled.
class WholeSource {
 public:
  WholeSource(std::size_t size, Converter::Fill fill) : size_(size), fill_(std::move(fill)) {}
  WholeSource(const WholeSource&) = delete;
  WholeSource& operator=(const WholeSource&) = delete;
  ~WholeSource() {
    if (lender_ != nullptr) lender_->give_back(std::move(bytes_));
  }

  /// `spare` must outlast it.
  std::string_view bytes(SpareBuffers& spare) {
    const std::unique_lock lock = lock_awake(mutex_);
    if (lender_ == nullptr) {
      lender_ = &spare;
      bytes_ = spare.take();
      fill_in(bytes_, size_, std::exchange(fill_, nullptr), error_);
    }
    return bytes_.view();
  }
  [[nodiscard]] std::size_t promised_size() const { return size_; }
  /// What has ended the bytes, once they have been asked for.
  [[nodiscard]] const std::optional<SourceError>& error() const { return error_; }

 private:
  std::mutex mutex_;
  std::size_t size_;
  Converter::Fill fill_;
  SpareBuffers* lender_ = nullptr;
  Buffer bytes_;
  std::optional<SourceError> error_;
};

}  // namespace mathstream::pipeline
