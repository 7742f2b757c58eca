#include <catch2/catch.hpp>

#include "helpers/formats.hpp"
#include "helpers/openmath.hpp"

using namespace test;
using Catch::Matchers::Contains;
using Catch::Matchers::EndsWith;
using Catch::Matchers::StartsWith;

namespace {

/// Backquotes stand for double quotes.
std::string json(std::string text) {
  std::ranges::replace(text, '`', '"');
  return text;
}

std::string json_of(const std::string& shorthand) {
  return convert(openmath(shorthand), writing(Format::om_json)).output;
}
std::string whole(const std::string& element) {
  return json("{`kind`:`OMOBJ`,`openmath`:`2.0`,`object`:" + element + "}\n");
}

const std::string x = "{`kind`:`OMV`,`name`:`x`}";
const std::string key = "{`kind`:`OMS`,`cd`:`a`,`name`:`b`}";

}  // namespace

TEST_CASE("JSON: each kind of term is written as the schema says, and read back") {
  const auto [shorthand, element] = GENERATE(table<std::string, std::string>({
      {"-120", "{`kind`:`OMI`,`integer`:-120}"},
      {"9007199254740993", "{`kind`:`OMI`,`decimal`:`9007199254740993`}"},
      {"[OMI `-x78`]", "{`kind`:`OMI`,`hexadecimal`:`-x78`}"},
      {"`<OMF dec='1.50e-10'/>`", "{`kind`:`OMF`,`float`:1.50e-10}"},
      {"`<OMF hex='7FF8000000000001'/>`", "{`kind`:`OMF`,`hexadecimal`:`7FF8000000000001`}"},
      {"[OMSTR `\"&#10;é`]", "{`kind`:`OMSTR`,`string`:`\\`\\né`}"},
      {"[OMB `AAH/`]", "{`kind`:`OMB`,`base64`:`AAH/`}"},
      {"a.b:id=i:cdbase=u", "{`kind`:`OMS`,`id`:`i`,`cdbase`:`u`,`cd`:`a`,`name`:`b`}"},
      {"(x)", "{`kind`:`OMA`,`applicant`:" + x + ",`arguments`:[]}"},
      {"(x x `<OMR href='u'/>`)",
       "{`kind`:`OMA`,`applicant`:" + x + ",`arguments`:[" + x + ",{`kind`:`OMR`,`href`:`u`}]}"},
      {"{a.b x x : x}", "{`kind`:`OMBIND`,`binder`:" + key + ",`variables`:[" + x + "," + x +
                            "],`object`:" + x + "}"},
      {"[OMATTR [OMATP a.b x a.b x] x]", "{`kind`:`OMATTR`,`attributes`:[[" + key + "," + x +
                                             "],[" + key + "," + x + "]],`object`:" + x + "}"},
      {"[OME a.b [OMFOREIGN:encoding=TeX `a&lt;b`]]",
       "{`kind`:`OME`,`error`:" + key +
           ",`arguments`:[{`kind`:`OMFOREIGN`,`encoding`:`TeX`,`foreign`:`a<b`}]}"},
  }));
  CHECK(json_of(shorthand) == whole(element));
  CHECK(reading(whole(element)) == reading(openmath(shorthand)));
}

TEST_CASE("JSON: numbers that JSON cannot spell are respelt") {
  CHECK(json_of("`<OMF dec='INF'/>`") == whole("{`kind`:`OMF`,`hexadecimal`:`7FF0000000000000`}"));
  CHECK(json_of("`<OMF dec='NaN'/>`") == whole("{`kind`:`OMF`,`hexadecimal`:`7FF8000000000000`}"));
  CHECK(json_of("`<OMF dec='+.5E+3'/>`") == whole("{`kind`:`OMF`,`float`:0.5e3}"));
  CHECK(json_of("`<OMF dec='-0'/>`") == whole("{`kind`:`OMF`,`float`:-0.0}"));
  CHECK(json_of("[OMI `-007`]") == whole("{`kind`:`OMI`,`integer`:-7}"));
}

