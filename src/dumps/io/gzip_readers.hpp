// zlib's own way with gzip takes longer than converting what it unpacks.
#pragma once

#include <memory>

#include "dumps/io/codec.hpp"

namespace mathstream::io {

/// Inflates in a third of zlib's time. Null in a program that is linked without ISA-L.
std::unique_ptr<Codec> make_isal_gzip_reader();
/// zlib, with the checksum left to libdeflate.
std::unique_ptr<Codec> make_zlib_gzip_reader();

}  // namespace mathstream::io
