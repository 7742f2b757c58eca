#include "formats/mathml/write/writer.hpp"

#include <utility>

#include "support/xml_text.hpp"
#include "vocabulary/sbml.hpp"

namespace mathstream::write::mathml {

Writer::Writer(const Options& options)
    : TermWriter(options.limits.window),
      speller_(options.to != Format::strict_mathml, options.mapping),
      most_held_(options.limits.held),
      bare_(options.emit == Emit::annotate) {}

[[gnu::flatten]] void Writer::begin_object(const Event& object, Buffer& out) {
  speller_.set_for_sbml(object.origin() == vocabulary::sbml::origin);
  if (bare_) return;
  out.append("<math xmlns=\"", mathml_namespace, "\"");
  if (!object.id().empty()) out.append(" id=\"", object.id(), "\"");
  out << '>';
}

void Writer::end_object(Buffer& out) {
  if (!bare_) out << "</math>";
}

void Writer::write_term(Term term, Buffer& out) { speller_.write({term, 1}, next_place(), out); }

bool Writer::open(Term unfinished, Buffer& out) {
  const Place place = next_place();
  Speller::Opening opening = speller_.open(unfinished, place, out);
  open_.push_back({unfinished.kind(), place, opening.children, std::move(opening.closing),
                   unfinished.children().size < 2});
  return opening.children > 0;
}

void Writer::close(Buffer& out) {
  out << open_.back().closing;
  open_.pop_back();
}

std::size_t Writer::room_for(Term unfinished) const {
  const bool is_transposed = unfinished.head() == "linalg3.matrix"_symbol && speller_.idiomatic();
  return is_transposed ? most_held_ : TermWriter::room_for(unfinished);
}

Place Writer::next_place() {
  if (open_.empty()) return Place::operand;
  Open& parent = open_.back();
  if (parent.kind == Kind::attribution) return parent.place;
  if (parent.children++ > 0) return Place::operand;
  return parent.may_lack_operands ? Place::called : Place::head;
}

}  // namespace mathstream::write::mathml
