#pragma once

#include <initializer_list>
#include <string>
#include <string_view>

#include "helpers/conversion.hpp"
#include "helpers/presentation.hpp"

namespace test {

struct Case {
  std::string_view shorthand;
  std::string_view classic;
  /// Empty if it is the same.
  std::string_view w3c{};
};

/// Checks the outcome of each case under both mappings.
void check(std::initializer_list<Case> cases);

struct ReadingCase {
  std::string_view shorthand;
  std::string_view reading;
};

/// Checks what each piece of presentation markup is read as; see helpers/presentation.hpp.
void check_readings(std::initializer_list<ReadingCase> cases, const Options& options = inferring());

/// A file of corpus-samples.
std::string sample(const std::string& name);

}  // namespace test