TEST_CASE("JSON: a number is read as it is spelt") {
  const std::string digits = repeated("1234567890", 100);
  CHECK(reading(json("{`kind`:`OMI`,`integer`:" + digits + "}")) == digits);
  CHECK(reading(json("{`integer`: -1.50e21 ,`kind`:`OMI`}")) == "-15" + repeated("0", 20));
  CHECK(reading(json("{`kind`:`OMF`,`float`:0.1000000000000000055}")) == "0.1000000000000000055f");
  CHECK(reading(json("{`kind`:`OMI`,`integer`:0e-1}")) == "0");
  CHECK(reading(json("{`kind`:`OMF`,`decimal`:`-.5`}")) == "-.5f");
  CHECK(reading(json("{`kind`:`OMB`,`bytes`:[0,1,255]}")) == "%AAH/%");
}

TEST_CASE("JSON: a bound variable has one attribution, with the innermost pairs first") {
  const std::string object =
      openmath("{f [OMATTR [OMATP a.outer 1] [OMATTR [OMATP a.inner 2] x]] : x}");
  CHECK(term(through(Format::om_json, object)) == "f[x{a.inner: 2, a.outer: 1}: x]");
  const std::string shared =
      openmath("{f [OMATTR [OMATP a.b 1] [OMATTR:id=i [OMATP a.b 2] x]] : `<OMR href='#i'/>`}");
  CHECK(reading(through(Format::om_json, shared)) == reading(shared));
}

TEST_CASE("JSON: keys come in any order, and objects in a row or in an array") {
  const std::string sorted =
      "{`arguments`:[" + x + "],\n`applicant`:" + key + ",`cdbase`:`u`,`kind`:`OMA`}";
  CHECK(reading(json("\xEF\xBB\xBF [\r\n" + sorted + ",\n" + x + "\n]\n" + x + x)) ==
        "<u>a.b(x) ; x ; x ; x");
  CHECK(reading(json("{`kind`:`OMA`,`applicant`:\n" + key + ",`arguments`:[\n" + x + ",\n" + x +
                     "]}")) == "a.b(x, x)");
}

