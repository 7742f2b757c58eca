#include <catch2/catch.hpp>

#include "dumps/io/gzip_readers.hpp"
#include "helpers/random.hpp"

namespace test {
namespace {

using mathstream::io::Codec;

std::string gzipped(std::string_view text) {
  const auto codec =
      make_codec(mathstream::io::Compression::gzip, mathstream::io::Direction::compress);
  std::string packed(text.size() + 100, '\0');
  std::span<char> room = packed;
  REQUIRE(codec->run(text, room, true) == Codec::Step::ended);
  packed.resize(packed.size() - room.size());
  return packed;
}

struct Unpacked {
  std::string text;
  Codec::Step step = Codec::Step::going;
  std::size_t taken = 0;
};

Unpacked unpacked(Codec& codec, std::string_view packed, std::size_t piece, std::size_t room_size) {
  Unpacked result;
  std::string block(room_size, '\0');
  for (bool moved = true; moved && result.step == Codec::Step::going;) {
    std::string_view in = packed.substr(result.taken, piece);
    const std::size_t given = in.size();
    std::span<char> room = block;
    result.step = codec.run(in, room, false);
    result.taken += given - in.size();
    result.text.append(block, 0, block.size() - room.size());
    moved = in.size() < given || room.size() < block.size();
  }
  return result;
}

TEST_CASE("both readers of gzip give all that is sound, and notice what is not") {
  using namespace std::string_view_literals;
  const auto make =
      GENERATE(mathstream::io::make_isal_gzip_reader, mathstream::io::make_zlib_gzip_reader);
  if (!make()) return;
  const std::size_t piece = GENERATE(1U, 7U, 1U << 20U);
  const std::size_t room = GENERATE(100U, 1U << 17U);
  CAPTURE(piece, room);
  Random random(1);
  std::string text;
  while (text.size() < 150'000) text += random_mathml(random, 4);
  // With an extra field, a name and a comment.
  std::string packed = gzipped(text).insert(10, "\2\0abname\0comment\0"sv);
  packed[3] = 4 | 8 | 16;

  const Unpacked whole = unpacked(*make(), packed + packed, piece, room);
  CHECK(whole.step == Codec::Step::ended);
  CHECK(whole.taken == packed.size());
  CHECK((whole.text == text));

  for (const std::size_t from_end : {1U, 5U}) {
    std::string wrong = packed;
    ++wrong[wrong.size() - from_end];
    const Unpacked checked = unpacked(*make(), wrong, piece, room);
    CHECK(checked.step == Codec::Step::failed);
    CHECK((checked.text == text));
  }

  for (const std::size_t size : {std::size_t{12}, packed.size() / 10, packed.size() - 3}) {
    const std::string cut = packed.substr(0, size);
    const Unpacked partial = unpacked(*make(), cut, piece, room);
    const std::string sound =
        unpacked(*mathstream::io::make_zlib_gzip_reader(), cut, piece, room).text;
    CHECK(partial.step == Codec::Step::going);
    CHECK(text.starts_with(partial.text));
    // ISA-L takes up to three symbols at a time.
    CHECK(partial.text.size() + 2 >= sound.size());

    const Unpacked damaged = unpacked(*make(), cut + std::string(1 << 16, '\xFF'), piece, room);
    CHECK(damaged.step != Codec::Step::ended);
    CHECK(damaged.text.starts_with(sound));
  }
}

}  // namespace
}  // namespace test
