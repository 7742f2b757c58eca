#include <catch2/catch.hpp>

#include "helpers/cases.hpp"
#include "helpers/shell.hpp"

using namespace test;
using Catch::Contains;

TEST_CASE_METHOD(Shell, "UTF-16 and UTF-32 give the same formulas, and a document stays in them") {
  const std::string encoding = GENERATE("UTF-16", "UTF-16LE", "UTF-16BE", "UTF-32", "UTF-32BE");
  const std::string name = GENERATE("paper.html", "questions.tsv");
  const auto recoded = [&](const std::string& text) {
    write("text", text);
    return run("iconv -f UTF-8 -t " + encoding + " text").out;
  };
  const std::string input = recoded(sample(name));
  CHECK(convert(input, emitting(Emit::lines), 3).terms() == convert(sample(name)).terms());
  CHECK((convert(input, emitting(Emit::document), 5).output ==
         recoded(convert(sample(name), emitting(Emit::document)).output)));
}

TEST_CASE("broken UTF-16 is passed on as it is") {
  const std::string input("\xFF\xFE\x00\xD8p\0\x00\xDC!", 9);
  CHECK(convert(input, emitting(Emit::document), 1).output == input);
}

TEST_CASE("a declared code page is read, and a document stays in it") {
  const std::string prolog =
      GENERATE("<?xml version='1.0' encoding='ISO-8859-1'?><meta charset='utf-8'>",
               "<META CHARSET=windows-1252>",
               "<meta http-equiv='Content-Type' content='text/html; charset=iso-8859-1'>");
  const std::string page = prolog + "\xB5<math><cs>\xE9\x80&alpha;</cs></math>";
  CHECK(convert(page).terms() == Strings{"\"é€α\""});
  CHECK_THAT(convert(page, emitting(Emit::document)).output,
             Contains("<OMSTR>\xE9\x80&#945;</OMSTR>"));
  CHECK(convert(prolog + "\n\xB5\xB5<math><b/></math>").failures ==
        Strings{"2:9: unknown element <b>"});
}

TEST_CASE("an encoding that is not declared can be named, and one that is unknown is told") {
  Options options = emitting(Emit::lines);
  options.encoding = "KOI8-R";
  CHECK(convert("<ci>\xC1</ci>", options).terms() == Strings{"а"});
  CHECK(convert("{\"f\":\"<ci>\xC1</ci>\"}\n", options).terms() == Strings{"а"});
  CHECK(convert("\xEF\xBB\xBF<meta charset=latin1><math><ci>é</ci></math>", options).terms() ==
        Strings{"é"});
  CHECK_THAT(
      convert("<?xml version='1.0' encoding='Martian'?><ci>x</ci><ci>\x83\xBF</ci>").failures.at(0),
      Contains("encoding martian is not supported"));
}

TEST_CASE_METHOD(Shell, "an encoding of several bytes is read, and a document stays in it") {
  const std::string encoding = GENERATE("Shift_JIS", "EUC-JP", "ISO-2022-JP", "GB18030", "Big5");
  // In Shift_JIS the second byte of this character is a backslash.
  write("text",
        "<?xml version='1.0' encoding='" + encoding + "'?><d>表<math><cs>表</cs></math></d>");
  const std::string input = run("iconv -f UTF-8 -t " + encoding + " text").out;
  CHECK(convert(input, emitting(Emit::lines), 1).terms() == Strings{"\"表\""});
  write("out", convert(input, emitting(Emit::document), 1).output);
  CHECK_THAT(run("iconv -f " + encoding + " -t UTF-8 out").out, Contains("<d>表<OMOBJ"));
  CHECK(convert(read("out"), writing(Format::popcorn)).output == "\"表\"\n");
}

TEST_CASE("the first declaration wins, and a page with none is read as a browser reads it") {
  const auto text_after = [](const std::string& prolog, const std::string& text) {
    return convert(prolog + "<math><cs>" + text + "</cs></math>", emitting(Emit::lines), 1).terms();
  };
  const Strings acute{"\"é\""};
  CHECK(text_after("<!DOCTYPE html><meta charset=utf-8><meta charset=latin1>", "é") == acute);
  CHECK(text_after("<!DOCTYPE html><!-- <meta charset=latin1> -->", "é") == acute);
  CHECK(text_after("<!DOCTYPE html><meta charset=utf-16>", "é") == acute);
  CHECK(text_after("<!DOCTYPE html>", "\xE9") == acute);
  CHECK(convert("<?xml version='1.0'?><math><cs>\xE9</cs></math>").totals.failed == 1);
}

TEST_CASE("a DOCTYPE's own entities are expanded") {
  const std::string doctype =
      "<!DOCTYPE d SYSTEM 'never.dtd' [<!ENTITY alpha 'a'><!ENTITY v '<ci>&alpha;&beta;</ci>'>"
      "<!ENTITY q '\"'><!ENTITY far SYSTEM '/etc/hostname'><!ENTITY loop '&loop;'>]><d>";
  const auto with = [&doctype](const std::string& content) {
    return convert(doctype + "<math>" + content + "</math>");
  };
  CHECK(with("<list class='&q;'>&v;&v;</list>").terms() ==
        Strings{"list1.list(aβ, aβ){mathmlattr.class: \"\"\"}"});
  CHECK_THAT(with("<cs>&far;</cs>").failures.at(0), Contains("&far; is external"));
  CHECK_THAT(with("<cs class='&loop;'/>").failures.at(0), Contains("&loop; contains itself"));
  CHECK(convert(doctype + "</d><!DOCTYPE html><math><ci>&alpha;</ci></math>").terms() ==
        Strings{"α"});
  CHECK(convert("<!DOCTYPE d [<!ENTITY e '<math/>'>]><d>&e;</d>").warnings() ==
        "formula-in-entity");
}
