#include "arguments.hpp"

#include <sched.h>

#include <algorithm>
#include <boost/program_options.hpp>
#include <cerrno>
#include <charconv>
#include <fstream>
#include <initializer_list>
#include <limits>
#include <sstream>
#include <string_view>
#include <system_error>
#include <utility>

#include "hadoop_console.hpp"
#include "mathstream/converter.hpp"
#include "mathstream/formats.hpp"
#include "suggestion.hpp"

namespace mathstream::command {
namespace {

namespace po = boost::program_options;

constexpr std::size_t most_jobs = 1024;
constexpr std::size_t deepest_archives = 1000;
constexpr unsigned help_width = 100;

constexpr std::string_view synopsis = R"(Usage: mathstream [options] [INPUT...]

Finds the formulas in pages, models, harvests or records and converts them between Content
MathML and OpenMath; with --infer, from Presentation MathML too. An INPUT is a file, a folder or an
archive, compressed or not; with none, or with -, it reads standard input.
)";

constexpr std::string_view epilogue = R"(
Examples:
  mathstream paper.html -o paper.om.html          replace each formula in place
  mathstream --emit annotate paper.html           add OpenMath, and keep the page rendering
  mathstream --to mathml objects.om               MathML as a person would write it
  mathstream --to popcorn paper.html              what each formula was understood as
  mathstream --infer --emit jsonl arxiv.html      meaning from presentation markup, with its guesses
  mathstream --emit lines model.xml               one OpenMath object a line
  mathstream --emit jsonl --field formula q.tsv   a record for each formula in a column
  mathstream dump.zip -o converted/ --resume      a whole dump, mirrored in a folder
  cat pages.tar.gz | mathstream --emit lines --mapping w3c --report totals.json

Exit status: 0 nothing failed; 1 a formula or member failed; 2 wrong usage; 3 input or output broke.
)";

std::string format_names(bool FormatInfo::*use) {
  std::string names;
  for (const FormatInfo& format : known_formats()) {
    if (format.*use) names += (names.empty() ? "" : ", ") + std::string(format.name);
  }
  return names;
}

po::options_description describe_options() {
  const auto value = [](const char* name) { return po::value<std::string>()->value_name(name); };
  const auto globs = [] { return po::value<std::vector<std::string>>()->value_name("GLOB"); };
  const std::string from =
      format_names(&FormatInfo::is_input) +
      "\n(default: auto; presentation infers every formula, whatever content it has)";
  const std::string to = format_names(&FormatInfo::is_output) +
                         "\n(default: auto, which is openmath for MathML, else mathml)";
  po::options_description options("Options", help_width);
  // clang-format off
  options.add_options()
      ("from,f", value("FORMAT"), from.c_str())
      ("to,t", value("FORMAT"), to.c_str())
      ("infer", "read meaning from presentation markup where a formula has no content")
      ("notation", po::value<std::vector<std::string>>()->value_name("FILE"), "what names and notations mean in your corpus, or the built-in special-functions; may be repeated")
      ("mapping", value("NAME"), "classic or w3c (default: w3c for strict-mathml, else classic)")
      ("emit", value("MODE"), "document (default): the input, each formula replaced\n"
                              "annotate: the input, each result added as an annotation\n"
                              "lines: one result a line\n"
                              "jsonl: one JSON record a result\n"
                              "objects (default if --to is not XML): the results alone\n"
                              "review: an HTML page of each formula beside its meaning")
      ("field", value("NAME|N"), "the column (from 1) or key with the formulas in TSV, CSV or JSON Lines (default: found)")
      ("encoding", value("NAME"), "of input with no byte-order mark (default: as declared, else UTF-8)")
      ("escaped", "also convert formulas that are escaped as &lt;math&gt;, or stand in CDATA")
      ("include", globs(), "take only the documents that match; may be repeated")
      ("exclude", globs(), "leave out the documents, folders and archives that match")
      ("shard", value("K/N"), "convert only share K of N, from 1, of the folders, zips and files of lines")
      ("output,o", value("PATH"), "a file, a folder/ that mirrors the input, or a .zip or .tar; compressed by its extension")
      ("resume", "continue a run into a folder or a file that was stopped")
      ("jobs,j", value("N"), "threads that convert (default: the cores available)")
      ("report", value("FILE"), "write the totals there as JSON")
      ("quiet,q", "print only what ends the run; the status and the report tell the rest")
      ("progress", "print a line of progress every few seconds, for a log")
      ("fail-fast", "stop after the first formula or member that fails")
      ("max-failure-rate", value("RATE"), "end with status 0 unless a greater share fails, such as 0.01 or 1%")
      ("hadoop", "be a mapper of Hadoop Streaming: key<TAB>result lines, counters, one job")
      ("hadoop-input", value("SHAPE"), "what the mapper is given: lines, xml or list (default: auto)")
      ("keep-ids", "keep every id, not only those that a share refers to")
      ("keep-annotations", "keep annotations with no key, and presentation markup")
      ("window", value("SIZE"), "a longer formula is written as it is read (default: 4M)")
      ("max-held", value("SIZE"), "the longest token or held construct (default: 64M)")
      ("max-depth", value("N"), "the deepest nesting of elements (default: 10000)")
      ("max-expansion", value("SIZE"), "the most that entities may add to a formula (default: 1M)")
      ("max-archive-depth", value("N"), "the most archives and compressions around a document (default: 16)")
      ("parser", value("NAME"), "auto (default), or expat to turn the fast lane off")
      ("no-simd", "do not use vector instructions")
      ("help,h", "print this help")
      ("version", "print the version");
  // clang-format on
  return options;
}

