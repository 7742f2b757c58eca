#pragma once

#include <cstddef>
#include <initializer_list>
#include <random>
#include <string>

namespace test {

/// The same choices for a seed with every standard library.
class Random {
 public:
  explicit Random(unsigned seed) : engine_(seed) {}

  std::size_t below(std::size_t bound) { return engine_() % bound; }
  bool one_in(std::size_t odds) { return below(odds) == 0; }
  std::string pick(std::initializer_list<const char*> choices) {
    return choices.begin()[below(choices.size())];
  }

 private:
  std::mt19937 engine_;
};

/// Content MathML that is well-formed and often, but not always, sensible.
std::string random_mathml(Random& random, int depth);

/// `text` with a few bytes dropped, doubled or replaced by markup.
std::string damaged(Random& random, std::string text);

}  // namespace test
