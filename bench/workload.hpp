#pragma once

#include <cstdint>
#include <deque>
#include <string>
#include <string_view>
#include <vector>

#include "formats/xml/formula_reader.hpp"
#include "locate/locator.hpp"
#include "object/event.hpp"
#include "tokenize/handler.hpp"

namespace mathstream::bench {

/// A formula's XML events, to be replayed with no tokenizer.
class Recording final : public tokenize::Handler {
 public:
  void start(std::string_view name, tokenize::Attributes attributes, std::uint64_t offset) override;
  void end(std::uint64_t offset) override;
  void text(std::string_view text, std::uint64_t offset) override;

  /// Stops at the reader's first fault.
  void replay(read::FormulaReader& reader, const Diagnostics& diagnostics) const;

 private:
  struct Step {
    std::string_view name;
    std::vector<tokenize::Attribute> attributes;
    std::string_view text;
  };

  std::string_view keep(std::string_view text) { return texts_.emplace_back(text); }

  std::deque<std::string> texts_;
  std::vector<Step> steps_;
};

/// A formula as each stage gets it.
struct Prepared {
  locate::Formula formula;
  Buffer text;
  Buffer pruned;
  /// With no content branch.
  Buffer presentation;
  Recording recording;
  /// Empty if it fails or has no content.
  std::vector<object::Events> objects;
};

/// The first megabytes of the file that MATHSTREAM_WORKLOAD names, or else the sample paper.
const std::string& workload();
std::vector<locate::Formula> locate_all(const scan::Kernels& kernels);
const std::deque<Prepared>& prepared();

}  // namespace mathstream::bench
