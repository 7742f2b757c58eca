#include <catch2/catch.hpp>

#include "helpers/formats.hpp"
#include "helpers/openmath.hpp"

using namespace test;
using Catch::Matchers::Contains;
using Catch::Matchers::EndsWith;
using Catch::Matchers::StartsWith;

namespace {

std::string object_read(const std::string& packets) {
  return reading(bytes("18" + packets + "19"));
}
std::string versioned_read(const std::string& packets) {
  return reading(bytes("58 02 00" + packets + "19"));
}
std::string encoded(const std::string& shorthand) {
  return convert(openmath(shorthand), writing(Format::om_binary)).output;
}

}  // namespace

TEST_CASE("binary: each kind of term is written as the standard says, and read back") {
  const auto [shorthand, packets] = GENERATE(table<std::string, std::string>({
      {"16", "01 10"},
      {"-128", "01 80"},
      {"128", "81 00000080"},
      {"-2147483648", "81 80000000"},
      {"8589934592", "02 0A 2B '8589934592'"},
      {"`<OMI>-xFFFFFFF1</OMI>`", "02 08 6D 'FFFFFFF1'"},
      {"`<OMF dec='1.0e-10'/>`", "03 3DDB7CDFD9D7BDBB"},
      {"`<OMF dec='-INF'/>`", "03 FFF0000000000000"},
      {"`<OMF hex='7FF8000000000001'/>`", "03 7FF8000000000001"},
      {"𝑥", "05 04 '𝑥'"},
      {"[OMSTR `é`]", "06 01 E9"},
      {"[OMSTR `a𝑥`]", "07 03 0061 D835 DC65"},
      {"[OMB `AAH/`]", "04 03 0001FF"},
      {"a.b:cdbase=u", "09 01 'u' 08 01 01 'ab'"},
      {"[OME a.b:cdbase=u a.c:cdbase=u a.d]",
       "09 01 'u' 16 08 01 01 'ab' 08 01 01 'ac' 09 1A 'http://www.openmath.org/cd' 08 01 01 'ad' "
       "17"},
      {"[OMATTR [OMATP a.b:cdbase=u 1] x]", "09 01 'u' 12 14 08 01 01 'ab' 01 01 15 05 01 'x' 13"},
      {"`<OMR href='u#v'/>`", "1F 03 'u#v'"},
      {"{f x : (x)}", "1A 05 01 'f' 1C 05 01 'x' 1D 10 05 01 'x' 11 1B"},
      {"[OMATTR [OMATP a.b [OMFOREIGN:encoding=TeX `a&lt;b`]] x]",
       "12 14 08 01 01 'ab' 0C 03 03 'TeXa<b' 15 05 01 'x' 13"},
      {"[OME a.b [OMFOREIGN `<b xmlns=\"u\">&amp;</b>`]]",
       "16 08 01 01 'ab' 0C 00 16 '<b xmlns=\"u\">&amp;</b>' 17"},
  }));
  const bool is_of_version_2 = shorthand.find("cdbase") != std::string::npos ||
                               shorthand.find("<OMR") != std::string::npos ||
                               shorthand.find("FOREIGN") != std::string::npos;
  CHECK(encoded(shorthand) == bytes((is_of_version_2 ? "58 02 00" : "18") + packets + "19"));
  CHECK(object_read(packets) == reading(openmath(shorthand)));
}

TEST_CASE("binary: a decimal beyond a double is rounded as XML Schema says") {
  CHECK(encoded("`<OMF dec='1e999'/>`") == bytes("18 03 7FF0000000000000 19"));
  CHECK(encoded("`<OMF dec='-100e-99999999999'/>`") == bytes("18 03 8000000000000000 19"));
}

TEST_CASE("binary: lengths over 255 take the long form") {
  const std::string name = repeated("n", 300);
  CHECK(encoded(name) == bytes("18 85 0000012C '" + name + "' 19"));
  CHECK(object_read("88 00000001 0000012C 'c" + name + "'") == "c." + name);
  CHECK(object_read("82 00000002 2D '12'") == "-12");
  CHECK(object_read("87 00000001 03B1") == "\"α\"");
  CHECK(versioned_read("D0 00000001 'a' C5 00000001 00000001 'xb' 9E 00000000 11") ==
        "#a=#b=x(@#b)");
}

TEST_CASE("binary: packets are joined") {
  CHECK(object_read("22 02 2D '12' 22 01 2B '3' 02 01 2B '4'") == "-1234");
  CHECK(object_read("22 01 AB 01 02 01 AB 00") == "256");
  CHECK(object_read("21 FF 21 00 01 05") == "-16389");
  CHECK(object_read("A1 00000001 81 00000002") == "2147483650");
  CHECK(object_read("26 02 'ab' 86 00000001 'c'") == "\"abc\"");
  CHECK(object_read("27 01 D835 07 01 DC65") == "\"𝑥\"");
  CHECK(object_read("24 01 00 04 02 01FF") == "%AAH/%");
  CHECK(object_read("16 08 01 01 'ab' 2C 01 02 'e<b' 0C 00 02 '/>' 17") == "a.b!(e`<b/>`)");
}

TEST_CASE("binary: an object of OpenMath 1 repeats symbols, variables and strings by number") {
  CHECK(
      object_read(
          "10 08 01 01 'ab' 05 01 'x' 05 01 'y' 06 01 's' 07 01 0074 48 00 45 01 46 00 47 00 11") ==
      R"(a.b(x, y, "s", "t", a.b, y, "s", "t"))");
  CHECK_THAT(reading(bytes("18 05 01 'x' 19 18 45 00 19")),
             Contains("x ; fails at 1:7: a shared <OMV> refers to one that has not been seen"));
  // As GAP writes it: an id under the tag of OpenMath 1.
  CHECK(object_read("10 50 01 'a' 05 01 'f' 11 1F 02 '#a' 11") == "#a=f()(@#a)");
}

