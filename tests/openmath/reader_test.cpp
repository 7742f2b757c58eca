#include <catch2/catch.hpp>

#include "helpers/conversion.hpp"
#include "helpers/openmath.hpp"

using namespace test;

namespace {

Result normalise(const std::string& text) { return convert(text, writing(Format::openmath)); }

std::string read(std::string_view shorthand) {
  const Result result = normalise(openmath(shorthand));
  if (!result.failures.empty()) return result.failures[0].substr(result.failures[0].find(' ') + 1);
  return result.terms(Ids::show).at(0);
}

}  // namespace

TEST_CASE("every kind of OpenMath object is read") {
  CHECK(read("(f [OMI ` - x 7f `] [OMI `1 2\n3`] [OMF:dec=-INF] [OMF:hex=fff8000000000000] -0f)") ==
        "f(-x7F, 123, -INFf, 0xFFF8000000000000, -0f)");
  CHECK(
      read("[OME c.e [OMB `AA\nEC`] [OMSTR ` s `] [OMFOREIGN:encoding=E `a<p:b xmlns:p='u'/>`]]") ==
      "c.e!(%AAEC%, \" s \", E`a<b/>`)");
  CHECK(read("{c.b [OMATTR [OMATP c.k 1] x] : (f:id=i [OMR:href=#i])}") ==
        "c.b[x{c.k: 1}: #i=f(@#i)]");
  CHECK(read("[OMA:cdbase=b c.f c.g:cdbase=d]") == "<b>c.f(<d>c.g)");
}

TEST_CASE("an invalid object fails alone, with its cause") {
  CHECK(read("[OMA]") == "<OMA> ends where it needs an object");
  CHECK(read("1 2") == "<OMOBJ> needs its end tag here, not <OMI>");
  CHECK(read("[OMBIND f x x]") == "<OMBIND> needs an <OMBVAR> here, not <OMV>");
  CHECK(read("{f [OMATTR [OMATP c.k 1] 2] : x}") == "<OMATTR> needs a variable here, not <OMI>");
  CHECK(read("[OMATTR [OMATP c.k] x]") == "<OMATP> ends where it needs an object");
  CHECK(read("[OME x]") == "<OME> needs an <OMS> here, not <OMV>");
  CHECK(read("(f [OMFOREIGN])") == "<OMA> needs an object here, not <OMFOREIGN>");
  CHECK(read("[OMI `1.5`]") == "<OMI> has \"1.5\", which is not an integer");
  CHECK(read("[OMF:dec=one]") == "<OMF> has \"one\", which is not a floating-point number");
  CHECK(read("[OMF:dec=1:hex=0]") == "<OMF> needs either a dec or a hex attribute");
  CHECK(read("[OMB `!`]") == "<OMB> does not hold base64");
  CHECK(read("[OMS:name=n]") == "<OMS> has no cd attribute");
  CHECK(read("(f `text`)") == "text \"text\" in <OMA>");
  CHECK(read("[OMX]") == "unknown element <OMX> in OpenMath");

  const Result result =
      convert("<OMOBJ><OMI>1</OMI></OMOBJ>\n <OMOBJ><OMI/></OMOBJ><OMOBJ><OMI>2</OMI></OMOBJ>");
  CHECK(result.failures == Strings{"2:9: <OMI> has \"\", which is not an integer"});
  CHECK(result.totals.converted == 2);
  CHECK_THAT(result.lines().at(1),
             Catch::Contains("<cerror><csymbol cd=\"moreerrors\">encodingError"));
}

TEST_CASE("OpenMath 1 and REDUCE's habits are read") {
  CHECK(normalise("<OMA><OMS cd=arith1 name=plus><OMV name=x><OMF dec=1e10/></OMA> <OMI>1</OMI>"
                  "<?scscp start ?><om:OMOBJ><om:OMV name='y'/></om:OMOBJ>")
            .terms() == Strings{"arith1.plus(x, 1e10f)", "1", "y"});
  CHECK(normalise("<OMS cd=c name=s> <OMV name=x></OMV>\n<OMI>1</OMI>").terms() ==
        Strings{"c.s", "x", "1"});
  CHECK(
      read("(f linalg1.vector linalg3.determinant stats1.sdev typmml.type multiset1.set "
           "arith2.arg)") ==
      "f(linalg2.vector, linalg1.determinant, s_data1.sdev, mathmltypes.type, multiset1.multiset, "
      "complex1.argument)");
  CHECK(read("(linalg2.matrix (linalg2.matrixcolumn 1))") ==
        "linalg3.matrix(linalg3.matrixcolumn(1))");
  CHECK(read("stats1.mean:cdbase=b") == "<b>stats1.mean");
  CHECK(read("basic.+") == "basic._x002B_");
  CHECK(normalise(openmath("basic.+")).warnings() == "invalid-name");
}

TEST_CASE("each notation goes to the other unless told otherwise") {
  const std::string both = openmath("1") + formula("x");
  const auto roots = [&both](Format from, Format to) {
    Options options = writing(to);
    options.from = from;
    std::string starts;
    for (const std::string& line : convert(both, options).lines()) starts += line.substr(0, 3);
    return starts;
  };
  CHECK(roots(Format::automatic, Format::automatic) == "<ma<OM");
  CHECK(roots(Format::automatic, Format::strict_mathml) == "<ma<ma");
  CHECK(roots(Format::openmath, Format::automatic) == "<ma");
  CHECK(roots(Format::mathml, Format::automatic) == "<OM");
}
