#include "formats/fmathl/write/writer.hpp"

#include "formats/fmathl/symbols.hpp"

namespace mathstream::write::fmathl {
namespace {
// An open term holds two vertices: its `Of`, and the `Vector` of its arguments.
constexpr std::size_t vertices_of_open = 2;
}  // namespace

Writer::Writer(const Options& options, Diagnostics& diagnostics)
    : TermWriter(options.limits.window),
      diagnostics_(&diagnostics),
      on_one_line_(options.emit == Emit::lines),
      builder_(options, on_one_line_ ? "; " : "\n") {}

void Writer::begin_object(const Event& /*object*/, Buffer& /*out*/) { builder_.start_record(); }

void Writer::end_object(Buffer& out) {
  if (builder_.record().omits_free()) diagnostics_->warn(Warning::free_omitted);
  if (!on_one_line_) out << '\n';
}

void Writer::write_term(Term term, Buffer& out) {
  builder_.start(term);
  if (open_.empty()) {
    builder_.node_for(term);
  } else {
    add_child(open_.back(), term);
  }
  finish(out);
}

void Writer::add_child(Open& parent, Term child) {
  if (parent.awaits_operator()) {
    builder_.put(*parent.application, parent.application->number, "operator", child, false);
  } else if (child.kind() == Kind::variables) {
    builder_.bind(*parent.application, child.children());
  } else if (child.kind() == Kind::pairs) {
    for (const Term part : child.children()) builder_.append(parent.arguments, part);
  } else {
    builder_.append(parent.arguments, child);
  }
  ++parent.children;
}

bool Writer::open(Term unfinished, Buffer& out) {
  Vertex& application = builder_.record().add_vertex(builder_.record().fresh_number());
  if (!open_.empty()) {
    Open& parent = open_.back();
    const bool is_operator = parent.awaits_operator();
    (is_operator ? parent.application : parent.arguments.owner)
        ->parts.push_back({&application, !is_operator});
    const Number holder =
        is_operator ? parent.application->number : builder_.add_link(parent.arguments);
    builder_.record().set(holder, is_operator ? "operator" : "entry", application.number);
    ++parent.children;
  }
  builder_.set_type(application, "Of");
  const Kind kind = unfinished.kind();
  open_.push_back({kind, &application, builder_.start_arguments(application)});
  // The arguments become a part only once they are whole.
  application.parts.clear();
  if (kind == Kind::error) builder_.put_carrier(application, formats::fmathl::carrier::error);
  if (kind == Kind::attribution)
    builder_.put_carrier(application, formats::fmathl::carrier::attribution);
  finish(out);
  return false;
}

void Writer::close(Buffer& out) {
  open_.back().application->parts.push_back({open_.back().arguments.owner, true});
  open_.pop_back();
  finish(out);
}

void Writer::finish(Buffer& out) {
  builder_.finish(vertices_of_open * open_.size(), open_.empty() ? 0 : vertices_of_open);
  builder_.record().flush(out);
}

}  // namespace mathstream::write::fmathl