unsigned available_cores() {
  cpu_set_t cores;
  if (sched_getaffinity(0, sizeof cores, &cores) != 0) return 1;
  return static_cast<unsigned>(CPU_COUNT(&cores));
}

/// Reads the values of options, and words the complaint for each that is wrong.
class Values {
 public:
  explicit Values(po::variables_map map) : map_(std::move(map)) {}

  [[nodiscard]] bool has(const std::string& option) const { return map_.count(option) > 0; }

  [[nodiscard]] std::string text(const std::string& option) const {
    if (!has(option)) return {};
    const auto& value = map_[option].as<std::string>();
    if (value.empty()) refuse(option, "a value");
    return value;
  }

  /// The first choice is the default.
  template <typename T>
  [[nodiscard]] T choice(const std::string& option,
                         std::initializer_list<std::pair<std::string_view, T>> choices) const {
    std::string names;
    for (const auto& [name, value] : choices) {
      if (!has(option) || text(option) == name) return value;
      names += (names.empty() ? "" : ", ") + std::string(name);
    }
    refuse(option, "one of " + names);
  }

  [[nodiscard]] FormatInfo format(const std::string& option, bool FormatInfo::*use) const {
    for (const FormatInfo& format : known_formats()) {
      if (format.*use && (!has(option) || text(option) == format.name)) return format;
    }
    refuse(option, "one of " + format_names(use));
  }

  [[nodiscard]] std::size_t count(const std::string& option, std::size_t fallback,
                                  std::size_t most) const {
    if (!has(option)) return fallback;
    const std::size_t value = parse(text(option));
    if (value == 0 || value > most) refuse(option, "a number from 1 to " + std::to_string(most));
    return value;
  }

  [[nodiscard]] std::size_t size(const std::string& option, std::size_t fallback) const {
    if (!has(option)) return fallback;
    std::string digits = text(option);
    const std::size_t unit = std::string_view("kKmM").find(digits.back());
    const std::size_t shift = unit == std::string_view::npos ? 0 : 10 * (unit / 2 + 1);
    if (shift > 0) digits.pop_back();
    const std::size_t value = parse(digits);
    if (value == 0 || value > Limits::largest_size >> shift) {
      refuse(option, "a size such as 65536, 512K or 16M, up to 512M");
    }
    return value << shift;
  }

