// Stands in for isal_gzip_reader.cpp. Debian has no static ISA-L, so the static program and the
// Python module are linked with this before the library, which keeps the linker from taking that.
#include "dumps/io/gzip_readers.hpp"

std::unique_ptr<mathstream::io::Codec> mathstream::io::make_isal_gzip_reader() { return nullptr; }
