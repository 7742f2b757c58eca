#include <catch2/catch.hpp>

#include "pipeline/batch_converter.hpp"

TEST_CASE("a batch has the place of its warning, though a later batch was converted first") {
  using mathstream::pipeline::Batch;
  const mathstream::Options options;
  mathstream::pipeline::BatchConverter converter(options, nullptr);
  const auto has_place = [&converter](std::uint64_t rank) {
    Batch batch;
    batch.rank = rank;
    batch.input << "<math><apply><sin/><ci>x</ci><ci>y</ci></apply></math>";
    batch.text = batch.input.view();
    batch.formulas.push_back(
        {.end = batch.text.size(), .context = std::make_shared<mathstream::locate::Context>()});
    converter.convert(batch);
    return batch.warned.any();
  };
  CHECK(has_place(5));
  CHECK(has_place(3));
  CHECK_FALSE(has_place(4));
}
