#include "helpers/shell.hpp"

#include <sys/wait.h>

#include <cstdlib>
#include <fstream>
#include <sstream>
#include <stdexcept>

namespace test {

Shell::Shell() {
  std::string name = std::filesystem::temp_directory_path() / "mathstream-XXXXXX";
  if (mkdtemp(name.data()) == nullptr) throw std::runtime_error("cannot make " + name);
  folder_ = name;
}

Shell::~Shell() {
  std::error_code ignored;
  std::filesystem::remove_all(folder_, ignored);
}

Shell::Run Shell::run(const std::string& script) {
  write(".script", "PATH=$(dirname '" MATHSTREAM_PROGRAM "'):$PATH samples='" MATHSTREAM_SAMPLES
                   "'\n" +
                       script);
  const std::string command =
      "cd '" + folder_.string() + "' && bash .script </dev/null >.out 2>.err";
  const int status = std::system(command.c_str());  // NOLINT(concurrency-mt-unsafe)
  return {WEXITSTATUS(status), read(".out"), read(".err")};
}

void Shell::write(const std::string& name, const std::string& content) const {
  std::ofstream(folder_ / name, std::ios::binary) << content;
}

std::string Shell::read(const std::string& name) const {
  std::ostringstream text;
  text << std::ifstream(folder_ / name, std::ios::binary).rdbuf();
  return text.str();
}

}  // namespace test
