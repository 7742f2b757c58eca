#include "tokenize/expat_tokenizer.hpp"

#include <expat.h>

#include <algorithm>
#include <new>
#include <random>
#include <utility>

namespace mathstream::tokenize {
namespace {

// Expat takes lengths as int, and copies what it is given.
constexpr std::size_t largest_piece = std::size_t{1} << 20U;

// Left alone, Expat asks the kernel for a new salt for every formula, which doubles a reset's cost.
unsigned long hash_salt() {
  static const unsigned long salt = [] {
    std::random_device random;
    return std::uniform_int_distribution<unsigned long>(1)(random);
  }();
  return salt;
}

}  // namespace

void ExpatTokenizer::Free::operator()(XML_ParserStruct* parser) const { XML_ParserFree(parser); }

ExpatTokenizer::ExpatTokenizer(Diagnostics& diagnostics)
    : parser_(XML_ParserCreate("UTF-8")), diagnostics_(&diagnostics) {
  if (!parser_) throw std::bad_alloc();
}

void ExpatTokenizer::start(Handler& handler) {
  handler_ = &handler;
  malformed_ = is_ready_ = false;
}

/// Left until there is text, since most formulas take the fast lane.
void ExpatTokenizer::get_ready() {
  is_ready_ = true;
  fed_ = tag_end_ = passed_ = 0;
  XML_ParserReset(parser_.get(), "UTF-8");
  XML_SetHashSalt(parser_.get(), hash_salt());
  XML_SetUserData(parser_.get(), this);
  XML_SetElementHandler(parser_.get(), on_start, on_end);
  XML_SetCharacterDataHandler(parser_.get(), on_text);
}

void ExpatTokenizer::feed(std::string_view text, bool last) {
  if (!is_ready_) get_ready();
  fed_ += text.size();
  XML_Status status = XML_STATUS_OK;
  do {
    const std::string_view piece = text.substr(0, largest_piece);
    text.remove_prefix(piece.size());
    status = XML_Parse(parser_.get(), piece.data(), static_cast<int>(piece.size()),
                       last && text.empty() ? XML_TRUE : XML_FALSE);
  } while (status == XML_STATUS_OK && !text.empty());

  if (thrown_) std::rethrow_exception(std::exchange(thrown_, nullptr));
  if (status == XML_STATUS_OK || diagnostics_->failed()) return;
  malformed_ = true;
  const XML_Error error = XML_GetErrorCode(parser_.get());
  const XML_Index offset = std::max<XML_Index>(XML_GetCurrentByteIndex(parser_.get()), 0);
  const bool cut_short = error == XML_ERROR_NO_ELEMENTS || error == XML_ERROR_UNCLOSED_TOKEN;
  diagnostics_->fail(cut_short ? 0 : passed_ + static_cast<std::uint64_t>(offset),
                     cut_short ? "the formula is never closed" : XML_ErrorString(error));
}

void ExpatTokenizer::note_tag(std::uint64_t offset) {
  tag_end_ = offset - passed_ + static_cast<std::uint64_t>(XML_GetCurrentByteCount(parser_.get()));
}

template <typename Deliver>
void ExpatTokenizer::dispatch(void* self, Deliver deliver) noexcept {
  auto& tokenizer = *static_cast<ExpatTokenizer*>(self);
  // Expat may deliver an event or two after it has been told to stop.
  if (tokenizer.diagnostics_->failed() || tokenizer.thrown_) return;
  try {
    const XML_Index offset = XML_GetCurrentByteIndex(tokenizer.parser_.get());
    deliver(tokenizer, tokenizer.passed_ + static_cast<std::uint64_t>(offset));
    if (!tokenizer.diagnostics_->failed()) return;
  } catch (...) {
    tokenizer.thrown_ = std::current_exception();
  }
  XML_StopParser(tokenizer.parser_.get(), XML_FALSE);
}

void ExpatTokenizer::on_start(void* self, const char* name, const char** attributes) {
  dispatch(self, [&](ExpatTokenizer& tokenizer, std::uint64_t offset) {
    tokenizer.note_tag(offset);
    tokenizer.attributes_.clear();
    for (const char** pair = attributes; pair[0] != nullptr; pair += 2) {
      tokenizer.attributes_.push_back({pair[0], pair[1]});
    }
    tokenizer.handler_->start(name, tokenizer.attributes_, offset);
  });
}

void ExpatTokenizer::on_end(void* self, const char* /*name*/) {
  dispatch(self, [](ExpatTokenizer& tokenizer, std::uint64_t offset) {
    tokenizer.note_tag(offset);
    tokenizer.handler_->end(offset);
  });
}

void ExpatTokenizer::on_text(void* self, const char* text, int size) {
  dispatch(self, [&](ExpatTokenizer& tokenizer, std::uint64_t offset) {
    tokenizer.handler_->text({text, static_cast<std::size_t>(size)}, offset);
  });
}

}  // namespace mathstream::tokenize
