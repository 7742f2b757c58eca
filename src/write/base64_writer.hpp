#pragma once

#include <memory>
#include <utility>

#include "support/base64.hpp"
#include "write/writer.hpp"

namespace mathstream::write {

/// What another writer writes, in base64, for where a result has to be text.
class Base64Writer final : public Writer {
 public:
  explicit Base64Writer(std::unique_ptr<Writer> inner) : inner_(std::move(inner)) {}

  void write(object::Events events, Buffer& out) override {
    inner_->write(events, bytes_);
    const bool has_ended = events.back().closes() == object::Kind::object;
    const std::size_t ready = has_ended ? bytes_.size() : bytes_.size() / 3 * 3;
    out << base64::encode(bytes_.view().substr(0, ready));
    bytes_.drop_front(ready);
  }

 private:
  std::unique_ptr<Writer> inner_;
  Buffer bytes_;
};

}  // namespace mathstream::write
