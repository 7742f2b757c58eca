#include <string>

#include "shapes/emitter.hpp"
#include "shapes/error_object.hpp"

namespace mathstream::shapes {
namespace {

/// One object a line; an error object for a formula that failed.
class LinesEmitter final : public Emitter {
 public:
  explicit LinesEmitter(const Options& options)
      : keyed_(options.keyed),
        ends_lines_(!writes_raw_bytes(options)),
        error_(*this, options.limits.window) {}

  void begin(const Subject& subject) override { subject_ = &subject; }

  void write(object::Events events) override {
    if (subject_->streaming()) error_.follow(events);
    if (keyed_ && events.front().kind() == object::Kind::object) write_key(*subject_);
    subject_->writer->write(events, *subject_->out);
    if (ends_lines_ && events.back().closes() == object::Kind::object) *subject_->out << '\n';
  }

  void begin_unconverted(const Failure* failure) override {
    failed_ = failure != nullptr;
    if (failed_) error_.begin(failure->message, subject_->spelling);
  }

  void add_source(std::string_view text) override {
    if (failed_) error_.add_source(text);
  }

  void end_unconverted() override {
    if (failed_) error_.end();
  }

 private:
  bool keyed_;
  bool ends_lines_;
  const Subject* subject_ = nullptr;
  bool failed_ = false;
  ErrorObject error_;
};

}  // namespace

void write_key(const Subject& subject) {
  Buffer& out = *subject.out;
  for (const char c : subject.key.empty() ? subject.source : subject.key) {
    const std::size_t breaking = std::string_view("\t\n\r").find(c);
    if (breaking == std::string_view::npos) {
      out << c;
    } else {
      out << "%0" << std::string_view("9AD")[breaking];
    }
  }
  if (subject.key.empty()) out << ':' << std::to_string(subject.index);
  out << '\t';
}

std::unique_ptr<Emitter> make_lines_emitter(const Options& options) {
  return std::make_unique<LinesEmitter>(options);
}

}  // namespace mathstream::shapes
