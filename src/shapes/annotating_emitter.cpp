#include <string>

#include "shapes/emitter.hpp"
#include "shapes/formula_outline.hpp"
#include "support/ascii.hpp"
#include "support/xml_text.hpp"

namespace mathstream::shapes {
namespace {

constexpr std::string_view openmath_encoding = "application/openmath+xml";
constexpr std::string_view mathml_encoding = "application/mathml-content+xml";

/// The input with each result added to its formula as an annotation, so that a page still renders.
class AnnotatingEmitter final : public Emitter {
 public:
  void pass(std::string_view text, Buffer& out) override { out << text; }

  void begin(const Subject& subject) override {
    subject_ = &subject;
    result_.clear();
  }

  void write(object::Events events) override { subject_->writer->write(events, result_); }

  void end_converted() override {
    if (subject_->read_from == Format::mathml) {
      annotate_mathml();
    } else if (subject_->format == Format::openmath) {
      *subject_->out << subject_->text;
    } else {
      // OpenMath does not render, so the result goes first and the original is the annotation.
      add(concat("<math xmlns=\"", mathml_namespace, "\"><semantics>", result_.view(),
                 start_annotation("", original_class, openmath_encoding), ">"));
      *subject_->out << subject_->text;
      add("</annotation-xml></semantics></math>");
    }
  }

  void begin_unconverted(const Failure* /*failure*/) override {}
  void add_source(std::string_view text) override { *subject_->out << text; }
  void end_unconverted() override {}

 private:
  static std::string start_annotation(std::string_view prefix, std::string_view its_class,
                                      std::string_view encoding) {
    return concat("<", prefix, "annotation-xml class=\"", its_class, "\" encoding=\"", encoding,
                  "\"");
  }

  void add(std::string_view markup) const { subject_->spelling.encode(markup, *subject_->out); }

  void annotate_mathml() {
    const std::string_view text = subject_->text;
    const bool to_openmath = subject_->format == Format::openmath;
    const std::string_view encoding = to_openmath ? openmath_encoding : mathml_encoding;
    decoded_.clear();
    subject_->spelling.decode(text, 0, true, decoded_);
    FormulaOutline outline = outline_of({decoded_.text(), scan::fastest_kernels()}, encoding);
    for (std::size_t* offset :
         {&outline.begin, &outline.end, &outline.insert_begin, &outline.insert_end}) {
      *offset = decoded_.origin_of(*offset);
    }
    Buffer& out = *subject_->out;
    if (outline.needs_nothing) {
      out << text;
      return;
    }
    // A fragment may declare its prefix itself, so what goes around it cannot use that.
    const bool wraps_root = outline.is_fragment && !outline.is_semantics;
    const std::string_view prefix = wraps_root ? "" : outline.prefix;
    const std::string declaration = concat(" xmlns=\"", mathml_namespace, "\"");
    const std::string annotation = concat(start_annotation(prefix, result_class, encoding),
                                          to_openmath || prefix.empty() ? "" : declaration, ">",
                                          result_.view(), "</", prefix, "annotation-xml>");
    if (outline.is_semantics) {
      out << text.substr(0, outline.insert_begin);
      add(annotation);
      out << text.substr(outline.insert_end);
      return;
    }
    out << text.substr(0, outline.begin);
    add(concat("<", prefix, "semantics", wraps_root ? declaration : "", ">"));
    if (!outline.is_one_element) add(concat("<", prefix, "mrow>"));
    out << text.substr(outline.begin, outline.end - outline.begin);
    if (!outline.is_one_element) add(concat("</", prefix, "mrow>"));
    add(concat(annotation, "</", prefix, "semantics>"));
    out << text.substr(outline.end);
  }

  const Subject* subject_ = nullptr;
  Buffer result_;
  scan::Excerpt decoded_;
};

}  // namespace

std::unique_ptr<Emitter> make_annotating_emitter() { return std::make_unique<AnnotatingEmitter>(); }

}  // namespace mathstream::shapes
