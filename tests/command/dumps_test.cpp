#include <catch2/catch.hpp>
#include <nlohmann/json.hpp>

#include "helpers/cases.hpp"
#include "helpers/shell.hpp"

using namespace test;
using Catch::Contains;

namespace {

/// A shell with a folder `in` of three pages, a table and an image.
struct Dump : Shell {
  Dump() {
    run(R"(mkdir -p in/b/é; cp $samples/paper.html in/a.html; cp $samples/cooling.cellml in/b/é/m.xml
      cp $samples/questions.tsv in/b/q.tsv; cp $samples/special-functions.html in/c.html
      printf '\x89PNG\0<math>' > in/b/i.png; files='a.html b/i.png b/q.tsv b/é/m.xml c.html'
      tar cf in.tar -C in $files; cd in; zip -q ../in.zip $files)");
  }

  std::string loose() {
    return run("mathstream --emit lines in/a.html in/b/q.tsv in/b/é/m.xml in/c.html").out;
  }
};

}  // namespace

TEST_CASE_METHOD(Dump, "threads: every packaging gives the formulas of the loose files") {
  const std::string expected = loose();
  run("cd in; zip -qfz -r - a.html b/q.tsv b/é/m.xml c.html | cat > ../streamed.zip; zip -q -fz -Z "
      "bzip2 ../64.zip a.html b/q.tsv b/é/m.xml c.html");
  for (const char* script :
       {"m in", "m in.zip", "cat in.zip | m", "m streamed.zip", "m 64.zip", "m in.tar",
        "gzip < in.tar > x; m x", "bzip2 < in.tar | m", "xz < in.tar | m", "zstd < in.zip | m",
        "tar cjf 1 in/a.html in/b/q.tsv; tar cjf 2 in/b/é in/c.html; tar cf - 1 2 | m",
        "gzip -k in.zip; zip -q x in.zip.gz; m x.zip"}) {
    INFO(script);
    const Run done = run(std::string("m() { mathstream -j2 --emit lines \"$@\"; }; ") + script);
    CHECK(done.status == 0);
    CHECK((done.out == expected));
  }
  CHECK_THAT(run("mathstream --emit jsonl in.tar").out, Contains(R"("source":"in.tar!b/é/m.xml")"));
}

TEST_CASE_METHOD(Shell, "threads: a file that shrinks while it is read is reported") {
  // A large file is read by the workers, and a small one by the calling thread.
  const auto [jobs, lines] = GENERATE(
      table<std::string, std::string>({{"1", "1000000"}, {"2", "1000000"}, {"1", "20000"}}));
  // The program cannot get far before its output is taken.
  const Run done =
      run("yes '<math><ci>x</ci></math>' | head -n " + lines + " > f; mathstream -j" + jobs +
          " --emit lines f | { read -r; truncate -s 0 f; wc -l; }; exit ${PIPESTATUS[0]}");
  CHECK(done.status == 3);
  CHECK_THAT(done.err, Contains("cannot read f: it became shorter while it was being read"));
  CHECK(std::stoi(done.out) > 1000);
}

TEST_CASE_METHOD(Shell, "each codec reads streams in a row, and delivers what precedes a cut") {
  const std::string codec = GENERATE("gzip", "bzip2 -1", "xz", "zstd");
  run("seq 60000 | sed 's|.*|<math><cn>&</cn></math>|' > f; " + codec + " < f > z");
  const std::string whole = run("mathstream --emit lines f").out;
  CHECK((run("cat z z | mathstream --emit lines").out == whole + whole));

  const Run cut =
      run("head -c $(($(stat -c%s z) * 3 / 4)) z > cut; mathstream --emit lines cut | grep -v OME; "
          "exit ${PIPESTATUS[0]}");
  CHECK(cut.status == 3);
  CHECK_THAT(cut.err, Contains("cannot read cut: the ") && Contains("stream is cut short"));
  CHECK(whole.starts_with(cut.out));
  CHECK(cut.out.size() > whole.size() / 4);
  CHECK(run("head -c -1 z | mathstream").status == 3);
  CHECK(run("(cat z; echo junk) | mathstream").status == 3);
  CHECK(run("(head -c 200 z; echo junk; tail -c +206 z) | mathstream").status == 3);
}

