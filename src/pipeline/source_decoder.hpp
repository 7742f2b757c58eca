#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>

#include "mathstream/converter.hpp"
#include "pipeline/slicer.hpp"
#include "pipeline/source_encoding.hpp"
#include "support/buffer.hpp"

namespace mathstream::pipeline {

/// The way in for one source. It holds the first bytes back until they tell the encoding and the
/// kind of source; after that UTF-8 is read straight into a slice.
class SourceDecoder {
 public:
  SourceDecoder(const Options& options, Workers& workers, Delivery& delivery)
      : options_(&options), workers_(&workers), delivery_(&delivery) {}

  void begin(std::string name, SourceKind kind);
  void set_content_type(std::string content_type) { content_type_ = std::move(content_type); }
  void set_part(SourcePart part) { part_ = part; }
  [[nodiscard]] bool has_passed_part() const { return slicer_ && slicer_->has_passed_part(); }
  [[nodiscard]] bool is_open() const { return open_; }
  std::span<char> room();
  void commit(std::size_t size);
  void push_later(std::size_t size, Converter::Fill fill);
  /// `size` is more than size().
  void push_all_later(std::size_t size, Converter::Fill fill);
  /// How many bytes it has been given or promised.
  [[nodiscard]] std::uint64_t size() const { return size_; }
  void flush();
  std::optional<SourceError> end();

 private:
  [[nodiscard]] bool is_direct() const { return slicer_ && !decoder_; }
  /// Bytes that were promised did not come, so any more are ignored.
  [[nodiscard]] bool is_broken_off() const {
    return error_ && error_->cause == SourceError::Cause::broken_off;
  }
  void take_staged(bool last);
  void start_slicer(bool last);
  /// Null if more of the source is needed to tell which.
  std::unique_ptr<locate::Finder> make_finder(bool last);
  std::unique_ptr<locate::Finder> make_markup_finder(bool last);
  void feed(std::string_view text);

  const Options* options_;
  Workers* workers_;
  Delivery* delivery_;
  bool open_ = false;
  std::string name_;
  std::string content_type_;
  SourceKind kind_ = SourceKind::text;
  SourcePart part_;
  std::uint64_t size_ = 0;

  Buffer staged_;
  std::optional<SourceEncoding> encoding_;
  std::unique_ptr<scan::Recoder> decoder_;
  Buffer head_;
  /// Until the batcher has them.
  std::unique_ptr<locate::SourceWarnings> warnings_;
  std::optional<SourceError> error_;
  std::optional<Slicer> slicer_;
};

}  // namespace mathstream::pipeline
