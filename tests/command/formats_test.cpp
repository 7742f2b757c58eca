#include <catch2/catch.hpp>

#include "helpers/shell.hpp"

using namespace test;
using Catch::Matchers::Contains;

TEST_CASE_METHOD(Shell, "each encoding is recognised in a pipe and in an archive") {
  const Run done =
      run(R"(set -e; mathstream -t popcorn $samples/calculus.harvest > expected; mkdir in
    for format in om-binary om-json fmathl; do
      mathstream -t $format $samples/calculus.harvest | tee in/$format | mathstream -t popcorn | cmp - expected
    done
    printf '\030\015\000 another file' > in/other; tar cf in.tar in
    mathstream -t popcorn in.tar | cmp - <(cat expected expected expected)
    mathstream --field formula -t popcorn in.tar | cmp - <(cat expected expected expected)
    mathstream -f om-json -t popcorn in.tar | cmp - expected
    mathstream -t om-json in -o out/; ls out)");
  INFO(done.err);
  CHECK(done.status == 0);
  CHECK(done.out == "fmathl.om-json\nom-binary.om-json\nom-json.om-json\n");
}

TEST_CASE_METHOD(Shell, "options that an encoding cannot serve are refused") {
  for (const std::string options : {"-t popcorn --emit annotate", "-t om-binary --emit document",
                                    "-f popcorn", "-f om-json --field 1"}) {
    const Run done = run("mathstream " + options + " $samples/paper.html");
    CHECK(done.status == 2);
    CHECK_THAT(done.err, Contains(" takes "));
  }
}

TEST_CASE_METHOD(Shell,
                 "the manual page, the completion and the docs have every option and format") {
  const Run done = run(R"(root=$samples/..
    formats=$(mathstream --to '?' 2>&1 | sed -n 's/.*one of \(.*\), not.*/\1/p' | tr -d ,)
    for word in $(mathstream --help | grep -oP '^  (-. \[ )?\K--[a-z-]+') $formats; do
      echo "$word" >&2
      for file in tools/command/mathstream.{1,bash} docs/command-line.md; do
        sed 's/\\-/-/g' $root/$file | grep -qwe "$word" || echo "$file lacks $word"
      done
    done
    for word in $formats; do grep -qwe $word $root/tools/command/mathstream.zsh || echo "zsh lacks $word"; done
    source $root/tools/command/mathstream.bash; _mathstream mathstream om-j --to; echo "${COMPREPLY[@]}")");
  CHECK(done.out == "om-json\n");
  CHECK_THAT(done.err, Contains("--jobs") && Contains("fmathl"));
}
