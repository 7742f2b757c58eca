#pragma once

#include <cstdint>
#include <memory>
#include <optional>

#include "locate/finder.hpp"

namespace mathstream::locate {

/// The common part of the finders for sources that are not XML, but only objects in a row.
class ObjectFinder : public Finder {
 public:
  [[nodiscard]] std::uint64_t settled() const final {
    return inside_ && !is_long() ? formula_.begin : at_;
  }
  [[nodiscard]] const Formula* long_formula() const final {
    return is_long() ? &formula_ : nullptr;
  }
  [[nodiscard]] bool has_document() const final { return false; }

 protected:
  ObjectFinder(Format format, std::size_t window)
      : formula_{.format = format, .context = std::make_shared<Context>()}, window_(window) {}

  [[nodiscard]] bool is_inside() const { return inside_; }
  [[nodiscard]] bool is_long() const { return inside_ && at_ - formula_.begin > window_; }
  [[nodiscard]] std::uint64_t at() const { return at_; }
  [[nodiscard]] std::string_view rest(const Text& text) const {
    return text.bytes().substr(text.index(at_));
  }
  void advance(std::uint64_t size) { at_ += size; }
  /// What has been passed of a formula that is not long.
  [[nodiscard]] std::string_view passed(const Text& text) const {
    return text.bytes().substr(text.index(formula_.begin), at_ - formula_.begin);
  }
  /// Goes back to `size` bytes after the start of such a formula.
  void rewind(std::uint64_t size = 0) { at_ = formula_.begin + size; }
  [[nodiscard]] std::uint64_t length() const { return at_ - formula_.begin; }

  void enter() {
    inside_ = true;
    formula_.begin = at_;
  }
  Formula leave() {
    inside_ = false;
    formula_.end = at_;
    return formula_;
  }
  /// What has been begun, if the source has ended.
  std::optional<Formula> leave_at_end(const Text& text) {
    if (!text.last || !inside_) return std::nullopt;
    at_ = text.end();
    return leave();
  }

 private:
  Formula formula_;
  std::size_t window_;
  std::uint64_t at_ = 0;
  bool inside_ = false;
};

}  // namespace mathstream::locate
