// Whatever is named or signed as a container is either read or reported by name.
#include <catch2/catch.hpp>
#include <nlohmann/json.hpp>

#include "helpers/cases.hpp"
#include "helpers/shell.hpp"

using namespace test;
using Catch::Contains;

namespace {

/// A shell with the pages `a`, `b` and `c`, and `pop`, which prints the formulas on one line.
struct Pages : Shell {
  Pages() {
    Shell::run(R"(for n in a b c; do echo "<math><ci>$n</ci></math>" > $n.html; done; mkdir d)");
  }

  Run run(const std::string& script) {
    return Shell::run("set -o pipefail; pop() { mathstream --to popcorn \"$@\" | xargs; }; " +
                      script);
  }
};

std::string record(const std::string& type, const std::string& uri, const std::string& block) {
  return "WARC/1.0\r\nWARC-Type: " + type + "\r\nWARC-Target-URI: " + uri +
         "\r\nContent-Length: " + std::to_string(block.size()) + "\r\n\r\n" + block + "\r\n\r\n";
}

std::string response(const std::string& uri, const std::string& headers, const std::string& body) {
  return record("response", uri, "HTTP/1.1 200 OK\r\n" + headers + "\r\n" + body);
}

}  // namespace

TEST_CASE_METHOD(Pages, "a container that cannot be opened is a failed member, by name") {
  const auto [name, content] = GENERATE(table<std::string, std::string>({
      {"x.zip", "echo '<html>503</html>'"},
      {"x.zip", "true"},
      {"x.tar.gz", "true"},
      {"x.tar", "echo Not found"},
      {"x.tar", "head -c 257 /dev/zero | tr '\\0' x; echo ustar; head -c 2000 /dev/zero"},
      {"x.warc", "echo '<html>403</html>'"},
      {"x.7z", R"(printf '7z\xBC\xAF\x27\x1C'; head -c 60 /dev/zero)"},
      {"x", R"(printf 'Rar!\x1A\x07\0'; head -c 60 /dev/zero)"},
      {"x.z01", "head -c 60 /dev/zero"},
      {"x.tar.gz.002", "head -c 60 /dev/zero"},
      {"x", R"(printf 'PAR1\x15\0'; cat b.html)"},
      {"x", R"(printf 'SQLite format 3\0'; cat b.html)"},
  }));
  INFO(name << ": " << content);
  const Run done = run("cp a.html d; (" + content + ") > d/" + name + "; pop d --report r");
  CHECK(done.out == "$a\n");
  CHECK(done.status == 1);
  CHECK_THAT(done.err, Contains("cannot read d/" + name + ": "));
  CHECK(nlohmann::json::parse(read("r"))["lost_members"].at(0)["source"] == "d/" + name);
  CHECK(run("pop d/" + name).status == 3);
}

TEST_CASE_METHOD(Pages, "Parquet is refused with a pointer, and a misnamed page is read") {
  CHECK_THAT(run(R"(printf 'PAR1\x15\0' | pop)").err, Contains("convert_parquet()"));
  CHECK(run("cp a.html a.html.gz; pop a.html.gz").out == "$a\n");
}

TEST_CASE_METHOD(Pages, "what libarchive reads is read, from a file and from a pipe") {
  for (const std::string how : {"--format 7zip", "--format cpio", "--format newc --lz4", "--lzip",
                                "--lzma", "-Z", "--format ar", "--format zip"}) {
    INFO(how);
    const Run done = run("bsdtar -cf x " + how + " a.html b.html; pop x; cat x | pop");
    CHECK(done.out == "$a $b\n$a $b\n");
    CHECK(done.err.empty());
  }
  CHECK(run("bsdtar -cf x.iso --format iso9660 a.html; pop x.iso").out == "$a\n");
  CHECK(run("bsdtar -cf x.7z --format 7zip a.html; head -c -20 x.7z | pop").status == 3);
}

