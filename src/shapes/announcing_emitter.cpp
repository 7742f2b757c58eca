#include <utility>

#include "shapes/emitter.hpp"

namespace mathstream::shapes {
namespace {

ObjectEvent::Kind public_kind(object::Kind kind) {
  using Public = ObjectEvent::Kind;
  using enum object::Kind;
  switch (kind) {
    case symbol: return Public::symbol;
    case variable: return Public::variable;
    case integer: return Public::integer;
    case real: return Public::real;
    case real_bits: return Public::real_bits;
    case string: return Public::string;
    case bytes: return Public::bytes;
    case reference: return Public::reference;
    case foreign: return Public::foreign;
    case apply: return Public::apply;
    case bind: return Public::bind;
    case variables: return Public::variables;
    case attribution: return Public::attribution;
    case pairs: return Public::pairs;
    case error: return Public::error;
    default: return Public::object;
  }
}

ObjectEvent public_event(const object::Event& event) {
  if (event.kind() == object::Kind::end)
    return {.kind = public_kind(event.closes()), .is_end = true};
  ObjectEvent told{.kind = public_kind(event.kind()), .id = event.id()};
  if (const object::Symbol* symbol = event.symbol()) {
    told.text = symbol->name;
    told.cd = symbol->cd;
    told.cdbase = symbol->cdbase;
  } else if (event.kind() == object::Kind::foreign) {
    told.text = event.foreign().markup;
    told.encoding = event.foreign().encoding;
  } else {
    told.text = event.text();
  }
  return told;
}

/// Tells a subscriber what another emitter is given.
class AnnouncingEmitter final : public Emitter {
 public:
  AnnouncingEmitter(std::unique_ptr<Emitter> inner, Subscriber& subscriber)
      : inner_(std::move(inner)), subscriber_(&subscriber) {}

  void pass(std::string_view text, Buffer& out) override { inner_->pass(text, out); }
  void begin(const Subject& subject) override {
    subscriber_->begin_formula(subject.source, subject.index, subject.offset);
    inner_->begin(subject);
  }
  void write(object::Events events) override {
    for (const object::Event& event : events) subscriber_->take(public_event(event));
    inner_->write(events);
  }
  void end_converted() override {
    subscriber_->end_formula(Subscriber::Ending::converted);
    inner_->end_converted();
  }
  void begin_unconverted(const Failure* failure) override {
    subscriber_->end_formula(failure != nullptr ? Subscriber::Ending::failed
                                                : Subscriber::Ending::no_content);
    inner_->begin_unconverted(failure);
  }
  void add_source(std::string_view text) override { inner_->add_source(text); }
  void end_unconverted() override { inner_->end_unconverted(); }

 private:
  std::unique_ptr<Emitter> inner_;
  Subscriber* subscriber_;
};

}  // namespace

std::unique_ptr<Emitter> make_announcing_emitter(std::unique_ptr<Emitter> inner,
                                                 Subscriber& subscriber) {
  return std::make_unique<AnnouncingEmitter>(std::move(inner), subscriber);
}

}  // namespace mathstream::shapes