TEST_CASE("binary: shared terms are numbered as they end") {
  const std::string packets =
      "10 05 01 'f' 50 01 'a' 41 01 'b' 07 1E 00 11 1E 01 1F 02 '#c' 45 01 01 'xc' 11";
  CHECK(versioned_read(packets) == "f(#a=#b=7(@#b), @#a, @#c, #c=x)");
  CHECK(encoded(
            "(f [OMA:id=a 7:id=b `<OMR href='#b'/>`] `<OMR href='#a'/><OMR href='#c'/>` x:id=c)") ==
        bytes("58 02 00" + packets + "19"));
  CHECK(versioned_read("10 41 01 'a' 01 41 01 'a' 02 41 00 03 1E 01 1E 02 11") ==
        "#a=1(#shared.0.1=2, #shared.0.2=3, @#shared.0.1, @#shared.0.2)");
  CHECK(term(through(Format::om_binary,
                     openmath("(x:id=a `<OMR id='b' href='#a'/><OMR href='#b'/>`)"))) == "x(x, x)");
}

TEST_CASE("binary: sharing is also read as the standard's examples have it") {
  CHECK(versioned_read("10 08 01 01 'ab' 05 01 'x' 10 48 00 45 00 05 01 'z' 11 11") ==
        "a.b(x, a.b(x, z))");
  CHECK(reading(
            bytes("58 02 00 10 05 01 'g' 50 05 01 'g' 50 05 01 'g' 01 01 11 1E 00 11 1E 01 11 19"),
            writing(Format::openmath), Ids::expand) == "g(g(g(1), g(1)), g(g(1), g(1)))");
}

TEST_CASE("binary: a cdbase reaches as far as its object") {
  CHECK(object_read("10 09 01 'u' 10 08 01 01 'ab' 11 08 01 01 'ab' 11") == "<u>a.b()(a.b)");
}

TEST_CASE("binary: a bad object costs only itself, and its bytes are kept") {
  const auto [bad, message] = GENERATE(table<std::string, std::string>({
      {"18 0D 19", "1:6: byte 13 is no tag"},
      {"18 86 FFFFFFFF 'a' 19", "1:6: a length field gives 4294967300 bytes"},
      {"18 06 7F 'a' 19", "1:6: a length field leads past the end"},
      {"18 10 01 01", "1:5: the object is never closed"},
      {"18 10 01 01 1B 19", "1:9: the end of an <OMBIND> stands in an <OMA>"},
      {"18 10 11 19", "1:6: <OMA> ends where it needs an object"},
      {"18 26 01 'a' 01 01 19", "1:9: the last packet of a streamed <OMSTR> is missing"},
      {"18 02 01 2B 'z' 19", "1:6: an integer has a wrong sign or digit"},
      {"18 1E 00 19", "1:6: a reference leads to no shared object"},
      {"18 05 01 FF 19", "1:6: the name of <OMV> is not text"},
      {"18 07 01 D835 19", "1:6: the string is not valid Unicode"},
      {"18 06 01 00 19", "1:6: the string has character 0, which XML cannot hold"},
      {"'junk'", "1:5: byte 106 does not start an object"},
  }));
  const std::string input = bytes("18 01 01 19" + bad + "18 01 02 19");
  CHECK_THAT(reading(input), StartsWith("1 ; fails at " + message) && EndsWith(" ; 2"));
  CHECK(convert(input, writing(Format::openmath), 1).output ==
        convert(input, writing(Format::openmath)).output);
  CHECK_THAT(convert(input, writing(Format::om_binary)).output, Contains(bytes(bad)));
}

TEST_CASE("binary: a wrong length does not take the objects that it leads over") {
  const std::string start = GENERATE("18 06 0A", "18 05 08", "18 10 06 08", "18 06 06");
  CHECK_THAT(reading(bytes(start + "'a' 19 18 01 07 19 18 01 08 19 18 01 09 19")),
             StartsWith("fails at") && EndsWith(" ; 7 ; 8 ; 9"));
}

TEST_CASE("binary: a string that XML cannot hold passes between the other encodings") {
  const std::string object = bytes("18 06 02 00 07 19");
  CHECK(convert(convert(object, writing(Format::om_json)).output, writing(Format::om_binary))
            .output == object);
}

TEST_CASE("binary: a long object is read in less room than it takes") {
  Options options = writing(Format::openmath);
  options.limits.window = 256;
  options.limits.held = 1024;
  const std::string start = bytes("18 10 05 01 'f'" + repeated("10 05 01 'g' 01 07 11", 2000));
  CHECK(reading(start + bytes("11 19"), options) == "f(" + repeated("g(7), ", 1999) + "g(7))");
  const Result broken = convert(start + bytes("0D 11 19 18 01 02 19"), options);
  CHECK(broken.failures == Strings{"1:14006: byte 13 is no tag of the binary encoding"});
  CHECK_THAT(broken.terms().at(0), StartsWith("f(g(7), ") && Contains("moreerrors.encodingError!"));
  CHECK(broken.terms().at(1) == "2");
}

TEST_CASE("binary: in a record or after a key an object is base64") {
  Options options = writing(Format::om_binary);
  options.keyed = true;
  CHECK(convert(formula("16"), options).output == "input:0\tGAEQGQ==\n");
  options.keyed = false;
  options.emit = Emit::jsonl;
  CHECK_THAT(convert(formula("16"), options).output, Contains(R"("output":"GAEQGQ==")"));
}