TEST_CASE("JSON: a foreign object may be markup, text or any value") {
  const auto foreign = [](const std::string& value) {
    return reading(json("{`kind`:`OME`,`error`:" + key +
                        ",`arguments`:[{`kind`:`OMFOREIGN`,`foreign`:" + value + "}]}"));
  };
  CHECK(foreign("`<b>1</b>`") == "a.b!(`<b>1</b>`)");
  CHECK(foreign("{`kind`: [1, {}]}") == "a.b!(`{\"kind\": [1, {}]}`)");
  CHECK(foreign("`a<b/>`") == "a.b!(`a<b/>`)");
  CHECK_THAT(through(Format::om_json, openmath("[OME a.b [OMFOREIGN `a&lt;b/&gt;`]]")),
             Contains(">a&lt;b/&gt;<"));
  CHECK_THAT(through(Format::om_json, openmath("[OME a.b [OMFOREIGN `a<b xmlns='u'>1</b>`]]")),
             Contains(">a<b xmlns=\"u\">1</b><"));
  const std::string indented = openmath("[OME a.b [OMFOREIGN `&#10; <b xmlns='u'>1</b>`]]");
  CHECK_THAT(convert(indented, writing(Format::om_json)).output, Contains(R"("foreign":"\n <b )"));
  CHECK_THAT(through(Format::om_json, indented), Contains(">&#10; <b "));
  CHECK(foreign("1.50") == "a.b!(`1.50`)");
  const std::string looks_like_markup = openmath("[OME a.b [OMFOREIGN `&lt;b/&gt;`]]");
  CHECK_THAT(through(Format::om_json, looks_like_markup),
             Contains("<OMFOREIGN>&lt;b/&gt;</OMFOREIGN>"));
}

TEST_CASE("JSON: a bad object costs only itself") {
  const auto [bad, message] = GENERATE(table<std::string, std::string>({
      {"{`kind`:`OMV`}", "2:1: OMV needs `name`"},
      {"{`kind`:`OMX`}", "2:13: unknown kind `OMX`"},
      {"{`name`:`x`}", "2:1: the object has no `kind`"},
      {"{`kind`:`OMA`,`applicant`:" + x + ",`argument`:[]}", "2:62: unknown key `argument`"},
      {"{`kind`:`OMV`,`name`:`x`,`cd`:`a`}", "2:1: OMV takes no `cd`"},
      {"{`kind`:`OMV`,`name`:`x`,`name`:`y`}", "2:31: the key `name` is repeated"},
      {"{`kind`:`OMI`,`integer`:1,`decimal`:`1`}",
       "2:1: OMI needs one of `integer`, `decimal`, `hexadecimal`"},
      {"{`kind`:`OMI`,`integer`:1.5}", "2:1: <OMI> has `1.5`, which is not an integer"},
      {"{`kind`:`OMI`,`hexadecimal`:`10`}", "2:1: an integer has an x if"},
      {"{`kind`:`OMB`,`bytes`:[256]}", "2:27: `bytes` takes an array of numbers from 0 to 255"},
      {"{`kind`:`OMATTR`,`attributes`:[[" + key + "]]}", "2:67: an attribute is a pair"},
      {"{`kind`:`OMA`,`applicant`:[]}", "2:27: `applicant` takes an object"},
      {"{`kind`:`OMV`,`name`:`x", "2:24: not well-formed JSON"},
      {"{`kind`:`OMA`,`applicant`:", "2:27: not well-formed JSON"},
      {"nonsense", "2:2: not well-formed JSON"},
  }));
  const std::string input = whole(x) + json(bad) + "\n" + whole(key);
  CHECK_THAT(reading(input), StartsWith("x ; fails at " + json(message)) && EndsWith(" ; a.b"));
  CHECK(convert(input, writing(Format::openmath), 1).output ==
        convert(input, writing(Format::openmath)).output);
}

TEST_CASE("JSON: reading goes on in any layout") {
  const auto [input, start, end] = GENERATE(table<std::string, std::string, std::string>({
      {"[" + x + ",null," + key + ",`,`," + x + "]", "x ; fails at", " ; x"},
      {"[\n  {\n    `kind`: `OMV,\n    `name`:\n    " + x + "\n  },\n  " + key + "\n]", "fails at",
       " ; a.b"},
      {"{`kind`:`OMI`,\n" + x + "\n" + key, "fails at", " ; x ; a.b"},
      {"{`kind`:`OMA`,`applicant`:\n" + x + "\n", "fails at", " ; x"},
      {"[" + x + ",", "x ; fails at 1:28: not well-formed JSON", ""},
      {"{`knd`:`OMV`}\n" + x, "fails at 1:6: unknown key", " ; x"},
      {"{`arguments`:[{`foreign`:{`a`:1},`kind`:`OMFOREIGN`}],`error`:" + key + ",`kind`:`OME`}",
       "a.b!(", ")"},
  }));
  CHECK_THAT(reading(json(input)), StartsWith(start) && EndsWith(end));
  CHECK(convert(json(input), writing(Format::openmath), 1).output ==
        convert(json(input), writing(Format::openmath)).output);
}

TEST_CASE("JSON: records that hold MathML are not taken for objects") {
  CHECK(reading(json("{`id`:1,`text`:`<math><ci>y</ci></math>`,`kind`:`OMV`}\n")) == "y");
  CHECK(reading(json("{`kind`:`post`,`name`:`<math><ci>y</ci></math>`}\n")) == "y");
}
