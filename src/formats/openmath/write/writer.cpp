#include "formats/openmath/write/writer.hpp"

#include <algorithm>
#include <cstring>

#include "support/xml_text.hpp"
#include "vocabulary/openmath_elements.hpp"

namespace mathstream::write::openmath {
namespace {

using object::Event;
using object::Kind;

constexpr std::size_t longest_short_text = 64;
/// Such a text with its markup.
constexpr std::size_t room_for_event = longest_short_text + 32;
/// Stands for the text of an event while its markup is made.
constexpr std::string_view any_text = "\t";

/// With the kind known at compile time, each piece of markup is a few constant stores.
template <Kind Which>
Buffer& start(const Event& event, Buffer& out) {
  constexpr std::string_view element = vocabulary::openmath_element(Which);
  out.append("<", element);
  if (!event.id().empty()) [[unlikely]]
    write_xml_attribute(out, "id", event.id());
  return out;
}

void write_variable(const Event& event, Buffer& out) {
  start<Kind::variable>(event, out).append(" name=\"", event.text(), "\"/>");
}

void write_integer(const Event& event, Buffer& out) {
  start<Kind::integer>(event, out).append(">", event.text(), "</OMI>");
}

void write_symbol(const Event& event, Buffer& out) {
  const object::Symbol& symbol = *event.symbol();
  start<Kind::symbol>(event, out);
  if (!symbol.cdbase.empty()) write_xml_attribute(out, "cdbase", symbol.cdbase);
  out.append(" cd=\"", symbol.cd, "\" name=\"", symbol.name, "\"/>");
}

void write_foreign(const Event& event, Buffer& out) {
  const object::Foreign& foreign = event.foreign();
  start<Kind::foreign>(event, out);
  if (!foreign.encoding.empty()) write_xml_attribute(out, "encoding", foreign.encoding);
  out << '>' << foreign.markup << "</OMFOREIGN>";
}

// Names and numbers have no characters that XML escapes.
[[gnu::flatten, gnu::noinline]] void write_event(const Event& event, Buffer& out) {
  using enum Kind;
  switch (event.kind()) {
    case variable: write_variable(event, out); break;
    case symbol: write_symbol(event, out); break;
    case integer: write_integer(event, out); break;
    case real: start<real>(event, out) << " dec=\"" << event.text() << "\"/>"; break;
    case real_bits: start<real>(event, out) << " hex=\"" << event.text() << "\"/>"; break;
    case bytes: start<bytes>(event, out) << '>' << event.text() << "</OMB>"; break;
    case string:
      write_xml_text(start<string>(event, out) << '>', event.text());
      out << "</OMSTR>";
      break;
    case reference:
      write_xml_attribute(start<reference>(event, out), "href", event.text());
      out << "/>";
      break;
    case foreign: write_foreign(event, out); break;
    case object:
      start<object>(event, out) << " xmlns=\"" << openmath_namespace << R"(" version="2.0">)";
      break;
    case apply: start<apply>(event, out) << '>'; break;
    case bind: start<bind>(event, out) << '>'; break;
    case variables: start<variables>(event, out) << '>'; break;
    case attribution: start<attribution>(event, out) << '>'; break;
    case pairs: start<pairs>(event, out) << '>'; break;
    case error: start<error>(event, out) << '>'; break;
    case end: out.append("</", vocabulary::openmath_element(event.closes()), ">"); break;
    case subtree: break;
  }
}

std::size_t position_of_markup(const Event& event) {
  return index_of(event.kind()) + index_of(Kind::end) - index_of(event.closes());
}

}  // namespace

Writer::Writer() {
  Buffer markup;
  const auto written = [&markup](const Event& event) {
    markup.clear();
    write_event(event, markup);
    return markup.view();
  };
  const auto add = [&](const Event& event) {
    const std::string_view whole = written(event);
    const std::string_view before = whole.substr(0, whole.find(any_text));
    markups_[position_of_markup(event)] = {
        Fragment<16>(before), Fragment<8>(whole.substr(before.size() + event.text().size()))};
  };
  object_start_ = Fragment<>(written(Event::begin(Kind::object)));
  for (const Kind kind : {Kind::variable, Kind::integer, Kind::real})
    add(Event::leaf(kind, any_text));
  for (auto kind = Kind::object; kind != Kind::end; kind = static_cast<Kind>(index_of(kind) + 1)) {
    if (kind != Kind::object) add(Event::begin(kind));
    add(Event::end(kind));
  }
  for (const object::Symbol& symbol : object::known_symbols) {
    symbols_[position_of(&symbol)] = Fragment<>(written(Event::of(&symbol)));
  }
}

[[gnu::hot, gnu::flatten]] void Writer::write(object::Events events, Buffer& out) {
  // A run is written through one pointer, since after each store of a character the buffer's own
  // would have to be loaded again.
  constexpr std::size_t longest_run = 64;
  if (!events.empty() && events.front().kind() == Kind::object && events.front().id().empty()) {
    out << object_start_;
    events = events.subspan(1);
  }
  while (!events.empty()) {
    const object::Events run = events.first(std::min(events.size(), longest_run));
    char* const begin = out.room(longest_run * room_for_event).data();
    char* end = begin;
    const Event* event = run.data();
    for (const Event* const last = event + run.size(); event != last; ++event) {
      char* const next = write_short(*event, end);
      if (next == nullptr) break;
      end = next;
    }
    out.commit(static_cast<std::size_t>(end - begin));
    if (event != run.data() + run.size()) write_event(*event++, out);
    events = events.subspan(static_cast<std::size_t>(event - run.data()));
  }
}

char* Writer::write_short(const Event& event, char* to) const {
  if (!event.id().empty()) [[unlikely]]
    return nullptr;
  if (event.kind() == Kind::symbol) return write_short(*event.symbol(), to);
  const Markup& markup = markups_[position_of_markup(event)];
  const std::string_view text = event.text();
  if (markup.before.empty()) [[unlikely]]
    return nullptr;
  to = markup.before.copy_to(to);
  if (event.is_short()) [[likely]] {
    std::memcpy(to, text.data(), Event::short_size);
  } else {
    if (text.size() > longest_short_text) return nullptr;
    copy_bytes(text, to);
  }
  return markup.after.copy_to(to + text.size());
}

char* Writer::write_short(const object::Symbol& symbol, char* to) const {
  if (is_known(&symbol)) return symbols_[position_of(&symbol)].copy_to(to);
  if (!symbol.cdbase.empty() || symbol.cd.size() + symbol.name.size() > longest_short_text)
    return nullptr;
  return copy_all(to, "<OMS cd=\"", symbol.cd, "\" name=\"", symbol.name, "\"/>");
}

}  // namespace mathstream::write::openmath
