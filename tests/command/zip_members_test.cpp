// A member is inflated ahead, by the thread that converts it, or as a stream, as its size has it.
#include <algorithm>
#include <catch2/catch.hpp>
#include <nlohmann/json.hpp>
#include <string>

#include "dumps/source/archive.hpp"
#include "helpers/shell.hpp"

using namespace test;
using Catch::Contains;

namespace {

/// A shell with `page LINES`, which writes a page of about a kilobyte a line.
struct Members : Shell {
  Run run_with_pages(const std::string& script) {
    return run(
        R"(page() { echo '<p>'; seq -f "<math><cn>%.0f</cn></math>`printf %1000s`" $1; }; )" +
        script);
  }
};

}  // namespace

TEST_CASE_METHOD(Members, "threads: members of any size and kind give what the loose files do") {
  REQUIRE(run_with_pages(R"(mkdir in; cd in
    for lines in 1 63 64 65 300 700 2040 2060 8300; do page $lines > $lines.html; done
    page 300 | iconv -t utf-16 > wide.html; page 300 | iconv -t utf-16le > unmarked.html
    { printf '\xEF\xBB\xBF\n'; page 300; } > marked.html
    { echo '<?xml version="1.0" encoding="UTF-7"?>'; page 300; } > recoded.xml
    page 300 | sed 1d | cat -n > records.tsv; page 300 | sed 1d > lines.tsv
    tar cf ../nested.tar 300.html; mv ../nested.tar .; LC_ALL=C; zip -q ../in.zip *)")
              .status == 0);
  const Run loose = run("mathstream -j1 --emit lines in");
  CHECK(std::ranges::count(loose.out, '\n') == 13'593 + 7 * 300);
  for (const std::string jobs : {"1", "2", "5"}) {
    const Run zipped = run("mathstream --emit lines in.zip -j" + jobs);
    CHECK(zipped.status == 0);
    CHECK((zipped.out == loose.out));
  }
  CHECK(run("mathstream -j2 in -o a/ && mathstream -j2 in.zip -o b/ && diff -r a b").status == 0);
}

TEST_CASE_METHOD(Members, "a member that could be postponed can be read as well") {
  namespace io = mathstream::io;
  const Run made = run_with_pages("page 300 > a.html; zip -q in.zip a.html; printf %s $PWD/in.zip");
  io::Meter meter;
  const io::FileInput file(made.out, 0, meter);
  const mathstream::source::Threads threads;
  const auto zip = open_zip(file, 0, meter, threads);
  REQUIRE(zip->next());
  std::string content;
  io::read_rest(*zip, [&content](std::string_view block) { content += block; });
  CHECK((content == read("a.html")));
  CHECK(zip->postpone().size == 0);
}

TEST_CASE_METHOD(Members, "threads: a damaged member gives what is sound, in its turn") {
  const std::string lines = GENERATE("20", "700", "3000");
  // Through a pipe, zip puts the sizes after the data.
  const std::string packing = GENERATE("in.zip a.html b.html", "- a.html b.html | cat > in.zip");
  const std::string part = GENERATE("checksum", "size", "data");
  run_with_pages("page " + lines + " > a.html; page 5 > b.html; zip -qX " + packing);
  std::string zip = read("in.zip");
  const std::size_t directory = zip.find("PK\1\2");
  if (part == "checksum") zip[directory + 16] ^= 1;
  if (part == "size") zip.replace(directory + 24, 4, std::string("\0\0\1\0", 4));
  if (part == "data") zip[zip.find("PK\3\4", 4) - 40] ^= 0x7F;
  write("in.zip", zip);

  const Run all = run("mathstream --emit lines a.html b.html");
  const Run one = run("mathstream -j1 --emit lines in.zip");
  CHECK(one.status == 1);
  CHECK_THAT(one.err, Contains("cannot read in.zip!a.html: the "));
  CHECK(one.out.starts_with(all.out.substr(0, all.out.size() / 3)));
  const std::string last = run("mathstream --emit lines b.html").out;
  CHECK(one.out.ends_with(last));
  if (part != "data") CHECK((one.out == all.out));
  CHECK((run("mathstream -j3 --emit lines in.zip").out == one.out));
  CHECK(run("mathstream -j2 in.zip -o out/; ls out/*.html").out == "out/b.html\n");
  const Run stopped = run("mathstream -j3 --fail-fast --emit lines in.zip");
  CHECK(stopped.status == 1);
  // Damaged data may spoil a formula, which stops the run sooner.
  CHECK(one.out.starts_with(stopped.out));
  CHECK(stopped.out.size() + last.size() <= one.out.size());
}

TEST_CASE_METHOD(Members, "threads: --fail-fast stops at a member that is not what it is named") {
  const std::string jobs = GENERATE("1", "3");
  const Run done = run_with_pages(
      "mkdir in; page 1 > in/a.html; seq 100000 > in/b.gz; for n in $(seq 9); do page 2 > "
      "in/c$n.html; done;"
      "mathstream --fail-fast --report totals --to popcorn --emit lines in -j" +
      jobs);
  CHECK(done.status == 1);
  CHECK(done.out == "1\n");
  CHECK(nlohmann::json::parse(read("totals"))["documents"] == 2);
}
