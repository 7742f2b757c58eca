#include <catch2/catch.hpp>
#include <nlohmann/json.hpp>
#include <string>
#include <vector>

#include "helpers/cases.hpp"

using namespace test;

namespace {

std::string number(const std::string& text, int rows = 1) {
  return "<td rowspan='" + std::to_string(rows) + "'><span class='ltx_tag ltx_tag_equation'>" +
         text + "</span></td>";
}

/// A cell that starts with `<td` stands as it is, and any other is the shorthand of a formula.
std::string table(const std::vector<Strings>& rows) {
  std::string text = "<table class='ltx_equationgroup ltx_eqn_table'>";
  for (const Strings& row : rows) {
    text += "<tr class='ltx_equation ltx_eqn_row'>";
    for (const std::string& cell : row)
      text += cell.starts_with("<td") ? cell : "<td>" + presentation(cell) + "</td>";
    text += "</tr><tr><td>Symbols: " + presentation("=z") + "</td></tr>";
  }
  return text + "</table>";
}

Options recording() {
  Options options = inferring();
  options.emit = Emit::jsonl;
  options.to = Format::popcorn;
  return options;
}

/// The result of each piece, after its label if it has one.
Strings pieces_of(const std::string& page) {
  Strings pieces;
  for (const std::string& line : convert(page, recording()).lines()) {
    const auto record = nlohmann::json::parse(line);
    std::string output = record.value("output", "");
    std::erase(output, '$');
    if (record.contains("label")) output.insert(0, record["label"].get<std::string>() + ": ");
    if (output != "notation.omitted = z") pieces.push_back(output);
  }
  return pieces;
}

}  // namespace

TEST_CASE("a piece is read with the left side that it needs") {
  CHECK(pieces_of(table({{"f(x)", "=a+b"}, {"≤c"}, {"-d+"}, {"+u(v"}, {"-w),"}, {"=u"}})) ==
        Strings{"f(x)", "f(x) = a + b", "a + b <= c", "a + b <= c - d + notation.omitted",
                "a + b <= c - d + u(notation.unclosed(\"(\", v))", "a + b <= c - d + u(v - w)",
                "c - d + u*(v - w) = u"});
  CHECK(pieces_of(table({{"x", "=", "y"}, {"=", "1"}})).back() == "y = 1");
  CHECK(pieces_of(table({{"x=1"}, {"⇒y=2"}})).back() == "x = 1 ==> y = 2");
  CHECK(pieces_of(table({{"y", "=a,~~x>0"}, {"=b"}})).back() == "a = b");
}

TEST_CASE("another equation, column or table starts afresh") {
  CHECK(pieces_of(table({{"x", "=1", "y", "=2"}, {"-u", "=3"}, {"-v=4"}})) ==
        Strings{"x", "x = 1", "y", "y = 2", "-u", "-u = 3", "-v = 4"});
  CHECK(pieces_of(table({{"a", "=b", "c", "=d"}, {"<td></td>", "=p", "<td></td>", "=q"}})) ==
        Strings{"a", "a = b", "c", "c = d", "b = p", "d = q"});
  CHECK(pieces_of(table({{"x"}}) + table({{"=1"}})) == Strings{"x", "notation.omitted = 1"});
}

TEST_CASE("a piece has the number of its row, wherever that stands") {
  CHECK(pieces_of(table({{number("4.1.2"), "x"}, {"y"}, {"a", "b", number("(<b>A</b>.3)")}})) ==
        Strings{"4.1.2: x", "y", "A.3: a", "A.3: a*b"});
  CHECK(pieces_of(table({{"x", number("(1)", 3)}, {"y"}, {"a"}})) == Strings{"1: x", "1: y", "a"});
  CHECK(convert(table({{number("1"), "x"}}), emitting(Emit::jsonl)).output.find("label") ==
        std::string::npos);
}

TEST_CASE("pieces are read alike wherever a batch or a read ends") {
  const std::string page =
      repeated(table({{"f(x)", "=a+b"}, {"=c"}, {"-d", number("(7)")}}) + "<p>and</p>", 400);
  Options options = recording();
  options.limits.window = GENERATE(std::size_t{90}, std::size_t{500}, std::size_t{4} << 20U);
  const std::string expected = convert(page, options).output;
  CHECK((expected.find(R"("continues":true)") != std::string::npos) ==
        (options.limits.window > 90));
  for (const std::size_t piece : {1U, 61U, 70'001U}) {
    options.jobs = piece == 1 ? 1 : 3;
    CHECK(convert(page, options, piece).output == expected);
  }
}
