#include <utility>

#include "shapes/emitter.hpp"
#include "shapes/error_object.hpp"

namespace mathstream::shapes {
namespace {

/// The input byte for byte, each converted formula replaced in place.
class DocumentEmitter final : public Emitter {
 public:
  explicit DocumentEmitter(const Options& options) : error_(*this, options.limits.window) {}

  void pass(std::string_view text, Buffer& out) override { out << text; }

  void begin(const Subject& subject) override {
    subject_ = &subject;
    written_ = false;
  }

  void write(object::Events events) override {
    const bool follows_another =
        std::exchange(written_, true) && events.front().kind() == object::Kind::object;
    if (subject_->streaming()) error_.follow(events);
    const bool is_markup = is_xml(subject_->format);
    if (is_markup && !subject_->spelling.needs_encoding())
      return subject_->writer->write(events, *subject_->out);
    result_.clear();
    if (follows_another && !is_markup) result_ << ' ';
    subject_->writer->write(events, result_);
    if (is_markup) return subject_->spelling.encode(result_.view(), *subject_->out);
    subject_->spelling.encode_text(result_.view(), *subject_->out);
  }

  void begin_unconverted(const Failure* failure) override {
    if (written_) error_.begin(failure->message, subject_->spelling);
  }

  void add_source(std::string_view text) override {
    if (written_) {
      error_.add_source(text);
    } else {
      *subject_->out << text;
    }
  }

  void end_unconverted() override {
    if (written_) error_.end();
  }

 private:
  const Subject* subject_ = nullptr;
  bool written_ = false;
  Buffer result_;
  ErrorObject error_;
};

}  // namespace

std::unique_ptr<Emitter> make_document_emitter(const Options& options) {
  return std::make_unique<DocumentEmitter>(options);
}

}  // namespace mathstream::shapes
