#include "emit/emitter.hpp"
#include "emit/error_object.hpp"

namespace mathstream::emit {
namespace {

/// One object a line; an error object for a formula that failed.
class LinesEmitter final : public Emitter {
 public:
  explicit LinesEmitter(const Options& options) : error_(*this, options.limits.window) {}

  void begin(const Subject& subject) override { subject_ = subject; }

  void write(object::Events events) override {
    if (subject_.streaming()) error_.follow(events);
    while (!events.empty()) {
      const object::Events part = first_object(events);
      subject_.writer->write(part, *subject_.out);
      if (part.back().closes() == object::Kind::object) *subject_.out << '\n';
      events = events.subspan(part.size());
    }
  }

  void begin_unconverted(const Failure* failure) override {
    failed_ = failure != nullptr;
    if (failed_) error_.begin(failure->message, subject_.spelling);
  }

  void add_source(std::string_view text) override {
    if (failed_) error_.add_source(text);
  }

  void end_unconverted() override {
    if (failed_) error_.end();
  }

 private:
  Subject subject_;
  bool failed_ = false;
  ErrorObject error_;
};

}  // namespace

std::unique_ptr<Emitter> make_lines_emitter(const Options& options) {
  return std::make_unique<LinesEmitter>(options);
}

}  // namespace mathstream::emit
