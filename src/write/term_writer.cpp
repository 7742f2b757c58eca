#include "write/term_writer.hpp"

namespace mathstream::write {
namespace {

/// The readers bound what cannot be opened.
bool can_be_opened(Term unfinished) {
  const Kind kind = unfinished.kind();
  return kind != Kind::variables && unfinished.children().size > 0 &&
         (kind != Kind::attribution || !unfinished.first().events().empty());
}

}  // namespace

void TermWriter::write(object::Events events, Buffer& out) {
  if (events.empty()) return;
  if (events.front().kind() == Kind::object && events.back().closes() == Kind::object) {
    extents_.measure(events);
    begin_object(events.front(), out);
    write_term({&events[1], &extents_[1]}, out);
    return end_object(out);
  }
  if (!lookahead_.events().empty()) {
    lookahead_.append(events);
    if (lookahead_.bytes() < retry_at_ && events.back().closes() != Kind::object) return;
    events = lookahead_.events();
  }
  lookahead_.assign(events.subspan(write_ready(events, out)));
  retry_at_ = lookahead_.bytes() + lookahead_.bytes() / 2;
}

std::size_t TermWriter::write_ready(object::Events events, Buffer& out) {
  extents_.measure(events);
  // The size of the events from `weighed` on, worked out only for a term that has not ended.
  std::size_t weighed = events.size();
  std::size_t bytes = 0;
  for (std::size_t at = 0; at < events.size(); ++at) {
    const Term term(&events[at], &extents_[at]);
    if (term.event().closes() == Kind::object) {
      end_object(out);
    } else if (term.kind() == Kind::end) {
      close(out);
    } else if (term.kind() == Kind::object) {
      begin_object(term.event(), out);
    } else if (!term.events().empty()) {
      write_term(term, out);
      at += term.events().size() - 1;
    } else {
      while (weighed > at) bytes += Lookahead::bytes_of(events[--weighed]);
      while (weighed < at) bytes -= Lookahead::bytes_of(events[weighed++]);
      if (!can_be_opened(term) || bytes <= room_for(term)) return at;
      if (open(term, out)) at += term.first().events().size();
    }
  }
  return events.size();
}

}  // namespace mathstream::write
