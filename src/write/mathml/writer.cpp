#include "write/mathml/writer.hpp"

#include <optional>
#include <utility>

#include "support/xml_text.hpp"

namespace mathstream::write::mathml {

Writer::Writer(const Options& options)
    : speller_(options.to != Format::strict_mathml, options.mapping),
      limits_(options.limits),
      bare_(options.emit == Emit::annotate) {}

void Writer::write(object::Events events, Buffer& out) {
  if (events.empty()) return;
  if (events.front().kind() == Kind::object && events.back().closes() == Kind::object) {
    extents_.measure(events);
    open_object(events.front(), out);
    speller_.write(Term(events.data(), &extents_[0]).children(), Place::operand, out);
    out << closing_of_object();
    return;
  }
  if (!lookahead_.events().empty()) {
    lookahead_.append(events);
    if (lookahead_.bytes() < retry_at_ && events.back().closes() != Kind::object) return;
    events = lookahead_.events();
  }
  lookahead_.assign(events.subspan(write_ready(events, out)));
  retry_at_ = lookahead_.bytes() + lookahead_.bytes() / 2;
}

std::size_t Writer::write_ready(object::Events events, Buffer& out) {
  extents_.measure(events);
  // The size of the events from `weighed` on, worked out only for a term that has not ended.
  std::size_t weighed = events.size();
  std::size_t bytes = 0;

  for (std::size_t at = 0; at < events.size();) {
    const Term term(&events[at], &extents_[at]);
    if (term.kind() == Kind::end) {
      out << open_.back().closing;
      open_.pop_back();
      ++at;
    } else if (term.kind() == Kind::object) {
      open_.push_back({Kind::object, Place::operand, 0, std::string(closing_of_object())});
      open_object(events[at++], out);
    } else if (!term.events().empty()) {
      speller_.write({term, 1}, next_place(), out);
      at += term.events().size();
    } else {
      while (weighed > at) bytes += Lookahead::bytes_of(events[--weighed]);
      while (weighed < at) bytes -= Lookahead::bytes_of(events[weighed++]);
      if (bytes <= room_for(term)) return at;
      const Place place = next_place();
      Speller::Opening opening = speller_.open(term, out);
      open_.push_back({term.kind(), place, opening.children, std::move(opening.closing)});
      at += 1 + (opening.children > 0 ? term.first().events().size() : 0);
    }
  }
  return events.size();
}

Place Writer::next_place() {
  Open& parent = open_.back();
  if (parent.kind == Kind::attribution) return parent.place;
  return parent.children++ == 0 && parent.kind != Kind::object ? Place::head : Place::operand;
}

/// How much of a term is held before it is opened. The readers bound what cannot be opened.
std::size_t Writer::room_for(Term unfinished) const {
  const Kind kind = unfinished.kind();
  const bool has_begun = unfinished.children().size > 0;
  if (kind == Kind::variables || !has_begun ||
      (kind == Kind::attribution && unfinished.first().events().empty())) {
    return SIZE_MAX;
  }
  const bool is_transposed = unfinished.head() == "linalg3.matrix"_symbol && speller_.idiomatic();
  return is_transposed ? limits_.held : limits_.window;
}

[[gnu::flatten]] void Writer::open_object(const Event& event, Buffer& out) {
  if (bare_) return;
  out << "<math xmlns=\"" << mathml_namespace << '"';
  if (!event.id().empty()) out << " id=\"" << event.id() << '"';
  out << '>';
}

}  // namespace mathstream::write::mathml
