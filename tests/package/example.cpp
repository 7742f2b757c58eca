#include <iostream>
#include <mathstream/mathstream.hpp>

int main() {
  mathstream::Options options;
  options.to = mathstream::Format::popcorn;
  options.emit = mathstream::Emit::lines;
  const auto result = mathstream::convert("<math><apply><sin/><ci>x</ci></apply></math>", options);
  return std::cout << result.output && result.ok() ? 0 : 1;
}
