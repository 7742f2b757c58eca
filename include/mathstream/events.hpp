#pragma once

#include <cstdint>
#include <string_view>

namespace mathstream {

/// A step in an OpenMath object, in the order of its XML. The texts last only for the call.
struct ObjectEvent {
  enum class Kind : std::uint8_t {
    symbol,     ///< `text` is its name; see also `cd` and `cdbase`.
    variable,   ///< `text` is its name.
    integer,    ///< `text` is `-?[0-9]+` or `-?x[0-9A-F]+`, of any length.
    real,       ///< `text` is an XML Schema double, as it was spelt.
    real_bits,  ///< `text` is the 64 bits of a double in hexadecimal.
    string,
    bytes,      ///< `text` is base64.
    reference,  ///< `text` is a URI; `#id` for a term with that id.
    foreign,    ///< `text` is XML content; see also `encoding`.

    // Each of these comes twice: before its parts, and after them with `is_end`.
    object,       ///< One term.
    apply,        ///< A head and its operands.
    bind,         ///< A binder, `variables` and a body.
    variables,    ///< One or more variables, perhaps attributed.
    attribution,  ///< `pairs` and a term.
    pairs,        ///< A symbol and a value, once or more.
    error,        ///< A symbol and its arguments.
  };

  Kind kind = Kind::object;
  bool is_end = false;
  std::string_view text{};
  std::string_view id{};
  std::string_view cd{};
  /// Empty for the default.
  std::string_view cdbase{};
  std::string_view encoding{};
};

/// Hears what each formula is understood as, in input order and on the converter's thread.
class Subscriber {
 public:
  enum class Ending : std::uint8_t { converted, no_content, failed };

  virtual ~Subscriber() = default;
  /// `index` counts the formulas of `source` from 0, and `offset` is in its bytes.
  virtual void begin_formula(std::string_view /*source*/, std::uint64_t /*index*/,
                             std::uint64_t /*offset*/) {}
  /// A formula may have several objects. One that fails has had no events, unless it is longer
  /// than `Limits::window`; then they break off.
  virtual void take(const ObjectEvent& event) = 0;
  virtual void end_formula(Ending /*ending*/) {}
};

}  // namespace mathstream
