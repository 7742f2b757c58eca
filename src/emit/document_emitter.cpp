#include "emit/emitter.hpp"
#include "emit/error_object.hpp"

namespace mathstream::emit {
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
    written_ = true;
    if (subject_.streaming()) error_.follow(events);
    if (subject_.spelling.quotes == scan::Quotes::plain && subject_.spelling.charset == nullptr)
      return subject_.writer->write(events, *subject_.out);
    markup_.clear();
    subject_.writer->write(events, markup_);
    subject_.spelling.encode(markup_.view(), *subject_.out);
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
  Buffer markup_;
  ErrorObject error_;
};

}  // namespace

std::unique_ptr<Emitter> make_document_emitter(const Options& options) {
  return std::make_unique<DocumentEmitter>(options);
}

}  // namespace mathstream::emit
