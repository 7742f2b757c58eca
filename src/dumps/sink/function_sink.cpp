#include <utility>

#include "dumps/sink/sink.hpp"

namespace mathstream::sink {
namespace {

class FunctionSink final : public Sink {
 public:
  explicit FunctionSink(std::function<void(std::string_view)> take) : take_(std::move(take)) {}

  [[nodiscard]] bool keeps_documents_apart() const override { return false; }
  [[nodiscard]] std::vector<io::Identity> identities() const override { return {}; }
  void write(std::string_view bytes) override { take_(bytes); }
  std::string finish(bool /*whole*/) override { return {}; }

 private:
  std::function<void(std::string_view)> take_;
};

}  // namespace

std::unique_ptr<Sink> make_function_sink(std::function<void(std::string_view)> take) {
  return std::make_unique<FunctionSink>(std::move(take));
}

}  // namespace mathstream::sink
