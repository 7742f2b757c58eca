#include "scan/kernels.hpp"

#include <catch2/catch.hpp>
#include <vector>

#include "helpers/conversion.hpp"
#include "helpers/random.hpp"
#include "scan/tags.hpp"

using namespace test;

TEST_CASE("the vector kernels agree with the portable ones") {
  const mathstream::scan::Kernels& fast = mathstream::scan::fastest_kernels();
  const mathstream::scan::Kernels& plain = mathstream::scan::portable_kernels();
  Random random(2);
  for (int i = 0; i < 5000; ++i) {
    std::string made;
    for (std::size_t n = random.below(40); n > 0; --n) {
      made += random.pick({"<", "<mi>", "</mATH>", "<math", "<!", "<?", "\n", "\"", "𝑥", "\xBF\xC0",
                           "<min/>", "<mode", "<mom", "<mul", "<me", "<mo>", "some words",
                           "more plain text here"});
    }
    // An exact allocation, so that the sanitizer sees a read past the end.
    const std::vector<char> exact(made.begin(), made.end());
    const std::string_view text(exact.data(), exact.size());
    const std::size_t from = random.below(text.size() + 1);
    const std::string name = random.pick({"math", "m:semantics", "h"});
    REQUIRE(fast.find_either(text, from, '"', '\n') == plain.find_either(text, from, '"', '\n'));
    REQUIRE(fast.find_tag(text, from, name) == plain.find_tag(text, from, name));
    REQUIRE(fast.find_non_presentation_tag(text, from) ==
            plain.find_non_presentation_tag(text, from));
    REQUIRE(fast.count_line_feeds(text) == plain.count_line_feeds(text));
    REQUIRE(fast.count_characters(text) == plain.count_characters(text));
  }
}

TEST_CASE("more line feeds are counted than a lane has room for") {
  CHECK(mathstream::scan::fastest_kernels().count_line_feeds(std::string(20'001, '\n')) == 20'001);
}

TEST_CASE("a tag is read the same at a glance as closely") {
  using mathstream::scan::Tag;
  Random random(4);
  for (int i = 0; i < 50000; ++i) {
    std::string text = random.pick({"<a", "</a", "<long-name:of.more_than_a_block", "<"});
    for (std::size_t n = random.below(9); n > 0; --n) {
      text += random.pick({" b=\"c\"", " xmlns:m=\"urn:a-longer-value\"", " d=\"", " e=", " ", "\"",
                           "'", "=", "/", ">", ">", "<", "é", "\n"});
    }
    INFO(text);
    const mathstream::scan::TagReader tags(text, mathstream::scan::fastest_kernels());
    const mathstream::scan::TagReader plain(text, mathstream::scan::portable_kernels());
    const Tag tag = tags.read(0);
    const Tag expected = plain.read_closely(0);
    REQUIRE((tag.type == expected.type && tag.name == expected.name && tag.end == expected.end));
    if (!tag.opens()) continue;
    plain.for_each_attribute(tag, [&](const mathstream::scan::RawAttribute& attribute) {
      if (attribute.name.starts_with("xmlns")) REQUIRE(tags.may_declare_namespace(tag));
    });
  }
}

TEST_CASE("passing over branches changes no result") {
  Random random(3);
  for (int i = 0; i < 500; ++i) {
    const std::string body = mathml(
        "[semantics [mrow [mi `x`]] [annotation:encoding=TeX `t`] "
        "[annotation-xml:encoding=MathML-Content `" +
        random_mathml(random, 2) + "`] [annotation `u`]]");
    INFO(body);
    // A comment turns the shortcut off; the blanks keep the columns the same.
    const Result short_way = convert("<math>       " + body + "</math>");
    const Result long_way = convert("<math><!---->" + body + "</math>");
    REQUIRE(short_way.failures == long_way.failures);
    if (long_way.failures.empty()) REQUIRE(short_way.output == long_way.output);
  }
}