  [[nodiscard]] std::optional<double> rate(const std::string& option) const {
    if (!has(option)) return std::nullopt;
    const std::string digits = text(option);
    double value = -1;
    const char* last = digits.data() + digits.size() - (digits.ends_with('%') ? 1 : 0);
    const bool is_number = std::from_chars(digits.data(), last, value).ptr == last;
    if (digits.ends_with('%')) value /= 100;
    if (is_number && value >= 0 && value <= 1) return value;
    refuse(option, "a share from 0 to 1, or a percentage");
  }

  [[nodiscard]] std::vector<std::string> list(const std::string& option) const {
    return has(option) ? map_[option].as<std::vector<std::string>>() : std::vector<std::string>();
  }

  [[noreturn]] void refuse(const std::string& option, const std::string& expected) const {
    throw WrongUsage("--" + option + " takes " + expected + ", not \"" +
                     map_[option].as<std::string>() + "\"");
  }

 private:
  /// 0 if `digits` is no number.
  static std::size_t parse(std::string_view digits) {
    std::size_t value = 0;
    const auto [end, error] = std::from_chars(digits.begin(), digits.end(), value);
    return end == digits.end() ? value : 0;
  }

  po::variables_map map_;
};

std::string suggestion_for(std::string_view option) {
  const po::options_description options = describe_options();
  std::vector<std::string> names;
  for (const auto& known : options.options()) names.push_back(known->long_name());
  option = option.substr(0, option.find('='));
  const std::string name =
      nearest(option.substr(std::min(option.find_first_not_of('-'), option.size())), names);
  return name.empty() ? "" : "; did you mean --" + name + "?";
}

Values read_values(const std::vector<std::string>& words) {
  po::options_description all = describe_options();
  all.add_options()("input", po::value<std::vector<std::string>>());
  // An abbreviation that works today would break as soon as another option shares its start.
  const int style = po::command_line_style::unix_style ^ po::command_line_style::allow_guessing;
  po::variables_map map;
  try {
    po::store(po::command_line_parser(words)
                  .options(all)
                  .positional(po::positional_options_description().add("input", -1))
                  .style(style)
                  .run(),
              map);
  } catch (const po::unknown_option& error) {
    throw WrongUsage(error.what() + suggestion_for(error.get_option_name()));
  } catch (const po::error& error) {
    throw WrongUsage(error.what());
  }
  return Values(std::move(map));
}

std::string notation_text(const std::string& path) {
  if (const auto built_in = built_in_notation(path)) return std::string(*built_in);
  std::ifstream file(path, std::ios::binary);
  std::ostringstream text;
  if (file.peek() != std::ifstream::traits_type::eof()) text << file.rdbuf();
  if (!file.is_open() || file.bad()) {
    throw WrongUsage("cannot read the notation file " + path + ": " +
                     std::generic_category().message(errno));
  }
  return text.str();
}

void add_notation(const std::string& path, NotationTable& notation) {
  if (const std::optional<NotationError> error = notation.add(notation_text(path))) {
    throw WrongUsage(path + ":" + std::to_string(error->line) + ": " + error->message);
  }
}

