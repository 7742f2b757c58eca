#include "locate/formula_end.hpp"

#include <algorithm>
#include <array>

#include "locate/plain_tags.hpp"
#include "support/ascii.hpp"
#include "support/bytes.hpp"
#include "support/xml_text.hpp"
#include "vocabulary/elements.hpp"
#include "vocabulary/openmath_elements.hpp"

namespace mathstream::locate {
namespace {

using scan::Tag;

constexpr std::size_t most_tracked = std::size_t{1} << 20U;
constexpr std::uint8_t most_nested_formulas = 8;

constexpr std::size_t word_size = sizeof(std::uint64_t);

/// The first eight bytes of a name.
constexpr std::uint64_t word_of(std::string_view name) {
  std::uint64_t word = 0;
  for (std::size_t at = std::min(name.size(), word_size); at-- > 0;)
    word = word << 8U | static_cast<unsigned char>(name[at]);
  return word;
}

/// `word` is `word_of(name)`.
constexpr std::uint32_t hash_name(std::string_view name, std::uint64_t word) {
  constexpr std::uint64_t odd = 0x9E37'79B9'7F4A'7C15;
  for (std::size_t at = word_size; at < name.size(); ++at)
    word = word * odd + static_cast<unsigned char>(name[at]);
  return static_cast<std::uint32_t>(word * odd >> 32U);
}
constexpr std::uint32_t hash_name(std::string_view name) { return hash_name(name, word_of(name)); }

constexpr std::uint32_t annotation_key = hash_name("annotation-xml");

/// By the hash of its local name.
bool may_host_formulas(std::uint32_t key) {
  constexpr std::array hosts{hash_name("mtext"),   hash_name("mi"),       hash_name("mo"),
                             hash_name("mn"),      hash_name("ms"),       hash_name("ci"),
                             hash_name("csymbol"), hash_name("OMFOREIGN")};
  return std::ranges::count(hosts, key) > 0;
}

}  // namespace

void FormulaEnd::start(std::uint64_t begin, const Tag& tag, Root root, std::size_t window,
                       scan::Markup markup) {
  // MathML in a page has CDATA sections.
  markup_ = markup == scan::Markup::xml ? markup : scan::Markup::unknown;
  if (!same_bytes(name_, tag.name)) name_ = tag.name;
  root_ = root;
  begin_ = begin;
  window_end_ = begin + window;
  careful_ = root != Root::wrapper;
  // The search need not read the start tag again.
  cursor_ = Cursor(begin + (!careful_ && tag.type == Tag::Type::start ? tag.end - tag.begin : 0),
                   markup_);
  strayed_ = nested_ = is_leaf_ = false;
  first_doubt_.reset();
  open_.clear();
  untracked_ = 0;
}

bool FormulaEnd::find(const Text& text, std::uint64_t& end) {
  if (!careful_ && cursor_.pass_end_tag(text.up_to(window_end_), name_)) {
    end = cursor_.at();
    return true;
  }
  const std::optional<std::uint64_t> found = find_unusual(text);
  end = found.value_or(scanned());
  return found.has_value();
}

[[gnu::noinline]] std::optional<std::uint64_t> FormulaEnd::find_unusual(const Text& text) {
  if (!careful_) {
    if (const std::optional<std::uint64_t> end = search(text)) return end;
    if (!careful_) return std::nullopt;
    cursor_ = Cursor(begin_, markup_);
  }
  return follow(text);
}

bool FormulaEnd::is_root_name(std::string_view name) const {
  return equals_ignoring_case(name, name_);
}

std::uint32_t FormulaEnd::key_of(std::string_view name) const {
  if (is_root_name(name)) return hash_name(name_);
  return name.ends_with(":annotation-xml") ? annotation_key : hash_name(name);
}

std::optional<std::uint64_t> FormulaEnd::search(const Text& whole) {
  const Text text = whole.up_to(window_end_);
  while (const std::optional<Tag> tag = cursor_.next(text, name_)) {
    const bool is_first = cursor_.at() == begin_;
    cursor_.pass(text, *tag);
    if (!is_root_name(tag->name)) continue;
    if (tag->type == Tag::Type::end || (is_first && tag->type == Tag::Type::empty)) {
      return cursor_.at();
    }
    if (!is_first) {
      careful_ = true;
      return std::nullopt;
    }
  }
  careful_ = whole.last || whole.end() > window_end_;
  return std::nullopt;
}

[[gnu::noinline]] std::optional<std::uint64_t> FormulaEnd::follow(const Text& text) {
  while (const std::optional<Tag> tag = cursor_.next(text)) {
    if (has_doubted_too_long()) return first_doubt_;
    std::optional<std::uint64_t> end;
    if (is_leaf_ && (tag->type != Tag::Type::end || tag->name != name_)) {
      end = cut_at(cursor_.at());
    } else if (tag->type == Tag::Type::end) {
      end = on_end(*tag, text);
    } else if (tag->opens() || cursor_.at() == begin_) {
      end = on_start(*tag, text);
    }
    if (end) return end;
    cursor_.pass(text, *tag);
    follow_plain_tags(text);
  }
  if (has_doubted_too_long()) return first_doubt_;
  if (text.last) return cut_at(text.end());
  return std::nullopt;
}

/// Does what `on_start` and `on_end` would, for as long as the tags have names of letters alone and
/// nest as they should. It is off with the portable kernels, so the tests compare the two.
[[gnu::flatten, gnu::noinline]] void FormulaEnd::follow_plain_tags(const Text& text) {
  if (!text.tags.kernels().vectorised || is_leaf_ || nested_ || untracked_ > 0 || open_.empty() ||
      open_.back().key == annotation_key) {
    return;
  }
  const std::string_view bytes = text.from(cursor_.at());
  const char* passed = bytes.data();
  const std::size_t root_size = name_.size();
  pass_each(
      passed, bytes.end(), [](scan::Block c) { return c == '<'; },
      [&](const char* tag) {
        const bool ends = tag[1] == '/';
        const char* const at = tag + (ends ? 2 : 1);
        const std::string_view name(at, static_cast<std::size_t>(std::countr_zero(
                                            scan::non_letters(scan::load_block(at)) | 1U << 16U)));
        if (name.empty() || (name.size() == root_size && is_root_name(name))) return false;
        const char* close = name.end() + (*name.end() == '/' ? 1 : 0);
        if (*close != '>') close = close_of_tag(name, bytes.end());
        if (close == nullptr) return false;
        const std::uint32_t key =
            hash_name(name, load_word<std::uint64_t>(at) &
                                UINT64_MAX >> 8 * (word_size - std::min(name.size(), word_size)));
        const Open parent = open_.back();
        if (ends) {
          if (key != parent.key || open_.size() == 1 ||
              open_[open_.size() - 2].key == annotation_key)
            return false;
          open_.pop();
        } else if (close[-1] != '/') {
          if (open_.size() == most_tracked) return false;
          open_.push({key, parent.hosts_formulas || may_host_formulas(key), parent.formulas});
        }
        passed = close + 1;
        return true;
      });
  cursor_.move_to(cursor_.at() + static_cast<std::size_t>(passed - bytes.data()));
}

/// Another formula began within the window, and this one has not ended there: it never will.
bool FormulaEnd::has_doubted_too_long() const { return nested_ && cursor_.at() > window_end_; }

/// The end of a formula that turns out, `here`, never to have been closed.
std::uint64_t FormulaEnd::cut_at(std::uint64_t here) const {
  return here <= window_end_ ? first_doubt_.value_or(here) : here;
}

std::optional<std::uint64_t> FormulaEnd::on_start(const Tag& tag, const Text& text) {
  const std::uint64_t here = text.offset + tag.begin;
  if (here == begin_ && tag.type == Tag::Type::empty) return text.offset + tag.end;
  // Old writers left these unclosed.
  if (here == begin_ && is_one_of(split_name(tag.name).local, {"OMS", "OMV"})) {
    is_leaf_ = true;
    first_doubt_ = text.offset + tag.end;
  }
  const bool hosted = !open_.empty() && open_.back().hosts_formulas;
  const bool annotates = !open_.empty() && open_.back().key == annotation_key;
  if (here != begin_ && root_ == Root::wrapper && is_root_name(tag.name)) {
    const bool too_deep = !open_.empty() && open_.back().formulas >= most_nested_formulas;
    if (strayed_ || too_deep || !(hosted || annotates)) return cut_at(here);
    nested_ = nested_ || here <= window_end_;
    first_doubt_ = first_doubt_.value_or(here);
  }
  if (tag.type == Tag::Type::empty) return std::nullopt;

  const std::string_view local = split_name(tag.name).local;
  // An annotation hosts a formula as its child, within markup that is not MathML, or
  // anywhere if it has a key.
  bool in_foreign_markup = annotates && vocabulary::find_element(local) == nullptr;
  if (local == "annotation-xml") {
    text.tags.for_each_attribute(tag, [&](const scan::RawAttribute& attribute) {
      in_foreign_markup |= attribute.name == "name";
    });
  }
  if (open_.size() == most_tracked) {
    ++untracked_;
  } else {
    const int formulas = (open_.empty() ? 0 : open_.back().formulas) +
                         (root_ == Root::wrapper && is_root_name(tag.name) ? 1 : 0);
    open_.push({key_of(tag.name),
                hosted || in_foreign_markup || may_host_formulas(hash_name(local)),
                static_cast<std::uint8_t>(formulas)});
  }
  return std::nullopt;
}

std::optional<std::uint64_t> FormulaEnd::on_end(const Tag& tag, const Text& text) {
  if (untracked_ > 0) {
    --untracked_;
    return std::nullopt;
  }
  const QualifiedName name = split_name(tag.name);
  const std::uint32_t key = key_of(tag.name);
  // Unless it may close the root, an end tag is matched nearby only, which keeps this linear.
  const auto reach = static_cast<std::ptrdiff_t>(std::min<std::size_t>(open_.size(), 64));
  const std::reverse_iterator innermost(open_.end());
  const auto limit = innermost + (is_root_name(tag.name) ? std::ssize(open_) : reach);
  const auto match =
      std::find_if(innermost, limit, [key](const Open& open) { return open.key == key; });
  if (match != limit) {
    open_.end_at(match.base() - 1);
    if (open_.empty()) return text.offset + tag.end;
    return std::nullopt;
  }

  const std::string_view prefix = split_name(name_).prefix;
  const bool of_the_notation = prefix.empty() ? vocabulary::find_element(tag.name) != nullptr ||
                                                    vocabulary::openmath_kind(tag.name).has_value()
                                              : name.prefix == prefix;
  if (of_the_notation || root_ == Root::bare) return std::nullopt;
  // It closes something around the formula.
  strayed_ = true;
  const std::uint64_t here = text.offset + tag.begin;
  first_doubt_ = first_doubt_.value_or(here);
  if (root_ == Root::embedded || nested_) return cut_at(here);
  return std::nullopt;
}

}  // namespace mathstream::locate
