#include "scan/recoder.hpp"

#include <algorithm>
#include <bit>
#include <string>

#include "scan/iconv.hpp"
#include "support/ascii.hpp"
#include "support/utf8.hpp"

namespace mathstream::scan {
namespace {

class FromWide final : public Recoder {
 public:
  explicit FromWide(wide::Form form) : decoder_(form) {}
  std::string_view run(std::string_view text, bool last) override {
    return decoder_.decode(text, last);
  }

 private:
  wide::Decoder decoder_;
};

class ToWide final : public Recoder {
 public:
  explicit ToWide(wide::Form form) : encoder_(form) {}
  std::string_view run(std::string_view text, bool /*last*/) override {
    return encoder_.encode(text);
  }

 private:
  wide::Encoder encoder_;
};

class FromCharset final : public Recoder {
 public:
  explicit FromCharset(const Charset& charset) : iconv_("UTF-8", charset.iconv_name) {}

  std::string_view run(std::string_view text, bool last) override {
    std::string_view rest = pending_.append(text);
    result_.clear();
    while (true) {
      const Iconv::Stop stop = iconv_.convert(rest, result_);
      if (rest.empty() || (stop == Iconv::Stop::incomplete && !last)) break;
      utf8::append(result_, wide::lone_byte + static_cast<unsigned char>(rest.front()));
      rest.remove_prefix(1);
    }
    if (last) iconv_.finish(result_);
    pending_.erase(0, pending_.size() - rest.size());
    return result_;
  }

 private:
  Iconv iconv_;
  std::string pending_;
  std::string result_;
};

class ToCharset final : public Recoder {
 public:
  explicit ToCharset(const Charset& charset) : iconv_(charset.iconv_name, "UTF-8") {}

  std::string_view run(std::string_view text, bool last) override {
    std::string_view rest = pending_.append(text);
    result_.clear();
    while (iconv_.convert(rest, result_) != Iconv::Stop::done && !rest.empty()) {
      const auto size = static_cast<std::size_t>(
          std::max(1, std::countl_one(static_cast<unsigned char>(rest[0]))));
      if (size > rest.size()) break;
      write_unknown(rest.substr(0, size));
      rest.remove_prefix(size);
    }
    if (last) iconv_.finish(result_);
    pending_.erase(0, pending_.size() - rest.size());
    return result_;
  }

 private:
  void write_unknown(std::string_view sequence) {
    std::size_t at = 0;
    if (const char32_t character = utf8::next(sequence, at); character != utf8::invalid) {
      const std::string reference = concat("&#", std::to_string(character), ";");
      std::string_view text = reference;
      iconv_.convert(text, result_);
    } else if (sequence.size() == 4) {
      // A lone byte, whose value is the low eight bits.
      result_ += static_cast<char>((sequence[2] & 3) << 6 | (sequence[3] & 0x3F));
    }
  }

  Iconv iconv_;
  std::string pending_;
  std::string result_;
};

}  // namespace

std::unique_ptr<Recoder> Recoding::make_decoder() const {
  if (charset != nullptr) return std::make_unique<FromCharset>(*charset);
  return is_needed() ? std::make_unique<FromWide>(form) : nullptr;
}

std::unique_ptr<Recoder> Recoding::make_encoder() const {
  if (charset != nullptr) return std::make_unique<ToCharset>(*charset);
  return is_needed() ? std::make_unique<ToWide>(form) : nullptr;
}

}  // namespace mathstream::scan
