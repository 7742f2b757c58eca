// How a walker keeps to the share of one shard.
#include "dumps/source/walker.hpp"
#include "dumps/source/zip/directory.hpp"
#include "support/ascii.hpp"

namespace mathstream::source {
namespace {

/// What is wrong with the inputs is said when they are read.
class Silent final : public Visitor {
 public:
  explicit Silent(io::Meter& meter) : meter_(&meter) {}

  void visit(const Document& /*document*/, io::Input& /*content*/) override {}
  void fail(const std::string& /*source*/, const io::InputError& /*error*/) override {}
  void leave_out() override {}
  [[nodiscard]] bool has_stopped() const override {
    if (meter_->on_activity) meter_->on_activity();
    return false;
  }

 private:
  io::Meter* meter_;
};

}  // namespace

// NOLINTNEXTLINE(misc-no-recursion): the walker that weighs opens no list.
void Walker::share(const std::vector<std::string>& inputs, Shard shard) {
  share_ = {};
  has_one_input_ = inputs.size() == 1;
  if (shard.count == 1) return;
  Silent silent(*meter_);
  Walker weigher(settings_, *meter_, silent);
  weigher.is_weighing_ = true;
  for (const std::string& input : inputs) weigher.walk(input);
  share_ = {shard, weigher.share_.taken()};
}

Portion Walker::take_portion(const Document& file, std::uint64_t size) {
  const std::string& name = file.name_for_globs();
  const bool is_wanted = settings_.selection.includes(name) ||
                         identify::by_name(name).family >= identify::Family::compression;
  const Portion portion = share_.take(weight_of(is_wanted ? size : 0));
  return is_weighing_ ? Portion{portion.weight, 0, 0} : portion;
}

Portion Walker::fit_portion(const Document& file, Portion portion,
                            const io::Seekable* content) const {
  if (share_.is_everything() ||
      (content != nullptr && (portion.is_whole() || can_split(file, *content))))
    return portion;
  // Among many small files it makes no odds.
  if (content == nullptr || share_.is_more_than_a_share(portion.weight)) {
    const Shard owner = share_.owner_of(portion);
    visitor_->note(concat(file.source == "-" ? "standard input" : file.source,
                          " cannot be split, and goes whole to shard ",
                          std::to_string(owner.number), "/", std::to_string(owner.count)));
  }
  return portion.has_middle() ? Portion{} : Portion{1, 0, 0};
}

/// A file that is not what it should be is the business of one shard, which reads it to say so.
bool Walker::can_split(const Document& file, const io::Seekable& content) const {
  using identify::Id;
  constexpr std::size_t level = io::level_of_no_file;
  try {
    io::Range whole(content, 0, content.size());
    io::Peekable input(whole);
    const auto [kind, doubt] = recognise(input, file.source, level);
    if (kind->id == Id::zip || kind->id == Id::package)
      return zip::Directory::find(content, level).has_value();
    if (kind->family != identify::Family::text || !doubt.empty()) return false;
    if (kind->id != Id::html && kind->id != Id::xml) return settings_.cuts >= Cuts::records;
    return settings_.cuts == Cuts::any && has_one_input_ && file.level == 0;
  } catch (const io::InputError& error) {
    if (error.level() != level) throw;
    return false;
  }
}

}  // namespace mathstream::source
