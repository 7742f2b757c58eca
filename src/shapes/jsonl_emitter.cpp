#include <string>
#include <utility>

#include "shapes/emitter.hpp"
#include "shapes/error_object.hpp"
#include "shapes/source_text.hpp"
#include "support/ascii.hpp"
#include "support/base64.hpp"
#include "support/json_text.hpp"

namespace mathstream::shapes {
namespace {

/// One JSON record for each object, and one for a formula that gave none. `status` comes after
/// `output`, since for a streamed formula it is known only then.
class JsonlEmitter final : public Emitter {
 public:
  explicit JsonlEmitter(const Options& options)
      : keyed_(options.keyed),
        error_(*this, options.limits.window),
        input_(options.limits.window) {}

  void begin(const Subject& subject) override {
    subject_ = &subject;
    state_ = State::between_records;
  }

  void write(object::Events events) override {
    if (subject_->streaming()) error_.follow(events);
    if (state_ == State::after_output) end_converted();
    if (state_ == State::between_records) start_record() << R"(,"output":")";
    result_.clear();
    subject_->writer->write(events, result_);
    write_json_text(out(), result_.view());
    const bool complete = events.back().closes() == object::Kind::object;
    if (complete) out() << '"';
    state_ = complete ? State::after_output : State::in_output;
  }

  void end_converted() override {
    out() << R"(,"status":"converted")";
    write_warnings();
    end_record(subject_->description->inference);
  }

  void begin_unconverted(const Failure* failure) override {
    failed_ = failure != nullptr;
    if (state_ == State::after_output) end_converted();
    if (state_ == State::in_output) {
      error_.begin(failure->message, subject_->spelling);
      error_.end();
    } else {
      start_record();
    }
    out() << R"(,"status":")" << (failed_ ? "failed" : "no-content") << '"';
    if (!failed_) return;
    write_json_string(out() << R"(,"message":)", failure->message);
    out() << R"(,"line":)" << std::to_string(failure->line);
    out() << R"(,"column":)" << std::to_string(failure->column) << R"(,"input":")";
    input_.start(subject_->spelling);
    in_one_piece_ = true;
  }

  void add_source(std::string_view text) override {
    if (!failed_) return;
    input_.add(text, [this](std::string_view piece) {
      write_json_text(out(), piece);
      in_one_piece_ = false;
    });
  }

  void end_unconverted() override {
    if (failed_) {
      write_json_text(out(), input_.last_piece());
      out() << '"';
      if (in_one_piece_ && !utf8::is_xml_text(input_.last_piece())) {
        out() << R"(,"input_base64":")" << base64::encode(input_.last_piece()) << '"';
      }
    }
    end_record();
  }

 private:
  enum class State : std::uint8_t { between_records, in_output, after_output };

  [[nodiscard]] Buffer& out() const { return *subject_->out; }

  Buffer& start_record() {
    if (keyed_) write_key(*subject_);
    write_json_string(out() << R"({"source":)", subject_->source);
    return out() << R"(,"offset":)" << std::to_string(subject_->offset) << R"(,"index":)"
                 << std::to_string(subject_->index);
  }

  void write_warnings() {
    const Warnings& warnings = subject_->diagnostics->warnings();
    if (warnings.none()) return;
    std::string_view separator = R"(,"warnings":[)";
    for (std::size_t i = 0; i < warnings.size(); ++i) {
      if (!warnings[i]) continue;
      write_json_string(out() << separator, warning_texts[i].kind);
      separator = ",";
    }
    out() << ']';
  }

  void write_inference(const Inference& inference) {
    out() << R"(,"inferred":true,"guesses":[)";
    std::string_view separator;
    for (std::size_t i = 0; i < guess_kinds.size(); ++i) {
      if (inference.guesses[i])
        write_json_string(out() << std::exchange(separator, ","), guess_kinds[i]);
    }
    out() << R"(],"unresolved":)" << std::to_string(inference.unresolved);
  }

  void end_record(const Inference& inference = {}) {
    const read::Description& description = *subject_->description;
    if (!description.id.empty()) write_json_string(out() << R"(,"id":)", description.id);
    if (!is_blank(description.tex)) write_json_string(out() << R"(,"tex":)", trim(description.tex));
    if (inference.inferred) write_inference(inference);
    if (!subject_->label.empty()) write_json_string(out() << R"(,"label":)", subject_->label);
    if (inference.inferred && description.continues) out() << R"(,"continues":true)";
    out() << "}\n";
    state_ = State::between_records;
  }

  bool keyed_;
  const Subject* subject_ = nullptr;
  State state_ = State::between_records;
  bool failed_ = false;
  bool in_one_piece_ = true;
  Buffer result_;
  ErrorObject error_;
  SourceText input_;
};

}  // namespace

std::unique_ptr<Emitter> make_jsonl_emitter(const Options& options) {
  return std::make_unique<JsonlEmitter>(options);
}

}  // namespace mathstream::shapes
