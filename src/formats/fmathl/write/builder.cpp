#include "formats/fmathl/write/builder.hpp"

#include <utility>

#include "formats/fmathl/symbols.hpp"
#include "formats/fmathl/write/forms.hpp"
#include "object/grammar.hpp"
#include "object/names.hpp"
#include "object/numbers.hpp"
#include "support/ascii.hpp"
#include "support/tables.hpp"

namespace mathstream::write::fmathl {
namespace {

namespace carrier = formats::fmathl::carrier;

// Bounds what a streamed object remembers. A reference to a later id is written as its URI.
constexpr std::size_t most_shared = 50'000;

std::string_view id_in(Term term) {
  return term.kind() == Kind::reference && term.text().starts_with('#') ? term.text().substr(1)
                                                                        : "";
}

std::string decimal_of(std::string_view integer) {
  const std::size_t x = integer.substr(0, 2).find('x');
  return x == npos
             ? std::string(integer)
             : concat(integer.substr(0, x), object::hexadecimal_to_decimal(integer.substr(x + 1)));
}

}  // namespace

void Builder::start_record() {
  record_.start();
  variables_.clear();
  empty_out(shared_);
}

void Builder::start(Term term) {
  const Term end = term.next();
  for (; &term.event() != &end.event(); term = term.first()) {
    if (term.has_id() && object::is_term(term.kind())) targets_.emplace(term.event().id(), term);
  }
}

void Builder::finish(std::size_t first, std::size_t open) {
  for (; !tasks_.empty(); tasks_.pop_front()) write(*tasks_.front().vertex, tasks_.front().term);
  record_.settle(first);
  for (const std::string& id : unsettled_) {
    Shared& shared = shared_[id];
    shared.free = std::exchange(shared.vertex, nullptr)->free;
    if (shared_.size() > most_shared) shared_.erase(id);
  }
  unsettled_.clear();
  empty_out(targets_);
  record_.drop_settled(first, open);
}

/// Follows references as far as they lead here, and shortens the way for the next time.
Term Builder::target_of(Term term) {
  std::vector<Term*> way;
  for (auto next = targets_.find(id_in(term));
       next != targets_.end() && way.size() < targets_.size(); next = targets_.find(id_in(term))) {
    way.push_back(&next->second);
    term = next->second;
  }
  for (Term* step : way) *step = term;
  return term;
}

Vertex& Builder::node_for(Term term) {
  if (term.kind() == Kind::reference) term = target_of(term);
  const std::string id(term.kind() == Kind::reference ? id_in(term) : term.event().id());
  if (const auto known = id.empty() ? shared_.end() : shared_.find(id); known != shared_.end()) {
    const Shared& shared = known->second;
    return shared.vertex != nullptr ? *shared.vertex : written_node(shared.number, shared.free);
  }
  Vertex& vertex = term.kind() == Kind::variable ? variable_node(term) : add_task(term);
  if (!id.empty() && term.kind() != Kind::reference) {
    shared_[id] = {vertex.number, &vertex};
    unsettled_.push_back(id);
  }
  return vertex;
}

Vertex& Builder::add_task(Term term) {
  Vertex& vertex = record_.add_vertex(record_.fresh_number());
  tasks_.push_back({&vertex, term});
  return vertex;
}

Vertex& Builder::variable_node(Term variable) {
  if (const auto known = variables_.find(variable.text()); known != variables_.end()) {
    return written_node(known->second, {known->second});
  }
  Vertex& vertex = add_task(variable);
  vertex.free = {vertex.number};
  variables_.emplace(variable.text(), vertex.number);
  return vertex;
}

Vertex& Builder::written_node(Number number, const std::vector<Number>& free) {
  Vertex& vertex = record_.add_vertex(number);
  if (record_.can_list(free.size())) vertex.free = free;
  vertex.visit = Vertex::Visit::done;
  vertex.is_written = true;
  return vertex;
}

Vertex& Builder::add_node(Vertex& owner, Number holder, std::string_view field,
                          std::string_view type) {
  Vertex& vertex = record_.add_vertex(record_.fresh_number());
  owner.parts.push_back({&vertex, true});
  record_.set(holder, field, vertex.number);
  set_type(vertex, type);
  return vertex;
}

void Builder::put(Vertex& owner, Number holder, std::string_view field, Term term, bool in_scope) {
  const std::string_view name = formats::fmathl::own_name(term.symbol());
  if (formats::fmathl::is_layout_atom(name) && !term.has_id())
    return record_.set(holder, field, name);
  Vertex& part = node_for(term);
  owner.parts.push_back({&part, in_scope});
  record_.set(holder, field, part.number);
}

void Builder::put(Vertex& owner, std::string_view field, Vertex& part) {
  owner.parts.push_back({&part, true});
  record_.set(owner.number, field, part.number);
}

Number Builder::add_link(Links& links) {
  const Number link = record_.fresh_number();
  record_.set(links.last == 0 ? links.owner->number : links.last,
              links.last == 0 ? "linkedList" : "next", link);
  record_.set(link, "type", links.type);
  return links.last = link;
}

void Builder::put_list(Vertex& owner, Terms terms, std::string_view link) {
  Links links{&owner, link};
  for (const Term term : terms) append(links, term);
}

void Builder::bind(Vertex& binder, Terms variables) {
  Vertex& list = add_node(binder, binder.number, "binds", "VarList");
  list.is_written = true;
  Links links{&list, "VarListLink"};
  for (const Term variable : variables) {
    append(links, variable.without_attributions());
    if (variable.kind() == Kind::attribution) put(list, links.last, "attributed", variable);
  }
  for (const Term variable : variables) {
    binder.binds.push_back(node_for(variable.without_attributions()).number);
    record_.set_member(binder.number, "binds", binder.binds.back());
  }
}

void Builder::put_carrier(Vertex& application, const Symbol& carrier) {
  const Vertex& head = add_node(application, application.number, "operator", "MathString");
  record_.set_string(head.number, "entry", concat(carrier.cd, ".", carrier.name));
}

Links Builder::start_arguments(Vertex& application) {
  return {&add_node(application, application.number, "arguments", "Vector")};
}

void Builder::write(Vertex& vertex, Term term) {
  if (!is_compound(term.kind())) return write_leaf(vertex, term.event());
  if (write_own_type(*this, vertex, term)) return;

  set_type(vertex, "Of");
  Terms arguments = term.operands();
  if (term.kind() == Kind::apply || term.kind() == Kind::bind) {
    put(vertex, vertex.number, "operator", term.first(), false);
  } else {
    put_carrier(vertex, term.kind() == Kind::error ? carrier::error : carrier::attribution);
  }
  if (term.kind() == Kind::bind)
    bind(vertex, std::exchange(arguments, arguments.from(1)).front.children());
  Links links = start_arguments(vertex);
  if (term.kind() == Kind::error) append(links, term.first());
  if (term.kind() == Kind::attribution) {
    for (const Term part : term.first().children()) append(links, part);
  }
  for (const Term argument : arguments) append(links, argument);
}

void Builder::write_leaf(Vertex& vertex, const Event& leaf) {
  const Number number = vertex.number;
  switch (leaf.kind()) {
    case Kind::variable:
      set_type(vertex, "Var");
      return record_.set_string(number, "name", object::readable_name(leaf.text()));
    case Kind::symbol:
      set_type(vertex, "MathString");
      return record_.set_string(number, "entry", formats::fmathl::text_for(*leaf.symbol()));
    case Kind::integer: return record_.set_value(number, "Integer", decimal_of(leaf.text()));
    case Kind::real: return record_.set_value(number, "Double", leaf.text());
    case Kind::real_bits:
      return record_.set_value(
          number, "Double",
          object::spell_double(object::read_bits(leaf.text())).value_or(concat("0x", leaf.text())));
    case Kind::string: return record_.set_value(number, "String", leaf.text());
    case Kind::bytes: return write_carried(vertex, carrier::bytes, {leaf.text()});
    case Kind::foreign:
      return write_carried(vertex, carrier::foreign,
                           {leaf.foreign().encoding, leaf.foreign().markup});
    default: return write_carried(vertex, carrier::reference, {leaf.text()});
  }
}

void Builder::write_carried(Vertex& vertex, const Symbol& carrier,
                            std::initializer_list<std::string_view> texts) {
  set_type(vertex, "Of");
  put_carrier(vertex, carrier);
  Links links = start_arguments(vertex);
  for (const std::string_view text : texts) {
    const Number link = add_link(links);
    const Number string = record_.add_vertex(record_.fresh_number()).number;
    record_.set(link, "entry", string);
    record_.set_value(string, "String", text);
  }
}

}  // namespace mathstream::write::fmathl
