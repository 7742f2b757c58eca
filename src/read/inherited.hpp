#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "locate/scopes.hpp"
#include "tokenize/handler.hpp"

namespace mathstream::read {

/// What the current element of a formula has from its ancestors: namespaces and `cdbase`.
class Inherited {
 public:
  /// A prefix is looked up by a linear search, so a formula with more than these fails.
  static constexpr std::size_t most_declarations = 256;

  void start(const locate::Context& context);
  void enter(tokenize::Attributes attributes);
  void leave() {
    if (depth_ <= declared_down_to_) {
      namespaces_.pop_from(depth_);
      cdbases_.pop_from(depth_);
      declared_down_to_ = depth_ - 1;
    }
    --depth_;
  }
  /// Binds `prefix` on the current element, unless that does so itself.
  void assume(std::string_view prefix, std::string_view uri);
  /// The same for the default namespace of a root that declares no other, at less cost. `uri` must
  /// last.
  void assume_default(std::string_view uri) { assumed_default_ = uri; }

  [[nodiscard]] std::size_t depth() const { return depth_; }
  [[nodiscard]] std::size_t declarations() const {
    return namespaces_.size() + (assumed_default_.empty() ? 0 : 1);
  }
  [[nodiscard]] std::optional<std::string_view> uri_of(std::string_view prefix) const;
  /// Empty for the default.
  [[nodiscard]] std::string_view cdbase() const {
    return cdbases_.empty() ? std::string_view() : cdbases_.back().value;
  }

 private:
  /// Entries are reused, strings and all, because nearly every formula declares a namespace.
  class Scoped {
   public:
    struct Entry {
      std::size_t depth = 0;
      std::string key;
      std::string value;
    };

    void push(std::size_t depth, std::string_view key, std::string_view value);
    void pop_from(std::size_t depth) {
      while (size_ > 0 && back().depth >= depth) --size_;
    }
    [[nodiscard]] std::size_t size() const { return size_; }
    [[nodiscard]] bool empty() const { return size_ == 0; }
    [[nodiscard]] const Entry& back() const { return entries_[size_ - 1]; }
    [[nodiscard]] const Entry* find(std::string_view key) const;

   private:
    std::vector<Entry> entries_;
    std::size_t size_ = 0;
  };

  void declare(Scoped& scope, std::string_view key, std::string_view value) {
    scope.push(depth_, key, value);
    declared_down_to_ = depth_;
  }

  const locate::Context* context_ = nullptr;
  std::size_t depth_ = 0;
  /// No deeper element has declared anything.
  std::size_t declared_down_to_ = 0;
  std::string_view assumed_default_;
  Scoped namespaces_;
  Scoped cdbases_;
};

}  // namespace mathstream::read
