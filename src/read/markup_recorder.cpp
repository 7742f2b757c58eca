#include "read/markup_recorder.hpp"

#include <set>
#include <utility>

#include "object/names.hpp"
#include "scan/tags.hpp"
#include "support/ascii.hpp"
#include "support/xml_text.hpp"
#include "vocabulary/elements.hpp"

namespace mathstream::read {
namespace {

bool is_qualified_name(std::string_view name) {
  const QualifiedName parts = split_name(name);
  return object::is_name(parts.local) && !name.starts_with(':') && parts.prefix != "xmlns";
}

}  // namespace

std::string namespace_of(std::string_view prefix, const Inherited& inherited,
                         Diagnostics& diagnostics) {
  const std::string_view uri = inherited.uri_of(prefix).value_or("");
  if (!uri.empty() || prefix.empty()) return std::string(uri);
  // SymPy never declares it.
  if (prefix == "mml") return std::string(mathml_namespace);
  diagnostics.warn(Warning::unbound_prefix);
  return concat("urn:undeclared:", prefix);
}

void MarkupRecorder::clear(Ids ids) {
  ids_ = ids;
  out_.clear();
  open_.clear();
  in_start_tag_ = false;
}

[[gnu::noinline]] void MarkupRecorder::start(std::string_view name, tokenize::Attributes attributes,
                                             std::uint64_t offset) {
  const QualifiedName parts = split_name(name);
  std::string uri = namespace_of(parts.prefix, *inherited_, *diagnostics_);
  if (!is_qualified_name(name) || is_reserved_namespace(uri)) {
    diagnostics_->fail(offset, concat(in_brackets(name), " breaks the rules of XML namespaces"));
  }
  if (out_.size() > limit_)
    diagnostics_->fail(offset, "foreign markup is longer than the limit (--max-held)");
  close_start_tag();
  out_ << '<' << parts.local;
  if (open_.empty() || open_.back().uri != uri) write_xml_attribute(out_, "xmlns", uri);
  write_attributes(attributes, offset);
  open_.push_back({std::string(parts.local), std::move(uri)});
  in_start_tag_ = true;
}

void MarkupRecorder::write_attributes(tokenize::Attributes attributes, std::uint64_t offset) {
  std::set<std::string_view> declared{"xml"};
  std::set<std::pair<std::string, std::string_view>> written;
  for (const auto& [name, value] : attributes) {
    if (is_namespace_declaration(name)) continue;
    if (ids_ == Ids::drop && is_one_of(name, {"id", "xml:id", "xref"})) continue;
    const QualifiedName parts = split_name(name);
    bool valid = is_qualified_name(name);
    if (!parts.prefix.empty()) {
      const std::string uri = namespace_of(parts.prefix, *inherited_, *diagnostics_);
      valid &= written.emplace(uri, parts.local).second;
      if (declared.insert(parts.prefix).second) {
        valid &= !is_reserved_namespace(uri);
        write_xml_attribute(out_, concat("xmlns:", parts.prefix), uri);
      }
    }
    if (!valid) {
      diagnostics_->fail(
          offset, concat("attribute ", in_quotes(name), " breaks the rules of XML namespaces"));
    }
    write_xml_attribute(out_, name, value);
  }
}

[[gnu::noinline]] void MarkupRecorder::end() {
  // To an HTML parser <span/> is only a start tag.
  const std::string& name = open_.back().name;
  const bool may_close_itself =
      scan::is_void_element(name) || (name != "a" && vocabulary::find_element(name) != nullptr);
  if (in_start_tag_ && may_close_itself) {
    in_start_tag_ = false;
    out_ << "/>";
  } else {
    close_start_tag();
    out_ << "</" << name << '>';
  }
  open_.pop_back();
}

[[gnu::noinline]] void MarkupRecorder::text(std::string_view text) {
  close_start_tag();
  write_xml_text(out_, text);
}

void MarkupRecorder::close_start_tag() {
  if (std::exchange(in_start_tag_, false)) out_ << '>';
}

}  // namespace mathstream::read