Options options_from(const Values& values) {
  Options options;
  options.from = values.format("from", &FormatInfo::is_input).format;
  options.infer = values.has("infer");
  if (values.has("notation") && !infers(options))
    throw WrongUsage("--notation needs --infer or --from presentation");
  for (const std::string& path : values.list("notation")) add_notation(path, options.notation);
  const FormatInfo to = values.format("to", &FormatInfo::is_output);
  options.to = to.format;
  options.mapping =
      values.choice<Mapping>("mapping", {{"classic", Mapping::classic}, {"w3c", Mapping::w3c}});
  if (options.to == Format::strict_mathml && !values.has("mapping")) options.mapping = Mapping::w3c;
  options.emit = values.choice<Emit>("emit", {{"document", Emit::document},
                                              {"lines", Emit::lines},
                                              {"jsonl", Emit::jsonl},
                                              {"annotate", Emit::annotate},
                                              {"objects", Emit::objects},
                                              {"review", Emit::review}});
  if (!is_xml(options.to) && !values.has("emit")) options.emit = Emit::objects;
  if (!is_xml(options.to) && options.emit == Emit::annotate)
    values.refuse("emit", "annotate only for a result that is XML");
  if (!to.is_text && options.emit == Emit::document)
    values.refuse("emit", "objects, lines or jsonl for " + std::string(to.name));
  options.keyed = values.has("hadoop");
  if (options.keyed && !values.has("emit")) options.emit = Emit::lines;
  if (options.keyed && options.emit != Emit::lines && options.emit != Emit::jsonl)
    values.refuse("emit", "lines or jsonl with --hadoop");
  options.field = values.text("field");
  if (options.field == "0") values.refuse("field", "a name, or a number from 1");
  if (!options.field.empty() && !is_xml(options.from))
    values.refuse("from", "auto, mathml, presentation or openmath with --field");
  options.jobs =
      static_cast<unsigned>(values.count("jobs", options.keyed ? 1 : available_cores(), most_jobs));
  options.encoding = values.text("encoding");
  options.escaped = values.has("escaped");
  options.fail_fast = values.has("fail-fast");
  options.keep_ids = values.has("keep-ids");
  options.keep_annotations = values.has("keep-annotations");
  options.parser =
      values.choice<Parser>("parser", {{"auto", Parser::automatic}, {"expat", Parser::expat}});
  options.vectorised = !values.has("no-simd");
  Limits& limits = options.limits;
  limits.window = values.size("window", limits.window);
  limits.held = values.size("max-held", std::max(limits.held, 2 * limits.window));
  limits.depth = values.count("max-depth", limits.depth, std::numeric_limits<int>::max());
  limits.expansion = values.size("max-expansion", limits.expansion);
  limits.archive_depth = values.count("max-archive-depth", limits.archive_depth, deepest_archives);
  return options;
}

}  // namespace

std::string short_usage() {
  return std::string(synopsis) + R"(
  mathstream --infer --to popcorn paper.html      what each formula means
  mathstream dump.zip --emit jsonl -o formulas.jsonl.zst

'mathstream --help' lists the options.
)";
}

Arguments parse_arguments(const std::vector<std::string>& words) {
  const Values values = read_values(words);
  Arguments arguments;
  if (values.has("help")) {
    std::ostringstream help;
    help << synopsis << '\n' << describe_options() << epilogue;
    arguments.answer = help.str();
  } else if (values.has("version")) {
    arguments.answer = "mathstream " + std::string(version()) + "\n";
  } else {
    arguments.options = options_from(values);
    arguments.job = {values.list("input"),   values.text("output"), values.list("include"),
                     values.list("exclude"), values.has("resume"),  values.text("report")};
    if (values.has("shard")) {
      const std::optional<Shard> shard = parse_shard(values.text("shard"));
      if (!shard) values.refuse("shard", "K/N with K from 1 to N, such as 2/8");
      arguments.job.shard = *shard;
    }
    arguments.hadoop = values.has("hadoop");
    if (arguments.hadoop) arguments.job.split = name_of_split();
    if (!arguments.hadoop && values.has("hadoop-input"))
      throw WrongUsage("--hadoop-input needs --hadoop");
    arguments.job.split_shape =
        values.choice<SplitShape>("hadoop-input", {{"auto", SplitShape::automatic},
                                                   {"lines", SplitShape::lines},
                                                   {"xml", SplitShape::xml},
                                                   {"list", SplitShape::list}});
    arguments.quiet = values.has("quiet");
    arguments.logs_progress = values.has("progress");
    arguments.max_failure_rate = values.rate("max-failure-rate");
    if (arguments.job.inputs.empty()) arguments.job.inputs = {"-"};
  }
  return arguments;
}

}  // namespace mathstream::command
