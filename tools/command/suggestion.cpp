#include "suggestion.hpp"

#include <algorithm>
#include <cstddef>

namespace mathstream::command {
namespace {

/// How many letters have to be added, dropped, changed or swapped with a neighbour.
std::size_t distance(std::string_view a, std::string_view b) {
  std::vector<std::vector<std::size_t>> steps(a.size() + 1, std::vector<std::size_t>(b.size() + 1));
  for (std::size_t i = 0; i <= a.size(); ++i) {
    for (std::size_t j = 0; j <= b.size(); ++j) {
      std::size_t& here = steps[i][j] = i + j;
      if (i == 0 || j == 0) continue;
      here = std::min({steps[i - 1][j] + 1, steps[i][j - 1] + 1,
                       steps[i - 1][j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1)});
      if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
        here = std::min(here, steps[i - 2][j - 2] + 1);
    }
  }
  return steps.back().back();
}

}  // namespace

std::string nearest(std::string_view word, const std::vector<std::string>& known) {
  constexpr std::size_t longest_word = 64;
  word = word.substr(0, longest_word);
  std::string best;
  std::size_t bound = word.size() / 3 + 1 + (word.size() == 2 ? 1 : 0);
  for (const std::string& name : known) {
    const bool is_shortened = word.size() >= 3 && name.find(word) != std::string::npos;
    const std::size_t steps = is_shortened ? 1 : distance(word, name);
    if (steps >= bound) continue;
    best = name;
    bound = steps;
  }
  return best;
}

}  // namespace mathstream::command
