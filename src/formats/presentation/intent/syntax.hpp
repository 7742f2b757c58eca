#pragma once

#include <cstdint>
#include <string_view>

namespace mathstream::presentation {

/// Steps through the value of an `intent` attribute, by the grammar of MathML 4. Properties say how
/// a term is spoken, not what it is, so they are passed over.
class IntentScanner {
 public:
  enum class Item : std::uint8_t { name, number, reference, open, comma, close, end, fault };

  explicit IntentScanner(std::string_view intent) : rest_(intent) {}

  Item next();
  /// Of the last name, number or reference.
  [[nodiscard]] std::string_view text() const { return text_; }

 private:
  std::string_view take_name();
  Item take_term();
  Item take_after_term();

  std::string_view rest_;
  std::string_view text_;
  std::size_t depth_ = 0;
  bool expects_term_ = true;
  bool is_after_open_ = false;
};

}  // namespace mathstream::presentation