TEST_CASE_METHOD(Pages, "a piped zip accounts for every member") {
  run("zip -q0 - a.html b.html c.html | cat > in.zip; zip -q plain.zip a.html b.html c.html");
  CHECK(run("cat in.zip plain.zip | pop").out == "$a $b $c $a $b $c\n");
  CHECK(run("zip -q0 - in.zip c.html | cat | pop").out == "$a $b $c $c\n");
  CHECK(run("zip -q0 - in.zip c.html | cat | pop --exclude in.zip").out == "$c\n");
  CHECK(run("(echo '#!/bin/sh'; cat plain.zip) > self.zip; pop self.zip").out == "$a $b $c\n");

  std::string damaged = read("plain.zip");
  damaged[damaged.find("PK\x03\x04", 1) + 1] = 'J';
  write("damaged", damaged);
  for (const char* script : {"pop damaged", "cat damaged | pop", "gzip < damaged | pop"}) {
    INFO(script);
    const Run done = run(script);
    CHECK(done.out == "$a $c\n");
    CHECK(done.status == 1);
  }
  CHECK_THAT(run("zip -qP secret locked.zip a.html; pop locked.zip").err,
             Contains("locked.zip!a.html") && Contains("encrypted"));
  CHECK(
      run("head -c 200000 /dev/urandom > big; zip -q -s 64k parts a.html big c.html; pop parts.zip")
          .status != 0);
}

TEST_CASE_METHOD(Pages, "a package goes out as the zip it is, and no other extension is faked") {
  run("printf application/epub+zip > mimetype; zip -qX0 in.epub mimetype; zip -q in.epub a.html; "
      "cp mimetype a.html d");
  for (const std::string input : {"in.epub", "d"}) {
    CHECK(run("mathstream " + input + " -o out.epub && unzip -qt out.epub").status == 0);
    CHECK(read("out.epub").substr(30, 28) == "mimetypeapplication/epub+zip");
  }
  for (const std::string name : {"o.7z", "o.rar", "o.parquet", "o.jsonl.lz4", "o.warc.gz"}) {
    const Run done = run("mathstream a.html -o " + name);
    CHECK(done.status == 2);
    CHECK_THAT(done.err, Contains("cannot be written"));
  }
  CHECK(run("ls o.*").out.empty());
}

TEST_CASE_METHOD(Pages, "each response of a WARC file is a document named by its URI") {
  write("in.warc",
        record("warcinfo", "", formula("no")) + record("request", "http://h/", formula("no")) +
            response("<http://h/>", "Transfer-Encoding: chunked\r\n",
                     "D;x=y\r\n<math><ci>spe\r\ne\r\ned</ci></math>\r\n0\r\n\r\n") +
            response("http://h/cut", "", "<html><script>x") +
            response("http://h/z", "Content-Encoding: gzip\r\n", run("gzip < a.html").out) +
            response("http://h/kept", "Content-Encoding: gzip\r\n", formula("b")) +
            response("http://h/k", "Content-Type: text/html; charset=KOI8-R\r\n",
                     "<meta charset=utf-8><math><cs>\xC1</cs></math>") +
            record("resource", "file:///c", formula("c")));
  CHECK(run("pop in.warc").out == "$speed $a $b а $c\n");
  CHECK_THAT(run("gzip < in.warc | mathstream --emit jsonl").out,
             Contains(R"("source":"-!http://h/z")"));
  CHECK(run("mathstream in.warc --emit lines -o out/; ls out/h | xargs").out ==
        "1.lines 3-z.lines 4-kept.lines 5-k.lines\n");
  CHECK(run("head -c -20 in.warc | pop").status == 3);

  write("bad.warc", response("http://h/1", "Transfer-Encoding: chunked\r\n", "9\r\n<p>") +
                        response("http://h/2", "", formula("b")));
  const Run done = run("pop bad.warc");
  CHECK(done.out == "$b\n");
  CHECK_THAT(done.err, Contains("bad.warc!http://h/1: the chunks"));
}

TEST_CASE_METHOD(Pages,
                 "a header that asks for a larger dictionary than any writer makes is damaged") {
  const Run refused = run(
      R"(xz --format=lzma a.html; printf '\xC0' | dd of=a.html.lzma bs=1 seek=4 conv=notrunc; mathstream a.html.lzma)");
  CHECK(refused.status == 3);
  CHECK_THAT(refused.err, Contains("cannot read a.html.lzma"));
}
