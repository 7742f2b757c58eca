#pragma once

#include <memory>
#include <string_view>

#include "scan/charset.hpp"
#include "support/wide_text.hpp"

namespace mathstream::scan {

/// Turns text into another encoding, piece by piece.
class Recoder {
 public:
  virtual ~Recoder() = default;
  /// The result lasts until the next call.
  virtual std::string_view run(std::string_view text, bool last) = 0;
};

/// An encoding in which markup cannot be searched byte by byte, so that a source is turned into
/// UTF-8 first, and a document back again. Bytes that are not valid survive both ways.
struct Recoding {
  wide::Form form = wide::Form::none;
  const Charset* charset = nullptr;

  [[nodiscard]] bool is_needed() const { return form != wide::Form::none || charset != nullptr; }
  /// Each is null if none is needed. A character that the encoding lacks becomes a reference.
  [[nodiscard]] std::unique_ptr<Recoder> make_decoder() const;
  [[nodiscard]] std::unique_ptr<Recoder> make_encoder() const;
};

}  // namespace mathstream::scan
