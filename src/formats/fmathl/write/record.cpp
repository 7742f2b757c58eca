#include "formats/fmathl/write/record.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <iterator>
#include <utility>

#include "formats/fmathl/statements.hpp"
#include "support/json_text.hpp"

namespace mathstream::write::fmathl {
namespace {

constexpr std::size_t bytes_per_listing = 16;
// What each node adds to the room, so that a term of any length can stream.
constexpr std::size_t listings_per_node = 64;

Buffer& node(Buffer& out, Number number) {
  std::array<char, 24> digits{'$'};
  return out << std::string_view(digits.data(),
                                 std::to_chars(digits.data() + 1, digits.end(), number).ptr);
}

void make_distinct(std::vector<Number>& numbers) {
  std::ranges::sort(numbers);
  numbers.erase(std::unique(numbers.begin(), numbers.end()), numbers.end());
}

}  // namespace

Record::Record(std::string_view separator, std::size_t most_held)
    : separator_(separator), most_listed_(most_held / bytes_per_listing) {}

Vertex& Record::add_vertex(Number number) {
  room_ = std::min(room_ + listings_per_node, most_listed_);
  return vertices_.emplace_back(Vertex{number});
}

bool Record::can_list(std::size_t count) {
  omits_free_ |= count > room_;
  room_ -= std::min(count, room_);
  return !omits_free_;
}

void Record::start() {
  room_ = most_listed_;
  omits_free_ = false;
  last_number_ = empty_list_ = 0;
  has_begun_ = false;
}

Buffer& Record::statement(Buffer& to) {
  return std::exchange(has_begun_, true) ? to << separator_ : to;
}

void Record::set(Number subject, std::string_view field, std::string_view atom) {
  node(statement(text_), subject).append(".", field, "=", atom);
}

void Record::set(Number subject, std::string_view field, Number object) {
  set(subject, field, "");
  node(text_, object);
}

void Record::set_member(Number subject, std::string_view field, Number variable) {
  node(node(node(statement(text_), subject) << '.' << field << '.', variable) << '=', variable);
}

void Record::set_value(Number number, std::string_view type, std::string_view value) {
  set(number, "type", type);
  node(statement(values_) << "VALUE(", number) << ") = ";
  if (formats::fmathl::needs_quotes(value)) {
    write_json_string(values_, value);
  } else {
    values_ << value;
  }
}

void Record::set_string(Number subject, std::string_view field, std::string_view value) {
  const Number string = fresh_number();
  set(subject, field, string);
  set_value(string, "String", value);
}

void Record::settle(std::size_t first) {
  text_ << values_.view();
  values_.clear();
  for (std::size_t i = first; i < vertices_.size(); ++i) {
    find_free(vertices_[i]);
    if (!vertices_[i].is_written && !omits_free_) write_free(vertices_[i]);
  }
}

/// Takes in the free variables of the parts.
void Record::absorb(Vertex& vertex) {
  for (const auto& [part, in_scope] : vertex.parts) {
    if (part == &vertex || !can_list(part->free.size())) continue;
    std::vector<Number>& free = in_scope ? vertex.free_in_scope : vertex.free;
    free.insert(free.end(), part->free.begin(), part->free.end());
    if (vertex.free.size() + vertex.free_in_scope.size() > 2 * vertex.distinct + 64) {
      make_distinct(vertex.free);
      make_distinct(vertex.free_in_scope);
      vertex.distinct = vertex.free.size() + vertex.free_in_scope.size();
    }
  }
  vertex.parts.clear();
}

void Record::finish(Vertex& vertex) {
  absorb(vertex);
  make_distinct(vertex.free_in_scope);
  make_distinct(vertex.binds);
  std::ranges::set_difference(std::exchange(vertex.free_in_scope, {}), vertex.binds,
                              std::back_inserter(vertex.free));
  make_distinct(vertex.free);
  vertex.visit = Vertex::Visit::done;
}

/// A reference may lead forwards, so the order of the vertices is not one of parts before wholes.
void Record::find_free(Vertex& root) {
  if (root.visit == Vertex::Visit::not_yet) path_.emplace_back(&root, 0);
  while (!path_.empty()) {
    auto& [vertex, next_part] = path_.back();
    vertex->visit = Vertex::Visit::under_way;
    if (next_part == vertex->parts.size()) {
      finish(*vertex);
      path_.pop_back();
    } else if (Vertex* part = vertex->parts[next_part++].vertex;
               part->visit == Vertex::Visit::not_yet) {
      path_.emplace_back(part, 0);
    }
  }
}

void Record::write_free(const Vertex& vertex) {
  for (const Number variable : vertex.free) set_member(vertex.number, "free", variable);
  if (!vertex.free.empty()) return;
  const bool is_first = empty_list_ == 0;
  if (is_first) empty_list_ = fresh_number();
  set(vertex.number, "free", empty_list_);
  if (is_first) set(empty_list_, "type", "VarList");
}

void Record::drop_settled(std::size_t first, std::size_t open) {
  for (std::size_t i = first - open; i < first; ++i) absorb(vertices_[i]);
  vertices_.resize(first);
}

void Record::flush(Buffer& out) {
  out << text_.view();
  text_.clear();
}

}  // namespace mathstream::write::fmathl
