#include <utility>

#include "shapes/emitter.hpp"
#include "shapes/error_object.hpp"
#include "support/xml_text.hpp"

namespace mathstream::shapes {
namespace {

/// The input byte for byte, each converted formula replaced in place.
class DocumentEmitter final : public Emitter {
 public:
  explicit DocumentEmitter(const Options& options) : error_(*this, options.limits.window) {}

  void pass(std::string_view text, Buffer& out) override { out << text; }

  void begin(const Subject& subject) override {
    subject_ = subject;
    written_ = false;
  }

  void write(object::Events events) override {
    const bool follows_another =
        std::exchange(written_, true) && events.front().kind() == object::Kind::object;
    if (subject_.streaming()) error_.follow(events);
    const bool is_markup = is_xml(subject_.format);
    if (is_markup && subject_.spelling.quotes == scan::Quotes::plain &&
        subject_.spelling.charset == nullptr) {
      return subject_.writer->write(events, *subject_.out);
    }
    result_.clear();
    if (follows_another && !is_markup) result_ << ' ';
    subject_.writer->write(events, result_);
    // A result that is not XML stands where markup did, so it is character data.
    escaped_.clear();
    if (!is_markup) write_xml_text(escaped_, result_.view());
    subject_.spelling.encode((is_markup ? result_ : escaped_).view(), *subject_.out);
  }

  void begin_unconverted(const Failure* failure) override {
    if (written_) error_.begin(failure->message, subject_.spelling);
  }

  void add_source(std::string_view text) override {
    if (written_) {
      error_.add_source(text);
    } else {
      *subject_.out << text;
    }
  }

  void end_unconverted() override {
    if (written_) error_.end();
  }

 private:
  Subject subject_;
  bool written_ = false;
  Buffer result_;
  Buffer escaped_;
  ErrorObject error_;
};

}  // namespace

std::unique_ptr<Emitter> make_document_emitter(const Options& options) {
  return std::make_unique<DocumentEmitter>(options);
}

}  // namespace mathstream::shapes