TEST_CASE_METHOD(Dump, "a bad member does not stop those after it") {
  const std::string rest = run("mathstream --emit lines in/b/q.tsv in/b/é/m.xml in/c.html").out;
  run(R"(gzip < in/a.html | head -c 20 > bad.gz; tar cf member.tar bad.gz in/b/q.tsv in/b/é in/c.html
    spoil() { cp $1 $2; printf '\xff\xff\xff\xff\xff\xff\xff\xff' | dd of=$2 bs=1 seek=$3 conv=notrunc status=none; }
    spoil in.zip bad.zip 66; spoil member.tar header.tar 1024; tar cf first.tar in/b/i.png; 
    tar cf header.tar in/b/i.png in/a.html in/b/q.tsv in/b/é in/c.html; spoil header.tar damaged.tar 1024)");
  for (const char* input : {"member.tar", "bad.zip", "< <(cat bad.zip)", "damaged.tar"}) {
    INFO(input);
    const Run done = run(std::string("mathstream --emit lines --report totals ") + input);
    CHECK(done.status == 1);
    CHECK_THAT(done.err, Contains("cannot read "));
    CHECK(done.out.ends_with(rest));
    CHECK(nlohmann::json::parse(read("totals"))["failed_members"] == 1);
  }
}

TEST_CASE_METHOD(Dump, "an archive that is cut short gives what it has, and status 3") {
  const std::string first = run("mathstream --emit lines in/a.html").out;
  for (const char* cut : {"head -c -2000 in.zip", "head -c -10 in.zip", "head -c 90000 in.tar",
                          "head -c $(( ($(stat -c%s in/a.html) + 1023) / 512 * 512 )) in.tar"}) {
    INFO(cut);
    const Run done = run(std::string(cut) + " > cut; mathstream --emit lines cut");
    CHECK(done.status == 3);
    CHECK(done.out.starts_with(first));
  }
}

TEST_CASE_METHOD(Dump, "globs choose the documents") {
  const auto sources = [this](const std::string& options) {
    return run("mathstream --emit jsonl " + options +
               " | cut -d'\"' -f4 | sed 's|^in[^/!]*.||' | uniq | xargs")
        .out;
  };
  for (const std::string input : {"in", "in.zip"}) {
    CHECK(sources(input + " --include '*.html' --exclude c.html") == "a.html\n");
    CHECK(sources(input + " --include 'b/*' --include a.html --exclude é") == "a.html b/q.tsv\n");
  }
  CHECK(run("mathstream in --field formula --emit lines").out == loose());
}

TEST_CASE_METHOD(Dump, "a folder or an archive mirrors the input") {
  run("gzip in/c.html; mathstream in -o out/; mathstream in.zip -o zipped; mathstream in -o "
      "o.tar.xz; mathstream in -o o.zip");
  CHECK(read("out/b/é/m.xml") == run("mathstream in/b/é/m.xml").out);
  CHECK(read("out/b/i.png") == read("in/b/i.png"));
  CHECK(run("zcat out/c.html.gz | cmp - zipped/c.html").status == 0);
  CHECK(run("mkdir t; tar xf o.tar.xz -C t && diff -r t out && LC_ALL=C.UTF-8 unzip -q o.zip -d z "
            "&& diff -r z out")
            .status == 0);
  CHECK(run("mathstream --emit jsonl in/b in/a.html -o j/ 2>/dev/null; find j -type f | LC_ALL=C "
            "sort | xargs")
            .out == "j/a.html.jsonl j/b/q.tsv.jsonl j/b/é/m.xml.jsonl\n");
  for (const std::string codec : {"gz:gzip", "bz2:bzip2", "xz:xz", "zst:zstd"}) {
    CHECK(run("c=" + codec +
              "; mathstream in/a.html -o f.${c%:*} && ${c#*:} -dc f.${c%:*} | cmp - out/a.html")
              .status == 0);
  }
}

TEST_CASE_METHOD(Dump, "nothing is written outside the output folder, or over an input") {
  const Run done = run(R"(mkdir -p deep/out elsewhere; ln -s ../../elsewhere deep/out/link
    for name in ../up $PWD/absolute link/through fine; do tar rPf evil.tar in/a.html --transform "s|.*|$name|"; done
    mathstream evil.tar -o deep/out)");
  CHECK(done.status == 1);
  CHECK(run("ls -A elsewhere absolute deep/up 2>/dev/null").out == "elsewhere:\n");
  CHECK(run("ls deep/out/fine deep/out/_../up").status == 0);

  const std::string page = read("in/a.html");
  for (const char* arguments :
       {"in -o in", "in -o in/a.html", "in/a.html -o in/", "in/a.html in/c.html -o in"}) {
    CHECK(run(std::string("mathstream ") + arguments).status == 2);
  }
  CHECK(read("in/a.html") == page);
  CHECK(run("mathstream in -o in/out/ && mathstream in -o in/out/ && ! ls in/out/out").status == 0);
}

