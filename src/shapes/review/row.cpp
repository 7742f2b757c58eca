#include "shapes/review/row.hpp"

#include <cstdint>

#include "support/bytes.hpp"

namespace mathstream::shapes::review {
namespace {

void write_number(Buffer& out, std::uint64_t number) {
  out << std::string_view(reinterpret_cast<const char*>(&number), sizeof number);
}

std::uint64_t take_number(std::string_view& rows) {
  const auto number = load_word<std::uint64_t>(rows.data());
  rows.remove_prefix(sizeof number);
  return number;
}

}  // namespace

void Row::write_to(Buffer& out) const {
  write_number(out, kinds.to_ullong());
  for (const std::string_view text : {place, source, result, remark}) {
    write_number(out, text.size());
    out << text;
  }
}

Row Row::take_from(std::string_view& rows) {
  Row row;
  row.kinds = take_number(rows);
  for (std::string_view* text : {&row.place, &row.source, &row.result, &row.remark}) {
    const std::size_t size = take_number(rows);
    *text = rows.substr(0, size);
    rows.remove_prefix(size);
  }
  return row;
}

}  // namespace mathstream::shapes::review
