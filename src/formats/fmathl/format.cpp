#include "formats/fmathl/format.hpp"

#include "formats/fmathl/read/finder.hpp"
#include "formats/fmathl/read/reader.hpp"
#include "formats/fmathl/statements.hpp"
#include "formats/fmathl/write/writer.hpp"
#include "support/ascii.hpp"

namespace mathstream::formats::fmathl {
namespace {

Verdict recognise(std::string_view head, bool last) {
  if (head.front() != '$' && head.front() != 'V' && head.front() != '!') return Verdict::no;
  std::size_t at = 0;
  const std::optional<Statement> first = next_statement(head, at);
  if (!first || (!last && head.find('\n', first->offset) == npos)) return Verdict::undecided;
  return first->form == Statement::Form::malformed ? Verdict::no : Verdict::yes;
}

std::unique_ptr<read::ObjectReader> make_reader(read::Reading& reading,
                                                tokenize::Handler& /*openmath*/) {
  return std::make_unique<read::fmathl::Reader>(reading);
}

std::unique_ptr<write::Writer> make_writer(const Options& options, Diagnostics& diagnostics) {
  return std::make_unique<write::fmathl::Writer>(options, diagnostics);
}

}  // namespace

constinit const Definition definition{
    .format = Format::fmathl,
    .name = "fmathl",
    .title = "FMathL",
    .extension = ".fmathl",
    .is_input = true,
    .recognise = recognise,
    .make_finder = read::fmathl::make_finder,
    .make_reader = make_reader,
    .make_writer = make_writer,
};

}  // namespace mathstream::formats::fmathl