TEST_CASE_METHOD(Dump, "only what is whole gets its final name") {
  CHECK(run("gzip < in/a.html | head -c -100 > in/cut.gz; mathstream in/cut.gz -o o.html").status ==
        3);
  CHECK(run("mathstream in -o out/").status == 1);
  CHECK(run("ls o.html* out/cut*").out == "o.html.partial\nout/cut.gz.partial\n");
  for (const char* output : {"full.html", "full.tar", "full/"}) {
    const Run done = run(std::string("ulimit -f 8; mathstream in/a.html -o ") + output);
    CHECK(done.status == 3);
    CHECK_THAT(done.err, Contains("File too large"));
  }
  CHECK(run("ls full.html full.tar full/a.html 2>/dev/null").out.empty());
  CHECK_THAT(run("mathstream in/a.html -o /dev/full").err, Contains("No space left"));
}

TEST_CASE_METHOD(Shell, "threads: a killed run is resumed to the same bytes and totals") {
  const Run done =
      run(R"(set -e; mkdir in; for i in $(seq 100 160); do cp $samples/paper.html in/$i.html; done
    echo '<math><bad/></math>' > in/099.html; tar cf in.tar --sort=name -C in .
    mathstream - -o whole/ --report whole.json < in.tar || true
    mkfifo pipe; mathstream -j2 - -o out/ < pipe & exec 3> pipe
    head -c 2000000 in.tar >&3; until [ -e out/120.html ]; do sleep 0.05; done; kill -9 $!; wait || true
    [ ! -e out/160.html ]; before=$(stat -c%i out/110.html)
    cat in.tar | mathstream - -o out/ --resume --mapping w3c || echo "other options: $?"
    cat in.tar | mathstream - -o out/ --resume --window 1K || echo "other limits: $?"
    cat in.tar | mathstream - -o out/ --resume --report resumed.json || echo "resumed: $?"
    [ $before = $(stat -c%i out/110.html) ]; diff -r whole out
    diff <(grep -v seconds whole.json) <(grep -v seconds resumed.json))");
  INFO(done.err);
  CHECK(done.out == "other options: 2\nother limits: 2\nresumed: 1\n");
  CHECK(done.status == 0);
}

TEST_CASE_METHOD(Shell, "a checkpoint of format 1 is read") {
  run("mkdir in out; cp $samples/paper.html in/a; cp in/a in/b; echo kept > out/a; echo stale > "
      "out/b");
  write("out/.mathstream-resume",
        "mathstream-resume 1\nfingerprint 4179727199518919833\ndocuments 1\nformulas 1000\n");
  CHECK(run("mathstream in -o out --resume --report totals").status == 0);
  CHECK(read("out/a").substr(0, 9) == "kept\n");
  CHECK(read("out/b") == run("mathstream in/b").out);
  CHECK(nlohmann::json::parse(read("totals"))["formulas"] ==
        1000 + convert(sample("paper.html")).totals.formulas);
}

TEST_CASE_METHOD(Shell, "a closed pipe ends the run quietly") {
  for (const std::string signal : {"", "trap '' PIPE; "}) {
    const Run done =
        run("yes '<math><ci>x</ci></math>' 2>/dev/null | (" + signal + "mathstream) | head -c 1");
    CHECK(done.out == "<");
    CHECK(done.err.empty());
  }
}

TEST_CASE_METHOD(Shell, "a terminal gets a bar, and anything else no control code") {
  write("slow",
        "for i in 1 2 3; do echo '<math><bad/></math>'; sleep 0.2; done | mathstream > /dev/null");
  CHECK_THAT(run("script -qec 'bash slow' /dev/null").out,
             Contains("\r\x1B[K") && Contains("formulas/s") &&
                 Contains("failure (3): unknown element <bad>"));
  const Run plain = run("bash slow; echo '<math><bad/></math>' > $'\\e[2J'; mathstream $'\\e[2J'");
  CHECK(plain.err.find_first_of("\r\x1B") == std::string::npos);
}
