#pragma once

#include <iconv.h>

#include <array>
#include <cerrno>
#include <cstdint>
#include <string>
#include <string_view>

namespace mathstream::scan {

/// A conversion by the system's iconv.
class Iconv {
 public:
  /// Why a conversion stopped.
  enum class Stop : std::uint8_t { done, incomplete, invalid };

  Iconv(const std::string& to, const std::string& from)
      : handle_(iconv_open(to.c_str(), from.c_str())) {}
  Iconv(const Iconv&) = delete;
  Iconv& operator=(const Iconv&) = delete;
  ~Iconv() {
    if (is_open()) iconv_close(handle_);
  }

  [[nodiscard]] bool is_open() const { return reinterpret_cast<std::intptr_t>(handle_) != -1; }

  /// Takes what it can off `in`, and appends the result to `out`.
  Stop convert(std::string_view& in, std::string& out) {
    char* from = const_cast<char*>(in.data());
    std::size_t left = in.size();
    int error = 0;
    while (left > 0 && (error = step(&from, &left, out)) == E2BIG) {
    }
    in.remove_prefix(in.size() - left);
    if (error == 0 || error == E2BIG) return Stop::done;
    return error == EINVAL ? Stop::incomplete : Stop::invalid;
  }

  /// Appends what is held back, and returns to the first state.
  void finish(std::string& out) { step(nullptr, nullptr, out); }

  /// Converts all of `in` by itself. `out` gets nothing unless that can be done.
  Stop convert_whole(std::string_view in, std::string& out) {
    const std::size_t size = out.size();
    const Stop stop = convert(in, out);
    finish(out);
    if (stop != Stop::done) out.resize(size);
    return stop;
  }

 private:
  int step(char** from, std::size_t* left, std::string& out) {
    std::array<char, 4096> block;
    char* to = block.data();
    std::size_t room = block.size();
    const int error = iconv(handle_, from, left, &to, &room) == SIZE_MAX ? errno : 0;
    out.append(block.data(), to);
    return error;
  }

  iconv_t handle_;
};

}  // namespace mathstream::scan
