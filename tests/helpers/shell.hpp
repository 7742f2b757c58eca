#pragma once

#include <filesystem>
#include <string>

namespace test {

/// Runs commands with bash in a folder of its own, where `mathstream` is the program under test
/// and `$samples` the folder of samples.
class Shell {
 public:
  struct Run {
    int status;
    std::string out;
    std::string err;
  };

  Shell();
  Shell(const Shell&) = delete;
  Shell& operator=(const Shell&) = delete;
  ~Shell();

  Run run(const std::string& script);
  void write(const std::string& name, const std::string& content) const;
  [[nodiscard]] std::string read(const std::string& name) const;

 private:
  std::filesystem::path folder_;
};

}  // namespace test
